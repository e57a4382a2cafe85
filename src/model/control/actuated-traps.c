#include "model/control/actuated-traps.h"

/* A controller's phases, as one of them sees them. */
typedef struct {
  PlPhaseSet before, after; /* in its ring and barrier */
  PlPhaseSet beside;        /* in the barrier's other rings */
  PlPhaseSet across;        /* in other barriers */
} Neighbors;

static Neighbors
neighbors_of (const PlPhasing *phasing, const PlTiming *timing, int number)
{
  const PlPhase *own = &phasing->phases[number];
  Neighbors neighbors = {0};

  for (int other = 0; (other = pl_phase_set_next (phasing->used & ~PL_PHASE_BIT (number), other));)
    if (phasing->phases[other].barrier != own->barrier)
      neighbors.across |= PL_PHASE_BIT (other);
    else if (phasing->phases[other].ring != own->ring)
      neighbors.beside |= PL_PHASE_BIT (other);
    else if (timing->positions[other] < timing->positions[number])
      neighbors.before |= PL_PHASE_BIT (other);
    else
      neighbors.after |= PL_PHASE_BIT (other);
  return neighbors;
}

static gboolean
any_recalled (const PlPhasing *phasing, PlPhaseSet phases)
{
  for (int number = 0; (number = pl_phase_set_next (phases, number));)
    if (phasing->phases[number].recall != PL_RECALL_NONE)
      return TRUE;
  return FALSE;
}

guint
pl_actuated_traps (const PlPhasing *phasing, const PlTiming *timing, PlYielding yielding)
{
  PlPhaseSet held = pl_timing_held_phases (phasing, timing);
  guint traps = 0;

  if (phasing->control == PL_CONTROL_PRETIMED)
    return 0;
  for (int left = 0; (left = pl_phase_set_next (yielding.permitted, left));) {
    Neighbors own = neighbors_of (phasing, timing, left);
    PlPhaseSet throughs = own.beside & yielding.oncoming & ~yielding.permitted;
    if (throughs && (own.before & ~yielding.permitted) && own.across && !(own.across & held) &&
        !any_recalled (phasing, own.across))
      traps |= PL_TRAP_BACKUP;
    /* The last phases of a barrier end together, whichever is done first. */
    if (!(own.after & ~yielding.permitted))
      continue;
    for (int through = 0; (through = pl_phase_set_next (throughs, through));) {
      PlPhaseSet enders = neighbors_of (phasing, timing, through).after & ~yielding.oncoming;
      if (enders && !(enders & held) && !any_recalled (phasing, enders))
        traps |= PL_TRAP_SKIPPED_LAG;
      else if (!enders || (!pl_phase_set_has (held, left) &&
                           phasing->phases[left].recall != PL_RECALL_MAXIMUM))
        traps |= PL_TRAP_GAP_OUT;
    }
  }
  return traps;
}
