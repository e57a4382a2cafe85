/* The greens that a controller really shows, for tables and diagrams. */
#pragma once

#include "model/project.h"

/* By phase number. */
typedef struct {
  double green_s[PL_PHASE_SLOTS]; /* in one programmed cycle; a skipped cycle counts as 0 */
  /* The early return: for how long a coordinated phase is already green at its programmed start. */
  double early_s[PL_PHASE_SLOTS];
} PlMeanGreens;

/* At the peak flows of the plan's period. The timing must pass pl_timing_check(). A controller
 * that is pretimed, or is taken to be, gets its programmed greens. */
PlMeanGreens pl_mean_greens (const PlProject *project, const PlPlan *plan, int controller);
