/* Every method has this one shape: it fills in the candidates that it tries. The one with the best
 * objective among those with a plan is the result, and optimal if all are settled. */
#pragma once

#include "optimize/core/cycles.h"

typedef gboolean (*PlMethodFunc) (const PlTask *task, GPtrArray *candidates, GError **error);

gboolean pl_run_auto (const PlTask *task, GPtrArray *candidates, GError **error);
gboolean pl_run_ks (const PlTask *task, GPtrArray *candidates, GError **error);

/* The study's printed or original form, as the settings say. */
gboolean pl_run_ks_study (const PlTask *task, GPtrArray *candidates, GError **error);

/* MULTIBAND if the settings say so, and otherwise MAXBAND. */
gboolean pl_run_band (const PlTask *task, GPtrArray *candidates, GError **error);

gboolean pl_run_hill_climb (const PlTask *task, GPtrArray *candidates, GError **error);
gboolean pl_run_band_hill_climb (const PlTask *task, GPtrArray *candidates, GError **error);
