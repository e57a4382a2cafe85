/* KS-SIGNAL's view of the later plan: a row for each link and each direction in which it can be
 * driven, route by route. */
#pragma once

#include "render/tables/before-after.h"

/* The travel time, the relative offset, the front and rear interference and the queue cases. */
PlTable *pl_table_of_interference (const PlBeforeAfter *pair);

/* The three rates at which the platoon arrives, and how long each lasts. */
PlTable *pl_table_of_arrival_rates (const PlBeforeAfter *pair);
