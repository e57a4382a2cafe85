#include "edit/routes.h"

#include "base/error.h"
#include "model/control/zones.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Of two ways about as long, the one that turns less often is taken. */
#define CORNER_M 50

const char *
pl_route_unused_name (const PlProject *project, const char *wanted)
{
  if (*wanted && pl_project_find_route (project, wanted) == PL_NONE)
    return g_intern_string (wanted);
  for (int number = 1 + (*wanted != '\0');; number++) {
    g_autofree char *name = *wanted ? g_strdup_printf ("%s %d", wanted, number)
                                    : g_strdup_printf (_ ("Route %d"), number);
    if (pl_project_find_route (project, name) == PL_NONE)
      return g_intern_string (name);
  }
}

/* Beside others, a route no longer goes by the project's name. */
static void
settle_names (PlProject *project)
{
  for (int index = 0; index < pl_project_n_routes (project) && pl_project_n_routes (project) > 1;
       index++) {
    PlRoute *route = pl_project_edit_route (project, index);
    route->name = pl_route_title (project, route);
    if (!*route->name || pl_project_find_route (project, route->name) != index)
      route->name = pl_route_unused_name (project, route->name);
  }
}

void
pl_edit_adopt_route (PlProject *project, PlRoute *route)
{
  const char *wanted = route->name;

  route->name = g_intern_static_string ("");
  g_ptr_array_add (project->routes, route);
  project->current_route = pl_project_n_routes (project) - 1;
  if (!*pl_route_title (project, pl_project_route (project, 0)))
    pl_project_edit_route (project, 0)->name = pl_route_unused_name (project, "");
  route->name = pl_route_unused_name (project, wanted);
  settle_names (project);
}

void
pl_edit_mend_routes (PlProject *project)
{
  pl_project_mend_routes (project);
  settle_names (project);
  for (int plan = 0; pl_project_is_one_street (project) && plan < (int) project->plans->len; plan++)
    if (pl_route_find_parted_controller (project, pl_project_plan (project, plan),
                                         pl_project_arterial (project)) != PL_NONE)
      pl_route_join_parted_zones (project, pl_project_edit_plan (project, plan),
                                  pl_project_arterial (project));
}

typedef struct {
  double distance_m;
  gboolean settled;
  int from; /* the signal before it on the way, and the legs of the link between them */
  int from_leg;
  int entry_leg;
} Visit;

static int
find_nearest (const Visit *visits, int n_signals)
{
  int nearest = PL_NONE;

  for (int signal = 0; signal < n_signals; signal++)
    if (!visits[signal].settled && isfinite (visits[signal].distance_m) &&
        (nearest == PL_NONE || visits[signal].distance_m < visits[nearest].distance_m))
      nearest = signal;
  return nearest;
}

/* Dijkstra's search from the last station of @route, over signals that are not on it. */
static Visit *
explore (const PlProject *project, const PlRoute *route)
{
  int n_signals = pl_project_n_signals (project), last = pl_route_n_stations (route) - 1;
  Visit *visits = g_new0 (Visit, n_signals);
  PlStation end = pl_route_station (route, last);

  for (int signal = 0; signal < n_signals; signal++)
    visits[signal] =
        (Visit){.distance_m = INFINITY, .settled = pl_route_find_signal (route, signal) != PL_NONE};
  visits[end.signal] = (Visit){.entry_leg = last > 0 ? end.legs[PL_OUTBOUND] : PL_NONE};
  for (int here; (here = find_nearest (visits, n_signals)) != PL_NONE;) {
    int entry_leg = visits[here].entry_leg;
    visits[here].settled = TRUE;
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      const PlLinkEnd *next = pl_project_far_end (project, here, leg);
      if (!next || visits[next->signal].settled)
        continue;
      double distance_m = visits[here].distance_m + next->road.length_m +
                          (entry_leg != PL_NONE && leg != pl_leg_facing (entry_leg) ? CORNER_M : 0);
      if (distance_m < visits[next->signal].distance_m)
        visits[next->signal] = (Visit){distance_m, FALSE, here, leg, next->leg};
    }
  }
  return visits;
}

/* A route runs straight through the signals at its ends. */
static void
straighten_end (PlRoute *route, gboolean at_end)
{
  PlStation *station =
      &g_array_index (route->stations, PlStation, at_end ? route->stations->len - 1 : 0);
  PlDirection entering = at_end ? PL_INBOUND : PL_OUTBOUND;

  station->legs[entering] = pl_leg_facing (station->legs[pl_direction_opposite (entering)]);
}

/* Leads @route on from its end, and returns how far that is; or INFINITY if there is no way. */
static double
lead_on (const PlProject *project, PlRoute *route, int signal)
{
  g_autofree Visit *visits = explore (project, route);
  int count = pl_route_n_stations (route), end = pl_route_station (route, count - 1).signal;
  int exit_leg = pl_leg_facing (visits[signal].entry_leg);

  if (signal == end || !isfinite (visits[signal].distance_m))
    return INFINITY;
  for (int here = signal; here != end; here = visits[here].from) {
    PlStation station = {here, {[PL_OUTBOUND] = visits[here].entry_leg, [PL_INBOUND] = exit_leg}};
    g_array_insert_val (route->stations, count, station);
    exit_leg = visits[here].from_leg;
  }
  g_array_index (route->stations, PlStation, count - 1).legs[PL_INBOUND] = exit_leg;
  if (count == 1)
    straighten_end (route, FALSE);
  return visits[signal].distance_m;
}

