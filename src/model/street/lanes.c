#include "model/street/lanes.h"

#include <math.h>

/* The turns that the outermost lane of @owner also carries, on the side that @step leads to. */
static guint
shared_turns (const PlSignal *signal, int leg, int owner, int step)
{
  const PlMovement *movements = signal->legs[leg].movements;
  guint turns = 0;

  if (!(step < 0 ? movements[owner].shares_left : movements[owner].shares_right))
    return 0;
  for (int turn = owner + step; turn >= 0 && turn < PL_N_TURNS; turn += step) {
    if (movements[turn].exists && movements[turn].lanes > 0)
      return turns ? turns : PL_TURN_BIT (turn);
    if (pl_signal_host_turn (signal, leg, turn) == owner)
      turns |= PL_TURN_BIT (turn);
  }
  return turns;
}

PlLanes
pl_lanes_of_leg (const PlSignal *signal, int leg)
{
  PlLanes lanes = {0};

  if (!signal->legs[leg].present)
    return lanes;
  lanes.median_buses = signal->legs[leg].median_bus_lanes;
  lanes.curb_buses = signal->legs[leg].curb_bus_lanes;
  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    const PlMovement *movement = &signal->legs[leg].movements[turn];
    int count = movement->exists ? MIN (movement->lanes, PL_MAX_LEG_LANES - lanes.count) : 0;
    for (int lane = 0; lane < count; lane++) {
      lanes.owners[lanes.count] = turn;
      lanes.turns[lanes.count++] = PL_TURN_BIT (turn) |
                                   (lane == 0 ? shared_turns (signal, leg, turn, -1) : 0) |
                                   (lane == count - 1 ? shared_turns (signal, leg, turn, 1) : 0);
    }
  }
  return lanes;
}

PlTurn
pl_lanes_owner (guint turns)
{
  static const PlTurn by_rank[] = {PL_TURN_THROUGH, PL_TURN_LEFT, PL_TURN_RIGHT, PL_TURN_HARD_LEFT,
                                   PL_TURN_HARD_RIGHT};

  for (gsize i = 0; i < G_N_ELEMENTS (by_rank); i++)
    if (turns & PL_TURN_BIT (by_rank[i]))
      return by_rank[i];
  return PL_TURN_U;
}

gboolean
pl_leg_arrives (const PlSignal *signal, int leg)
{
  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (pl_signal_host_turn (signal, leg, turn) != PL_NONE)
      return TRUE;
  return FALSE;
}

gboolean
pl_leg_leaves (const PlSignal *signal, int leg)
{
  for (int from = 0; from < PL_MAX_LEGS; from++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (pl_signal_host_turn (signal, from, turn) != PL_NONE &&
          signal->legs[from].movements[turn].to_leg == leg)
        return TRUE;
  return FALSE;
}

PlLegUse
pl_leg_use (const PlSignal *signal, int leg)
{
  if (!signal->legs[leg].present)
    return PL_LEG_USE_NONE;
  if (!pl_leg_arrives (signal, leg))
    return PL_LEG_USE_LEAVING;
  return pl_leg_leaves (signal, leg) ? PL_LEG_USE_TWO_WAY : PL_LEG_USE_ARRIVING;
}

double
pl_leg_deflection_deg (const PlSignal *signal, int from, int to)
{
  if (from == to)
    return 180;
  return remainder (signal->legs[from].bearing_deg - signal->legs[to].bearing_deg - 180, 360);
}
