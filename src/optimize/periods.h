/* Optimizes several periods in one go. */
#pragma once

#include "optimize/optimize.h"

/* Returns a PlResult for each of @starts, which are plans of different periods. Unless the settings
 * let orders differ by period, the busiest period chooses them and the others follow. With several
 * periods the progress names the one in hand, an error starts with its name, and there is no
 * preview. */
GPtrArray *pl_optimize_periods (const PlProject *project, const PlPlan *const *starts, int n_starts,
                                const PlRequest *request, GError **error);
