/* Shows what count files hold, and where it would go, before any volume changes. */
#include "app/counts/counts-dialog.h"

#include "app/counts/count-choice.h"
#include "app/counts/count-columns.h"
#include "app/counts/count-peak.h"
#include "app/counts/count-sites.h"
#include "app/dialogs/dialogs.h"
#include "app/workbench/chooser.h"
#include "app/workbench/files.h"
#include "io/volumes/apply.h"
#include "io/volumes/match.h"

#include <glib/gi18n-lib.h>

#define PL_TYPE_COUNTS_DIALOG (pl_counts_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PlCountsDialog, pl_counts_dialog, PL, COUNTS_DIALOG, AdwWindow)

struct _PlCountsDialog {
  AdwWindow parent_instance;
  PlWorkbench *bench;
  PlProject *project; /* whose signals the sites point at */
  PlCounts *counts;
  PlCountSite *site; /* whose columns show */
  gboolean filling;
  gboolean has_peak;
  GPtrArray *studies; /* PlCountStudy; without a peak, one for the plot */
  GtkWidget *apply;
  PlCountChoiceRows *choice;
  GtkListBox *sites;
  GtkLabel *notes;
  GtkLabel *peak;
  GtkDrawingArea *plot;
  GtkLabel *site_summary;
  PlCountColumns *columns;
};

G_DEFINE_FINAL_TYPE (PlCountsDialog, pl_counts_dialog, ADW_TYPE_WINDOW)

static void
update_site (PlCountsDialog *self)
{
  const PlCountSite *site = self->site;
  PlSiteHour hour;

  if (!site)
    return;
  const PlCountStudy *study = self->studies->pdata[0];
  const PlCountSite *joined = pl_count_study_find_site (study, site);
  gboolean covered = self->has_peak && joined && pl_count_site_hour (joined, &study->peak, &hour);
  g_autofree char *summary =
      covered ? g_strdup_printf (_ ("%s: %.0f veh/h, peak hour factor %s"), site->id,
                                 hour.total_vph, pl_number_fixed (hour.phf, 2).text)
              : g_strdup_printf (_ ("%s was not counted in that hour"), site->id);
  gtk_label_set_text (self->site_summary, summary);
  pl_count_columns_show_hour (
      self->columns, covered ? &hour : NULL,
      site->signal == PL_NONE ? NULL : pl_project_signal (self->project, site->signal));
}

static void
list_notes (PlCountsDialog *self, const PlNotes *notes)
{
  const GPtrArray *lists[] = {notes->left_out, notes->assumed};
  g_autoptr (GString) text = g_string_new (NULL);

  for (gsize list = 0; list < G_N_ELEMENTS (lists); list++)
    for (guint i = 0; i < lists[list]->len; i++)
      g_string_append_printf (text, "%s%s", text->len ? "\n" : "", (char *) lists[list]->pdata[i]);
  gtk_label_set_text (self->notes, text->str);
}

/* Tries the import on a copy, so that its notes show before anything changes. */
static void
update (PlCountsDialog *self)
{
  if (!self->counts || self->filling)
    return;
  g_autoptr (GError) error = NULL;
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlProject) trial = pl_project_copy (self->project);
  pl_counts_note_doubts (self->counts, trial, notes);
  g_clear_pointer (&self->studies, g_ptr_array_unref);
  self->studies = pl_count_choice_rows_study (self->choice, self->counts, trial, notes, &error);
  self->has_peak = !error;
  g_autofree char *text =
      error ? g_strdup (error->message) : pl_count_peak_dup_text (self->studies, trial);
  gtk_label_set_text (self->peak, text);
  pl_widget_set_class (self->peak, "error", !self->has_peak);
  gtk_widget_set_sensitive (
      self->apply, self->has_peak && pl_counts_import (self->counts, self->studies, trial, notes));
  pl_notes_merge (notes, self->counts->notes);
  list_notes (self, notes);
  gtk_widget_queue_draw (GTK_WIDGET (self->plot));
  update_site (self);
}

static void
draw_plot (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  PlCountsDialog *self = data;

  if (self->studies)
    pl_count_peak_draw (GTK_WIDGET (area), cr, self->studies);
}

static void
on_site_chosen (PlCountsDialog *self, GtkListBoxRow *row)
{
  if (!self->counts)
    return;
  self->site = row ? self->counts->sites->pdata[gtk_list_box_row_get_index (row)] : NULL;
  pl_count_columns_show (self->columns, self->site);
  update (self);
}

static gboolean
add_file (PlCountsDialog *self, const char *path, GError **error)
{
  guint known = self->counts->sites->len;

  if (!pl_counts_add_file (self->counts, path, NULL, error))
    return FALSE;
  pl_sources_add_survey (pl_workbench_sources (self->bench), path);
  self->filling = TRUE;
  pl_count_choice_rows_list_days (self->choice, self->counts);
  pl_count_sites_append (self->sites, self->counts, known, self->project);
  self->filling = FALSE;
  update (self);
  return TRUE;
}

