#include "edit/geometry/placement.h"

#include "base/error.h"
#include "model/network/surroundings.h"
#include "model/street/bound.h"
#include "model/street/titles.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define METERS_PER_DEGREE 111195.0

gboolean
pl_spacing_check (const PlProject *project, double length_m, GError **error)
{
  double unit_m = pl_units_length_m (project->units);

  if (length_m >= PL_MIN_SPACING_M - 1e-9 && length_m <= PL_MAX_SPACING_M)
    return TRUE;
  return pl_fail (error, PL_ERROR_VALUE, _ ("Signals must be from %.0f to %.0f %s apart"),
                  ceil (PL_MIN_SPACING_M / unit_m), floor (PL_MAX_SPACING_M / unit_m),
                  pl_units_length_name (project->units));
}

/* The leg that @leg would pass or come too near if each swung clockwise by its own, or PL_NONE. */
static int
find_leg_in_the_way (const PlSignal *signal, int leg, const double swings_deg[PL_MAX_LEGS])
{
  for (int other = 0; other < PL_MAX_LEGS; other++) {
    double closing_deg = swings_deg[leg] - swings_deg[other];
    double gap_deg = pl_degrees_wrap (copysign (1, closing_deg) * (signal->legs[other].bearing_deg -
                                                                   signal->legs[leg].bearing_deg));
    if (signal->legs[other].present && fabs (closing_deg) > 1e-6 &&
        gap_deg - fabs (closing_deg) < PL_LEAST_LEG_GAP_DEG)
      return other;
  }
  return PL_NONE;
}

static gboolean
swing_legs (PlProject *project, int index, const double swings_deg[PL_MAX_LEGS], GError **error)
{
  PlSignal *signal = pl_project_edit_signal (project, index);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    int other = swings_deg[leg] != 0 ? find_leg_in_the_way (signal, leg, swings_deg) : PL_NONE;
    if (other != PL_NONE)
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("At %s, the %s leg must stay %d° short of the %s leg"), signal->name,
                      pl_approach_title (signal->legs[leg].label), PL_LEAST_LEG_GAP_DEG,
                      pl_approach_title (signal->legs[other].label));
  }
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (swings_deg[leg] != 0)
      signal->legs[leg].bearing_deg =
          pl_degrees_wrap (signal->legs[leg].bearing_deg + swings_deg[leg]);
  return TRUE;
}

gboolean
pl_edit_aim_leg (PlProject *project, int signal, int leg, double bearing_deg, GError **error)
{
  double swings_deg[PL_MAX_LEGS] = {0};

  swings_deg[leg] =
      remainder (bearing_deg - pl_project_signal (project, signal)->legs[leg].bearing_deg, 360);
  return swing_legs (project, signal, swings_deg, error);
}

/* A link that is out of bounds already may come closer to them. */
static gboolean
lengthen_link (PlProject *project, int signal, int leg, double gain_m, GError **error)
{
  PlLink *link = pl_project_edit_link (project, pl_project_find_link (project, signal, leg));

  for (int end = 0; end < 2; end++) {
    double length_m = link->ends[end].road.length_m + gain_m;
    if (((gain_m < 0 && length_m < PL_MIN_SPACING_M) ||
         (gain_m > 0 && length_m > PL_MAX_SPACING_M)) &&
        !pl_spacing_check (project, length_m, error))
      return FALSE;
    link->ends[end].road.length_m = length_m;
  }
  return TRUE;
}

static void
move_to (PlSignal *signal, PlBend place)
{
  if (signal->has_location) {
    double parallel = fmax (cos (signal->latitude_deg * G_PI / 180), 0.01);
    double latitude_deg =
        signal->latitude_deg + (place.north_m - signal->north_m) / METERS_PER_DEGREE;
    signal->latitude_deg = CLAMP (latitude_deg, -90, 90);
    signal->longitude_deg = remainder (signal->longitude_deg + (place.east_m - signal->east_m) /
                                                                   (METERS_PER_DEGREE * parallel),
                                       360);
  }
  signal->east_m = place.east_m;
  signal->north_m = place.north_m;
}

