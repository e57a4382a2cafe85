/* A part of a project as a project of its own. */
#pragma once

#include "model/project.h"

/* A copy of @project with only the signals for which @taken is set, of which there must be some.
 * Signals and controllers keep their IDs and their order, and routes are parted where they leave.
 * Its current plan is a further one: that part of @plan. */
PlProject *pl_project_extract (const PlProject *project, const PlPlan *plan, const gboolean *taken);
