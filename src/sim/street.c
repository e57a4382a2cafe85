/* Turns the model's legs and lanes into the shapes that SUMO needs. */
#include "sim/scenario.h"

#include "model/network/listing.h"
#include "model/street/bound.h"

#include <math.h>

#define OUTER_LEG_M 300.0

/* The share of a link that belongs to the approach; mid-block traffic joins and leaves there. */
#define APPROACH_SHARE 0.7

#define SHORTEST_SEGMENT_M 15.0

/* Legs closer than this cannot be built, so the junction is made square instead. */
#define LEAST_ANGLE_DEG 15.0

PlText
pl_sim_approach_id (int station, int side, int segment)
{
  PlText id;

  g_snprintf (id.text, sizeof id.text, "s%d.%d.in%d", station + 1, side, segment);
  return id;
}

PlText
pl_sim_exit_id (int station, int side)
{
  PlText id;

  g_snprintf (id.text, sizeof id.text, "s%d.%d.out", station + 1, side);
  return id;
}

static PlStation
station_at (const PlSimStreet *street, int station)
{
  return g_array_index (street->stations, PlStation, station);
}

static void
join_leg (PlSimStreet *street, int station, int side)
{
  PlStation at = station_at (street, station);
  PlSimLeg *leg = &street->junctions[station].legs[side];

  leg->leg = pl_station_leg_on (at, side);
  const PlLinkEnd *far_end = pl_project_far_end (street->project, at.signal, leg->leg);
  leg->neighbor = far_end ? street->station_of[far_end->signal] : PL_NONE;
  if (!far_end)
    return;
  leg->far_side = pl_station_side_of (station_at (street, leg->neighbor), far_end->leg);
  /* A street's junctions are placed by the outbound lengths, which then hold both ways. */
  leg->link_m = !street->is_network && side == PL_SIDE_AHEAD
                    ? far_end->road.length_m
                    : pl_project_road (street->project, at.signal, leg->leg)->length_m;
}

/* By side. */
static void
find_angles (const PlProject *project, PlStation station, double angles_deg[PL_MAX_LEGS])
{
  const PlSignal *signal = pl_project_signal (project, station.signal);
  gboolean buildable = TRUE;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int other = 0; other < leg; other++)
      if (signal->legs[leg].present && signal->legs[other].present)
        buildable &= pl_heading_difference_deg (signal->legs[leg].bearing_deg,
                                                signal->legs[other].bearing_deg) >= LEAST_ANGLE_DEG;
  for (int side = 0; side < PL_MAX_LEGS; side++)
    angles_deg[side] =
        buildable && signal->legs[pl_station_leg_on (station, side)].present
            ? pl_station_leg_angle_deg (project, station, pl_station_leg_on (station, side))
            : pl_leg_square_angle_deg (side);
}

/* Links are straight, so the street bends only at its junctions. */
static void
place_along_street (PlSimStreet *street)
{
  double heading_rad = 0;

  for (int station = 0; station < street->n_junctions; station++) {
    PlSimJunction *junction = &street->junctions[station];
    double angles_deg[PL_MAX_LEGS];
    if (station > 0) {
      junction->x_m = junction[-1].x_m + junction->legs[PL_SIDE_BEHIND].link_m * cos (heading_rad);
      junction->y_m = junction[-1].y_m + junction->legs[PL_SIDE_BEHIND].link_m * sin (heading_rad);
    }
    find_angles (street->project, station_at (street, station), angles_deg);
    for (int side = 0; side < PL_MAX_LEGS; side++)
      junction->legs[side].angle_rad =
          heading_rad + G_PI + (angles_deg[side] - angles_deg[PL_SIDE_BEHIND]) * G_PI / 180;
    heading_rad = junction->legs[PL_SIDE_AHEAD].angle_rad;
  }
}

/* Loops close only where the map has the junctions. */
static void
place_by_map (PlSimStreet *street, int station)
{
  PlSimJunction *junction = &street->junctions[station];
  const PlSignal *signal = pl_project_signal (street->project, junction->signal);
  double angles_deg[PL_MAX_LEGS];
  int known = 0;

  junction->x_m = signal->east_m;
  junction->y_m = signal->north_m;
  find_angles (street->project, station_at (street, station), angles_deg);
  while (known + 1 < PL_MAX_LEGS && !signal->legs[junction->legs[known].leg].present)
    known++;
  double turn_deg = 90 - signal->legs[junction->legs[known].leg].bearing_deg - angles_deg[known];
  for (int side = 0; side < PL_MAX_LEGS; side++)
    junction->legs[side].angle_rad = (angles_deg[side] + turn_deg) * G_PI / 180;
}

