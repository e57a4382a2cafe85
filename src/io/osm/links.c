/* Follows each leg to the next junction, and measures the road between them. */
#include "io/osm/map.h"

#include "edit/geometry/placement.h"

#include <math.h>

/* No platoon holds together any farther. */
#define MAX_LINK_M 5000.0
#define APPROACH_M 100.0
#define STRAIGHT_WITHIN_M 8.0

/* A leg whose road leads to a leg of another junction. */
typedef struct {
  PlOsmJunction *junction;
  int leg;
  PlOsmJunction *far;
  int far_leg;
  double length_m;
} Candidate;

static const PlOsmArc *
main_arc (const PlOsmLeg *leg, PlOsmFlow flow)
{
  return flow == PL_UPSTREAM ? leg->in : leg->out;
}

/* The leg by whose main road @walk enters a junction, or PL_NONE. */
static int
find_entered_leg (const GPtrArray *walk)
{
  const PlOsmArc *last = pl_osm_walk_arc (walk, walk->len - 1);
  const PlOsmJunction *far = last->to->junction;

  for (int leg = 0; far && leg < far->n_legs; leg++)
    if (far->legs[leg].in == last->reverse)
      return leg;
  return PL_NONE;
}

/* The walk from @leg, if that has traffic with @flow. */
static GPtrArray *
walk_leg (const PlOsmLeg *leg, PlOsmFlow flow)
{
  return main_arc (leg, flow) ? pl_osm_walk (main_arc (leg, flow), flow, MAX_LINK_M) : NULL;
}

/* The same, if it leads over the leg's link. */
static GPtrArray *
walk_link (const PlOsmLeg *leg, PlOsmFlow flow)
{
  g_autoptr (GPtrArray) walk = walk_leg (leg, flow);

  return walk && pl_osm_walk_end (walk)->junction == leg->neighbor ? g_steal_pointer (&walk) : NULL;
}

/* From the middle of one junction to that of the other. */
static double
measure_m (const PlOsmJunction *junction, int leg, const GPtrArray *walk, int far_leg)
{
  const PlOsmNode *start = pl_osm_walk_arc (walk, 0)->from, *end = pl_osm_walk_end (walk);
  double length_m =
      pl_osm_distance_along_m (junction->at, junction->legs[leg].bearing_deg, start->at) +
      pl_osm_walk_length_m (walk) +
      pl_osm_distance_along_m (end->junction->at, end->junction->legs[far_leg].bearing_deg,
                               end->at);

  return CLAMP (round (10 * length_m) / 10, PL_MIN_SPACING_M, PL_MAX_SPACING_M);
}

/* A street that merges into another leads to a leg from which no driver would find it again. */
static gboolean
leads_back (const PlOsmJunction *junction, const PlOsmLeg *far_leg)
{
  g_autoptr (GPtrArray) back = walk_leg (far_leg, PL_UPSTREAM);

  return pl_osm_walk_end (back)->junction == junction;
}

static void
add_candidate (GArray *candidates, PlOsmJunction *junction, int index)
{
  const PlOsmLeg *leg = &junction->legs[index];
  g_autoptr (GPtrArray) walk = walk_leg (leg, PL_DOWNSTREAM);
  PlOsmJunction *far = walk ? pl_osm_walk_end (walk)->junction : NULL;
  int far_leg = far && far != junction ? find_entered_leg (walk) : PL_NONE;

  if (far_leg == PL_NONE || leg->way->rank == PL_OSM_SERVICE ||
      far->legs[far_leg].way->rank == PL_OSM_SERVICE || pl_osm_walk_length_m (walk) > MAX_LINK_M ||
      !(pl_osm_same_street (leg->way, far->legs[far_leg].way) ||
        leads_back (junction, &far->legs[far_leg])))
    return;
  Candidate candidate = {junction, index, far, far_leg, measure_m (junction, index, walk, far_leg)};
  g_array_append_val (candidates, candidate);
}

static int
compare_candidates (gconstpointer first, gconstpointer second)
{
  const Candidate *a = first, *b = second;

  return (a->length_m > b->length_m) - (a->length_m < b->length_m);
}

static double
usual_speed_mps (const PlOsmMap *map, const PlOsmWay *way)
{
  static const double mph[PL_OSM_N_RANKS] = {15, 25, 30, 35, 40};
  static const double kmh[PL_OSM_N_RANKS] = {20, 30, 40, 50, 50};

  return (map->units == PL_UNITS_US ? mph : kmh)[way ? way->rank : PL_OSM_LOCAL] *
         pl_units_speed_mps (map->units);
}

