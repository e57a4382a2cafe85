/* Imports one street: a chain of signals in the order given, and only the links along it. */
#include "base/error.h"
#include "io/utdf/import.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>

/* Joins the last signal to the one before it. */
static void
join_to_previous (PlImport *import)
{
  PlOrigin *origin = pl_import_origin (import, (int) import->origins->len - 1);
  PlOrigin *previous = origin - 1;
  g_autoptr (GArray) path =
      pl_path_between (import->network, previous->node, origin->node, &import->error);

  if (!path)
    return;
  if (!pl_import_join (import, path))
    pl_fail (&import->error, PL_ERROR_VALUE,
             _ ("The street would turn back on itself at signal %d. List the signals in "
                "their order along it"),
             previous->node->id);
  previous->bounds[PL_LEG_AHEAD] = pl_path_departure (path).bound;
  origin->bounds[PL_LEG_BEHIND] = pl_path_arrival (path).bound;
}

static void
name_street (PlProject *project)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  int last = pl_project_n_signals (project) - 1;

  for (int signal = 0; signal <= last; signal++)
    for (int leg = PL_LEG_BEHIND; leg <= PL_LEG_AHEAD; leg++)
      g_ptr_array_add (names, (gpointer) pl_project_signal (project, signal)->legs[leg].street);
  g_autofree char *numbers =
      g_strdup_printf (_ ("Signals %s to %s"), pl_project_signal (project, 0)->id,
                       pl_project_signal (project, last)->id);
  const char *name = pl_commonest_name (names);
  project->name = g_intern_string (name ? name : numbers);
}

static void
note_street (PlImport *import)
{
  const PlProject *project = import->project;
  int count = pl_project_n_signals (project);
  double length = pl_route_length_m (project, pl_project_arterial (project)) /
                  pl_units_length_m (project->units);

  pl_warn (import->notes->read,
           g_dngettext (GETTEXT_PACKAGE, "%s: %d signal over %s %s, with its lanes and volumes.",
                        "%s: %d signals over %s %s, with their lanes and volumes.", count),
           project->name, count, pl_number_fixed (length, 0).text,
           pl_units_length_name (project->units));
}

PlProject *
pl_utdf_network_import (const PlUtdfNetwork *network, const char *const *signal_ids, PlNotes *notes,
                        GError **error)
{
  g_autoptr (PlImport) import = pl_import_new (network);
  int count = (int) g_strv_length ((char **) signal_ids);

  if (count < 1 || count > PL_MAX_SIGNALS)
    pl_fail (&import->error, count ? PL_ERROR_LIMIT : PL_ERROR_VALUE,
             _ ("A street must have from 1 to %d signals, not %d"), PL_MAX_SIGNALS, count);
  for (int signal = 0; signal < count && !import->error; signal++) {
    const PlNode *node =
        pl_utdf_network_lookup_signal (network, signal_ids[signal], &import->error);
    if (node && pl_import_add_signal (import, node) && signal > 0)
      join_to_previous (import);
  }
  for (int signal = 0; signal < count && !import->error; signal++)
    pl_import_number_legs (import, signal);
  pl_import_junctions (import);
  if (!import->error) {
    for (int signal = 0; signal < count; signal++)
      pl_route_append (import->project, 0, pl_station_on_main_street (signal));
    name_street (import->project);
    pl_import_name_signals (import, FALSE);
    note_street (import);
    pl_import_plan (import);
  }
  return pl_import_finish (import, notes, error);
}
