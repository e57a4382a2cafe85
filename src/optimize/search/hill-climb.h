/* TRANSYT's hill climb over offsets and splits, with the phase orders fixed. */
#pragma once

#include "optimize/core/cycles.h"

/* A PlMethodFunc that starts from the offsets that the plan has. */
gboolean pl_run_hill_climb (const PlTask *task, GPtrArray *candidates, GError **error);

/* One that starts from MAXBAND's plan. */
gboolean pl_run_band_hill_climb (const PlTask *task, GPtrArray *candidates, GError **error);

/* For a method that knows nothing of the fixed neighbors: turns the candidate's whole plan in time
 * to where it suits them best. Its own objective stays as it is. */
void pl_suit_neighbors (const PlTask *task, PlCandidateCycle *candidate);
