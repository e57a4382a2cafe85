/* Several optimizations side by side. */
#pragma once

#include "optimize/optimize.h"

/* Runs every method and returns a PlResult for each. One that finds no plan has a NULL plan and
 * its reason as the first warning. The time limit holds for each method. */
GPtrArray *pl_compare (const PlProject *project, const PlPlan *start, const PlRequest *request,
                       GError **error);

/* The price of band: PlResults of the default method, from no demand up to the widest two-way
 * band. Evaluate each plan for its point on the plot. */
GPtrArray *pl_trade_off (const PlProject *project, const PlPlan *start, const PlRequest *request,
                         GError **error);
