#pragma once

#include "render/tables/table.h"
#include "sim/simulate.h"

/* A row for each of the PlSimOutcomes. */
PlTable *pl_table_of_simulation (const GArray *outcomes);
