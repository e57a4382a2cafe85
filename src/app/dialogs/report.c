/* The choice of parts and paper, with the pages as they will print. */
#include "app/dialogs/dialogs.h"
#include "app/dialogs/printing.h"
#include "app/document/watch.h"
#include "app/widgets/form.h"
#include "app/widgets/rows.h"

#include <glib/gi18n-lib.h>

#define DESK_MARGIN 16

#define PL_TYPE_REPORT_DIALOG (pl_report_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PlReportDialog, pl_report_dialog, PL, REPORT_DIALOG, AdwWindow)

struct _PlReportDialog {
  AdwWindow parent_instance;
  PlWorkbench *bench;
  PlReport *report;
  PlRect paper_box;
  int page;
  AdwPreferencesGroup *parts;
  GtkWidget *paper, *portrait, *save, *print, *previous, *next;
  GtkStringList *papers;
  GtkDrawingArea *preview;
  GtkLabel *position;
};

G_DEFINE_FINAL_TYPE (PlReportDialog, pl_report_dialog, ADW_TYPE_WINDOW)

static void
turn_to (PlReportDialog *self, int page)
{
  int n_pages = self->report ? pl_report_n_pages (self->report) : 0;

  self->page = MAX (MIN (page, n_pages - 1), 0);
  g_autofree char *text = g_strdup_printf (_ ("Page %d of %d"), self->page + 1, n_pages);
  if (self->report)
    gtk_label_set_text (self->position, text);
  gtk_widget_set_sensitive (self->previous, self->page > 0);
  gtk_widget_set_sensitive (self->next, self->page < n_pages - 1);
  gtk_widget_queue_draw (GTK_WIDGET (self->preview));
}

static void
refresh (PlReportDialog *self)
{
  PlDocument *document = self->bench->document;
  PlReportOptions options = pl_printing_get_options (self->bench);
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&self->report, pl_report_free);
  self->report = pl_report_new (pl_document_get_project (document), pl_document_get_plan (document),
                                &options, &error);
  self->paper_box = (PlRect){0, 0, options.width_pt, options.height_pt};
  gtk_widget_set_sensitive (self->save, self->report != NULL);
  gtk_widget_set_sensitive (self->print, self->report != NULL);
  if (error)
    gtk_label_set_text (self->position, error->message);
  turn_to (self, self->page);
}

static void
draw_preview (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PlReportDialog *self = data;
  double scale = fmin ((width - 2 * DESK_MARGIN) / self->paper_box.width,
                       (height - 2 * DESK_MARGIN) / self->paper_box.height);

  if (!self->report || scale <= 0)
    return;
  cairo_translate (cr, round ((width - scale * self->paper_box.width) / 2),
                   round ((height - scale * self->paper_box.height) / 2));
  cairo_scale (cr, scale, scale);
  pl_fill_rect (cr, pl_rect_inset (self->paper_box, -1 / scale), (PlColor){0, 0, 0, 0.25});
  pl_fill_rect (cr, self->paper_box, (PlColor){1, 1, 1, 1});
  pl_report_draw_page (self->report, cr, self->page);
}

static void
on_previous (PlReportDialog *self)
{
  turn_to (self, self->page - 1);
}

static void
on_next (PlReportDialog *self)
{
  turn_to (self, self->page + 1);
}

static gboolean
turn_by_key (GtkWidget *widget, GVariant *step, gpointer unused)
{
  turn_to (PL_REPORT_DIALOG (widget), PL_REPORT_DIALOG (widget)->page + g_variant_get_int32 (step));
  return TRUE;
}

static void
on_portrait (PlReportDialog *self)
{
  gboolean portrait = FALSE;

  g_object_get (self->portrait, "active", &portrait, NULL);
  pl_printing_set_portrait (self->bench, portrait);
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    refresh (self);
}

