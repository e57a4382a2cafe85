/* Turns a node's approaches, which have compass names, into legs as an outbound driver sees them.
 */
#include "io/utdf/import.h"

#include "base/error.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define DEFAULT_LENGTH_M 150.0
#define LEAST_LINK_M 0.1
#define DEFAULT_SPEED_MPS (50 * PL_MPS_PER_KMH)
/* Past this much between a leg's name and its bearing, the coordinates are not believed. */
#define MAX_NAME_ERROR_DEG 75
#define MIN_CORNER_DEG 50

int
pl_origin_leg (const PlOrigin *origin, int bound)
{
  for (int leg = 0; bound != PL_NONE && leg < PL_MAX_LEGS; leg++)
    if (origin->bounds[leg] == bound)
      return leg;
  return PL_NONE;
}

/* The direction from the center along each leg, counterclockwise from east. */
static void
find_headings (const PlNode *node, double headings_deg[PL_N_BOUNDS])
{
  gboolean believed = node->placed;

  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    const PlNode *up = node->up[bound];
    double named_deg = pl_bound_heading_deg (bound) + 180;
    headings_deg[bound] = named_deg;
    if (up && up->placed && (up->x_m != node->x_m || up->y_m != node->y_m))
      headings_deg[bound] = atan2 (up->y_m - node->y_m, up->x_m - node->x_m) * 180 / G_PI;
    believed &= pl_heading_difference_deg (headings_deg[bound], named_deg) < MAX_NAME_ERROR_DEG;
  }
  for (int bound = 0; !believed && bound < PL_N_BOUNDS; bound++)
    headings_deg[bound] = pl_bound_heading_deg (bound) + 180;
}

/* For a street of one signal: the east- or northbound approach of its busier road. */
static int
choose_main_approach (PlImport *import, const PlNode *node)
{
  PlRecord volumes =
      pl_utdf_record (import->network->table, PL_SECTION_LANES, node->id, "Volume", NULL);
  double most = -1;
  int best = PL_NONE;

  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    double volume =
        pl_record_number (volumes, pl_bound_movement_name (bound, PL_TURN_THROUGH).text, 0, 1e9, 0);
    if (node->up[bound] && volume > most) {
      most = volume;
      best = bound;
    }
  }
  return pl_bound_heading_deg (best) >= 180 && node->across[best] != PL_NONE ? node->across[best]
                                                                             : best;
}

static void
assign_arterial (PlImport *import, PlOrigin *origin)
{
  int *bounds = origin->bounds;

  if (bounds[PL_LEG_BEHIND] == PL_NONE && bounds[PL_LEG_AHEAD] == PL_NONE)
    bounds[PL_LEG_BEHIND] = choose_main_approach (import, origin->node);
  for (int leg = PL_LEG_BEHIND; leg <= PL_LEG_AHEAD; leg++)
    if (bounds[leg] == PL_NONE)
      bounds[leg] = origin->node->across[bounds[leg ^ 1]];
}

static gboolean
is_unassigned (const PlOrigin *origin, int bound)
{
  return bound != PL_NONE && origin->node->up[bound] && pl_origin_leg (origin, bound) == PL_NONE;
}

/* The free approach between two angles that is most like a cross street, or PL_NONE. */
static int
choose_side (const PlOrigin *origin, const double *angles_deg, double from_deg, double to_deg)
{
  double least = INFINITY;
  int best = PL_NONE;

  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    if (!is_unassigned (origin, bound) || angles_deg[bound] < from_deg ||
        angles_deg[bound] > to_deg)
      continue;
    double cost = fabs (angles_deg[bound] - (from_deg + to_deg) / 2) +
                  (origin->node->across[bound] == PL_NONE ? 360 : 0);
    if (cost < least) {
      least = cost;
      best = bound;
    }
  }
  return best;
}

