#include "timing/saturation.h"

#include <math.h>

#define FOLLOW_UP_S 2.5

double
pl_effective_green_s (const PlWindow *window, PlTime cycle, PlTime lost_time_adjust)
{
  PlTime split = window->green + window->yellow + window->all_red;

  if (window->green >= cycle)
    return pl_time_seconds (cycle);
  return pl_time_seconds (CLAMP (window->green - lost_time_adjust, 0, split));
}

/* The share of a right turn's green that pedestrians leave it. They cross in about a third of the
 * cycle; taking that as fixed keeps saturation flow independent of the plan. */
static double
pedestrian_factor (double pedestrians_per_h)
{
  double rate = MIN (5000, 3 * pedestrians_per_h);
  return 1 - (rate <= 1000 ? rate / 2000 : MIN (0.9, 0.4 + rate / 10000));
}

double
pl_turn_equivalent (PlPractice practice, PlTurn turn, const PlCount *count)
{
  gboolean korean = practice == PL_PRACTICE_KOREAN;

  if (pl_turn_is_right (turn))
    return (korean ? 1.16 : 1.18) / pedestrian_factor (count->pedestrians_per_h);
  if (pl_turn_is_left (turn))
    return korean ? 1.09 : PL_HCM_LEFT_EQUIVALENT; /* KHCM: for a turning radius of 15 m */
  return 1;
}

/* HCM 7, chapter 19. Its lane use stops at three lanes; that of four and five is Synchro's. */
static double
hcm_factors (const PlSignal *signal, const PlLaneGroup *group, PlSaturationFactors *parts)
{
  static const double through_lane_use[] = {1, 0.952, 0.908, 0.86, 0.81};
  const PlLeg *leg = &signal->legs[group->leg];
  double width_ft = leg->movements[group->turn].lane_width_m / PL_METERS_PER_FOOT + 1e-6;
  double heavy_pct = 100 * group->heavy_share, grade = CLAMP (leg->grade_pct, -4, 10);
  double width = width_ft < 10 ? 0.96 : width_ft < 13 ? 1 : 1.04;
  double vehicles = grade >= 0 ? 100 - 0.78 * heavy_pct - 0.31 * grade * grade
                               : 100 - 0.79 * heavy_pct - 2.07 * grade;
  double lane_use = through_lane_use[MIN (group->lanes, (int) G_N_ELEMENTS (through_lane_use)) - 1];

  if (group->turn != PL_TURN_THROUGH && group->lanes > 1)
    lane_use = pl_turn_is_left (group->turn) ? 0.971 : 0.885;
  *parts = (PlSaturationFactors){.width = width,
                                 .heavy = MAX (vehicles, 10) / 100,
                                 .grade = NAN,
                                 .area = signal->city_center ? 0.9 : 1,
                                 .lane_use = lane_use};
  return width * MAX (vehicles, 10) / 100 * parts->area * lane_use;
}

/* KHCM 2013. Its lane-use factor raises the volume; lowering the flow gives the same v/c. */
static double
khcm_factors (const PlSignal *signal, const PlLaneGroup *group, PlSaturationFactors *parts)
{
  static const double lane_use[2][4] = {{1, 1.02, 1.10, 1.15}, {1, 1, 1.05, 1.08}};
  const PlLeg *leg = &signal->legs[group->leg];
  double width_m = leg->movements[group->turn].lane_width_m;
  double width = width_m < 2.65 ? 0.88 : width_m < 2.95 ? 0.94 : 1;
  double uphill = CLAMP (leg->grade_pct, 0, 6);
  double grade = uphill <= 3 ? 1 - 0.04 * uphill / 3 : 0.96 - 0.01 * (uphill - 3);
  double spread = lane_use[group->flow_vph > 800 * group->lanes][MIN (group->lanes, 4) - 1];

  if (pl_turn_is_left (group->turn) && group->lanes > 1)
    spread = 1.05;
  double cars = 1 + 0.8 * group->heavy_share;
  *parts = (PlSaturationFactors){
      .width = width, .heavy = 1 / cars, .grade = grade, .area = NAN, .lane_use = 1 / spread};
  return width * grade / cars / spread;
}

static double
compute_vph (const PlProject *project, const PlSignal *signal, const PlDemand *demand,
             const PlLaneGroup *group, PlSaturationFactors *parts)
{
  const PlCount *counts = demand->counts[group->leg];
  double equivalent = pl_turn_equivalent (project->practice, group->turn, &counts[group->turn]);

  if (group->flow_vph > 0) {
    equivalent = 0;
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      equivalent += group->turn_flow_vph[turn] / group->flow_vph *
                    pl_turn_equivalent (project->practice, turn, &counts[turn]);
  }
  double factors = project->practice == PL_PRACTICE_KOREAN ? khcm_factors (signal, group, parts)
                                                           : hcm_factors (signal, group, parts);
  parts->ideal_vphpl = signal->legs[group->leg].movements[group->turn].ideal_flow_vphpl;
  parts->turns = 1 / equivalent;
  return parts->ideal_vphpl * group->lanes * factors / equivalent;
}

double
pl_saturation_compute_vph (const PlProject *project, const PlSignal *signal, const PlDemand *demand,
                           const PlLaneGroup *group)
{
  PlSaturationFactors unused;

  return compute_vph (project, signal, demand, group, &unused);
}

PlSaturationFactors
pl_saturation_factors (const PlProject *project, const PlSignal *signal, const PlDemand *demand,
                       const PlLaneGroup *group)
{
  PlSaturationFactors factors;

  compute_vph (project, signal, demand, group, &factors);
  return factors;
}

double
pl_gap_flow_vph (double opposing_vph, double critical_gap_s)
{
  double rate = MAX (opposing_vph, 0.1) / 3600;
  return 3600 * rate * exp (-critical_gap_s * rate) / (1 - exp (-FOLLOW_UP_S * rate));
}
