/* Changes to one timing by hand. Each leaves the rings agreeing and adding up to the cycle. */
#pragma once

#include "model/project.h"

/* Moves the end of @phase by up to @change, as far as the minimums on both sides allow; at a
 * barrier every ring moves. All other phase changes keep their clock time. Returns the move made.
 */
PlTime pl_adjust_phase_end (const PlProject *project, int controller, PlTiming *timing, int phase,
                            PlTime change);

/* Gives @timing another cycle, with its splits in proportion and its minimums met. */
gboolean pl_adjust_cycle (const PlProject *project, int controller, PlTiming *timing, PlTime cycle,
                          GError **error);

/* Gives @timing, whose cycle and positions are set, splits of equal saturation under the volumes of
 * @plan. The cycle grows if the minimums need it. For new signals and changed phasing. */
void pl_adjust_fresh_splits (const PlProject *project, const PlPlan *plan, int controller,
                             PlTiming *timing);
