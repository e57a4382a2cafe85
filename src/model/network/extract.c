#include "model/network/extract.h"

#include "model/network/route-list.h"
#include "model/network/surroundings.h"

/* A platoon has lost its shape after passing so many signals. */
#define NEIGHBOR_LINKS 2

static PlProject *
copy_running (const PlProject *project, const PlPlan *plan)
{
  PlProject *copy = pl_project_copy (project);

  copy->current_plan = (int) copy->plans->len;
  g_ptr_array_add (copy->plans, pl_plan_copy (plan));
  return copy;
}

PlProject *
pl_project_extract (const PlProject *project, const PlPlan *plan, const gboolean *taken)
{
  PlProject *part = copy_running (project, plan);

  for (int signal = pl_project_n_signals (project) - 1; signal >= 0; signal--) {
    if (taken[signal])
      continue;
    pl_project_edit_controller (part, pl_project_signal (part, signal)->controller)
        ->runs_other_junctions = TRUE;
    pl_project_remove_signal (part, signal);
  }
  pl_project_mend_routes (part);
  return part;
}

PlProject *
pl_project_extract_stretch (const PlProject *project, const PlPlan *plan, int first, int end)
{
  g_autoptr (PlProject) one_route = pl_project_copy (project);
  g_autofree gboolean *taken = g_new0 (gboolean, pl_project_n_signals (project));

  for (int route = pl_project_n_routes (project) - 1; route >= 0; route--)
    if (route != project->current_route)
      pl_project_remove_route (one_route, route);
  for (int station = first; station < end; station++)
    taken[pl_project_station (project, station).signal] = TRUE;
  return pl_project_extract (one_route, plan, taken);
}

static GArray *
list_neighbors (const PlProject *part, const PlProject *project, const gboolean *fixed)
{
  g_autofree gboolean *listed = g_new0 (gboolean, pl_project_n_signals (project));
  GArray *signals = g_array_new (FALSE, FALSE, sizeof (int));

  for (int own = 0; own < pl_project_n_signals (part); own++) {
    int signal = pl_project_find_signal (project, pl_project_signal (part, own)->id);
    g_array_append_val (signals, signal);
  }
  for (guint links = 0, done = 0; links < NEIGHBOR_LINKS; links++)
    for (guint end = signals->len; done < end; done++)
      for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
        int next = pl_project_neighbor (project, g_array_index (signals, int, done), leg);
        if (next == PL_NONE || !fixed[next] || listed[next])
          continue;
        listed[next] = TRUE;
        g_array_append_val (signals, next);
      }
  return g_array_remove_range (signals, 0, pl_project_n_signals (part));
}

void
pl_project_surround (PlProject *part, const PlProject *project, const PlPlan *plan,
                     const gboolean *fixed)
{
  g_autoptr (GArray) neighbors = list_neighbors (part, project, fixed);
  PlPeriod *period = pl_project_edit_period (part, plan->period);

  if (neighbors->len == 0)
    return;
  g_autoptr (PlProject) around = copy_running (project, plan);
  pl_surroundings_unref (period->surroundings);
  period->surroundings = pl_surroundings_new (around, neighbors);
  part->settings.alone = FALSE;
}
