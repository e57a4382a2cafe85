/* Changes to one timing by hand. Each leaves the rings agreeing and adding up to the cycle. */
#pragma once

#include "model/project.h"

/* A moment at which some phases end and others start: within one ring, or at a barrier in all. */
typedef struct {
  PlPhaseSet ending;
  PlPhaseSet starting;
  gboolean ends_cycle;
} PlBoundary;

PlBoundary pl_boundary_after (const PlPhasing *phasing, const PlTiming *timing, int phase);

/* Makes the boundary later by @change, without regard to minimums. */
void pl_boundary_move (const PlBoundary *boundary, PlTiming *timing, PlTime change);

/* Moves the end of @phase by up to @change, as far as the minimums on both sides allow; at a
 * barrier every ring moves. All other phase changes keep their clock time. Returns the move made.
 */
PlTime pl_adjust_phase_end (const PlProject *project, const PlPlan *plan, int controller,
                            PlTiming *timing, int phase, PlTime change);

/* Gives @timing another cycle, with its splits in proportion and its minimums met. */
gboolean pl_adjust_cycle (const PlProject *project, const PlPlan *plan, int controller,
                          PlTiming *timing, PlTime cycle, GError **error);

/* Gives @timing, whose cycle and positions are set, splits of equal saturation under the volumes of
 * @plan. The cycle grows if the minimums need it. For new signals and changed phasing. */
void pl_adjust_fresh_splits (const PlProject *project, const PlPlan *plan, int controller,
                             PlTiming *timing);