gboolean
pl_edit_place_signal (PlProject *project, int signal, PlBend place, GError **error)
{
  double swings_deg[PL_MAX_LEGS] = {0};
  PlBend was = pl_place_of_signal (project, signal);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    if (!pl_project_far_end (project, signal, leg))
      continue;
    PlLinkEnd far_end = *pl_project_far_end (project, signal, leg);
    PlCourse course = pl_course_of_link (project, signal, leg);
    PlBend next = course.points[1];
    double far_swings_deg[PL_MAX_LEGS] = {0};
    swings_deg[leg] =
        remainder (pl_places_bearing_deg (place, next) - pl_places_bearing_deg (was, next), 360);
    far_swings_deg[far_end.leg] = course.n_points == 2 ? swings_deg[leg] : 0;
    if (!lengthen_link (project, signal, leg,
                        pl_places_distance_m (place, next) - pl_places_distance_m (was, next),
                        error) ||
        !swing_legs (project, far_end.signal, far_swings_deg, error))
      return FALSE;
  }
  move_to (pl_project_edit_signal (project, signal), place);
  return swing_legs (project, signal, swings_deg, error);
}

/* Marks the signals that can be reached from @start without the link on its @barred leg. */
static void
mark_beyond (const PlProject *project, int start, int barred, gboolean *reached)
{
  g_autofree int *queue = g_new (int, pl_project_n_signals (project));

  queue[0] = start;
  reached[start] = TRUE;
  for (int done = 0, queued = 1; done < queued; done++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      int next = pl_project_neighbor (project, queue[done], leg);
      if (next != PL_NONE && !reached[next] && (done > 0 || leg != barred))
        reached[queue[queued++] = next] = TRUE;
    }
}

void
pl_edit_stretch_link (PlProject *project, int signal, int leg, double length_m)
{
  g_autofree gboolean *moves = g_new0 (gboolean, pl_project_n_signals (project));
  int fixed = pl_project_neighbor (project, signal, leg);
  PlBend from = pl_place_of_signal (project, fixed), to = pl_place_of_signal (project, signal);
  double stretch = length_m / pl_project_road (project, signal, leg)->length_m - 1;

  pl_project_set_link_length (project, signal, leg, length_m);
  mark_beyond (project, signal, leg, moves);
  if (moves[fixed])
    return;
  for (int index = 0; index < pl_project_n_signals (project); index++)
    if (moves[index]) {
      pl_project_edit_signal (project, index)->east_m += stretch * (to.east_m - from.east_m);
      pl_project_edit_signal (project, index)->north_m += stretch * (to.north_m - from.north_m);
    }
  for (int index = 0; index < pl_project_n_links (project); index++) {
    const PlLinkEnd *ends = pl_project_link (project, index)->ends;
    int n_moved = moves[ends[0].signal] + moves[ends[1].signal];
    for (int i = 0; n_moved > 0 && i < pl_project_link (project, index)->n_bends; i++) {
      PlBend *bend = &pl_project_edit_link (project, index)->bends[i];
      PlBend tip = n_moved == 2 ? to : *bend;
      bend->east_m += stretch * (tip.east_m - from.east_m);
      bend->north_m += stretch * (tip.north_m - from.north_m);
    }
  }
}

static void
turn_place (double *east_m, double *north_m, double turn_deg)
{
  double cosine = cos (turn_deg * G_PI / 180), sine = sin (turn_deg * G_PI / 180);
  double was_east_m = *east_m;

  *east_m = was_east_m * cosine - *north_m * sine;
  *north_m = was_east_m * sine + *north_m * cosine;
}

static void
turn_roads (PlProject *project, double turn_deg)
{
  for (int index = 0; index < pl_project_n_signals (project); index++) {
    PlSignal *signal = pl_project_edit_signal (project, index);
    turn_place (&signal->east_m, &signal->north_m, turn_deg);
    pl_signal_rotate (signal, turn_deg);
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      if (signal->legs[leg].present)
        signal->legs[leg].label = pl_compass_label (signal->legs[leg].label, turn_deg + 180);
  }
  for (int index = 0; index < pl_project_n_links (project); index++)
    for (int i = 0; i < pl_project_link (project, index)->n_bends; i++) {
      PlBend *bend = &pl_project_edit_link (project, index)->bends[i];
      turn_place (&bend->east_m, &bend->north_m, turn_deg);
    }
}

void
pl_edit_turn_map (PlProject *project, double turn_deg)
{
  turn_roads (project, turn_deg);
  /* Neighbors find the legs that they feed by their labels. */
  for (int index = 0; index < (int) project->periods->len; index++) {
    PlPeriod *period = pl_project_edit_period (project, index);
    g_autoptr (PlSurroundings) was = period->surroundings;
    if (!was)
      continue;
    g_autoptr (PlProject) around = pl_project_copy (was->project);
    turn_roads (around, turn_deg);
    period->surroundings = pl_surroundings_new (around, was->neighbors);
  }
}
