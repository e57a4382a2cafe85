/* Searches a large plan district by district, on all threads at once. */
#pragma once

#include "optimize/core/cycles.h"
#include "optimize/search/climb.h"

/* Whether the task is large enough for that. It never hangs on the number of threads. */
gboolean pl_has_districts (const PlTask *task);

/* Refines the candidate's plan deeply. */
gboolean pl_refine_districts (const PlTask *task, const PlClimbModel *model,
                              PlCandidateCycle *candidate, PlProgressSpan span, GError **error);
