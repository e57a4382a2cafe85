#include "base/units.h"

#include <glib/gi18n-lib.h>
#include <math.h>

double
pl_units_length_m (PlUnits units)
{
  return units == PL_UNITS_US ? PL_METERS_PER_FOOT : 1;
}

double
pl_units_speed_mps (PlUnits units)
{
  return units == PL_UNITS_US ? PL_MPS_PER_MPH : PL_MPS_PER_KMH;
}

const char *
pl_units_length_name (PlUnits units)
{
  return units == PL_UNITS_US ? _ ("ft") : _ ("m");
}

const char *
pl_units_speed_name (PlUnits units)
{
  return units == PL_UNITS_US ? _ ("mph") : _ ("km/h");
}

double
pl_degrees_wrap (double angle_deg)
{
  double rest_deg = fmod (angle_deg, 360);

  return rest_deg > 0 ? rest_deg : fmod (rest_deg + 360, 360);
}

double
pl_degrees_swap_compass (double angle_deg)
{
  return pl_degrees_wrap (90 - angle_deg);
}
