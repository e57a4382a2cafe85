#pragma once

#include "render/tables/table.h"
#include "sim/simulate.h"

/* A row for each of the PlSimOutcomes. */
PlTable *pl_table_of_simulation (const GArray *outcomes);

/* PlTables of the same: that one, with @warnings under it unless they are NULL, and for a network
 * one by route and one by zone. The current plan of @project is the last that was run. */
GPtrArray *pl_tables_of_simulation (const PlProject *project, const GArray *outcomes,
                                    const GPtrArray *warnings);
