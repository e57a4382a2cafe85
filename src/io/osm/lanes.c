/* The movements, lanes and bays of an approach, from the arrows and the counts of its ways. */
#include "io/osm/import.h"

#include "edit/geometry/lane-use.h"
#include "model/defaults.h"

#include <math.h>

#define STRAIGHT_ON_DEG 25
#define ARROW_WITHIN_DEG 65
/* Mappers often end the arrows at the stop line, which is some way from the junction's node. */
#define ARROWS_REACH_M 30.0
#define STOP_LINE_M 10.0
#define MIN_BAY_M 15.0
#define MAX_BAY_M 400.0

#define LEFT_ARROWS ((1U << PL_ARROW_THROUGH) - 1)
#define RIGHT_ARROWS (0xFFU & ~((2U << PL_ARROW_THROUGH) - 1))
#define LEFT_TURNS (PL_TURN_BIT (PL_TURN_THROUGH) - 1)

typedef struct {
  PlProject *project;
  PlOsmSource *source;
  int index; /* of the junction's leg */
  const PlOsmLeg *leg;
  const PlOsmSide *side; /* at the stop line; NULL if the map lacks the road */
  int exits[PL_N_TURNS]; /* the junction's leg that each turn leaves by, or PL_NONE */
  PlLanes lanes;
} Approach;

static void
remark (Approach *approach, PlRemark kind, gboolean applies)
{
  pl_osm_remark (approach->source, approach->index, kind, applies);
}

static double
deflection_deg (const Approach *approach, int to)
{
  return to == approach->index
             ? 180
             : pl_osm_deflection_deg (approach->source->junction, approach->index, to);
}

/* Takes the exit that is most nearly straight on, of those on one side, out of @exits. */
static int
take_gentlest (const Approach *approach, guint *exits, double least_deg, double most_deg)
{
  int found = PL_NONE;

  for (int to = 0; to < PL_MAX_LEGS; to++)
    if (*exits >> to & 1 && deflection_deg (approach, to) >= least_deg &&
        deflection_deg (approach, to) <= most_deg &&
        (found == PL_NONE ||
         fabs (deflection_deg (approach, to)) < fabs (deflection_deg (approach, found))))
      found = to;
  *exits &= found == PL_NONE ? ~0U : ~(1U << found);
  return found;
}

static void
name_turns (Approach *approach)
{
  const PlOsmLeg *leg = approach->leg;
  guint exits = leg->exits;
  int *turns = approach->exits;

  if (leg->facing != PL_NONE && exits >> leg->facing & 1)
    exits &= ~(1U << (turns[PL_TURN_THROUGH] = leg->facing));
  else
    turns[PL_TURN_THROUGH] = take_gentlest (approach, &exits, -STRAIGHT_ON_DEG, STRAIGHT_ON_DEG);
  turns[PL_TURN_LEFT] = take_gentlest (approach, &exits, 0, 180);
  turns[PL_TURN_HARD_LEFT] = take_gentlest (approach, &exits, 0, 180);
  turns[PL_TURN_RIGHT] = take_gentlest (approach, &exits, -180, 0);
  turns[PL_TURN_HARD_RIGHT] = take_gentlest (approach, &exits, -180, 0);
  turns[PL_TURN_U] = PL_NONE;
  remark (approach, PL_REMARK_TOO_MANY, exits != 0);
}

static const PlOsmSide *
find_stop_line_side (const PlOsmLeg *leg)
{
  g_autoptr (GPtrArray) walk = pl_osm_walk (leg->in, PL_UPSTREAM, ARROWS_REACH_M);
  const PlOsmSide *nearest = pl_osm_arc_side (leg->in, PL_UPSTREAM);

  for (guint i = 0; i < walk->len && !nearest->has_arrows; i++) {
    const PlOsmSide *side = pl_osm_arc_side (walk->pdata[i], PL_UPSTREAM);
    if (side->has_arrows ? side->lanes >= nearest->lanes : nearest->lanes == 0)
      nearest = side;
  }
  return nearest;
}

