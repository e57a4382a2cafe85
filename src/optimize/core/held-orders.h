/* Drivers learn a signal's order, so a run for one period leaves it as the other periods have it.
 */
#pragma once

#include "optimize/core/request.h"

/* Whether @signal has a left that could trade lead for lag, and no lock against that. */
gboolean pl_order_could_change (const PlProject *project, const PlPlan *plan, int signal);

/* Whether it could, and @request holds it all the same. */
gboolean pl_order_is_held (const PlProject *project, const PlPlan *start, const PlRequest *request,
                           int signal);
