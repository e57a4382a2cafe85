/* "Lock Timings". Whole corridors have it set, so it becomes a lock only if the user asks. */
#include "base/error.h"
#include "io/utdf/import.h"

#include <glib/gi18n-lib.h>

static gboolean
is_locked (const PlUtdfNetwork *network, const PlSignal *signal)
{
  const PlNode *node = pl_utdf_network_find_origin (network, signal);

  return node && pl_record_flag (pl_utdf_record (network->table, PL_SECTION_TIMEPLANS,
                                                 node->controller, "Lock Timings", NULL),
                                 "DATA", FALSE);
}

void
pl_import_note_locks (PlImport *import)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (int index = 0; index < pl_project_n_signals (import->project); index++) {
    const PlSignal *signal = pl_project_signal (import->project, index);
    if (is_locked (import->network, signal))
      g_string_append_printf (names, "%s%s (%s)", names->len ? ", " : "", signal->name, signal->id);
  }
  if (names->len > 0)
    pl_warn (
        import->notes->left_out,
        _ ("The file’s locks (Lock Timings) on %s. To keep them, choose Keep the File’s Locks, "
           "or give --keep-locks."),
        names->str);
}

static int
keep_locks_of_period (PlProject *project, int period, const PlUtdfNetwork *network)
{
  int count = 0;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    if (!is_locked (network, pl_project_signal (project, signal)))
      continue;
    for (int plan = 0; plan < (int) project->plans->len; plan++)
      if (pl_project_plan (project, plan)->period == period &&
          pl_project_timing_at (project, pl_project_plan (project, plan), signal)->locks !=
              PL_KEEP_ALL) {
        pl_project_edit_timing_at (project, pl_project_edit_plan (project, plan), signal)->locks =
            PL_KEEP_ALL;
        count++;
      }
  }
  return count;
}

gboolean
pl_utdf_keep_locks (PlProject *project)
{
  int count = 0;

  for (int period = 0; period < (int) project->periods->len; period++) {
    GBytes *own = pl_project_period (project, period)->source_utdf;
    GBytes *source = own || period > 0 ? own : project->source_utdf;
    g_autoptr (PlUtdfNetwork) network = source ? pl_utdf_network_parse (source, NULL) : NULL;
    if (network)
      count += keep_locks_of_period (project, period, network);
  }
  return count > 0;
}