/* The PL_TURN_BIT() of the turn that @arrow points at, or 0. */
static guint
turn_of_arrow (Approach *approach, PlArrow arrow)
{
  static const double aims_deg[PL_N_ARROWS] = {180, 135, 90, 35, 0, -35, -90, -135};
  double least_deg = ARROW_WITHIN_DEG;
  guint found = 0;

  if (arrow == PL_ARROW_REVERSE && approach->leg->leaves)
    approach->exits[PL_TURN_U] = approach->index;
  if (arrow == PL_ARROW_THROUGH && approach->exits[PL_TURN_THROUGH] != PL_NONE)
    return PL_TURN_BIT (PL_TURN_THROUGH);
  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    if (approach->exits[turn] == PL_NONE || (turn == PL_TURN_U) != (arrow == PL_ARROW_REVERSE))
      continue;
    double miss_deg = fabs (deflection_deg (approach, approach->exits[turn]) - aims_deg[arrow]);
    gboolean is_namesake = (arrow == PL_ARROW_LEFT && turn == PL_TURN_LEFT) ||
                           (arrow == PL_ARROW_RIGHT && turn == PL_TURN_RIGHT);
    if (miss_deg < least_deg || (is_namesake && !(found & ~PL_TURN_BIT (PL_TURN_THROUGH)))) {
      least_deg = miss_deg;
      found = PL_TURN_BIT (turn);
    }
  }
  return found;
}

/* A lane without arrows goes straight on, or in the stem of a T to the side on which it lies. */
static PlTurn
unmarked_turn (const Approach *approach, int lane, int count)
{
  if (approach->exits[PL_TURN_THROUGH] != PL_NONE)
    return PL_TURN_THROUGH;
  return approach->exits[PL_TURN_LEFT] != PL_NONE &&
                 (2 * lane < count || approach->exits[PL_TURN_RIGHT] == PL_NONE)
             ? PL_TURN_LEFT
             : PL_TURN_RIGHT;
}

/* Keeps the lanes in the order of their turns, which a map with a lane in the median may not. */
static void
add_lane (PlLanes *lanes, guint turns)
{
  int place = lanes->count;

  if (lanes->count == PL_MAX_LEG_LANES)
    return;
  for (; place > 0 &&
         g_bit_nth_lsf (lanes->turns[place - 1], -1) + g_bit_nth_msf (lanes->turns[place - 1], -1) >
             g_bit_nth_lsf (turns, -1) + g_bit_nth_msf (turns, -1);
       place--)
    lanes->turns[place] = lanes->turns[place - 1];
  lanes->turns[place] = turns;
  lanes->count++;
}

/* Of two lanes whose paths cross, the one that has a turn to spare gives way. */
static void
settle (PlLanes *lanes)
{
  for (int lane = 0; lane < lanes->count; lane++) {
    guint *turns = &lanes->turns[lane];
    guint before = lane > 0 ? PL_TURN_BIT (g_bit_nth_msf (turns[-1], -1)) : 1;
    *turns = *turns & ~(before - 1) ? *turns & ~(before - 1) : before;
    lanes->owners[lane] = pl_lanes_owner (*turns);
  }
}

static int
count_lanes_across (const Approach *approach)
{
  int through = approach->exits[PL_TURN_THROUGH];
  const PlOsmArc *out = through == PL_NONE ? NULL : approach->source->junction->legs[through].out;

  return out ? pl_osm_arc_side (out, PL_DOWNSTREAM)->lanes : 0;
}

static void
read_arrows (Approach *approach)
{
  const PlOsmSide *side = approach->side;

  for (int lane = 0; lane < side->lanes; lane++) {
    guint turns =
        side->arrows[lane] ? 0 : PL_TURN_BIT (unmarked_turn (approach, lane, side->lanes));
    for (int arrow = 0; arrow < PL_N_ARROWS; arrow++)
      turns |= side->arrows[lane] >> arrow & 1 ? turn_of_arrow (approach, arrow) : 0;
    /* The arrow may be for the next junction. */
    if (!turns && count_lanes_across (approach) >= side->lanes)
      turns = PL_TURN_BIT (PL_TURN_THROUGH);
    remark (approach, PL_REMARK_STRAY_ARROW, !turns);
    if (turns)
      add_lane (&approach->lanes, turns);
  }
}

static int
usual_lane_count (const Approach *approach)
{
  const PlOsmWay *way = approach->leg->way;
  const PlOsmLeg *across =
      approach->leg->is_assumed ? &approach->source->junction->legs[approach->leg->facing] : NULL;

  if (across && across->out && pl_osm_arc_side (across->out, PL_DOWNSTREAM)->lanes > 0)
    return pl_osm_arc_side (across->out, PL_DOWNSTREAM)->lanes;
  if (!way || !pl_osm_is_street (way) || way->rank == PL_OSM_LOCAL)
    return 1;
  if (way->rank == PL_OSM_TERTIARY)
    return approach->leg->leaves ? 1 : 2;
  return way->rank == PL_OSM_PRIMARY && approach->project->practice == PL_PRACTICE_KOREAN ? 3 : 2;
}

