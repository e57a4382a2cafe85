#include "edit/phasing/service.h"

#include "model/street/lanes.h"

int
pl_service_left_turn (const PlSignal *signal, int leg)
{
  for (int turn = PL_TURN_LEFT; turn >= PL_TURN_U; turn--)
    if (pl_signal_host_turn (signal, leg, turn) != PL_NONE)
      return turn;
  return PL_NONE;
}

int
pl_service_oncoming_leg (const PlSignal *signal, int leg)
{
  int other = pl_signal_opposing_leg (signal, leg);

  if (other == PL_NONE || !pl_leg_arrives (signal, other) ||
      pl_signal_opposing_leg (signal, other) != leg)
    return PL_NONE;
  return other;
}

PlPhaseSet
pl_service_main_phases (const PlAssignment *assignment, int leg)
{
  static const PlTurn by_rank[] = {PL_TURN_LEFT, PL_TURN_HARD_LEFT, PL_TURN_RIGHT,
                                   PL_TURN_HARD_RIGHT, PL_TURN_U};
  const PlMovementPhases *movements = assignment->movements[leg];

  if (pl_phases_serving (&movements[PL_TURN_THROUGH]))
    return pl_phases_serving (&movements[PL_TURN_THROUGH]);
  /* A turn that yields does so under the approach's circular green. */
  for (gsize i = 0; i < G_N_ELEMENTS (by_rank); i++)
    if (movements[by_rank[i]].permitted_phases)
      return movements[by_rank[i]].permitted_phases;
  for (gsize i = 0; i < G_N_ELEMENTS (by_rank); i++)
    if (movements[by_rank[i]].protected_phases)
      return movements[by_rank[i]].protected_phases;
  return 0;
}

int
pl_service_main_phase (const PlProject *project, const PlPlan *plan, int signal, int leg)
{
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, signal);
  const PlTiming *timing = pl_project_timing_at (project, plan, signal);
  PlPhaseSet phases =
      pl_service_main_phases (pl_plan_assignment (plan, signal), leg) & phasing->used;
  int best = 0;
  PlTime best_rank = -1;

  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));) {
    PlTime rank = timing->splits[phase] + (phasing->phases[phase].walk ? PL_MAX_CYCLE : 0);
    if (rank > best_rank) {
      best = phase;
      best_rank = rank;
    }
  }
  return best;
}

PlPhaseSet
pl_service_leg_phases (const PlAssignment *assignment, int leg)
{
  PlPhaseSet phases = pl_service_main_phases (assignment, leg);

  for (int turn = 0; turn <= PL_TURN_THROUGH; turn++)
    phases |= pl_phases_serving (&assignment->movements[leg][turn]);
  return phases;
}

gboolean
pl_service_meets_oncoming (const PlProject *project, const PlPlan *plan, int signal, int leg)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  const PlPhase *phases = pl_project_phasing_at (project, plan, signal)->phases;
  int oncoming = pl_service_oncoming_leg (junction, leg);

  if (oncoming == PL_NONE)
    return FALSE;
  PlPhaseSet ours = pl_service_main_phases (pl_plan_assignment (plan, signal), leg);
  PlPhaseSet theirs = pl_service_main_phases (pl_plan_assignment (plan, signal), oncoming);
  for (int a = 0; (a = pl_phase_set_next (ours, a));)
    for (int b = 0; (b = pl_phase_set_next (theirs, b));)
      if (a == b || (phases[a].barrier == phases[b].barrier && phases[a].ring != phases[b].ring))
        return TRUE;
  return FALSE;
}
