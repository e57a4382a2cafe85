/* Lets the later phases of a controller use the time that the earlier ones leave. */
#pragma once

#include "optimize/search/climb.h"

/* Makes the force-offs of @plan fixed at the controllers where that pays, if the task allows it.
 * @model is that of @plan. */
void pl_fix_force_offs (const PlTask *task, const PlTrafficModel *model, PlPlan *plan);