static gboolean
has_side_road (const Approach *approach, PlTurn turn)
{
  return approach->exits[turn] != PL_NONE &&
         approach->leg->side_roads[approach->exits[turn]].lanes > 0;
}

/* Lanes that do not go on across the junction must turn. So does one of three in Korea, where a
 * left turn on such a street has its arrow. */
static void
guess_arrows (Approach *approach)
{
  const PlOsmLeg *leg = approach->leg;
  gboolean is_counted = approach->side && approach->side->lanes > 0;
  int count = is_counted ? approach->side->lanes : usual_lane_count (approach);
  int spare = count_lanes_across (approach) > 0 ? count - count_lanes_across (approach) : 0;
  gboolean turns_left = approach->exits[PL_TURN_THROUGH] != PL_NONE &&
                        approach->exits[PL_TURN_LEFT] != PL_NONE &&
                        !has_side_road (approach, PL_TURN_LEFT) &&
                        !(approach->side && approach->side->has_center_lane);
  gboolean is_wide = approach->project->practice == PL_PRACTICE_KOREAN && count >= 3 && leg->leaves;

  if (turns_left && (is_counted ? spare > 0 || is_wide
                                : leg->leaves && leg->way && leg->way->rank >= PL_OSM_TERTIARY)) {
    add_lane (&approach->lanes, PL_TURN_BIT (PL_TURN_LEFT));
    count -= is_counted;
    spare--;
  }
  if (is_counted && spare > 0 && approach->exits[PL_TURN_RIGHT] != PL_NONE) {
    add_lane (&approach->lanes, PL_TURN_BIT (PL_TURN_RIGHT));
    count--;
  }
  for (int lane = 0; lane < count; lane++)
    add_lane (&approach->lanes, PL_TURN_BIT (unmarked_turn (approach, lane, count)));
  remark (approach, PL_REMARK_NO_LANES, !is_counted && !leg->is_assumed);
  remark (approach, PL_REMARK_NO_ARROWS,
          is_counted && approach->side->lanes > 1 && __builtin_popcount (leg->exits) > 1);
}

static gboolean
carries (const PlLanes *lanes, PlTurn turn, gboolean alone)
{
  for (int lane = 0; lane < lanes->count; lane++)
    if (lanes->turns[lane] & PL_TURN_BIT (turn) &&
        !(alone && lanes->turns[lane] & PL_TURN_BIT (PL_TURN_THROUGH)))
      return TRUE;
  return FALSE;
}

/* Those that the map draws by themselves, and the lane in the middle of a two-way street. */
static void
add_other_lanes (Approach *approach)
{
  for (int turn = PL_TURN_HARD_LEFT; turn < PL_N_TURNS; turn++) {
    if (!has_side_road (approach, turn) || carries (&approach->lanes, turn, TRUE))
      continue;
    for (int lane = 0; lane < approach->leg->side_roads[approach->exits[turn]].lanes; lane++)
      add_lane (&approach->lanes, PL_TURN_BIT (turn));
    remark (approach, PL_REMARK_SIDE_ROAD, TRUE);
  }
  if (approach->side && approach->side->has_center_lane &&
      approach->exits[PL_TURN_LEFT] != PL_NONE &&
      !carries (&approach->lanes, PL_TURN_LEFT, FALSE)) {
    add_lane (&approach->lanes, PL_TURN_BIT (PL_TURN_LEFT));
    remark (approach, PL_REMARK_CENTER_LANE, TRUE);
  }
}

/* Arrows that leave a left or a through out forbid it. Mappers often leave out the right. */
static gboolean
is_ruled_out (const Approach *approach, PlTurn turn)
{
  const PlOsmSide *side = approach->side;

  if (!side || !side->has_arrows || pl_turn_is_right (turn) || approach->lanes.count == 0)
    return FALSE;
  return turn == PL_TURN_THROUGH || (side->arrows[0] && !(approach->lanes.turns[0] & LEFT_TURNS));
}

