#include "model/defaults.h"

static double
round_length_m (const PlProject *project, double meters, double feet)
{
  return project->units == PL_UNITS_US ? feet * PL_METERS_PER_FOOT : meters;
}

static double
round_speed_mps (const PlProject *project, double kmh, double mph)
{
  return project->units == PL_UNITS_US ? mph * PL_MPS_PER_MPH : kmh * PL_MPS_PER_KMH;
}

double
pl_default_ideal_flow_vphpl (PlPractice practice)
{
  return practice == PL_PRACTICE_KOREAN ? 2200 : 1900;
}

double
pl_default_spacing_m (const PlProject *project)
{
  return round_length_m (project, 400, 1320);
}

double
pl_default_bay_m (const PlProject *project)
{
  return round_length_m (project, 60, 200);
}

PlTime
pl_default_cycle (PlPractice practice)
{
  return (practice == PL_PRACTICE_KOREAN ? 140 : 100) * PL_SECOND;
}

PlControlType
pl_default_control (PlPractice practice)
{
  return practice == PL_PRACTICE_KOREAN ? PL_CONTROL_PRETIMED : PL_CONTROL_ACTUATED;
}

PlMovement
pl_default_movement (const PlProject *project, int to_leg, int lanes)
{
  PlMovement movement = pl_movement_make (to_leg, lanes);

  movement.ideal_flow_vphpl = pl_default_ideal_flow_vphpl (project->practice);
  movement.lane_width_m = project->practice == PL_PRACTICE_KOREAN
                              ? round_length_m (project, 3.3, 11)
                              : round_length_m (project, 3.6, 12);
  return movement;
}

PlLeg
pl_default_leg (const PlProject *project, int leg)
{
  PlLeg result = {.present = TRUE, .crosswalk_follows_lanes = TRUE};

  result.label = result.street = g_intern_static_string ("");
  if (pl_leg_is_main (leg)) {
    result.outside.length_m = pl_default_spacing_m (project);
    result.outside.speed_mps = round_speed_mps (project, 50, 35);
  } else {
    result.outside.length_m = round_length_m (project, 200, 600);
    result.outside.speed_mps = round_speed_mps (project, 40, 25);
  }
  return result;
}

PlLeg
pl_absent_leg (void)
{
  return (PlLeg){.label = g_intern_static_string (""), .street = g_intern_static_string ("")};
}

const char *
pl_default_lanes (PlPractice practice, int leg)
{
  if (practice == PL_PRACTICE_KOREAN)
    return pl_leg_is_main (leg) ? "L T T TR" : "L T TR";
  return pl_leg_is_main (leg) ? "L T TR" : "L TR";
}

void
pl_default_demand (PlPractice practice, PlDemand *demand)
{
  gboolean korean = practice == PL_PRACTICE_KOREAN;

  pl_demand_init (demand);
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++) {
    double arterial_vph = korean ? 1200 : 800;
    demand->counts[leg][PL_TURN_LEFT].volume_vph = 80;
    demand->counts[leg][PL_TURN_THROUGH].volume_vph = pl_leg_is_main (leg) ? arterial_vph : 200;
    demand->counts[leg][PL_TURN_RIGHT].volume_vph = 60;
  }
}
