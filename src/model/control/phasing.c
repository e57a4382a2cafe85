#include "model/control/phasing.h"

#include "model/members.h"

PlPhaseSet
pl_phases_called (const PlMovementPhases *movement)
{
  if (movement->called_phases)
    return movement->called_phases;
  return movement->protected_phases ? movement->protected_phases : movement->permitted_phases;
}

const PlMovementPhases *
pl_assignment_ruling (const PlAssignment *assignment, const PlSignal *signal, int leg, PlTurn turn)
{
  const PlMovementPhases *own = &assignment->movements[leg][turn];

  if (pl_phases_serving (own) || own->free_flow)
    return own;
  int host = pl_signal_host_turn (signal, leg, turn);
  return host == PL_NONE ? own : &assignment->movements[leg][host];
}

PlPhaseSet
pl_phasing_coordinated (const PlPhasing *phasing)
{
  PlPhaseSet stated = phasing->coordinated_phases & phasing->used;

  return stated ? stated : phasing->reference_phases & phasing->used;
}

PlPhaseSet
pl_phasing_forced_off (const PlPhasing *phasing, PlForceOff force_off)
{
  PlPhaseSet phases = phasing->used & ~pl_phasing_coordinated (phasing);

  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    if (phasing->phases[phase].force_off != force_off)
      phases &= ~PL_PHASE_BIT (phase);
  return phases;
}

void
pl_phasing_recall_if_undetected (PlPhasing *phasing, int number)
{
  PlPhase *phase = &phasing->phases[number];

  if (phase->recall != PL_RECALL_NONE || phase->ped_calls_per_h > 0)
    return;
  if (pl_phase_set_has (phasing->pedestrian_phases, number))
    phase->recall = PL_RECALL_PEDESTRIAN;
  else if (pl_phase_set_has (phasing->hold_phases, number))
    phase->recall = PL_RECALL_MAXIMUM;
}

int
pl_phasing_last_barrier (const PlPhasing *phasing)
{
  int last = 0;

  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    last = MAX (last, phasing->phases[phase].barrier);
  return last;
}

gboolean
pl_phasings_share_rings (const PlPhasing *a, const PlPhasing *b)
{
  for (int phase = 0; (phase = pl_phase_set_next (a->used, phase));)
    if (a->phases[phase].barrier != b->phases[phase].barrier ||
        a->phases[phase].ring != b->phases[phase].ring)
      return FALSE;
  return a->used == b->used;
}

gboolean
pl_phasings_equal (const PlPhasing *a, const PlPhasing *b)
{
  for (int phase = 0; a != b && (phase = pl_phase_set_next (a->used, phase));)
    if (!pl_members_equal (pl_phase_members, &a->phases[phase], &b->phases[phase]))
      return FALSE;
  return a->used == b->used && pl_members_equal (pl_phasing_members, a, b);
}

gboolean
pl_assignments_equal (const PlAssignment *a, const PlAssignment *b)
{
  for (int leg = 0; a != b && leg < PL_MAX_LEGS; leg++) {
    if (a->crosswalk_phases[leg] != b->crosswalk_phases[leg])
      return FALSE;
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (!pl_members_equal (pl_movement_phases_members, &a->movements[leg][turn],
                             &b->movements[leg][turn]))
        return FALSE;
  }
  return pl_members_equal (pl_assignment_members, a, b);
}
