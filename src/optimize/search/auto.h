/* The default method: KS-SIGNAL on every cycle, then a search on the flow-profile model that goes
 * deeper as the cycles get fewer. */
#pragma once

#include "optimize/core/cycles.h"

/* A PlMethodFunc. */
gboolean pl_run_auto (const PlTask *task, GPtrArray *candidates, GError **error);
