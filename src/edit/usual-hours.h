/* The hours to offer for a period. */
#pragma once

#include "model/project.h"

/* Those that its name suggests, as "PM" does, unless it has them. Otherwise the first usual time of
 * day that no period has, or is named for. */
PlSpan pl_usual_hours (const PlProject *project, int period);

/* Those that a period's @name suggests, if it does. */
gboolean pl_usual_hours_of_name (const char *name, PlSpan *span);
