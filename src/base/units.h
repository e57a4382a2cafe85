/* Everything is stored in meters and seconds; units only change what is shown and typed. */
#pragma once

#include <glib.h>

#define PL_METERS_PER_FOOT 0.3048
#define PL_MPS_PER_MPH 0.44704
#define PL_MPS_PER_KMH (1 / 3.6)

typedef enum { PL_UNITS_METRIC, PL_UNITS_US } PlUnits;

/* Meters in one m or ft: divide to show, multiply to store. */
double pl_units_length_m (PlUnits units);

/* Meters per second in one km/h or mph. */
double pl_units_speed_mps (PlUnits units);

const char *pl_units_length_name (PlUnits units);
const char *pl_units_speed_name (PlUnits units);

/* Folds an angle into [0, 360). */
double pl_degrees_wrap (double angle_deg);

/* A heading counts counterclockwise from east, and a bearing clockwise from north. This turns
 * either into the other. */
double pl_degrees_swap_compass (double angle_deg);
