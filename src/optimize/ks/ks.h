/* The ks method, and its steps that other methods build on. */
#pragma once

#include "optimize/core/cycles.h"
#include "optimize/ks/chain.h"

/* A PlMethodFunc. */
gboolean pl_run_ks (const PlTask *task, GPtrArray *candidates, GError **error);

/* Sets the candidate's objective and plan without CBC. The objective is exact, but only a lower
 * bound where offsets are kept at signals apart from each other. With least bands it is that of a
 * good plan, and there may be none. A PlWorkFunc whose data is the PlLinkTraffic. */
gboolean pl_ks_estimate (const PlTask *task, gpointer candidate, gpointer traffic, GError **error);

/* The same, but leaves the candidate as it is once the task is overdue. */
gboolean pl_ks_estimate_in_time (const PlTask *task, gpointer item, gpointer traffic,
                                 GError **error);

/* Solves the candidate with CBC, side rows and all; it is left without a plan if there is none. */
gboolean pl_ks_solve (const PlTask *task, PlCandidateCycle *candidate, const PlLinkTraffic *traffic,
                      int max_nodes, GError **error);

/* Takes out the cycles whose splits leave no room for the least bands. */
void pl_ks_drop_narrow (const PlTask *task, GPtrArray *candidates);

/* Calls @solve on @candidates, whose objectives are lower bounds, from the most promising on until
 * the bounds rule the rest out. Without a time limit, at most @most_cycles are tried once one has a
 * plan. @bounds_hold is FALSE where the objectives only rank. */
gboolean pl_ks_solve_by_bounds (const PlTask *task, GPtrArray *candidates, PlWorkFunc solve,
                                gpointer data, int most_cycles, gboolean bounds_hold,
                                GError **error);

/* Calls @solve on the best of @candidates, and on the next for as long as that leaves no plan. */
gboolean pl_ks_solve_best (const PlTask *task, GPtrArray *candidates, PlWorkFunc solve,
                           gpointer data, PlProgressSpan span, GError **error);
