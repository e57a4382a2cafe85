#include "app/results/benefits-view.h"

#include "app/document/watch.h"
#include "app/widgets/form.h"
#include "app/widgets/rows.h"
#include "app/widgets/support.h"
#include "app/widgets/table-card.h"
#include "render/review/benefit-tables.h"

#include <math.h>

/* Room for a cost in won. */
#define FACTOR_CHARS 11

struct _PlBenefitsView {
  AdwBin parent_instance;
  PlDocument *document;
  gboolean busy;
  PlTableCard *savings, *benefits;
  GtkWidget *no_saving, *hours, *days, *reset;
  GtkLabel *omissions;
  AdwPreferencesGroup *factors;
  GObject *rows[PL_N_FACTORS];
};

G_DEFINE_FINAL_TYPE (PlBenefitsView, pl_benefits_view, ADW_TYPE_BIN)

static void
show_factor (GObject *row, const PlProject *project, PlFactor factor)
{
  g_autofree char *title = pl_factor_title (project, factor);
  g_autofree char *source = pl_factor_source (project, factor);
  int decimals = pl_factor_decimals (project, factor);

  g_object_set (row, "title", title, "subtitle", source, "digits", decimals, "step",
                decimals == 0 ? 100 : pow (10, MIN (0, 1 - decimals)), "upper",
                pl_factor_most (project, factor), "value", pl_factor_get (project, factor), NULL);
}

static void
refresh (PlBenefitsView *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  g_autoptr (PlBenefits) benefits =
      pl_benefits_new (project, pl_document_get_plan (self->document));
  g_autofree char *omissions = pl_benefits_describe_omissions (benefits);
  gboolean any_typed = FALSE;

  pl_table_card_show (self->savings, pl_table_of_savings (benefits));
  pl_table_card_show (self->benefits, pl_table_of_benefits (benefits));
  gtk_label_set_text (self->omissions, omissions ? omissions : "");
  gtk_widget_set_visible (self->no_saving, benefits->n_counting == 0);
  self->busy = TRUE;
  for (PlFactor factor = 0; factor < PL_N_FACTORS; factor++) {
    show_factor (self->rows[factor], project, factor);
    any_typed |= factor != PL_FACTOR_COST && pl_factor_is_typed (project, factor);
  }
  self->busy = FALSE;
  gtk_widget_set_sensitive (self->reset, any_typed);
}

static void
on_typed (GObject *row, GParamSpec *unused, PlBenefitsView *self)
{
  PlFactor factor = 0;
  double value = 0;

  if (self->busy || !self->document)
    return;
  while (self->rows[factor] != row)
    factor++;
  g_object_get (row, "value", &value, NULL);
  if (fabs (value - pl_factor_get (pl_document_get_project (self->document), factor)) < 1e-9)
    return;
  PlProject *project = pl_document_edit (self->document);
  pl_factor_set (project, factor, value);
  pl_document_commit_merged (self->document, project, pl_factor_name (factor));
}

/* The cost has no usual figure, and stays. */
static void
on_reset (PlBenefitsView *self)
{
  PlProject *project = pl_document_edit (self->document);

  for (PlFactor factor = 0; factor < PL_N_FACTORS; factor++)
    if (factor != PL_FACTOR_COST)
      pl_factor_reset (project, factor);
  pl_document_end_merge (self->document);
  pl_document_commit_merged (self->document, project, "factors");
}

GtkWidget *
pl_benefits_view_new (PlDocument *document)
{
  PlBenefitsView *self = g_object_new (PL_TYPE_BENEFITS_VIEW, NULL);

  self->document = document;
  pl_form_bind (document, self->hours,
                &(PlFormField){"hours", PL_FORM_NUMBER, PL_MEMBER (saving.hours_per_day), 0, NULL});
  pl_form_bind (document, self->days,
                &(PlFormField){"days", PL_FORM_NUMBER, PL_MEMBER (saving.days_per_year), 0, NULL});
  pl_watch_document (document, self, G_CALLBACK (refresh));
  return GTK_WIDGET (self);
}

static void
pl_benefits_view_dispose (GObject *object)
{
  PL_BENEFITS_VIEW (object)->document = NULL;
  G_OBJECT_CLASS (pl_benefits_view_parent_class)->dispose (object);
}

static void
pl_benefits_view_class_init (PlBenefitsViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_SPIN_ROW);
  g_type_ensure (PL_TYPE_TABLE_CARD);
  G_OBJECT_CLASS (klass)->dispose = pl_benefits_view_dispose;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("results/benefits-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlBenefitsView, savings);
  gtk_widget_class_bind_template_child (widget_class, PlBenefitsView, benefits);
  gtk_widget_class_bind_template_child (widget_class, PlBenefitsView, no_saving);
  gtk_widget_class_bind_template_child (widget_class, PlBenefitsView, omissions);
  gtk_widget_class_bind_template_child (widget_class, PlBenefitsView, hours);
  gtk_widget_class_bind_template_child (widget_class, PlBenefitsView, days);
  gtk_widget_class_bind_template_child (widget_class, PlBenefitsView, factors);
  gtk_widget_class_bind_template_child (widget_class, PlBenefitsView, reset);
  gtk_widget_class_bind_template_callback (widget_class, on_reset);
}

static void
pl_benefits_view_init (PlBenefitsView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (PlFactor factor = 0; factor < PL_N_FACTORS; factor++) {
    self->rows[factor] = g_object_new (PL_TYPE_SPIN_ROW, "width-chars", FACTOR_CHARS, NULL);
    g_signal_connect (self->rows[factor], "notify::value", G_CALLBACK (on_typed), self);
    adw_preferences_group_add (self->factors, GTK_WIDGET (self->rows[factor]));
  }
}
