/* The order in which tables and sheets list the signals of a whole project: route by route, each
 * signal where it is first met. On a single street that is outbound. */
#pragma once

#include "model/project.h"

/* A PlStation for every signal, in that order. Those on no route come last. */
GArray *pl_project_list_stations (const PlProject *project);

/* The one of those that belongs to @signal, whichever route is chosen. */
PlStation pl_home_station (const PlProject *project, int signal);

/* The first signal in that order that is run by the controller of @signal. */
int pl_first_sharer (const PlProject *project, int signal);

/* That signal of every controller, as ints in that order. */
GArray *pl_project_list_first_sharers (const PlProject *project);

/* The PlStations of the signals that @controller runs, in that order. */
GArray *pl_controller_list_stations (const PlProject *project, int controller);

/* The plan's zones, as ints, in the order of their first signals. */
GArray *pl_plan_list_zones (const PlProject *project, const PlPlan *plan);

/* The cycle that the controllers of @zone have in common. */
PlTime pl_zone_cycle (const PlPlan *plan, int zone);
