/* KS-SIGNAL on a network, route by route. Those with least bands come first and then the heaviest,
 * and each takes the signals that are timed already as fixed. */
#pragma once

#include "optimize/core/cycles.h"

typedef struct PlKsRoutes PlKsRoutes;

/* Borrows @task. */
PlKsRoutes *pl_ks_routes_new (const PlTask *task);
void pl_ks_routes_free (PlKsRoutes *routes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlKsRoutes, pl_ks_routes_free)

/* As pl_ks_estimate(), pl_ks_solve() and pl_ks_explain_shortfall(), which they are on a single
 * street. CBC solves the first few routes, and the candidate is settled if it proves those. */
void pl_ks_routes_estimate (const PlKsRoutes *routes, PlCandidateCycle *candidate);
gboolean pl_ks_routes_solve (const PlKsRoutes *routes, PlCandidateCycle *candidate, int max_nodes,
                             GError **error);
gboolean pl_ks_routes_explain_shortfall (const PlKsRoutes *routes, const GPtrArray *candidates,
                                         GError **error);