static void
share_other_turns (Approach *approach)
{
  static const PlTurn by_rank[] = {PL_TURN_THROUGH, PL_TURN_LEFT, PL_TURN_RIGHT, PL_TURN_HARD_LEFT,
                                   PL_TURN_HARD_RIGHT};

  for (gsize i = 0; i < G_N_ELEMENTS (by_rank); i++) {
    PlTurn turn = by_rank[i];
    if (approach->exits[turn] == PL_NONE || carries (&approach->lanes, turn, FALSE))
      continue;
    if (is_ruled_out (approach, turn))
      remark (approach, PL_REMARK_UNMARKED_TURN, TRUE);
    else
      pl_lanes_share (&approach->lanes, turn);
  }
}

/* Whether a way farther up still has the lane for @turn that the stop line has. */
static gboolean
keeps_lane (const Approach *approach, const PlOsmSide *side, PlTurn turn)
{
  guint others = 0xFF & ~(pl_turn_is_left (turn) ? LEFT_ARROWS : RIGHT_ARROWS);

  for (int lane = 0; side->has_arrows && lane < side->lanes; lane++)
    if (side->arrows[lane] && !(side->arrows[lane] & others))
      return TRUE;
  return !side->has_arrows && side->lanes >= approach->side->lanes;
}

/* 0 for a lane that runs the whole way, and NAN if the map does not tell. */
static double
measure_bay_m (const Approach *approach, PlTurn turn)
{
  g_autoptr (GPtrArray) walk = pl_osm_walk (approach->leg->in, PL_UPSTREAM, MAX_BAY_M);
  gboolean has_begun = FALSE;
  double length_m = 0;

  for (guint i = 0; i < walk->len; i++) {
    const PlOsmSide *side = pl_osm_arc_side (walk->pdata[i], PL_UPSTREAM);
    has_begun |= side == approach->side;
    if (has_begun && !keeps_lane (approach, side, turn))
      return side == approach->side ? NAN : length_m;
    length_m += pl_osm_walk_arc (walk, i)->length_m;
  }
  /* A count of lanes is often given for a whole street, as it is at its widest. */
  if (!approach->side->has_arrows)
    return NAN;
  return length_m > MAX_BAY_M || pl_osm_walk_end (walk)->junction ? 0 : length_m;
}

static void
set_bay (Approach *approach, PlMovement *movement, PlTurn turn)
{
  double unit_m = pl_units_length_m (approach->project->units);
  double length_m = NAN;

  if (!movement->exists || movement->bay_length_m == 0)
    return;
  if (approach->side && approach->side->lanes > 0 &&
      (approach->side->has_arrows || !approach->side->has_center_lane))
    length_m = measure_bay_m (approach, turn);
  if (has_side_road (approach, turn) && (!approach->side->has_arrows || isnan (length_m)))
    length_m = approach->leg->side_roads[approach->exits[turn]].length_m;
  remark (approach, PL_REMARK_NO_BAY_LENGTH, isnan (length_m) && !approach->leg->is_assumed);
  if (!isnan (length_m))
    movement->bay_length_m =
        length_m == 0 ? 0 : round (MAX (length_m - STOP_LINE_M, MIN_BAY_M) / unit_m) * unit_m;
}

gboolean
pl_osm_import_lanes (PlProject *project, int signal, PlOsmSource *source, int leg, GError **error)
{
  Approach approach = {
      .project = project, .source = source, .index = leg, .leg = &source->junction->legs[leg]};
  PlMovement *movements =
      pl_project_edit_signal (project, signal)->legs[source->legs[leg]].movements;

  if (!approach.leg->exits)
    return TRUE;
  name_turns (&approach);
  approach.side = approach.leg->in ? find_stop_line_side (approach.leg) : NULL;
  if (approach.side && approach.side->has_arrows)
    read_arrows (&approach);
  else
    guess_arrows (&approach);
  add_other_lanes (&approach);
  settle (&approach.lanes);
  share_other_turns (&approach);
  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (carries (&approach.lanes, turn, FALSE)) {
      movements[turn] = pl_default_movement (project, source->legs[approach.exits[turn]], 0);
      movements[turn].turn_on_red = pl_turn_is_right (turn);
    }
  if (!pl_lane_use_apply (project, signal, source->legs[leg], &approach.lanes, error))
    return FALSE;
  for (int turn = 0; turn < PL_N_TURNS; turn++)
    set_bay (&approach, &movements[turn], turn);
  return TRUE;
}
