/* The band methods over a range of cycles, each with its own splits. */
#pragma once

#include "optimize/core/cycles.h"

/* A PlMethodFunc: MULTIBAND if the settings say so, and otherwise MAXBAND. */
gboolean pl_run_band (const PlTask *task, GPtrArray *candidates, GError **error);
