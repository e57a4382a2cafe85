#pragma once

#include "render/table.h"
#include "sim/simulate.h"

/* A row for each of the PlSimOutcomes. */
PlTable *pl_table_of_simulation (const GArray *outcomes);
