#include "model/network/route-list.h"

#include "base/error.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>

const char *
pl_route_title (const PlProject *project, const PlRoute *route)
{
  return *route->name ? route->name : project->name;
}

int
pl_project_find_route (const PlProject *project, const char *title)
{
  for (int route = 0; route < pl_project_n_routes (project); route++)
    if (g_str_equal (pl_route_title (project, pl_project_route (project, route)), title))
      return route;
  return PL_NONE;
}

int
pl_project_route_through (const PlProject *project, int signal, int after)
{
  for (int step = 1; step <= pl_project_n_routes (project); step++) {
    int route = (after + step) % pl_project_n_routes (project);
    if (pl_route_find_signal (pl_project_route (project, route), signal) != PL_NONE)
      return route;
  }
  return PL_NONE;
}

/* Of two links to one signal, that which goes straight on from @entry_leg. */
static int
find_leg_toward (const PlProject *project, int signal, int entry_leg, int next)
{
  int found = PL_NONE;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (leg != entry_leg && pl_project_neighbor (project, signal, leg) == next &&
        (found == PL_NONE || leg == pl_leg_facing (entry_leg)))
      found = leg;
  return found;
}

PlRoute *
pl_route_new_through (const PlProject *project, const char *name, const int *signals, int n_signals,
                      GError **error)
{
  g_autoptr (PlRoute) route = pl_route_new (name);
  int entry_leg = PL_NONE;

  for (int i = 0; i < n_signals; i++) {
    const char *here = pl_project_signal (project, signals[i])->name;
    int exit_leg = entry_leg == PL_NONE ? PL_LEG_AHEAD : pl_leg_facing (entry_leg);
    if (pl_route_find_signal (route, signals[i]) != PL_NONE ||
        (i > 0 && i + 1 < n_signals && signals[i - 1] == signals[i + 1])) {
      pl_fail (error, PL_ERROR_VALUE, _ ("it passes %s twice, or turns back there"), here);
      return NULL;
    }
    if (i + 1 < n_signals)
      exit_leg = find_leg_toward (project, signals[i], entry_leg, signals[i + 1]);
    if (exit_leg == PL_NONE) {
      pl_fail (error, PL_ERROR_VALUE, _ ("no link leads to %s from the signal before"),
               pl_project_signal (project, signals[i + 1])->name);
      return NULL;
    }
    PlStation station = {
        signals[i],
        {[PL_OUTBOUND] = i == 0 ? pl_leg_facing (exit_leg) : entry_leg, [PL_INBOUND] = exit_leg}};
    g_array_append_val (route->stations, station);
    if (i + 1 < n_signals)
      entry_leg = pl_project_far_end (project, signals[i], exit_leg)->leg;
  }
  return g_steal_pointer (&route);
}

void
pl_project_remove_route (PlProject *project, int route)
{
  g_ptr_array_remove_index (project->routes, route);
  if (project->current_route > route || project->current_route == pl_project_n_routes (project))
    project->current_route--;
}

/* Moves the stations after the first missing link to a route that follows it in the list. */
static void
part_at_gap (PlProject *project, int index)
{
  PlRoute *route = pl_project_edit_route (project, index);
  int gap = pl_route_find_gap (project, route);

  if (gap == PL_NONE)
    return;
  PlRoute *rest = pl_route_copy (route);
  g_array_remove_range (rest->stations, 0, gap);
  g_array_set_size (route->stations, gap);
  g_ptr_array_insert (project->routes, index + 1, rest);
  project->current_route += project->current_route > index;
}

void
pl_project_mend_routes (PlProject *project)
{
  for (int index = 0; index < pl_project_n_routes (project); index++)
    part_at_gap (project, index);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_route_through (project, signal, PL_NONE) == PL_NONE)
      g_ptr_array_add (project->routes,
                       pl_route_new_through (project, pl_project_signal (project, signal)->name,
                                             &signal, 1, NULL));
  for (int index = pl_project_n_routes (project) - 1;
       index >= 0 && pl_project_n_routes (project) > 1; index--) {
    const PlRoute *route = pl_project_route (project, index);
    if (pl_route_n_stations (route) == 0 ||
        (pl_route_n_stations (route) == 1 &&
         pl_project_route_through (project, pl_route_station (route, 0).signal, index) != index))
      pl_project_remove_route (project, index);
  }
}
