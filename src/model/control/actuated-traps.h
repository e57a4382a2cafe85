/* Yellow traps that the programmed times do not show, because they come of a phase that is skipped
 * or gaps out. Whether one can arise depends on the order and the recalls, and not on the splits.
 */
#pragma once

#include "model/control/plan.h"

typedef enum {
  /* The left's phase ends for the oncoming left, which lags, and the oncoming through stays... */
  PL_TRAP_SKIPPED_LAG = 1 << 0, /* ...as no phase with a recall follows it */
  PL_TRAP_GAP_OUT = 1 << 1,     /* ...as the left's phase has gapped out */
  /* Nobody calls across the barrier, so one ring goes back to the oncoming left, which leads. */
  PL_TRAP_BACKUP = 1 << 2,
} PlActuatedTrap;

#define PL_TRAPS_OF_LAGGING (PL_TRAP_SKIPPED_LAG | PL_TRAP_GAP_OUT)

/* The phases in which a left yields, and those of the through that it yields to. */
typedef struct {
  PlPhaseSet permitted;
  PlPhaseSet oncoming;
} PlYielding;

/* The PlActuatedTraps that can arise for such a left; none under a pretimed controller. */
guint pl_actuated_traps (const PlPhasing *phasing, const PlTiming *timing, PlYielding yielding);
