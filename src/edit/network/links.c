#include "edit/network/links.h"

#include "base/error.h"
#include "edit/geometry/legs.h"
#include "edit/routes.h"
#include "edit/street.h"
#include "model/defaults.h"
#include "model/street/bound.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A road that leaves further off a leg's direction is not on that leg. */
#define MOST_LEAN_DEG 50

double
pl_leg_bearing_deg (const PlProject *project, int signal, int leg)
{
  PlSignal junction = *pl_project_signal (project, signal);

  if (!junction.legs[leg].present)
    pl_signal_set_leg_angle (&junction, leg, pl_leg_square_angle_deg (leg));
  return junction.legs[leg].bearing_deg;
}

int
pl_signal_free_leg_toward (const PlProject *project, int signal, PlBend place)
{
  double bearing_deg = pl_places_bearing_deg (pl_place_of_signal (project, signal), place);
  double least_deg = INFINITY;
  int found = PL_NONE;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    gboolean is_present = pl_project_signal (project, signal)->legs[leg].present;
    double lean_deg =
        pl_heading_difference_deg (bearing_deg, pl_leg_bearing_deg (project, signal, leg));
    /* A leg that is there comes before one that would be added. */
    double rank_deg = lean_deg + (is_present ? 0 : MOST_LEAN_DEG / 2.0);
    if ((is_present || leg < PL_LEG_EXTRA) && !pl_project_far_end (project, signal, leg) &&
        lean_deg <= MOST_LEAN_DEG && rank_deg < least_deg) {
      least_deg = rank_deg;
      found = leg;
    }
  }
  return found;
}

PlBend
pl_leg_next_place (const PlProject *project, int signal, int leg)
{
  return pl_place_toward (pl_place_of_signal (project, signal),
                          pl_leg_bearing_deg (project, signal, leg),
                          pl_default_spacing_m (project));
}

int
pl_signal_leg_to (const PlProject *project, int signal, int other)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (pl_project_neighbor (project, signal, leg) == other)
      return leg;
  return PL_NONE;
}

/* Finds the leg, adds it if it is missing, and points it at @place. */
static int
open_leg_toward (PlProject *project, int signal, PlBend place, GError **error)
{
  PlBend from = pl_place_of_signal (project, signal);
  int leg = pl_signal_free_leg_toward (project, signal, place);

  if (!pl_spacing_check (project, pl_places_distance_m (from, place), error))
    return PL_NONE;
  if (leg == PL_NONE) {
    pl_fail (error, PL_ERROR_VALUE, _ ("%s has no leg without a link in that direction"),
             pl_project_signal (project, signal)->name);
    return PL_NONE;
  }
  if (!pl_project_signal (project, signal)->legs[leg].present &&
      !pl_edit_set_leg_use (project, signal, leg, PL_LEG_USE_TWO_WAY, error))
    return PL_NONE;
  return pl_edit_aim_leg (project, signal, leg, pl_places_bearing_deg (from, place), error)
             ? leg
             : PL_NONE;
}

typedef struct {
  int route; /* or PL_NONE */
  gboolean is_start;
} RouteEnd;

/* A route that would go on by @leg of @signal; the chosen one if it would. */
static RouteEnd
find_route_end (const PlProject *project, int signal, int leg)
{
  for (int step = 0; step < pl_project_n_routes (project); step++) {
    int index = (project->current_route + step) % pl_project_n_routes (project);
    const PlRoute *route = pl_project_route (project, index);
    PlStation first = pl_route_station (route, 0);
    PlStation last = pl_route_station (route, pl_route_n_stations (route) - 1);
    if (last.signal == signal && last.legs[PL_INBOUND] == leg)
      return (RouteEnd){index, FALSE};
    if (first.signal == signal && first.legs[PL_OUTBOUND] == leg)
      return (RouteEnd){index, TRUE};
  }
  return (RouteEnd){PL_NONE, FALSE};
}

/* Chooses a new route, which has only @signal so far and leaves it by @leg. */
static void
start_route (PlProject *project, int signal, int leg)
{
  PlRoute *route = pl_route_new (pl_project_signal (project, signal)->legs[leg].street);
  PlStation station = {signal, {[PL_OUTBOUND] = pl_leg_facing (leg), [PL_INBOUND] = leg}};

  g_array_append_val (route->stations, station);
  pl_edit_adopt_route (project, route);
}

/* To the millimeter, so that a round distance stays round. */
static double
spacing_m (PlBend from, PlBend to)
{
  return round (1000 * pl_places_distance_m (from, to)) / 1000;
}

