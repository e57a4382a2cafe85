/* The routes of a project. Every signal lies on at least one, if need be on one of its own, so that
 * choosing a route can always reach it. */
#pragma once

#include "model/project.h"

/* Its name, or the project's for a route without one. */
const char *pl_route_title (const PlProject *project, const PlRoute *route);

/* The route with that title, or PL_NONE. */
int pl_project_find_route (const PlProject *project, const char *title);

/* The first route after @after, and then from the start again, that passes @signal; or PL_NONE.
 * @after may be PL_NONE. */
int pl_project_route_through (const PlProject *project, int signal, int after);

/* A route over the links between @signals, in outbound order. It may turn corners. Fails if two
 * have no link, or if one comes twice. */
PlRoute *pl_route_new_through (const PlProject *project, const char *name, const int *signals,
                               int n_signals, GError **error);

/* Once links or signals have gone: parts each route where a link is missing, drops the parts of one
 * signal that another route passes, and gives a route to each signal that is on none. The chosen
 * route stays chosen, as its first part. */
void pl_project_mend_routes (PlProject *project);

/* Removes a route that is not the only one. The signals that it alone passed are left on none. */
void pl_project_remove_route (PlProject *project, int route);
