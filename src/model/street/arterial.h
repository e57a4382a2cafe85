/* Signals and legs by their place on the arterial, which is the chosen route. */
#pragma once

#include "model/project.h"

/* The signal at @station, or PL_NONE past either end. */
int pl_arterial_signal (const PlProject *project, int station);

/* The number of the station of @signal, or PL_NONE if the arterial does not pass it. */
int pl_arterial_place (const PlProject *project, int signal);

/* That station, or else pl_home_station(). */
PlStation pl_arterial_station (const PlProject *project, int signal);

/* The signal @steps stations further outbound, or PL_NONE. */
int pl_arterial_step (const PlProject *project, int signal, int steps);

/* The first signal along the arterial that is run by the controller of @signal, or else
 * pl_first_sharer(). */
int pl_arterial_first_sharer (const PlProject *project, int signal);

/* A side is a leg as an outbound driver sees it, numbered as a main street's legs are. Each leg is
 * on one side. */
enum { PL_SIDE_BEHIND, PL_SIDE_AHEAD, PL_SIDE_RIGHT, PL_SIDE_LEFT, PL_SIDE_EXTRA };

int pl_station_leg_on (PlStation station, int side);
int pl_station_side_of (PlStation station, int leg);

/* The leg on that @side of @signal, or PL_NONE for PL_NONE. */
int pl_arterial_leg (const PlProject *project, int signal, int side);
