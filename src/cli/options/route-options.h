/* The options that make, weight and choose the routes of a network. */
#pragma once

#include "model/project.h"

#define PL_CLI_ROUTE_ENTRIES 4

typedef struct {
  gboolean network;
  GStrv routes;
  GStrv weights;
  char *along;
} PlCliRoutes;

/* Adds the options to the end of @entries, which must have zeroed room for them. */
void pl_cli_routes_init (PlCliRoutes *options, GOptionEntry *entries);
void pl_cli_routes_clear (PlCliRoutes *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlCliRoutes, pl_cli_routes_clear)

/* Whether the signals are to be taken as a network, which a route of the user's own implies. */
gboolean pl_cli_routes_want_network (const PlCliRoutes *options);

/* Puts the user's routes first in @project, and sets the weights and the chosen route. */
gboolean pl_cli_routes_read (const PlCliRoutes *options, PlProject *project, GError **error);
