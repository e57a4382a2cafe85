/* Short distances on the earth, which is taken as a sphere. */
#pragma once

#include <glib.h>
#include <math.h>

/* From south to north. */
#define PL_METERS_PER_DEGREE 111195.0

/* How far east one longitude lies of another, at @latitude_deg. */
static inline double
pl_ground_east_m (double latitude_deg, double from_longitude_deg, double to_longitude_deg)
{
  return PL_METERS_PER_DEGREE * remainder (to_longitude_deg - from_longitude_deg, 360) *
         cos (latitude_deg * G_PI / 180);
}

static inline double
pl_ground_distance_m (double latitude_deg, double longitude_deg, double to_latitude_deg,
                      double to_longitude_deg)
{
  return hypot (PL_METERS_PER_DEGREE * (to_latitude_deg - latitude_deg),
                pl_ground_east_m (latitude_deg, longitude_deg, to_longitude_deg));
}
