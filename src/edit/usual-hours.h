/* The hours to offer for a period. */
#pragma once

#include "model/project.h"

/* Those that its name suggests, as "PM" does, unless it has them. Otherwise the first usual time of
 * day that no period has, or is named for. */
PlSpan pl_usual_hours (const PlProject *project, int period);
