#pragma once

#include "model/project.h"
#include "render/tables/table.h"

/* The dates and the peak hour of each period's counts. */
PlTable *pl_table_of_counts (const PlProject *project);
