/* Notes in a new plan how it was made. */
#pragma once

#include "optimize/scope.h"

/* Gives the finished @plan its origin, with the curve of the PlSweepPoints in @sweep. */
void pl_record_origin (const PlProject *project, const PlScope *scope, const GArray *sweep,
                       PlPlan *plan);
