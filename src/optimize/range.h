/* The cycles that a run would try, for showing beforehand. */
#pragma once

#include "model/control/zones.h"

/* The range of the settings, as far as a run from the current plan would widen it in any zone. */
PlCycleRange pl_cycle_range_to_search (const PlProject *project);
