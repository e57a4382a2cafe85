#pragma once

#include "model/project.h"
#include "render/tables/table.h"

/* The dates and the peak hour of each period's counts. */
PlTable *pl_table_of_counts (const PlProject *project);

/* The movements whose volumes in @period differ between two states of one street. */
PlTable *pl_table_of_volume_changes (const PlProject *before, const PlProject *after, int period);
