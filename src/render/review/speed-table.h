#pragma once

#include "render/tables/before-after.h"

/* The arterial level of service of each direction in which a route can be driven. */
PlTable *pl_table_of_speeds (const PlBeforeAfter *pair);
