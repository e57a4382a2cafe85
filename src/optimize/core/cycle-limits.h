/* Says what set the chosen cycle, where that was a limit and not the method's objective. */
#pragma once

#include "optimize/core/cycles.h"

/* Warns of the signal that rules out shorter cycles than that of @best, or that it lies at an end
 * of the range. @candidates are those of pl_cycles_list(). */
void pl_cycle_limits_warn (const PlTask *task, const GPtrArray *candidates,
                           const PlCandidateCycle *best);
