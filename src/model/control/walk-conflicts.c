#include "model/control/walk-conflicts.h"

#include "model/street/lanes.h"

static const PlWalkConflict no_conflict = {.leg = PL_NONE};

/* Files call a turn protected whenever no vehicle crosses it, arrow or not. */
static PlPhaseSet
arrow_phases (const PlSignal *signal, const PlAssignment *assignment, int leg, PlTurn turn)
{
  const PlMovementPhases *movements = assignment->movements[leg];
  int opposing = pl_signal_opposing_leg (signal, leg);
  PlPhaseSet circular = pl_phases_serving (&movements[PL_TURN_THROUGH]);

  if (pl_turn_is_left (turn))
    return movements[turn].protected_phases &
           ~(opposing != PL_NONE && pl_leg_arrives (signal, opposing) ? 0 : circular);
  if (!circular)
    circular = pl_phases_serving (&movements[PL_TURN_LEFT]);
  return circular ? movements[turn].protected_phases & ~circular : 0;
}

/* The phases in which @turn from @from passes the crosswalk over @leg without yielding. */
static PlPhaseSet
crossing_phases (const PlSignal *signal, const PlAssignment *assignment, int from, PlTurn turn,
                 int leg)
{
  if (pl_signal_host_turn (signal, from, turn) == PL_NONE ||
      (from != leg && signal->legs[from].movements[turn].to_leg != leg))
    return 0;
  if (from == leg || turn == PL_TURN_THROUGH)
    return pl_phases_serving (pl_assignment_ruling (assignment, signal, from, turn));
  return arrow_phases (signal, assignment, from, turn);
}

static gboolean
can_run_with (const PlPhasing *phasing, PlPhaseSet others, int number)
{
  const PlPhase *phases = phasing->phases;

  for (int other = 0; (other = pl_phase_set_next (others & phasing->used, other));)
    if (other == number || (phases[other].barrier == phases[number].barrier &&
                            phases[other].ring != phases[number].ring))
      return TRUE;
  return FALSE;
}

PlWalkConflict
pl_walk_find_conflict (const PlSignal *signal, const PlPhasing *phasing,
                       const PlAssignment *assignment, int leg, int phase)
{
  for (int from = 0; from < PL_MAX_LEGS; from++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (can_run_with (phasing, crossing_phases (signal, assignment, from, turn, leg), phase))
        return (PlWalkConflict){from, turn};
  return no_conflict;
}

static gboolean
knows_crosswalks (const PlSignal *signal)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (signal->legs[leg].present && signal->legs[leg].crosswalk_m > 0)
      return TRUE;
  return FALSE;
}

static gboolean
turns_cross_every_leg (const PlSignal *signal, const PlPhasing *phasing,
                       const PlAssignment *assignment, int phase)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    if (!signal->legs[leg].present)
      continue;
    PlWalkConflict found = pl_walk_find_conflict (signal, phasing, assignment, leg, phase);
    if (found.leg == PL_NONE || (assignment->crosswalk_phases[leg] == phase &&
                                 (found.leg == leg || found.turn == PL_TURN_THROUGH)))
      return FALSE;
  }
  return TRUE;
}

PlWalkConflict
pl_crosswalk_find_conflict (const PlSignal *signal, const PlPhasing *phasing,
                            const PlAssignment *assignment, int leg)
{
  int phase = assignment->crosswalk_phases[leg];

  if (!signal->legs[leg].present || !pl_phase_set_has (phasing->used, phase) ||
      phasing->phases[phase].walk == 0)
    return no_conflict;
  if (knows_crosswalks (signal) ? signal->legs[leg].crosswalk_m == 0
                                : !turns_cross_every_leg (signal, phasing, assignment, phase))
    return no_conflict;
  return pl_walk_find_conflict (signal, phasing, assignment, leg, phase);
}