/* The mean over time of the limits along @walk. Where some are given, they stand for the rest. */
static void
measure_speed (const PlOsmMap *map, PlOsmLeg *leg, const GPtrArray *walk, PlOsmFlow flow)
{
  double length_m = 0, time_s = 0, last_mps = 0;
  gboolean steady = TRUE;

  for (guint i = 0; walk && i < walk->len; i++) {
    const PlOsmArc *arc = walk->pdata[i];
    double speed_mps = pl_osm_arc_side (arc, flow)->speed_mps;
    if (speed_mps == 0)
      continue;
    steady &= last_mps == 0 || speed_mps == last_mps;
    last_mps = speed_mps;
    length_m += arc->length_m;
    time_s += arc->length_m / speed_mps;
  }
  leg->speed_is_assumed = last_mps == 0;
  if (leg->speed_is_assumed)
    leg->road.speed_mps = usual_speed_mps (map, leg->way);
  else
    leg->road.speed_mps = steady || time_s == 0 ? last_mps : length_m / time_s;
}

static void
measure_leg (const PlOsmMap *map, PlOsmJunction *junction, int index)
{
  PlOsmLeg *leg = &junction->legs[index];
  g_autoptr (GPtrArray) walk = leg->neighbor ? walk_link (leg, PL_UPSTREAM) : NULL;
  const PlOsmLeg *like = leg->is_assumed ? &junction->legs[leg->facing] : leg;
  PlOsmFlow flow = like->in ? PL_UPSTREAM : PL_DOWNSTREAM;

  if (walk)
    leg->road.length_m = measure_m (junction, index, walk, leg->far_leg);
  else if (main_arc (like, flow))
    walk = pl_osm_walk (main_arc (like, flow), flow, APPROACH_M);
  measure_speed (map, leg, walk, flow);
}

static void
link_end (PlOsmJunction *junction, int leg, PlOsmJunction *far, int far_leg, double length_m)
{
  junction->legs[leg].neighbor = far;
  junction->legs[leg].far_leg = far_leg;
  junction->legs[leg].road.length_m = length_m;
}

void
pl_osm_find_links (PlOsmMap *map)
{
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));

  for (guint i = 0; i < map->all_junctions->len; i++) {
    PlOsmJunction *junction = map->all_junctions->pdata[i];
    for (int leg = 0; leg < junction->n_legs; leg++)
      add_candidate (candidates, junction, leg);
  }
  /* Where a signal stops only one half of a divided street, the other half leads farther. */
  g_array_sort (candidates, compare_candidates);
  for (guint i = 0; i < candidates->len; i++) {
    Candidate link = g_array_index (candidates, Candidate, i);
    if (link.junction->legs[link.leg].neighbor || link.far->legs[link.far_leg].neighbor)
      continue;
    link_end (link.junction, link.leg, link.far, link.far_leg, link.length_m);
    link_end (link.far, link.far_leg, link.junction, link.leg, link.length_m);
  }
  for (guint i = 0; i < map->all_junctions->len; i++) {
    PlOsmJunction *junction = map->all_junctions->pdata[i];
    pl_osm_assume_missing_halves (junction);
    for (int leg = 0; leg < junction->n_legs; leg++)
      measure_leg (map, junction, leg);
  }
}

static gboolean
is_straight (const PlCourse *course)
{
  const PlBend *points = course->points;
  double across_deg = pl_places_bearing_deg (points[0], points[course->n_points - 1]) + 90;

  for (int i = 1; i < course->n_points; i++)
    if (fabs (pl_osm_distance_along_m (points[0], across_deg, points[i])) > STRAIGHT_WITHIN_M)
      return FALSE;
  return TRUE;
}

PlCourse
pl_osm_link_course (const PlOsmJunction *junction, int leg)
{
  PlCourse course = {.n_points = G_N_ELEMENTS (course.points)};
  PlBend *points = course.points;
  int last = course.n_points - 1, n_walks = 0;

  for (PlOsmFlow flow = PL_DOWNSTREAM; flow <= PL_UPSTREAM; flow++) {
    g_autoptr (GPtrArray) walk = walk_link (&junction->legs[leg], flow);
    double length_m = walk ? pl_osm_walk_length_m (walk) : 0;
    n_walks += walk != NULL;
    for (int i = 1; walk && i < last; i++) {
      PlBend point = pl_osm_walk_point (walk, length_m * i / last);
      points[i].east_m += (point.east_m - points[i].east_m) / n_walks;
      points[i].north_m += (point.north_m - points[i].north_m) / n_walks;
    }
  }
  points[0] = junction->at;
  points[last] = junction->legs[leg].neighbor->at;
  if (n_walks == 0 || is_straight (&course))
    course = (PlCourse){2, {points[0], points[last]}};
  return course;
}