int
pl_edit_draw_street (PlProject *project, int signal, PlBend place, GError **error)
{
  double length_m = spacing_m (pl_place_of_signal (project, signal), place);
  int leg = open_leg_toward (project, signal, place, error);

  if (leg == PL_NONE)
    return PL_NONE;
  RouteEnd end = find_route_end (project, signal, leg);
  if (end.route == PL_NONE)
    start_route (project, signal, leg);
  else
    project->current_route = end.route;
  int added = end.is_start ? pl_edit_add_signal (project, -length_m, error)
                           : pl_edit_append_signal (project, length_m, error);
  if (added != PL_NONE)
    pl_edit_mend_routes (project);
  return added;
}

static gboolean
routes_meet (const PlRoute *a, const PlRoute *b)
{
  for (int station = 0; station < pl_route_n_stations (a); station++)
    if (pl_route_find_signal (b, pl_route_station (a, station).signal) != PL_NONE)
      return TRUE;
  return FALSE;
}

/* Leads the route that ends @here over the link to @far_end, and on along the route that ends
 * there. It cannot pass a signal twice. */
static gboolean
continue_route (PlProject *project, RouteEnd here, PlLinkEnd far_end)
{
  RouteEnd there = find_route_end (project, far_end.signal, far_end.leg);
  PlStation next = {far_end.signal,
                    {[PL_OUTBOUND] = far_end.leg, [PL_INBOUND] = pl_leg_facing (far_end.leg)}};

  if (here.route == PL_NONE ||
      pl_route_find_signal (pl_project_route (project, here.route), next.signal) != PL_NONE)
    return FALSE;
  PlRoute *route = pl_project_edit_route (project, here.route);
  gboolean merges =
      there.route != PL_NONE && !routes_meet (route, pl_project_route (project, there.route));
  if (here.is_start)
    pl_edit_reverse_route (project, here.route);
  if (merges && !there.is_start)
    pl_edit_reverse_route (project, there.route);
  if (merges)
    g_array_append_vals (route->stations, pl_project_route (project, there.route)->stations->data,
                         pl_project_route (project, there.route)->stations->len);
  else
    g_array_append_val (route->stations, next);
  if (here.is_start)
    pl_edit_reverse_route (project, here.route);
  project->current_route = here.route;
  if (merges)
    pl_project_remove_route (project, there.route);
  return TRUE;
}

static gboolean
check_unjoined (const PlProject *project, int signal, int other, GError **error)
{
  if (signal == other)
    return pl_fail (error, PL_ERROR_VALUE, _ ("A link joins two different signals"));
  if (pl_signal_leg_to (project, signal, other) != PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s and %s are joined already"),
                    pl_project_signal (project, signal)->name,
                    pl_project_signal (project, other)->name);
  return TRUE;
}

gboolean
pl_edit_join_signals (PlProject *project, int signal, int other, GError **error)
{
  PlLinkEnd ends[2] = {{.signal = signal}, {.signal = other}};
  PlBend places[2] = {pl_place_of_signal (project, signal), pl_place_of_signal (project, other)};

  if (!check_unjoined (project, signal, other, error))
    return FALSE;
  for (int end = 0; end < 2; end++) {
    ends[end].leg = open_leg_toward (project, ends[end].signal, places[1 - end], error);
    if (ends[end].leg == PL_NONE)
      return FALSE;
  }
  pl_project_link_legs (project, signal, ends[0].leg, other, ends[1].leg);
  pl_project_set_link_length (project, signal, ends[0].leg, spacing_m (places[0], places[1]));
  if (!continue_route (project, find_route_end (project, signal, ends[0].leg), ends[1]) &&
      !continue_route (project, find_route_end (project, other, ends[1].leg), ends[0])) {
    start_route (project, signal, ends[0].leg);
    pl_route_append (project, project->current_route,
                     (PlStation){other, {ends[1].leg, pl_leg_facing (ends[1].leg)}});
  }
  pl_edit_mend_routes (project);
  return TRUE;
}

static gboolean
check_linked (const PlProject *project, int signal, int leg, GError **error)
{
  const PlSignal *junction = pl_project_signal (project, signal);

  return pl_project_far_end (project, signal, leg) ||
         pl_fail (error, PL_ERROR_VALUE, _ ("The %s leg of %s has no link"),
                  pl_leg_label (junction, leg), junction->name);
}

gboolean
pl_edit_remove_link (PlProject *project, int signal, int leg, GError **error)
{
  if (!check_linked (project, signal, leg, error))
    return FALSE;
  pl_project_unlink (project, signal, leg);
  pl_edit_mend_routes (project);
  return TRUE;
}

gboolean
pl_edit_set_link_use (PlProject *project, int signal, int leg, PlLegUse use, GError **error)
{
  if (!check_linked (project, signal, leg, error))
    return FALSE;
  PlLinkEnd far_end = *pl_project_far_end (project, signal, leg);

  return pl_edit_set_leg_use (project, signal, leg, use, error) &&
         pl_edit_set_leg_use (project, far_end.signal, far_end.leg, pl_leg_use_opposite (use),
                              error);
}
