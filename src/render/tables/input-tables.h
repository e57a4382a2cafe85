/* What was measured in the street, as tables. */
#pragma once

#include "model/project.h"
#include "render/tables/table.h"

/* A row for each approach, with the counted volumes of the period of @plan. */
PlTable *pl_table_of_volumes (const PlProject *project, const PlPlan *plan);

/* A row for each run of the recorded drives; none if they cannot be placed on the street. */
PlTable *pl_table_of_drives (const PlProject *project);
