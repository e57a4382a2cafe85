/* Lays drives onto the arterial, by the coordinates of its signals. */
#pragma once

#include "model/project.h"

typedef struct {
  double clock_s;    /* on the signals' clock: from local midnight, with the drive's shift */
  double position_m; /* as pl_route_position_m(); it may lie a little beyond either end */
  double latitude_deg;
  double longitude_deg;
} PlRunPoint;

/* One pass along the street, or a part of it, in one direction. */
typedef struct {
  int drive; /* index into the project's drives */
  PlDirection direction;
  GArray *points;   /* PlRunPoint */
  int first_signal; /* the first and the last that it passes */
  int last_signal;
  double travel_s;    /* between those two */
  double stopped_s;   /* NAN if the track has a gap that may hide a stop */
  int stops;          /* PL_NONE then */
  double speed_mps;   /* distance over travel time */
  GArray *cruise_mps; /* double, one for each link: the speed while under way, or NAN */
} PlRun;

/* The PlRuns of all drives that are not hidden; the array owns them. Fails if there are drives and
 * fewer than two signals have coordinates. Those without lie on the line between their neighbors.
 */
GPtrArray *pl_runs_find (const PlProject *project, GError **error);

/* A signal whose coordinates are farther from those of an earlier one, @behind, than the street
 * between them is long. PL_NONE if there is none. */
int pl_runs_find_misplaced_signal (const PlProject *project, int *behind);

/* The median of the runs' cruise speeds between stations @link and @link + 1, or NAN. */
double pl_runs_link_speed_mps (const GPtrArray *runs, int link, PlDirection direction);

/* Gives the links of @project, a fresh copy, their measured speeds. Returns how many it set. */
int pl_runs_apply_speeds (const GPtrArray *runs, PlProject *project);
