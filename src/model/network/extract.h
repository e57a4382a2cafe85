/* A part of a project as a project of its own. */
#pragma once

#include "model/project.h"

/* A copy of @project with only the signals for which @taken is set, of which there must be some.
 * Signals and controllers keep their IDs and their order, and routes are parted where they leave.
 * Its current plan is a further one: that part of @plan. */
PlProject *pl_project_extract (const PlProject *project, const PlPlan *plan, const gboolean *taken);

/* The same of the chosen route's stations @first to before @end, which form its only route. */
PlProject *pl_project_extract_stretch (const PlProject *project, const PlPlan *plan, int first,
                                       int end);

/* Gives @part of @project the signals near it for which @fixed is set as its neighbors, running
 * @plan. The neighbors of @project stay beyond them. */
void pl_project_surround (PlProject *part, const PlProject *project, const PlPlan *plan,
                          const gboolean *fixed);
