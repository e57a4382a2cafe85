/* Plans that were there before a search, as starts for it. */
#pragma once

#include "optimize/core/cycles.h"
#include "optimize/search/climb.h"

/* @source as nearly as the task allows it on the candidate's cycle. */
PlPlan *pl_adapt_known_plan (const PlTask *task, const PlClimbModel *model,
                             const PlCandidateCycle *candidate, const PlPlan *source);
