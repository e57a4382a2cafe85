/* Why least bands cannot be had, and the widest that can. */
#pragma once

#include "optimize/core/cycles.h"

/* For bands that no plan on any of @candidates was found to
 * hold. Overwrites their objectives, and always returns FALSE. */
gboolean pl_ks_explain_shortfall (const PlTask *task, const GPtrArray *candidates, GError **error);
