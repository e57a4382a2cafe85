/* Bundles the roads out of a junction into legs: both halves of a divided street, and the turn
 * lanes that are drawn beside them. */
#include "io/osm/map.h"

#include "base/units.h"
#include "model/street/bound.h"

#include <math.h>

#define BEARING_REACH_M 30.0
/* A turn lane curves in the junction, so it is aimed at where it has joined its street. */
#define LINK_BEARING_REACH_M 80.0
#define HALVES_APART_DEG 55
#define ALONGSIDE_DEG 28
#define STRAIGHT_ON_DEG 45
#define SAME_STREET_ON_DEG 70

double
pl_osm_deflection_deg (const PlOsmJunction *junction, int from, int to)
{
  return remainder (junction->legs[from].bearing_deg - junction->legs[to].bearing_deg - 180, 360);
}

static double
branch_bearing_deg (const PlOsmJunction *junction, const PlOsmArc *arc)
{
  double reach_m = arc->way->is_link ? LINK_BEARING_REACH_M : BEARING_REACH_M;
  g_autoptr (GPtrArray) walk = pl_osm_walk (
      arc, pl_osm_arc_is_open (arc, PL_DOWNSTREAM) ? PL_DOWNSTREAM : PL_UPSTREAM, reach_m);

  return pl_places_bearing_deg (arc->way->is_link ? junction->at : arc->from->at,
                                pl_osm_walk_point (walk, reach_m));
}

static int
importance (const PlOsmWay *way)
{
  return (int) way->rank + (pl_osm_is_street (way) ? PL_OSM_N_RANKS : 0);
}

static int
compare_branches (gconstpointer first, gconstpointer second)
{
  const PlOsmBranch *a = first, *b = second;
  int order = importance (b->arc->way) - importance (a->arc->way);

  return order ? order : (a->bearing_deg > b->bearing_deg) - (a->bearing_deg < b->bearing_deg);
}

static GArray *
list_branches (const PlOsmJunction *junction)
{
  GArray *branches = g_array_new (FALSE, FALSE, sizeof (PlOsmBranch));

  for (guint i = 0; i < junction->nodes->len; i++)
    for (const PlOsmArc *arc = ((PlOsmNode *) junction->nodes->pdata[i])->arcs; arc;
         arc = arc->next)
      if (arc->to->junction != junction)
        g_array_append_vals (branches,
                             &(PlOsmBranch){arc, branch_bearing_deg (junction, arc), PL_NONE}, 1);
  g_array_sort (branches, compare_branches);
  return branches;
}

static gboolean
is_other_half (const PlOsmLeg *leg, const PlOsmArc *arc)
{
  return pl_osm_is_one_way (arc->way) &&
         !(pl_osm_arc_is_open (arc, PL_UPSTREAM) ? leg->in : leg->out);
}

/* How far off the bearing of @leg a part of it may point. Two streets that fork stay two legs. */
static double
tolerance_deg (const PlOsmLeg *leg, const PlOsmArc *arc)
{
  gboolean differ = *leg->way->name && *arc->way->name && !pl_osm_same_street (leg->way, arc->way);

  if (is_other_half (leg, arc))
    return differ || pl_osm_is_street (leg->way) != pl_osm_is_street (arc->way) ? ALONGSIDE_DEG
                                                                                : HALVES_APART_DEG;
  return differ && pl_osm_is_street (arc->way) ? 0 : ALONGSIDE_DEG;
}

static int
choose_leg (const PlOsmJunction *junction, const PlOsmBranch *branch)
{
  double least_deg = INFINITY;
  int found = PL_NONE;

  for (int leg = 0; leg < junction->n_legs; leg++) {
    double off_deg =
        pl_heading_difference_deg (junction->legs[leg].bearing_deg, branch->bearing_deg);
    if (off_deg < MIN (least_deg, tolerance_deg (&junction->legs[leg], branch->arc))) {
      least_deg = off_deg;
      found = leg;
    }
  }
  return found;
}

static int
add_leg (PlOsmJunction *junction, const PlOsmWay *way, double bearing_deg)
{
  junction->legs[junction->n_legs] =
      (PlOsmLeg){.way = way, .bearing_deg = pl_degrees_wrap (bearing_deg), .facing = PL_NONE};
  return junction->n_legs++;
}

/* Of two roads side by side, such as a street and its frontage road, the wider is the main one. */
static void
offer_arc (const PlOsmArc **main, const PlOsmArc *arc, PlOsmFlow flow)
{
  if (pl_osm_arc_is_open (arc, flow) &&
      (!*main || (importance (arc->way) == importance ((*main)->way) &&
                  pl_osm_arc_side (arc, flow)->lanes > pl_osm_arc_side (*main, flow)->lanes)))
    *main = arc;
}

