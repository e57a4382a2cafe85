/* What a controller that ran free needs in order to run coordinated. */
#pragma once

#include "model/project.h"

/* A copy of @start in which the controller of each @timed signal that runs free is ready. Phases
 * that are named and recalls that are set stay. Each change gets a warning. */
PlPlan *pl_plan_ready_to_coordinate (const PlProject *project, const PlPlan *start,
                                     const gboolean *timed, GPtrArray *warnings);