static gboolean
fail_to_reach (const PlProject *project, const PlRoute *route, int signal, GError **error)
{
  return pl_fail (error, PL_ERROR_VALUE,
                  pl_route_find_signal (route, signal) != PL_NONE
                      ? _ ("The route passes %s already")
                      : _ ("No links lead on to %s without passing a signal of the route again"),
                  pl_project_signal (project, signal)->name);
}

gboolean
pl_edit_add_route (PlProject *project, const char *name, const int *signals, int n_signals,
                   GError **error)
{
  if (n_signals < 2)
    return pl_fail (error, PL_ERROR_VALUE, _ ("A route needs at least two signals"));
  g_autoptr (PlRoute) route = pl_route_new_through (project, name, signals, 1, NULL);
  for (int i = 1; i < n_signals; i++)
    if (!isfinite (lead_on (project, route, signals[i])))
      return fail_to_reach (project, route, signals[i], error);
  if (!*name)
    route->name = pl_project_signal (project, signals[0])
                      ->legs[pl_route_station (route, 0).legs[PL_INBOUND]]
                      .street;
  pl_edit_adopt_route (project, g_steal_pointer (&route));
  pl_edit_mend_routes (project);
  return TRUE;
}

gboolean
pl_edit_rename_route (PlProject *project, int route, const char *name, GError **error)
{
  g_autofree char *trimmed =
      g_strstrip (g_strdelimit (g_utf8_make_valid (name, -1), "\t\r\n", ' '));
  int holder = pl_project_find_route (project, trimmed);

  if (*trimmed == '\0')
    return pl_fail (error, PL_ERROR_VALUE, _ ("A name cannot be empty"));
  if (holder != PL_NONE && holder != route)
    return pl_fail (error, PL_ERROR_VALUE, _ ("The name “%s” is taken"), trimmed);
  pl_project_edit_route (project, route)->name = g_intern_string (trimmed);
  return TRUE;
}

static void
reverse (PlRoute *route)
{
  g_autoptr (PlRoute) was = pl_route_copy (route);
  int last = pl_route_n_stations (route) - 1;

  for (int index = 0; index <= last; index++) {
    PlStation station = pl_route_station (was, last - index);
    g_array_index (route->stations, PlStation, index) = (PlStation){
        station.signal,
        {[PL_OUTBOUND] = station.legs[PL_INBOUND], [PL_INBOUND] = station.legs[PL_OUTBOUND]}};
  }
  route->toward[PL_OUTBOUND] = was->toward[PL_INBOUND];
  route->toward[PL_INBOUND] = was->toward[PL_OUTBOUND];
  route->min_band_s[PL_OUTBOUND] = was->min_band_s[PL_INBOUND];
  route->min_band_s[PL_INBOUND] = was->min_band_s[PL_OUTBOUND];
}

void
pl_edit_reverse_route (PlProject *project, int route)
{
  reverse (pl_project_edit_route (project, route));
}

gboolean
pl_edit_extend_route (PlProject *project, int route, int signal, GError **error)
{
  PlRoute *edited = pl_project_edit_route (project, route);
  g_autoptr (PlRoute) forward = pl_route_copy (edited);
  g_autoptr (PlRoute) backward = pl_route_copy (edited);

  reverse (backward);
  double forward_m = lead_on (project, forward, signal);
  double backward_m = lead_on (project, backward, signal);
  if (!isfinite (fmin (forward_m, backward_m)))
    return fail_to_reach (project, edited, signal, error);
  reverse (backward);
  g_array_unref (edited->stations);
  edited->stations = g_array_ref (forward_m <= backward_m ? forward->stations : backward->stations);
  pl_edit_mend_routes (project);
  return TRUE;
}

gboolean
pl_edit_shorten_route (PlProject *project, int route, int signal, gboolean at_end, GError **error)
{
  PlRoute *edited = pl_project_edit_route (project, route);
  int station = pl_route_find_signal (edited, signal);

  if (station == PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s is not on the route “%s”"),
                    pl_project_signal (project, signal)->name, pl_route_title (project, edited));
  if (station == (at_end ? 0 : pl_route_n_stations (edited) - 1))
    return pl_fail (error, PL_ERROR_VALUE, _ ("A route needs at least two signals"));
  if (at_end)
    g_array_set_size (edited->stations, station + 1);
  else
    g_array_remove_range (edited->stations, 0, station);
  straighten_end (edited, at_end);
  pl_edit_mend_routes (project);
  return TRUE;
}

gboolean
pl_edit_delete_route (PlProject *project, int route, GError **error)
{
  if (pl_project_n_routes (project) == 1 ||
      pl_route_n_stations (pl_project_route (project, route)) == 1)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("Every signal lies on a route. Lead another one through these first."));
  pl_project_remove_route (project, route);
  pl_edit_mend_routes (project);
  return TRUE;
}
