/* The greens that a controller really shows: phases gap out or are skipped, and the coordinated
 * ones get that time. The controller is run through many cycles of random arrivals, phase by phase.
 */
#pragma once

#include "model/project.h"

/* Seconds of green in one programmed cycle, by phase number; a skipped cycle counts as 0. */
typedef struct {
  double green_s[PL_PHASE_SLOTS];
} PlMeanGreens;

/* At the peak flows of the plan's period. The timing must pass pl_timing_check(). A pretimed
 * controller gets its programmed greens, and so does a coordinated one that names no coordinated
 * phase. */
PlMeanGreens pl_mean_greens (const PlProject *project, const PlPlan *plan, int controller);