static void
place_junctions (PlSimStreet *street)
{
  for (int station = 0; station < street->n_junctions; station++) {
    street->junctions[station].signal = station_at (street, station).signal;
    street->station_of[street->junctions[station].signal] = station;
  }
  for (int station = 0; station < street->n_junctions; station++) {
    for (int side = 0; side < PL_MAX_LEGS; side++)
      join_leg (street, station, side);
    if (street->is_network)
      place_by_map (street, station);
  }
  if (!street->is_network)
    place_along_street (street);
}

/* The PL_TURN_BIT()s of the turns from @leg that have lanes, and a green in every plan. */
static guint
find_served_turns (const PlProject *project, const PlPlan *const *plans, int n_plans, int signal,
                   int leg)
{
  const PlSignal *model = pl_project_signal (project, signal);
  guint turns = 0;

  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    gboolean served = pl_signal_host_turn (model, leg, turn) != PL_NONE;
    for (int plan = 0; served && plan < n_plans; plan++) {
      const PlMovementPhases *ruling =
          pl_assignment_ruling (pl_plan_assignment (plans[plan], signal), model, leg, turn);
      served = pl_phases_serving (ruling) || ruling->free_flow;
    }
    turns |= served ? PL_TURN_BIT (turn) : 0;
  }
  return turns;
}

/* The leg that @turn leaves by, or PL_NONE. */
static int
find_exit (const PlSignal *signal, int leg, PlTurn turn)
{
  int to_leg = signal->legs[leg].movements[turn].to_leg;

  return to_leg == PL_NONE && leg < PL_LEG_EXTRA ? pl_leg_square_exit (leg, turn) : to_leg;
}

/* The length of @lane, counted from the median, or infinity if it runs the whole link. */
static double
lane_length_m (const PlLeg *leg, const PlLanes *lanes, int lane)
{
  PlTurn owner = lanes->owners[lane];
  const PlMovement *movement = &leg->movements[owner];
  int outward = pl_turn_is_left (owner) ? -1 : 1;
  int farther_out = 0;

  for (int other = lane + outward; other >= 0 && other < lanes->count; other += outward)
    farther_out += lanes->owners[other] == owner;
  if (movement->bay_length_m <= 0 ||
      (movement->bay_lanes > 0 && farther_out >= movement->bay_lanes))
    return INFINITY;
  return movement->bay_length_m + PL_SIM_STOP_LINE_M;
}

static void
cut_segments (PlSimLeg *leg, const double *lengths_m, double whole_m)
{
  double longest_m = 0;
  double cut_m = PL_SIM_STOP_LINE_M;

  for (int lane = 0; lane < leg->n_lanes; lane++)
    longest_m = fmax (longest_m, lengths_m[lane]);
  /* The longest lanes must run all the way, or nothing could reach the bays. */
  double limit_m = fmin (longest_m, whole_m) - SHORTEST_SEGMENT_M;
  while (leg->n_segments < PL_MAX_SEGMENTS) {
    double next_m = INFINITY;
    for (int lane = 0; lane < leg->n_lanes; lane++)
      if (leg->n_segments == 0 || lengths_m[lane] >= cut_m + SHORTEST_SEGMENT_M) {
        leg->reach[lane]++;
        next_m = fmin (next_m, fmax (lengths_m[lane], cut_m + SHORTEST_SEGMENT_M));
      }
    gboolean last = next_m > limit_m || leg->n_segments + 1 == PL_MAX_SEGMENTS;
    cut_m = leg->backs_m[leg->n_segments++] = last ? whole_m : next_m;
    if (last)
      return;
  }
}

