/* Distances, times and turns along a route. Its link n joins its stations n and n + 1. */
#pragma once

#include "model/street/links.h"

/* The station that traffic in @direction reaches over @link, and the one that it comes from. */
PlStation pl_route_downstream (const PlRoute *route, int link, PlDirection direction);
PlStation pl_route_upstream (const PlRoute *route, int link, PlDirection direction);

/* The road of @link in @direction, and the time that it takes at the cruise speed. */
const PlRoad *pl_route_road (const PlProject *project, const PlRoute *route, int link,
                             PlDirection direction);
double pl_route_travel_s (const PlProject *project, const PlRoute *route, int link,
                          PlDirection direction);

/* The distance of @station from the first, and that of the last. */
double pl_route_position_m (const PlProject *project, const PlRoute *route, int station);
double pl_route_length_m (const PlProject *project, const PlRoute *route);

/* The turn that follows the route in @direction, as pl_signal_turn_between() finds it. */
int pl_station_turn (const PlProject *project, PlStation station, PlDirection direction);

/* The direction whose traffic arrives on @leg, or PL_NONE. */
int pl_station_direction_on (PlStation station, int leg);

/* The direction of @leg, counterclockwise from that in which outbound traffic leaves. */
double pl_station_leg_angle_deg (const PlProject *project, PlStation station, int leg);

/* The first station that no link joins to the one before it, or PL_NONE. */
int pl_route_find_gap (const PlProject *project, const PlRoute *route);

/* Adds @station at the end of a route, and links it to the one before unless a link is there. */
void pl_route_append (PlProject *project, int route, PlStation station);

/* Puts @station on the map by the bearing and the length of its link to @beside, a neighbor. */
void pl_route_place_signal (PlProject *project, const PlRoute *route, int station, int beside);

/* Whether the project is a single route with all its signals and links. */
gboolean pl_project_is_one_street (const PlProject *project);
