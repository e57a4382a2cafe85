/* The cycle that the controllers of a zone share, in the current plan. */
#pragma once

#include "model/project.h"

/* Of the zone of @controller; 0 if all of it runs free. */
PlTime pl_zone_common_cycle (const PlPlan *plan, int controller);

/* Splits keep their proportions and offsets their values. A controller on half the cycle stays on
 * half of it, and one that runs free is left alone. */
gboolean pl_edit_set_common_cycle (PlProject *project, int controller, PlTime cycle,
                                   GError **error);
