/* Drives through a junction from each leg, to find where its traffic may go. */
#include "io/osm/map.h"

#include <math.h>

#define SLIP_LANE_REACH_M 150.0
#define MAX_SEARCHED_ARCS 400
#define MAX_RESTRICTIONS_OF_WAY 64

/* An arc that was driven, and the index of the step before. */
typedef struct {
  const PlOsmArc *arc;
  int before;
} Step;

static const Step *
step_at (const GArray *steps, int index)
{
  return &g_array_index (steps, Step, index);
}

/* Whether the drive that ends with step @at came over the ways that @restriction begins with. */
static gboolean
came_over (const PlOsmRestriction *restriction, const GArray *steps, int at)
{
  for (int way = restriction->n_ways - 2; way >= 0; way--) {
    if (at == PL_NONE || step_at (steps, at)->arc->way->id != restriction->ways[way])
      return FALSE;
    while (at != PL_NONE && step_at (steps, at)->arc->way->id == restriction->ways[way])
      at = step_at (steps, at)->before;
  }
  return TRUE;
}

static gboolean
passes (const PlOsmNode *node, gint64 way_id)
{
  for (const PlOsmArc *arc = node->arcs; arc; arc = arc->next)
    if (arc->way->id == way_id)
      return TRUE;
  return FALSE;
}

static gboolean
is_banned (const PlOsmRoads *roads, const GArray *steps, int at, const PlOsmArc *next)
{
  const PlOsmWay *way = step_at (steps, at)->arc->way;
  const GArray *restrictions = roads ? g_hash_table_lookup (roads->restrictions, &way->id) : NULL;

  for (guint i = 0; restrictions && i < MIN (restrictions->len, MAX_RESTRICTIONS_OF_WAY); i++) {
    const PlOsmRestriction *restriction = &g_array_index (restrictions, PlOsmRestriction, i);
    gint64 onto = restriction->ways[restriction->n_ways - 1];
    /* From a way onto itself is a U-turn, and those are not driven here. */
    if (onto == way->id && !restriction->is_only)
      continue;
    if ((!restriction->via_node || restriction->via_node == next->from->id) &&
        passes (next->from, onto) && restriction->is_only != (next->way->id == onto) &&
        came_over (restriction, steps, at))
      return TRUE;
  }
  return FALSE;
}

static gboolean
was_driven (const GArray *steps, const PlOsmArc *arc)
{
  for (guint i = 0; i < steps->len; i++)
    if (step_at (steps, (int) i)->arc == arc || step_at (steps, (int) i)->arc == arc->reverse)
      return TRUE;
  return FALSE;
}

static guint
leg_bit_of (const GArray *branches, const PlOsmArc *arc)
{
  for (guint i = 0; i < branches->len; i++) {
    const PlOsmBranch *branch = &g_array_index (branches, PlOsmBranch, i);
    if (branch->arc == arc && branch->leg != PL_NONE)
      return 1U << branch->leg;
  }
  return 0;
}

/* The other legs that traffic from @branch reaches. Without @roads it heeds no restrictions. */
static guint
find_exits (const PlOsmRoads *roads, const GArray *branches, const PlOsmBranch *branch)
{
  /* A restriction may begin some way before the junction. */
  g_autoptr (GPtrArray) approach = pl_osm_walk (branch->arc, PL_UPSTREAM, SLIP_LANE_REACH_M);
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (Step));
  guint exits = 0;

  for (guint i = approach->len; i-- > 0;)
    g_array_append_vals (steps,
                         &(Step){pl_osm_walk_arc (approach, i)->reverse, (int) steps->len - 1}, 1);
  for (guint at = steps->len - 1; at < MIN (steps->len, approach->len + MAX_SEARCHED_ARCS); at++) {
    const PlOsmNode *node = step_at (steps, (int) at)->arc->to;
    for (const PlOsmArc *next = node->arcs; next; next = next->next) {
      if (!pl_osm_arc_is_open (next, PL_DOWNSTREAM) || is_banned (roads, steps, (int) at, next))
        continue;
      if (next->to->junction != node->junction)
        exits |= leg_bit_of (branches, next);
      else if (!was_driven (steps, next))
        g_array_append_vals (steps, &(Step){next, (int) at}, 1);
    }
  }
  return exits & ~(1U << branch->leg);
}

/* How far a turn lane runs by itself before the junction. */
static double
own_length_m (const PlOsmArc *arc)
{
  g_autoptr (GPtrArray) walk = pl_osm_walk (arc, PL_UPSTREAM, 2 * SLIP_LANE_REACH_M);
  double length_m = 0;

  for (guint i = 0; i < walk->len && pl_osm_walk_arc (walk, i)->way->is_link; i++)
    length_m += pl_osm_walk_arc (walk, i)->length_m;
  return length_m;
}

/* Whether @arc lies to the left of the leg's main road, as an arriving driver sees it. */
static gboolean
lies_left (const PlOsmLeg *leg, const PlOsmArc *arc)
{
  return pl_osm_distance_along_m (leg->in->from->at, leg->bearing_deg + 90, arc->from->at) +
             pl_osm_distance_along_m (leg->in->to->at, leg->bearing_deg + 90, arc->to->at) >
         0;
}