/* Legs that face each other get neighboring numbers, and others do not, as far as there is room. */
static void
assign_extras (PlOrigin *origin)
{
  for (int bound = 0, next = PL_LEG_EXTRA; bound < PL_N_BOUNDS; bound++) {
    if (!is_unassigned (origin, bound))
      continue;
    if (next < PL_MAX_LEGS) {
      origin->bounds[next] = bound;
      if (is_unassigned (origin, origin->node->across[bound]))
        origin->bounds[next + 1] = origin->node->across[bound];
      next += 2;
      continue;
    }
    int leg = PL_MAX_LEGS - 1;
    while (leg > 0 && origin->bounds[leg] != PL_NONE)
      leg--;
    origin->bounds[leg] = bound;
  }
}

static void
assign_sides (PlOrigin *origin, const double *angles_deg)
{
  int *bounds = origin->bounds;
  double behind_deg = bounds[PL_LEG_BEHIND] == PL_NONE ? 180 : angles_deg[bounds[PL_LEG_BEHIND]];

  if (fabs (behind_deg - 180) > MIN_CORNER_DEG && pl_node_n_legs (origin->node) == 4) {
    /* The arterial turns a corner, and both other legs may lie outside it. */
    bounds[PL_LEG_LEFT] = choose_side (origin, angles_deg, -360, 360);
    bounds[PL_LEG_RIGHT] = choose_side (origin, angles_deg, 0, 720);
  } else {
    bounds[PL_LEG_RIGHT] = choose_side (origin, angles_deg, behind_deg, 360);
    int facing =
        bounds[PL_LEG_RIGHT] == PL_NONE ? PL_NONE : origin->node->across[bounds[PL_LEG_RIGHT]];
    bounds[PL_LEG_LEFT] =
        is_unassigned (origin, facing) ? facing : choose_side (origin, angles_deg, 0, behind_deg);
  }
  assign_extras (origin);
}

static double
measure_link_m (PlImport *import, PlUtdfLink link, gboolean between_signals)
{
  const PlNode *up = link.node->up[link.bound];
  double length_m = pl_utdf_link_length_m (import->network, link, &import->error);
  double straight_m = hypot (up->x_m - link.node->x_m, up->y_m - link.node->y_m);

  if (!isnan (length_m))
    return length_m;
  if (up->placed && link.node->placed && straight_m > 0) {
    pl_warn (import->notes->assumed,
             _ ("The link from node %d to node %d has no distance, so the straight line is used."),
             up->id, link.node->id);
    return straight_m;
  }
  if (between_signals)
    pl_record_fail (pl_import_record (import, PL_SECTION_LINKS, link.node->id, "Distance"),
                    pl_bound_name (link.bound), _ ("the link has no length"));
  return DEFAULT_LENGTH_M;
}

static double
find_speed_mps (PlImport *import, PlUtdfLink link, double length_m, gboolean between_signals)
{
  PlRecord own = pl_import_record (import, PL_SECTION_LINKS, link.node->id, "Speed");
  const char *column = pl_bound_name (link.bound);
  double speed_mps = pl_utdf_link_speed_mps (import->network, link, &import->error);
  PlRecord lanes = pl_import_record (import, PL_SECTION_LINKS, link.node->id, "Lanes");

  if (between_signals && pl_record_number (own, column, 0, INFINITY, 1) == 0 &&
      pl_record_number (lanes, column, 0, INFINITY, 1) > 0)
    pl_record_fail (own, column, _ ("the speed cannot be 0"));
  if (!isnan (speed_mps))
    return speed_mps;
  double time_s = pl_record_number (
      pl_import_record (import, PL_SECTION_LINKS, link.node->id, "Time"), column, 0, 1e6, 0);
  if (time_s > 0)
    return length_m / time_s;
  PlUnits units = import->project->units;
  pl_warn (import->notes->assumed,
           _ ("The link from node %d to node %d has no speed, so %s %s is used."),
           link.node->up[link.bound]->id, link.node->id,
           pl_number_fixed (DEFAULT_SPEED_MPS / pl_units_speed_mps (units), 0).text,
           pl_units_speed_name (units));
  return DEFAULT_SPEED_MPS;
}

