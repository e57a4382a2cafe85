/* GPS drives: their clocks, the runs found in them, and the speeds that they measured. */
#include "app/dialogs/dialogs.h"
#include "app/document/watch.h"
#include "app/widgets/table-card.h"
#include "app/workbench/chooser.h"
#include "app/workbench/files.h"
#include "drives/runs.h"
#include "io/gpx.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "model/validate.h"
#include "render/tables/input-tables.h"

#include <glib/gi18n-lib.h>

#define MAX_SHIFT_S (24 * 3600)

#define PL_TYPE_DRIVES_DIALOG (pl_drives_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PlDrivesDialog, pl_drives_dialog, PL, DRIVES_DIALOG, AdwWindow)

struct _PlDrivesDialog {
  AdwWindow parent_instance;
  PlWorkbench *bench;
  gboolean typing; /* the change comes from a row that must stay as it is */
  GtkWidget *apply, *empty, *content;
  GtkListBox *list;
  GtkLabel *trouble;
  PlTableCard *runs, *speeds;
};

G_DEFINE_FINAL_TYPE (PlDrivesDialog, pl_drives_dialog, ADW_TYPE_WINDOW)

static int
drive_of (gpointer control)
{
  return gtk_list_box_row_get_index (
      GTK_LIST_BOX_ROW (gtk_widget_get_ancestor (control, GTK_TYPE_LIST_BOX_ROW)));
}

static void
on_row_edited (GObject *control, PlDrivesDialog *self)
{
  PlProject *project = pl_document_edit (self->bench->document);
  PlDrive *drive = project->drives->pdata[drive_of (control)];

  if (GTK_IS_SPIN_BUTTON (control))
    drive->clock_shift_s = gtk_spin_button_get_value (GTK_SPIN_BUTTON (control));
  else
    drive->hidden = !gtk_check_button_get_active (GTK_CHECK_BUTTON (control));
  self->typing = TRUE;
  pl_document_commit_merged (self->bench->document, project, "drives");
  self->typing = FALSE;
}

static void
on_remove (GtkButton *button, PlDrivesDialog *self)
{
  PlProject *project = pl_document_edit (self->bench->document);

  g_ptr_array_remove_index (project->drives, drive_of (button));
  pl_document_commit (self->bench->document, project);
}

static GtkWidget *
drive_row_new (PlDrivesDialog *self, const PlDrive *drive)
{
  AdwActionRow *row = ADW_ACTION_ROW (pl_plain_row_new (drive->name, NULL));
  GtkWidget *shown = g_object_new (GTK_TYPE_CHECK_BUTTON, "active", !drive->hidden, "valign",
                                   GTK_ALIGN_CENTER, "tooltip-text", _ ("Use This Drive"), NULL);
  GtkWidget *shift = gtk_spin_button_new_with_range (-MAX_SHIFT_S, MAX_SHIFT_S, 1);
  GtkWidget *remove = pl_icon_button_new ("user-trash-symbolic", _ ("Remove Drive"));

  g_object_set (shift, "value", drive->clock_shift_s, "valign", GTK_ALIGN_CENTER, "tooltip-text",
                _ ("Seconds to Add to the Drive’s Clock"), NULL);
  adw_action_row_add_prefix (row, shown);
  adw_action_row_add_suffix (row, gtk_label_new (_ ("Clock shift (s)")));
  adw_action_row_add_suffix (row, shift);
  adw_action_row_add_suffix (row, remove);
  g_signal_connect (shown, "toggled", G_CALLBACK (on_row_edited), self);
  g_signal_connect (shift, "value-changed", G_CALLBACK (on_row_edited), self);
  g_signal_connect (remove, "clicked", G_CALLBACK (on_remove), self);
  pl_widget_name_controls (row);
  return GTK_WIDGET (row);
}

static const char *
direction_title (PlDirection direction)
{
  return direction == PL_OUTBOUND ? _ ("Outbound") : _ ("Inbound");
}

static PlTable *
speed_table (const PlProject *project, const GPtrArray *runs)
{
  g_autofree char *title =
      g_strdup_printf (_ ("Cruise Speeds (%s)"), pl_units_speed_name (project->units));
  PlTable *table = pl_table_new (title);
  double unit_mps = pl_units_speed_mps (project->units);

  pl_table_add_column (table, NULL, _ ("From"), FALSE);
  pl_table_add_column (table, NULL, _ ("To"), FALSE);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    pl_table_add_column (table, direction_title (direction), _ ("In use"), TRUE);
    pl_table_add_column (table, direction_title (direction), _ ("Measured"), TRUE);
  }
  for (int link = 0; link + 1 < pl_route_n_stations (pl_project_arterial (project)); link++) {
    pl_table_add_row (table, PL_NONE);
    pl_table_add_text (table,
                       pl_project_signal (project, pl_arterial_signal (project, link))->name);
    pl_table_add_text (table,
                       pl_project_signal (project, pl_arterial_signal (project, link + 1))->name);
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      const PlRoad *road = pl_route_road (project, pl_project_arterial (project), link, direction);
      pl_table_add_number (table, road->speed_mps / unit_mps, 1);
      pl_table_add_number (table, pl_runs_link_speed_mps (runs, link, direction) / unit_mps, 1);
    }
  }
  return table;
}

