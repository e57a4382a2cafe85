/* A part of the arterial as a street of its own. */
#pragma once

#include "model/project.h"

/* A copy of @project with only stations @first to before @end. Its current plan is that part of
 * @plan. */
PlProject *pl_section_project_new (const PlProject *project, const PlPlan *plan, int first,
                                   int end);
