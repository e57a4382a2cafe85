#include "app/cells/cell-store.h"
#include "app/dialogs/dialogs.h"
#include "app/handover/handover.h"
#include "app/workbench/chooser.h"
#include "app/workbench/files.h"
#include "base/error.h"
#include "io/police/police.h"

#include <glib/gi18n-lib.h>

void
pl_command_import_police_table (PlWorkbench *bench, const char *path)
{
  static const PlChooserKind kind = {N_ ("Import Police Timing Table"),
                                     N_ ("Tables"),
                                     {"xlsx", "xls", "csv", "txt"},
                                     .saves = FALSE};

  if (!path) {
    pl_choose_file (bench, &kind, pl_command_import_police_table);
    return;
  }
  g_autoptr (GError) error = NULL;
  g_autoptr (PlNotes) notes = pl_notes_new ();
  PlProject *retimed =
      pl_police_table_load (path, NULL, pl_document_get_project (bench->document), notes, &error);
  if (retimed) {
    pl_sources_add_police_table (pl_workbench_sources (bench), path, notes->left_out->len > 0);
    pl_finish_edit (bench->document, retimed, NULL);
    pl_notes_dialog_present (bench, notes);
  } else {
    pl_workbench_fail (bench, _ ("The Table Could Not Be Read"), error->message);
  }
}

void
pl_command_export_police_table (PlWorkbench *bench, const char *path)
{
  static const PlChooserKind kind = {
      N_ ("Export Police Timing Table"), N_ ("Tables"), {"xlsx", "csv"}, .saves = TRUE};

  if (!path) {
    pl_choose_file (bench, &kind, pl_command_export_police_table);
    return;
  }
  if (!pl_workbench_may_write (bench, path, PL_FILE_POLICE_TABLE))
    return;
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) warnings = pl_warnings_new ();
  if (!pl_police_table_save (pl_document_get_project (bench->document),
                             pl_document_get_plan (bench->document), path, warnings, &error)) {
    pl_workbench_fail (bench, _ ("Nothing Was Saved"), error->message);
    return;
  }
  pl_workbench_announce_export (bench, path, warnings);
}