static void
refresh (PlDrivesDialog *self)
{
  const PlProject *project = pl_document_get_project (self->bench->document);
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) runs = pl_runs_find (project, &error);
  gboolean found = runs && runs->len > 0;

  gtk_widget_set_visible (self->empty, project->drives->len == 0);
  gtk_widget_set_visible (self->content, project->drives->len > 0);
  gtk_widget_set_sensitive (self->apply, found);
  gtk_widget_set_visible (GTK_WIDGET (self->trouble), !found);
  gtk_label_set_text (self->trouble,
                      error
                          ? error->message
                          : _ ("No drive in use passes along this street. Where the road bends, "
                               "check that the spacing is its length, and not the straight line."));
  pl_table_card_show (self->runs, found ? pl_table_of_drives (project) : NULL);
  pl_table_card_show (self->speeds, found ? speed_table (project, runs) : NULL);
  if (self->typing)
    return;
  g_autoptr (GArray) focus = pl_focus_path_new (self->list);
  pl_list_box_clear (self->list);
  for (guint i = 0; i < project->drives->len; i++)
    gtk_list_box_append (self->list, drive_row_new (self, project->drives->pdata[i]));
  pl_focus_path_follow (focus, self->list);
}

static void
on_apply (PlDrivesDialog *self)
{
  PlProject *project = pl_document_edit (self->bench->document);
  g_autoptr (GPtrArray) runs = pl_runs_find (project, NULL);
  int count = pl_runs_apply_speeds (runs, project);

  pl_document_commit (self->bench->document, project);
  pl_document_say (self->bench->document,
                   ngettext ("Set %d link speed", "Set %d link speeds", count), count);
}

static void
on_add (PlDrivesDialog *self)
{
  pl_command_load_drives (self->bench, NULL);
}

static void
on_coordinates (PlDrivesDialog *self)
{
  gtk_window_close (GTK_WINDOW (self));
  pl_workbench_show_cell (
      self->bench, PL_CELLS_LINKS,
      pl_cell_of_signal (PL_FIELD_COORDINATES,
                         pl_arterial_signal (pl_document_get_project (self->bench->document), 0)));
}

void
pl_command_drives (PlWorkbench *bench, const char *unused)
{
  PlDrivesDialog *self = g_object_get_data (G_OBJECT (bench->window), "drives-dialog");

  if (self) {
    gtk_window_present (GTK_WINDOW (self));
    return;
  }
  self = g_object_new (PL_TYPE_DRIVES_DIALOG, "hide-on-close", TRUE, NULL);
  self->bench = bench;
  g_object_set_data (G_OBJECT (bench->window), "drives-dialog", self);
  pl_watch_document (bench->document, self, G_CALLBACK (refresh));
  pl_dialog_present (self, bench->window);
}

void
pl_command_load_drives (PlWorkbench *bench, const char *path)
{
  static const PlChooserKind kind = {
      N_ ("Add Drives"), N_ ("GPX Tracks"), {"gpx"}, .several = TRUE};
  g_autoptr (GError) error = NULL;

  if (!path) {
    pl_choose_file (bench, &kind, pl_command_load_drives);
    return;
  }
  g_autoptr (GPtrArray) drives = pl_gpx_load (path, &error);
  g_autoptr (PlProject) project = pl_document_edit (bench->document);
  for (guint i = 0; drives && i < drives->len; i++)
    g_ptr_array_add (project->drives, pl_drive_copy (drives->pdata[i]));
  if (!drives || !pl_project_validate (project, &error)) {
    pl_workbench_fail (bench, _ ("Could Not Add the Drives"), error->message);
    return;
  }
  pl_sources_add_survey (pl_workbench_sources (bench), path);
  pl_document_commit (bench->document, g_steal_pointer (&project));
  pl_workbench_show_page (bench, "diagram");
  pl_command_drives (bench, NULL);
}

static void
pl_drives_dialog_class_init (PlDrivesDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (PL_TYPE_TABLE_CARD);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_DIALOG);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("dialogs/drives-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlDrivesDialog, apply);
  gtk_widget_class_bind_template_child (widget_class, PlDrivesDialog, empty);
  gtk_widget_class_bind_template_child (widget_class, PlDrivesDialog, content);
  gtk_widget_class_bind_template_child (widget_class, PlDrivesDialog, list);
  gtk_widget_class_bind_template_child (widget_class, PlDrivesDialog, trouble);
  gtk_widget_class_bind_template_child (widget_class, PlDrivesDialog, runs);
  gtk_widget_class_bind_template_child (widget_class, PlDrivesDialog, speeds);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
  gtk_widget_class_bind_template_callback (widget_class, on_add);
  gtk_widget_class_bind_template_callback (widget_class, on_coordinates);
}

static void
pl_drives_dialog_init (PlDrivesDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
