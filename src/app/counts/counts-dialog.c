/* Shows what count files hold, and where it would go, before any volume changes. */
#include "app/counts/counts-dialog.h"

#include "app/counts/count-account.h"
#include "app/counts/count-choice.h"
#include "app/counts/count-columns.h"
#include "app/counts/count-peak.h"
#include "app/counts/count-sites.h"
#include "app/counts/sheet-dialog.h"
#include "app/dialogs/dialogs.h"
#include "app/workbench/chooser.h"
#include "app/workbench/files.h"
#include "base/error.h"
#include "io/counts/account.h"
#include "io/volumes/apply.h"
#include "io/volumes/match.h"

#include <glib/gi18n-lib.h>

#define PL_TYPE_COUNTS_DIALOG (pl_counts_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PlCountsDialog, pl_counts_dialog, PL, COUNTS_DIALOG, AdwWindow)

struct _PlCountsDialog {
  AdwWindow parent_instance;
  PlWorkbench *bench;
  PlProject *project; /* whose signals the sites point at */
  GPtrArray *files;   /* PlCountFile, whose sites have gone into the counts */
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
  GtkLabel *account;
  GtkWidget *waive;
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
  g_autofree char *account = pl_count_account_dup_text (self->counts, site);
  gtk_label_set_text (self->site_summary, summary);
  gtk_label_set_text (self->account, account);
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

static void
merge_file_notes (PlCountsDialog *self, PlNotes *notes)
{
  for (guint i = 0; i < self->files->len; i++)
    pl_notes_merge (notes, ((PlCountFile *) self->files->pdata[i])->counts->notes);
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
  gtk_widget_set_visible (self->waive, !error && !pl_counts_check (self->counts, &error));
  g_autofree char *text =
      error ? g_strdup (error->message) : pl_count_peak_dup_text (self->studies, trial);
  gtk_label_set_text (self->peak, text);
  pl_widget_set_class (self->peak, "error", error != NULL);
  gtk_widget_set_sensitive (self->apply,
                            !error && pl_counts_import (self->counts, self->studies, trial, notes));
  merge_file_notes (self, notes);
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

static PlCountFile *
find_file (PlCountsDialog *self, const char *path)
{
  for (guint i = 0; i < self->files->len; i++)
    if (g_str_equal (((PlCountFile *) self->files->pdata[i])->path, path))
      return self->files->pdata[i];
  return NULL;
}

/* Makes way for @file, which has been read anew. Its junctions keep their signals. */
static void
drop_earlier_reading (PlCountsDialog *self, const PlCountFile *file)
{
  gtk_list_box_unselect_all (self->sites);
  self->site = NULL;
  pl_count_columns_show (self->columns, NULL);
  for (guint old = self->counts->sites->len; old-- > 0;) {
    const PlCountSite *site = self->counts->sites->pdata[old];
    if (!g_str_equal (site->path, file->path))
      continue;
    for (guint i = 0; i < file->counts->sites->len; i++)
      if (g_str_equal (((PlCountSite *) file->counts->sites->pdata[i])->id, site->id))
        ((PlCountSite *) file->counts->sites->pdata[i])->signal = site->signal;
    gtk_list_box_remove (self->sites,
                         GTK_WIDGET (gtk_list_box_get_row_at_index (self->sites, (int) old)));
    g_ptr_array_remove_index (self->counts->sites, old);
  }
  g_ptr_array_remove (self->files, find_file (self, file->path));
}

static void
add_file (PlCountsDialog *self, PlCountFile *file)
{
  pl_sources_add_survey (pl_workbench_sources (self->bench), file->path);
  self->filling = TRUE;
  if (find_file (self, file->path))
    drop_earlier_reading (self, file);
  guint known = self->counts->sites->len;
  g_ptr_array_add (self->files, file);
  g_ptr_array_extend_and_steal (self->counts->sites, file->counts->sites);
  file->counts->sites = g_ptr_array_new ();
  pl_count_choice_rows_list_days (self->choice, self->counts);
  pl_count_sites_append (self->sites, self->counts, known, self->project);
  self->filling = FALSE;
  update (self);
}

static void
on_waive (PlCountsDialog *self)
{
  pl_counts_waive (self->counts);
  update (self);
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
  merge_file_notes (self, notes);
  for (guint i = 0; i < self->files->len && !error; i++)
    if (!pl_count_file_learn (self->files->pdata[i], self->counts, &error))
      pl_warn (notes->assumed, _ ("The mapping could not be remembered. %s"), error->message);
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
  self->files = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_count_file_free);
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

static GtkWindow *
find_parent (PlWorkbench *bench)
{
  PlCountsDialog *open = find_dialog (bench);

  return open ? GTK_WINDOW (open) : bench->window;
}

static void
take_file (PlWorkbench *bench, PlCountFile *file)
{
  PlCountsDialog *open = find_dialog (bench);
  PlCountsDialog *self = open ? open : make_dialog (bench);

  add_file (self, file);
  if (!open)
    pl_dialog_present (self, bench->window);
}

static void
on_map (PlCountsDialog *self)
{
  if (self->site)
    pl_sheet_dialog_present (self->bench, pl_count_file_copy (find_file (self, self->site->path)),
                             find_parent, take_file);
}

void
pl_command_import_counts (PlWorkbench *bench, const char *path)
{
  static const PlChooserKind kind = {
      N_ ("Import Traffic Counts"), N_ ("Counts"), {"csv", "xlsx", "xls", "txt"}, .several = TRUE};

  if (path)
    pl_sheet_dialog_open (bench, path, find_parent, take_file);
  else
    pl_choose_file (bench, &kind, pl_command_import_counts);
}

static void
pl_counts_dialog_dispose (GObject *object)
{
  PlCountsDialog *self = PL_COUNTS_DIALOG (object);

  g_clear_pointer (&self->counts, pl_counts_free);
  g_clear_pointer (&self->files, g_ptr_array_unref);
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
  gtk_widget_class_bind_template_child (widget_class, PlCountsDialog, account);
  gtk_widget_class_bind_template_child (widget_class, PlCountsDialog, waive);
  gtk_widget_class_bind_template_child (widget_class, PlCountsDialog, columns);
  gtk_widget_class_bind_template_callback (widget_class, update);
  gtk_widget_class_bind_template_callback (widget_class, on_site_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_add_files);
  gtk_widget_class_bind_template_callback (widget_class, on_map);
  gtk_widget_class_bind_template_callback (widget_class, on_waive);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
}

static void
pl_counts_dialog_init (PlCountsDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