static void
leave_for (PlReportDialog *self, const char *action)
{
  GtkWidget *window = GTK_WIDGET (self->bench->window);

  gtk_window_destroy (GTK_WINDOW (self));
  gtk_widget_activate_action (window, action, NULL);
}

static void
on_save (PlReportDialog *self)
{
  leave_for (self, "win.export-pdf");
}

static void
on_print (PlReportDialog *self)
{
  leave_for (self, "win.print-report");
}

static void
keep_one_part (PlProject *project, const PlProject *before)
{
  if (project->report.parts == 0)
    project->report.parts = before->report.parts;
}

static void
add_part (PlReportDialog *self, PlReportPart part)
{
  GtkWidget *row = pl_plain_row_new (pl_part_title (part), NULL);
  GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_widget_set_focusable (row, FALSE);
  adw_action_row_add_prefix (ADW_ACTION_ROW (row), check);
  adw_action_row_set_activatable_widget (ADW_ACTION_ROW (row), check);
  adw_preferences_group_add (self->parts, row);
  pl_form_bind (
      self->bench->document, check,
      &(PlFormField){"parts", PL_FORM_FLAG, PL_MEMBER (report.parts), part, keep_one_part});
}

void
pl_command_report (PlWorkbench *bench, const char *unused)
{
  PlReportDialog *self = g_object_new (PL_TYPE_REPORT_DIALOG, NULL);
  PlReportOptions options = pl_printing_get_options (bench);

  self->bench = bench;
  for (guint part = 1; part & PL_ALL_PARTS; part <<= 1)
    add_part (self, part);
  for (int paper = 0; paper < PL_N_PAPERS; paper++)
    gtk_string_list_append (self->papers, pl_paper_title (paper));
  pl_form_bind (bench->document, self->paper,
                &(PlFormField){"paper", PL_FORM_CHOICE, PL_MEMBER (report.paper), 0, NULL});
  g_object_set (self->portrait, "active", options.width_pt < options.height_pt, NULL);
  pl_watch_document (bench->document, self, G_CALLBACK (refresh));
  pl_dialog_grow (self, bench->window);
  pl_dialog_present (self, bench->window);
}

static void
pl_report_dialog_finalize (GObject *object)
{
  g_clear_pointer (&PL_REPORT_DIALOG (object)->report, pl_report_free);
  G_OBJECT_CLASS (pl_report_dialog_parent_class)->finalize (object);
}

static void
pl_report_dialog_class_init (PlReportDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_SWITCH_ROW);
  G_OBJECT_CLASS (klass)->finalize = pl_report_dialog_finalize;
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Page_Up, 0, turn_by_key, "i", -1);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Page_Down, 0, turn_by_key, "i", 1);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_DIALOG);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("dialogs/report-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlReportDialog, parts);
  gtk_widget_class_bind_template_child (widget_class, PlReportDialog, paper);
  gtk_widget_class_bind_template_child (widget_class, PlReportDialog, portrait);
  gtk_widget_class_bind_template_child (widget_class, PlReportDialog, save);
  gtk_widget_class_bind_template_child (widget_class, PlReportDialog, print);
  gtk_widget_class_bind_template_child (widget_class, PlReportDialog, previous);
  gtk_widget_class_bind_template_child (widget_class, PlReportDialog, next);
  gtk_widget_class_bind_template_child (widget_class, PlReportDialog, papers);
  gtk_widget_class_bind_template_child (widget_class, PlReportDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, PlReportDialog, position);
  gtk_widget_class_bind_template_callback (widget_class, on_previous);
  gtk_widget_class_bind_template_callback (widget_class, on_next);
  gtk_widget_class_bind_template_callback (widget_class, on_portrait);
  gtk_widget_class_bind_template_callback (widget_class, on_save);
  gtk_widget_class_bind_template_callback (widget_class, on_print);
}

static void
pl_report_dialog_init (PlReportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->preview, draw_preview, self, NULL);
  gtk_window_set_focus (GTK_WINDOW (self), self->save);
}
