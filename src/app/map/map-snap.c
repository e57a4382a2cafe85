#include "app/map/map-snap.h"

#include "edit/network/links.h"
#include "render/canvas/wording.h"

#include <math.h>

/* In pixels. */
#define LEAST_STEP 2.5
#define PULL 8

double
pl_map_step_m (const PlNetworkView *view)
{
  double unit_m = pl_units_length_m (view->project->units);

  return pl_tick_step (fmax (1, LEAST_STEP / view->scale / unit_m)) * unit_m;
}

static double
round_length_m (const PlNetworkView *view, double length_m)
{
  return round (length_m / pl_map_step_m (view)) * pl_map_step_m (view);
}

/* How far @to lies from @from in the direction of @bearing_rad. */
static double
distance_along_m (PlBend from, double bearing_rad, PlBend to)
{
  return (to.east_m - from.east_m) * sin (bearing_rad) +
         (to.north_m - from.north_m) * cos (bearing_rad);
}

PlBend
pl_map_snap_new (const PlNetworkView *view, PlBend place)
{
  const PlProject *project = view->project;
  PlBend from = pl_place_of_signal (project, view->selected);
  int leg = pl_signal_free_leg_toward (project, view->selected, place);
  double bearing_rad = pl_places_bearing_deg (from, place) * G_PI / 180;
  double distance_m = pl_places_distance_m (from, place);
  double length_m = round_length_m (view, distance_m);
  double pull_m = PULL / view->scale, nearest_m = 2 * distance_m;
  double leg_rad =
      leg == PL_NONE ? NAN : pl_leg_bearing_deg (project, view->selected, leg) * G_PI / 180;

  if (fabs (distance_along_m (from, leg_rad + G_PI_2, place)) < 2 * pull_m)
    bearing_rad = leg_rad;
  for (int other = 0; bearing_rad == leg_rad && other < pl_project_n_signals (project); other++) {
    PlBend there = pl_place_of_signal (project, other);
    if (fabs (distance_along_m (from, leg_rad, there) - distance_m) < pull_m &&
        pl_places_distance_m (place, there) < nearest_m) {
      nearest_m = pl_places_distance_m (place, there);
      length_m = distance_along_m (from, leg_rad, there);
    }
  }
  return (PlBend){from.east_m + length_m * sin (bearing_rad),
                  from.north_m + length_m * cos (bearing_rad)};
}

PlBend
pl_map_snap_moved (const PlNetworkView *view, PlBend start, PlBend place)
{
  PlBend snapped = {start.east_m + round_length_m (view, place.east_m - start.east_m),
                    start.north_m + round_length_m (view, place.north_m - start.north_m)};

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    int neighbor = pl_project_neighbor (view->project, view->selected, leg);
    if (neighbor == PL_NONE)
      continue;
    PlBend there = pl_place_of_signal (view->project, neighbor);
    if (fabs (there.east_m - place.east_m) * view->scale < PULL)
      snapped.east_m = there.east_m;
    if (fabs (there.north_m - place.north_m) * view->scale < PULL)
      snapped.north_m = there.north_m;
  }
  return snapped;
}
