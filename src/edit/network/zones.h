/* Who belongs to which zone, in a network. */
#pragma once

#include "model/project.h"

/* Puts the controllers of @signals into @zone of @plan, or with PL_NONE into a new zone. No light
 * changes: the cycles stay until the plan is optimized. A zone that has a master keeps it. */
gboolean pl_edit_set_zone (const PlProject *project, PlPlan *plan, const int *signals,
                           int n_signals, int zone, GError **error);
