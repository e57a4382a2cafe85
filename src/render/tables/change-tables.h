/* What must be keyed into each controller. Without an earlier plan these tables have no rows. */
#pragma once

#include "render/tables/measure-tables.h"

/* A row for each change, with the old and the new value. */
PlTable *pl_table_of_changes (const PlBeforeAfter *pair);

/* The same in less room, as two tables. The first has a row for each controller, with its cycle,
 * offset and splits, and the second a row for each change that is left. */
PlTable *pl_table_of_timing_changes (const PlBeforeAfter *pair);
PlTable *pl_table_of_other_changes (const PlBeforeAfter *pair);