static void
shape_approach (PlSimStreet *street, int station, int side, guint turns)
{
  const PlSignal *model = pl_project_signal (street->project, street->junctions[station].signal);
  PlSimLeg *leg = &street->junctions[station].legs[side];
  double lengths_m[PL_MAX_LEG_LANES] = {0};
  guint served = 0, painted = 0;

  for (int turn = 0; turn < PL_N_TURNS; turn++)
    leg->exits[turn] = PL_NONE;
  if (!model->legs[leg->leg].present)
    return;
  PlLanes lanes = pl_lanes_of_leg (model, leg->leg);
  for (int lane = 0; lane < lanes.count; lane++)
    painted |= lanes.turns[lane];
  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    int to_leg = painted & turns & PL_TURN_BIT (turn) ? find_exit (model, leg->leg, turn) : PL_NONE;
    if (to_leg != PL_NONE)
      leg->exits[turn] = pl_station_side_of (station_at (street, station), to_leg);
    served |= leg->exits[turn] != PL_NONE ? PL_TURN_BIT (turn) : 0;
  }
  for (int lane = lanes.count - 1; lane >= 0; lane--)
    if (lanes.turns[lane] & served) {
      lengths_m[leg->n_lanes] = lane_length_m (&model->legs[leg->leg], &lanes, lane);
      leg->turns[leg->n_lanes++] = lanes.turns[lane] & served;
    }
  if (leg->n_lanes == 0)
    return;
  cut_segments (leg, lengths_m,
                leg->neighbor == PL_NONE ? OUTER_LEG_M : APPROACH_SHARE * leg->link_m);
}

static int
count_lanes_for (const PlSimLeg *leg, PlTurn turn)
{
  int count = 0;

  for (int lane = 0; lane < leg->n_lanes; lane++)
    count += (leg->turns[lane] & PL_TURN_BIT (turn)) != 0;
  return count;
}

static void
widen_exits (PlSimJunction *junction)
{
  for (const PlSimLeg *leg = junction->legs; leg < junction->legs + PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (leg->exits[turn] != PL_NONE) {
        int *lanes = &junction->legs[leg->exits[turn]].exit_lanes;
        *lanes = MAX (*lanes, count_lanes_for (leg, turn));
      }
}

PlSimStreet *
pl_sim_street_new (const PlProject *project, const PlPlan *const *plans, int n_plans)
{
  PlSimStreet *street = g_new0 (PlSimStreet, 1);

  street->project = project;
  street->is_network = !pl_project_is_one_street (project);
  street->stations = pl_project_list_stations (project);
  street->n_junctions = (int) street->stations->len;
  street->station_of = g_new (int, street->n_junctions);
  street->junctions = g_new0 (PlSimJunction, street->n_junctions);
  place_junctions (street);
  for (int station = 0; station < street->n_junctions; station++) {
    PlSimJunction *junction = &street->junctions[station];
    for (int side = 0; side < PL_MAX_LEGS; side++)
      shape_approach (
          street, station, side,
          find_served_turns (project, plans, n_plans, junction->signal, junction->legs[side].leg));
    widen_exits (junction);
    g_autoptr (GArray) connections = pl_sim_connections (street, station);
    int controller = pl_project_signal (project, junction->signal)->controller;
    for (int plan = 0; connections->len > 0 && plan < n_plans; plan++)
      junction->has_rack |= pl_nema_of (project, plans[plan], controller).actuated;
  }
  return street;
}

void
pl_sim_street_free (PlSimStreet *street)
{
  if (!street)
    return;
  g_array_unref (street->stations);
  g_free (street->station_of);
  g_free (street->junctions);
  g_free (street);
}

static gboolean
has_connection (const PlSimJunction *junction, const GArray *connections,
                const PlSimConnection *connection)
{
  const int *exits = junction->legs[connection->side].exits;

  for (guint i = 0; i < connections->len; i++) {
    const PlSimConnection *other = &g_array_index (connections, PlSimConnection, i);
    if (other->side == connection->side && other->from_lane == connection->from_lane &&
        other->to_lane == connection->to_lane && exits[other->turn] == exits[connection->turn])
      return TRUE;
  }
  return FALSE;
}

GArray *
pl_sim_connections (const PlSimStreet *street, int station)
{
  const PlSimJunction *junction = &street->junctions[station];
  GArray *connections = g_array_new (FALSE, FALSE, sizeof (PlSimConnection));

  for (int side = 0; side < PL_MAX_LEGS; side++)
    for (int turn = PL_N_TURNS - 1; turn >= 0; turn--) {
      const PlSimLeg *leg = &junction->legs[side];
      if (leg->exits[turn] == PL_NONE)
        continue;
      /* Lefts keep to the median, and the rest to the curb. */
      int to_lane = pl_turn_is_left (turn)
                        ? junction->legs[leg->exits[turn]].exit_lanes - count_lanes_for (leg, turn)
                        : 0;
      for (int lane = 0; lane < leg->n_lanes; lane++) {
        if (!(leg->turns[lane] & PL_TURN_BIT (turn)))
          continue;
        PlSimConnection connection = {side, turn, lane, to_lane++};
        if (!has_connection (junction, connections, &connection))
          g_array_append_val (connections, connection);
      }
    }
  return connections;
}