static void
place_branch (PlOsmJunction *junction, PlOsmBranch *branch)
{
  const PlOsmArc *arc = branch->arc;

  branch->leg = choose_leg (junction, branch);
  if (branch->leg == PL_NONE && junction->n_legs == PL_MAX_LEGS) {
    junction->has_too_many_legs = TRUE;
    return;
  }
  if (branch->leg == PL_NONE)
    branch->leg = add_leg (junction, arc->way, branch->bearing_deg);
  PlOsmLeg *leg = &junction->legs[branch->leg];
  /* A driveway beside a one-way street does not make that two-way. */
  if (arc->way->rank == PL_OSM_SERVICE && leg->way->rank > PL_OSM_SERVICE) {
    branch->leg = PL_NONE;
    return;
  }
  if (is_other_half (leg, arc))
    leg->bearing_deg = pl_degrees_wrap (
        leg->bearing_deg + remainder (branch->bearing_deg - leg->bearing_deg, 360) / 2);
  offer_arc (&leg->in, arc, PL_UPSTREAM);
  offer_arc (&leg->out, arc, PL_DOWNSTREAM);
  leg->arrives = leg->in != NULL;
  leg->leaves = leg->out != NULL;
}

/* How ill two legs are the two ends of one road through the junction. */
static double
cost_of_facing (const PlOsmJunction *junction, int first, int second)
{
  const PlOsmLeg *a = &junction->legs[first], *b = &junction->legs[second];
  double bend_deg = fabs (pl_osm_deflection_deg (junction, first, second));

  if (a->facing != PL_NONE || b->facing != PL_NONE)
    return INFINITY;
  if (junction->n_legs == 2 && !junction->is_cut)
    return 0;
  if (pl_osm_same_street (a->way, b->way))
    return bend_deg < SAME_STREET_ON_DEG ? bend_deg : INFINITY;
  return bend_deg < STRAIGHT_ON_DEG ? bend_deg + STRAIGHT_ON_DEG : INFINITY;
}

static void
face (PlOsmJunction *junction, int first, int second)
{
  junction->legs[first].facing = second;
  junction->legs[second].facing = first;
}

static gboolean
face_best_pair (PlOsmJunction *junction)
{
  double least = INFINITY;
  int best[2] = {0};

  for (int first = 0; first < junction->n_legs; first++)
    for (int second = 0; second < first; second++)
      if (cost_of_facing (junction, first, second) < least) {
        least = cost_of_facing (junction, first, second);
        best[0] = first;
        best[1] = second;
      }
  if (isfinite (least))
    face (junction, best[0], best[1]);
  return isfinite (least);
}

static int
assume_leg (PlOsmJunction *junction, const PlOsmWay *way, double bearing_deg, gboolean arrives,
            gboolean leaves)
{
  int index = add_leg (junction, way, bearing_deg);

  junction->legs[index].is_assumed = TRUE;
  junction->legs[index].arrives = arrives;
  junction->legs[index].leaves = leaves;
  return index;
}

static void
make_two_way (PlOsmJunction *junction, int index)
{
  PlOsmLeg *leg = &junction->legs[index];

  for (int other = 0; other < junction->n_legs; other++) {
    if (other != index && !leg->arrives && junction->legs[other].leaves)
      leg->exits |= 1U << other;
    if (other != index && !leg->leaves && junction->legs[other].arrives)
      junction->legs[other].exits |= 1U << index;
  }
  leg->arrives = leg->leaves = leg->half_is_assumed = TRUE;
}

/* Where the extract ends, each street is taken to go on, and to have one that crosses it. */
static void
assume_missing_legs (PlOsmJunction *junction)
{
  for (int index = 0; index < junction->n_legs; index++) {
    const PlOsmLeg *leg = &junction->legs[index];
    const PlOsmLeg *across = leg->facing == PL_NONE ? NULL : &junction->legs[leg->facing];
    if (!across && junction->n_legs < PL_LEG_EXTRA)
      face (junction, index,
            assume_leg (junction, leg->way, leg->bearing_deg + 180, leg->leaves, leg->arrives));
    else if (across && across->in && across->out && !(leg->arrives && leg->leaves) &&
             pl_osm_same_street (leg->way, across->way))
      make_two_way (junction, index);
  }
  if (junction->n_legs == 2 && !junction->has_only_crosswalks) {
    int right = assume_leg (junction, NULL, junction->legs[0].bearing_deg + 90, TRUE, TRUE);
    face (junction, right,
          assume_leg (junction, NULL, junction->legs[0].bearing_deg - 90, TRUE, TRUE));
  }
}

void
pl_osm_find_legs (const PlOsmRoads *roads, PlOsmJunction *junction)
{
  g_autoptr (GArray) branches = list_branches (junction);

  for (guint i = 0; i < branches->len; i++)
    place_branch (junction, &g_array_index (branches, PlOsmBranch, i));
  junction->is_cut |= junction->n_legs < 2;
  while (face_best_pair (junction))
    ;
  if (junction->is_cut)
    assume_missing_legs (junction);
  pl_osm_find_turns (roads, junction, branches);
}

void
pl_osm_assume_missing_halves (PlOsmJunction *junction)
{
  for (int index = 0; junction->is_cut && index < junction->n_legs; index++) {
    const PlOsmLeg *leg = &junction->legs[index];
    const PlOsmLeg *far = leg->neighbor ? &leg->neighbor->legs[leg->far_leg] : NULL;
    if (!far || !far->in || !far->out || (leg->arrives && leg->leaves))
      continue;
    make_two_way (junction, index);
    if (leg->facing != PL_NONE && junction->legs[leg->facing].is_assumed)
      make_two_way (junction, leg->facing);
  }
}