static void
on_add_files (PlCountsDialog *self)
{
  pl_command_import_counts (self->bench, NULL);
}

static void
on_apply (PlCountsDialog *self)
{
  PlWorkbench *bench = self->bench;
  g_autoptr (PlProject) copy = pl_document_edit (bench->document);
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < self->counts->sites->len; i++) {
    PlCountSite *site = self->counts->sites->pdata[i];
    if (site->signal != PL_NONE)
      site->signal =
          pl_project_find_signal (copy, pl_project_signal (self->project, site->signal)->id);
  }
  g_autoptr (GPtrArray) studies =
      pl_count_choice_rows_study (self->choice, self->counts, copy, notes, &error);
  if (error) {
    pl_show_message (GTK_WINDOW (self), _ ("Nothing Was Imported"), error->message);
    return;
  }
  pl_counts_import (self->counts, studies, copy, notes);
  pl_document_commit (bench->document, g_steal_pointer (&copy));
  gtk_window_destroy (GTK_WINDOW (self));
  pl_notes_dialog_present (bench, notes);
}

static PlCountsDialog *
make_dialog (PlWorkbench *bench)
{
  PlCountsDialog *self = g_object_new (PL_TYPE_COUNTS_DIALOG, NULL);

  self->bench = bench;
  self->project = pl_project_ref (pl_document_get_project (bench->document));
  pl_count_choice_rows_list_periods (self->choice, self->project);
  self->counts = pl_counts_new ();
  gtk_drawing_area_set_draw_func (self->plot, draw_plot, self, NULL);
  pl_widget_follow_theme (GTK_WIDGET (self->plot));
  return self;
}

static PlCountsDialog *
find_dialog (PlWorkbench *bench)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = 0; i < g_list_model_get_n_items (windows); i++) {
    g_autoptr (GtkWindow) window = g_list_model_get_item (windows, i);
    if (PL_IS_COUNTS_DIALOG (window) && PL_COUNTS_DIALOG (window)->bench == bench)
      return PL_COUNTS_DIALOG (window);
  }
  return NULL;
}

void
pl_command_import_counts (PlWorkbench *bench, const char *path)
{
  static const PlChooserKind kind = {
      N_ ("Import Traffic Counts"), N_ ("Counts"), {"csv", "xlsx", "xls", "txt"}, .several = TRUE};
  g_autoptr (GError) error = NULL;

  if (!path) {
    pl_choose_file (bench, &kind, pl_command_import_counts);
    return;
  }
  PlCountsDialog *open = find_dialog (bench);
  PlCountsDialog *self = open ? open : make_dialog (bench);
  if (!add_file (self, path, &error)) {
    if (!open)
      gtk_window_destroy (GTK_WINDOW (self));
    pl_workbench_fail (bench, _ ("The Counts Could Not Be Read"), error->message);
  } else if (!open) {
    pl_dialog_present (self, bench->window);
  }
}

static void
pl_counts_dialog_dispose (GObject *object)
{
  PlCountsDialog *self = PL_COUNTS_DIALOG (object);

  g_clear_pointer (&self->counts, pl_counts_free);
  g_clear_pointer (&self->studies, g_ptr_array_unref);
  g_clear_pointer (&self->project, pl_project_unref);
  G_OBJECT_CLASS (pl_counts_dialog_parent_class)->dispose (object);
}

static void
pl_counts_dialog_class_init (PlCountsDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pl_counts_dialog_dispose;
  g_type_ensure (PL_TYPE_COUNT_CHOICE_ROWS);
  g_type_ensure (PL_TYPE_COUNT_COLUMNS);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_DIALOG);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("counts/counts-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlCountsDialog, apply);
  gtk_widget_class_bind_template_child (widget_class, PlCountsDialog, choice);
  gtk_widget_class_bind_template_child (widget_class, PlCountsDialog, sites);
  gtk_widget_class_bind_template_child (widget_class, PlCountsDialog, notes);
  gtk_widget_class_bind_template_child (widget_class, PlCountsDialog, peak);
  gtk_widget_class_bind_template_child (widget_class, PlCountsDialog, plot);
  gtk_widget_class_bind_template_child (widget_class, PlCountsDialog, site_summary);
  gtk_widget_class_bind_template_child (widget_class, PlCountsDialog, columns);
  gtk_widget_class_bind_template_callback (widget_class, update);
  gtk_widget_class_bind_template_callback (widget_class, on_site_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_add_files);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
}

static void
pl_counts_dialog_init (PlCountsDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
