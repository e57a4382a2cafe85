/* KS-SIGNAL as the study prints it, row for row, and the earlier model that it set out to speed up,
 * in which the time to clear each queue is a variable. Names follow the study. */
#pragma once

#include "optimize/core/cycles.h"

/* A PlMethodFunc: the printed or the original form, as the settings say. */
gboolean pl_run_ks_study (const PlTask *task, GPtrArray *candidates, GError **error);