/* The speed may change on the way, so times are added link by link. */
static void
measure_leg (PlImport *import, const GArray *path, gboolean between_signals, PlRoad *road)
{
  gboolean steady = TRUE;
  double time_s = 0;

  for (guint i = 0; i < path->len; i++) {
    PlUtdfLink link = g_array_index (path, PlUtdfLink, i);
    double length_m = measure_link_m (import, link, between_signals);
    double speed_mps = find_speed_mps (import, link, length_m, between_signals);
    steady &= i == 0 || speed_mps == road->speed_mps;
    road->speed_mps = speed_mps;
    road->length_m += length_m;
    time_s += length_m / speed_mps;
  }
  if (!steady)
    road->speed_mps = road->length_m / time_s;
  if (road->length_m >= (between_signals ? LEAST_LINK_M : 0) && road->length_m <= PL_MAX_LENGTH_M &&
      road->speed_mps >= PL_MIN_SPEED_MPS && road->speed_mps <= PL_MAX_SPEED_MPS)
    return;
  PlUtdfLink last = pl_path_arrival (path);
  pl_record_fail (pl_import_record (import, PL_SECTION_LINKS, last.node->id, "Distance"),
                  pl_bound_name (last.bound), _ ("no road has such a length and speed"));
  *road = (PlRoad){DEFAULT_LENGTH_M, DEFAULT_SPEED_MPS};
}

/* Gives each approach its angle to the main street, and returns the heading of that. */
static double
find_angles (const PlOrigin *origin, double angles_deg[PL_N_BOUNDS])
{
  const int *bounds = origin->bounds;

  find_headings (origin->node, angles_deg);
  double outbound_deg = bounds[PL_LEG_AHEAD] != PL_NONE    ? angles_deg[bounds[PL_LEG_AHEAD]]
                        : bounds[PL_LEG_BEHIND] != PL_NONE ? angles_deg[bounds[PL_LEG_BEHIND]] + 180
                                                           : 0;
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    angles_deg[bound] = pl_degrees_wrap (round (angles_deg[bound] - outbound_deg));
  return outbound_deg;
}

void
pl_import_number_legs (PlImport *import, int signal)
{
  PlOrigin *origin = pl_import_origin (import, signal);
  double angles_deg[PL_N_BOUNDS];

  assign_arterial (import, origin);
  find_angles (origin, angles_deg);
  assign_sides (origin, angles_deg);
}

void
pl_import_legs (PlImport *import, int signal)
{
  PlOrigin *origin = pl_import_origin (import, signal);
  PlSignal *junction = pl_project_edit_signal (import->project, signal);
  PlLeg *legs = junction->legs;
  const int *bounds = origin->bounds;
  PlRecord grades = pl_import_record (import, PL_SECTION_LINKS, origin->node->id, "Grade");
  double angles_deg[PL_N_BOUNDS];
  double outbound_deg = find_angles (origin, angles_deg);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    legs[leg].label = legs[leg].street = g_intern_static_string ("");
    if (bounds[leg] == PL_NONE)
      continue;
    PlUtdfLink link = {origin->node, bounds[leg]};
    gboolean between_signals = origin->paths[link.bound] != NULL;
    if (!between_signals)
      origin->paths[link.bound] = pl_path_follow (link);
    legs[leg].present = TRUE;
    legs[leg].label = legs[leg].imported_label =
        g_intern_static_string (pl_bound_name (link.bound));
    legs[leg].street = g_intern_string (pl_utdf_link_name (import->network, link));
    legs[leg].bearing_deg = pl_degrees_swap_compass (round (outbound_deg) + angles_deg[link.bound]);
    legs[leg].grade_pct = pl_record_number (grades, legs[leg].label, -50, 50, 0);
    measure_leg (import, origin->paths[link.bound], between_signals, &legs[leg].outside);
    pl_import_catch (import, &junction->fault);
  }
}
