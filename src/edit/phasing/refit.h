#pragma once

#include "model/project.h"

/* Makes the rings of @timing agree and add up, changing as little as it can. A phase without a
 * split gets its minimum, and the cycle grows only if the minimums need it. */
void pl_refit_splits (const PlProject *project, const PlPhasing *phasing, PlTiming *timing);
