/* Shares a cycle out among a controller's phases, in whole seconds.
 *
 * Every phase starts at its minimum, and each further second goes to the neediest phase that can
 * still grow without lengthening the cycle. Rings and barriers then agree by construction. */
#pragma once

#include "timing/hazards.h"
#include "timing/loads.h"

typedef struct {
  const PlPhasing *phasing;
  PlTime minimums[PL_PHASE_SLOTS]; /* whole seconds */
  const PlGuard *guard;            /* hazards to avoid, or NULL */
} PlSplitRules;

/* Hold phases keep at least the time that @timing gives them. */
PlSplitRules pl_split_rules (const PlProject *project, const PlPlan *plan, int controller,
                             const PlTiming *timing, const PlGuard *guard);

/* Each sets the splits for the cycle and order of @timing, or returns FALSE if the minimums do not
 * fit or the guard cannot be satisfied. */

/* Equal degrees of saturation. Time that no traffic needs goes to the arterial. */
gboolean pl_splits_equalize (const PlSplitRules *rules, const PlLoads *loads, PlTiming *timing);

/* The proportions of @model, with the phases that fall short raised at the cost of the rest. */
gboolean pl_splits_scale (const PlSplitRules *rules, const PlTiming *model, PlTiming *timing);
