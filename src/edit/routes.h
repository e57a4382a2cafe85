/* The routes of a network. */
#pragma once

#include "model/network/route-list.h"

/* A name that no route has: @wanted, numbered if need be, or if that is empty "Route 2" or such. */
const char *pl_route_unused_name (const PlProject *project, const char *wanted);

/* Takes @route, gives it a name of its own, and chooses it. */
void pl_edit_adopt_route (PlProject *project, PlRoute *route);

/* Ends an edit that took links or stations away: pl_project_mend_routes(), and no name twice. */
void pl_edit_mend_routes (PlProject *project);

/* Adds and chooses a route that passes @signals in order, by the shortest way from each to the
 * next. With an empty @name it goes by the street on which it starts. */
gboolean pl_edit_add_route (PlProject *project, const char *name, const int *signals, int n_signals,
                            GError **error);

/* Names are trimmed, and must be neither empty nor taken. */
gboolean pl_edit_rename_route (PlProject *project, int route, const char *name, GError **error);

/* Leads @route on to @signal by the shortest way from either of its ends. */
gboolean pl_edit_extend_route (PlProject *project, int route, int signal, GError **error);

/* Drops the stations after @signal, or those before it. Their signals and links stay. */
gboolean pl_edit_shorten_route (PlProject *project, int route, int signal, gboolean at_end,
                                GError **error);

/* Outbound becomes inbound. Each least band stays with its traffic. */
void pl_edit_reverse_route (PlProject *project, int route);

/* Its signals and links stay. A signal that no other route passes gets one of its own. */
gboolean pl_edit_delete_route (PlProject *project, int route, GError **error);
