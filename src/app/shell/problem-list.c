#include "app/shell/problem-list.h"

#include "app/document/watch.h"
#include "app/widgets/support.h"

#include <glib/gi18n-lib.h>

/* The gravest come first, and hundreds of rows would slow a drag down. */
#define MAX_ROWS 100

struct _PlProblemList {
  AdwBin parent_instance;
  PlDocument *document;
  PlOptimizer *optimizer;
  GtkListBox *list;
};

G_DEFINE_FINAL_TYPE (PlProblemList, pl_problem_list, ADW_TYPE_BIN)

static guint problem_chosen_signal;

typedef struct {
  const char *icon_name;
  const char *css_class;
} Severity;

static const Severity hazard = {"dialog-error-symbolic", "error"};
static const Severity caution = {"dialog-warning-symbolic", "warning"};
static const Severity remark = {"dialog-information-symbolic", "dim-label"};
static const Severity all_clear = {"emblem-ok-symbolic", NULL};

static const Severity *
severity_of (const PlProblem *problem)
{
  return pl_problem_is_error (problem) ? &hazard : &caution;
}

static void
show_severity (GtkWidget *icon, const Severity *severity)
{
  if (g_strcmp0 (gtk_image_get_icon_name (GTK_IMAGE (icon)), severity->icon_name) == 0)
    return;
  gtk_image_set_from_icon_name (GTK_IMAGE (icon), severity->icon_name);
  gtk_widget_set_css_classes (icon, (const char *[]){severity->css_class, NULL});
}

gboolean
pl_problems_show_worst (PlDocument *document, GtkImage *icon)
{
  const GArray *problems = pl_document_get_problems (document);
  const Severity *worst = pl_document_get_plan_error (document) ? &hazard
                          : problems->len > 0
                              ? severity_of (&g_array_index (problems, PlProblem, 0))
                              : &all_clear;

  show_severity (GTK_WIDGET (icon), worst);
  return worst == &hazard;
}

/* Rows are reused, so that the list neither flickers nor loses its place. */
static void
set_row (PlProblemList *self, int index, const Severity *severity, const char *text,
         gboolean leads_somewhere)
{
  if (!gtk_list_box_get_row_at_index (self->list, index)) {
    GtkWidget *box = g_object_new (GTK_TYPE_BOX, "spacing", 10, NULL);
    gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_IMAGE, NULL));
    gtk_box_append (GTK_BOX (box),
                    g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                                  "xalign", 0.0, "max-width-chars", 20, "hexpand", TRUE, NULL));
    gtk_list_box_append (self->list, box);
  }
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->list, index);
  GtkWidget *icon = gtk_widget_get_first_child (gtk_list_box_row_get_child (row));
  GtkLabel *label = GTK_LABEL (gtk_widget_get_next_sibling (icon));
  if (g_str_equal (gtk_label_get_text (label), text))
    return;
  show_severity (icon, severity);
  gtk_label_set_text (label, text);
  gtk_list_box_row_set_activatable (row, leads_somewhere);
  pl_widget_set_name_for_readers (row, text);
}

static void
refresh (PlProblemList *self)
{
  const GArray *problems = pl_document_get_problems (self->document);
  const GPtrArray *warnings = pl_optimizer_get_warnings (self->optimizer);
  int count = 0;

  for (; count < (int) MIN (problems->len, MAX_ROWS); count++) {
    const PlProblem *problem = &g_array_index (problems, PlProblem, count);
    set_row (self, count, severity_of (problem), problem->message, TRUE);
  }
  if (problems->len > MAX_ROWS) {
    guint rest = problems->len - MAX_ROWS;
    g_autofree char *text = g_strdup_printf (
        ngettext ("The report lists %u more.", "The report lists %u more.", rest), rest);
    set_row (self, count++, &remark, text, FALSE);
  }
  if (pl_document_get_plan_error (self->document))
    set_row (self, count++, &hazard, pl_document_get_plan_error (self->document), FALSE);
  for (guint i = 0; warnings && i < warnings->len; i++)
    set_row (self, count++, &remark, warnings->pdata[i], FALSE);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->list, count));)
    gtk_list_box_remove (self->list, GTK_WIDGET (row));
}

static void
on_row_activated (PlProblemList *self, GtkListBoxRow *row)
{
  const GArray *problems = pl_document_get_problems (self->document);
  /* A copy, as leaving a half-typed cell changes the list. */
  PlProblem problem = g_array_index (problems, PlProblem, gtk_list_box_row_get_index (row));
  g_autofree char *message = g_strdup (problem.message);

  problem.message = message;
  g_signal_emit (self, problem_chosen_signal, 0, &problem);
}

GtkWidget *
pl_problem_list_new (PlDocument *document, PlOptimizer *optimizer)
{
  PlProblemList *self = g_object_new (PL_TYPE_PROBLEM_LIST, NULL);

  self->document = document;
  self->optimizer = optimizer;
  pl_watch_document (document, self, G_CALLBACK (refresh));
  return GTK_WIDGET (self);
}

static void
pl_problem_list_class_init (PlProblemListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("shell/problem-list.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlProblemList, list);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  problem_chosen_signal = g_signal_new ("problem-chosen", PL_TYPE_PROBLEM_LIST, G_SIGNAL_RUN_LAST,
                                        0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
pl_problem_list_init (PlProblemList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pl_list_box_make_one_stop (self->list);
}
