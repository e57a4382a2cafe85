/* Parts a network into zones where cycles of their own save more than the lost progression costs.
 */
#pragma once

#include "optimize/core/task.h"

/* Writes, for each controller, its zone as the number of one of that zone's controllers, and the
 * cycle that the zone seems to want. Where the cycle is kept, only those that run now are offered.
 */
gboolean pl_zoning_suggest (const PlTask *task, int *zone_of, PlTime *cycles, GError **error);