/* A street beside the main one goes straight on, and a turn lane turns to its own side. */
static void
add_side_road (PlOsmJunction *junction, const PlOsmBranch *branch, guint exits)
{
  PlOsmLeg *leg = &junction->legs[branch->leg];
  double aim_deg = !branch->arc->way->is_link ? 0 : lies_left (leg, branch->arc) ? 90 : -90;
  double least_deg = INFINITY;
  int exit = PL_NONE;

  for (int to = 0; to < junction->n_legs; to++) {
    double miss_deg = fabs (pl_osm_deflection_deg (junction, branch->leg, to) - aim_deg);
    if (exits >> to & 1 && miss_deg < least_deg) {
      least_deg = miss_deg;
      exit = to;
    }
  }
  if (exit == PL_NONE)
    return;
  leg->side_roads[exit].lanes += MAX (pl_osm_arc_side (branch->arc, PL_UPSTREAM)->lanes, 1);
  leg->side_roads[exit].length_m = own_length_m (branch->arc);
}

/* The leg whose road out of the junction passes @node, or PL_NONE. */
static int
find_leg_past (const PlOsmJunction *junction, const PlOsmNode *node)
{
  for (int leg = 0; leg < junction->n_legs; leg++) {
    if (!junction->legs[leg].out)
      continue;
    g_autoptr (GPtrArray) walk =
        pl_osm_walk (junction->legs[leg].out, PL_DOWNSTREAM, SLIP_LANE_REACH_M);
    for (guint i = 0; i < walk->len; i++)
      if (pl_osm_walk_arc (walk, i)->to == node)
        return leg;
  }
  return PL_NONE;
}

static gboolean
may_be_slip_lane (const PlOsmWay *way)
{
  return pl_osm_is_one_way (way) && (way->is_link || (!*way->name && way->rank > PL_OSM_SERVICE));
}

/* The leg that the slip lane which begins with @first leads to, or PL_NONE. */
static int
find_slip_lane_exit (const PlOsmJunction *junction, const PlOsmArc *first)
{
  g_autoptr (GPtrArray) walk = pl_osm_walk (first, PL_DOWNSTREAM, SLIP_LANE_REACH_M);
  int exit = PL_NONE;

  for (guint i = 0;
       exit == PL_NONE && i < walk->len && may_be_slip_lane (pl_osm_walk_arc (walk, i)->way); i++)
    if (pl_osm_walk_arc (walk, i)->to->arcs->next &&
        pl_osm_walk_arc (walk, i)->to->arcs->next->next)
      exit = find_leg_past (junction, pl_osm_walk_arc (walk, i)->to);
  return exit;
}

/* Slip lanes part from the approach, and pass the junction by. */
static void
add_slip_lanes (PlOsmJunction *junction, int from)
{
  PlOsmLeg *leg = &junction->legs[from];
  g_autoptr (GPtrArray) approach = pl_osm_walk (leg->in, PL_UPSTREAM, SLIP_LANE_REACH_M);
  double distance_m = 0;

  for (guint i = 0; i < approach->len && !pl_osm_walk_arc (approach, i)->to->junction; i++) {
    const PlOsmArc *passed = approach->pdata[i];
    distance_m += passed->length_m;
    for (const PlOsmArc *arc = passed->to->arcs; arc && distance_m < SLIP_LANE_REACH_M;
         arc = arc->next) {
      if (arc == passed->reverse || !pl_osm_arc_is_open (arc, PL_DOWNSTREAM))
        continue;
      int exit = find_slip_lane_exit (junction, arc);
      if (exit == PL_NONE || exit == from || exit == leg->facing)
        continue;
      leg->exits |= 1U << exit;
      leg->side_roads[exit] =
          (PlOsmSideRoad){MAX (pl_osm_arc_side (arc, PL_DOWNSTREAM)->lanes, 1), distance_m};
    }
  }
}

void
pl_osm_find_turns (const PlOsmRoads *roads, PlOsmJunction *junction, const GArray *branches)
{
  guint drivable[PL_MAX_LEGS] = {0}, leaving = 0;

  for (guint i = 0; i < branches->len; i++) {
    const PlOsmBranch *branch = &g_array_index (branches, PlOsmBranch, i);
    if (branch->leg == PL_NONE || !pl_osm_arc_is_open (branch->arc, PL_UPSTREAM))
      continue;
    guint exits = find_exits (roads, branches, branch);
    junction->legs[branch->leg].exits |= exits;
    drivable[branch->leg] |= find_exits (NULL, branches, branch);
    if (branch->arc != junction->legs[branch->leg].in)
      add_side_road (junction, branch, exits);
  }
  for (int leg = 0; leg < junction->n_legs; leg++)
    leaving |= (guint) junction->legs[leg].leaves << leg;
  for (int index = 0; index < junction->n_legs; index++) {
    PlOsmLeg *leg = &junction->legs[index];
    if (leg->in)
      add_slip_lanes (junction, index);
    guint banned = drivable[index] & ~leg->exits;
    leg->has_banned_turns = banned != 0;
    /* The roads within a junction that the extract cuts are not all there. */
    if (leg->arrives && (junction->is_cut || !leg->exits))
      leg->exits = leaving & ~(1U << index) & ~banned;
  }
}
