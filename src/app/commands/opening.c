#include "app/commands/files.h"
#include "app/dialogs/dialogs.h"
#include "app/workbench/chooser.h"
#include "app/workbench/files.h"
#include "edit/plans.h"
#include "io/input.h"
#include "io/samples.h"

#include <glib/gi18n-lib.h>
#include <string.h>

void
pl_command_new (PlWorkbench *bench, const char *practice_name)
{
  g_autoptr (GError) error = NULL;
  PlPractice practice;

  if (!practice_name)
    pl_new_dialog_present (bench);
  else if (pl_practice_parse (practice_name, &practice, &error))
    pl_workbench_load (bench, pl_project_new_draft (practice, pl_practice_units (practice)), NULL,
                       FALSE);
  else
    pl_workbench_fail (bench, _ ("No Such Practice"), error->message);
}

void
pl_command_open_sample (PlWorkbench *bench, const char *name)
{
  for (int sample = 0; sample < PL_N_SAMPLES; sample++)
    if (g_str_equal (name, pl_sample_name (sample))) {
      pl_workbench_load (bench, pl_sample_open (sample), NULL, FALSE);
      return;
    }
  pl_workbench_fail (bench, _ ("No Such Sample"), name);
}

/* Takes @project and @notes. */
static gboolean
load_import (PlWorkbench *bench, PlProject *project, PlNotes *notes, const GError *error)
{
  if (error) {
    pl_notes_free (notes);
    pl_workbench_fail (bench, _ ("Could Not Import"), error->message);
    return FALSE;
  }
  gboolean needs_volumes = *project->map_credit != '\0';

  pl_workbench_load_import (bench, project, notes);
  if (needs_volumes)
    pl_workbench_show_page (bench, "street");
  return TRUE;
}

void
pl_command_import_notes (PlWorkbench *bench, const char *unused)
{
  pl_notes_dialog_present (bench, bench->import_notes);
}

void
pl_command_keep_locks (PlWorkbench *bench, const char *unused)
{
  g_autoptr (PlProject) project = pl_document_edit (bench->document);

  if (pl_utdf_keep_locks (project))
    pl_document_commit (bench->document, g_steal_pointer (&project));
  else
    pl_workbench_fail (bench, _ ("No Locks to Keep"),
                       _ ("The imported file locks no signal that is not locked already."));
}

/* Imports a part of @input and shows the notes. */
static void
import_choice (PlWorkbench *bench, const PlInput *input, PlChoice choice)
{
  g_autoptr (GError) error = NULL;
  PlNotes *notes = pl_notes_new ();
  PlProject *project = pl_input_choose (input, choice, notes, &error);

  if (load_import (bench, project, notes, error))
    pl_command_import_notes (bench, NULL);
}

void
pl_files_import (PlWorkbench *bench, const char *path, const char *signal_ids)
{
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) ids = *signal_ids ? g_strsplit (signal_ids, ",", -1) : NULL;
  PlNotes *notes = pl_notes_new ();

  pl_sources_add (pl_workbench_sources (bench), path);
  for (int i = 0; ids && ids[i]; i++)
    g_strstrip (ids[i]);
  PlProject *project =
      pl_input_load_choice (path, NULL, (PlChoice){.signal_ids = (const char *const *) ids},
                            pl_practice_of_locale (), notes, &error);
  if (load_import (bench, project, notes, error))
    pl_workbench_offer (bench, _ ("The street is imported"), _ ("Show Notes"), "win.import-notes");
}

static void
load_file (PlWorkbench *bench, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (PlInput) input = pl_input_load (path, NULL, pl_practice_of_locale (), notes, &error);

  pl_sources_add (pl_workbench_sources (bench), path);
  if (!input) {
    pl_workbench_fail (bench, _ ("Could Not Open"), error->message);
  } else if (input->is_project_file) {
    g_autoptr (GFile) file = g_file_new_for_path (path);
    g_autofree char *uri = g_file_get_uri (file);
    pl_workbench_load (bench, pl_project_ref (input->project), file, FALSE);
    gtk_recent_manager_add_item (gtk_recent_manager_get_default (), uri);
  } else if (input->project) {
    load_import (bench, pl_project_ref (input->project), g_steal_pointer (&notes), NULL);
    pl_command_import_notes (bench, NULL);
  } else {
    g_autoptr (PlListedStreet) chain =
        input->network ? pl_utdf_network_only_chain (input->network, NULL) : NULL;
    if (chain)
      import_choice (bench, input,
                     (PlChoice){.signal_ids = (const char *const *) chain->signal_ids});
    else
      pl_import_dialog_present (bench, g_steal_pointer (&input), import_choice);
  }
}

void
pl_command_open (PlWorkbench *bench, const char *path)
{
  static const PlChooserKind kind = {.title = N_ ("Open"),
                                     .filter_title = N_ ("Projects, UTDF Files and Maps"),
                                     .suffixes = {"platoon", "csv", "osm"}};

  if (path)
    load_file (bench, path);
  else
    pl_choose_file (bench, &kind, load_file);
}

void
pl_command_import (PlWorkbench *bench, const char *path)
{
  static const PlChooserKind kind = {.title = N_ ("Import"),
                                     .filter_title = N_ ("UTDF Files, Maps and Tables"),
                                     .suffixes = {"csv", "osm", "xlsx", "xls", "txt", "syn"}};

  if (path)
    load_file (bench, path);
  else
    pl_choose_file (bench, &kind, load_file);
}

/* The file's name without its extension. */
static const char *
name_period (const PlProject *project, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  char *dot = strrchr (name, '.');

  if (dot && dot > name)
    *dot = '\0';
  return pl_project_free_period_name (project, g_strstrip (name));
}

void
pl_command_import_period (PlWorkbench *bench, const char *path)
{
  static const PlChooserKind kind = {
      .title = N_ ("Import a Period"), .filter_title = N_ ("UTDF Files"), .suffixes = {"csv"}};

  if (!path) {
    pl_choose_file (bench, &kind, pl_command_import_period);
    return;
  }
  g_autoptr (PlProject) project = pl_document_edit (bench->document);
  g_autoptr (PlNotes) notes = pl_notes_new ();
  g_autoptr (GError) error = NULL;
  if (!pl_input_add_period (project, name_period (project, path), path, NULL, notes, &error)) {
    pl_workbench_fail (bench, _ ("Could Not Import"), error->message);
    return;
  }
  pl_sources_add (pl_workbench_sources (bench), path);
  pl_document_commit (bench->document, g_steal_pointer (&project));
  pl_notes_dialog_present (bench, notes);
}
