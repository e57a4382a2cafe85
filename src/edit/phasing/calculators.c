#include "edit/phasing/calculators.h"

#include "edit/phasing/service.h"
#include "model/street/links.h"
#include "model/street/widths.h"

#include <math.h>

#define REACTION_S 1.0
#define GRAVITY_MPS2 9.81
#define US_BRAKING_MPS2 3.05
#define US_CAR_M 6.1
#define KOREAN_BRAKING_MPS2 5.0
#define KOREAN_CAR_M 5.0
#define KOREAN_START_UP_S 1.5
#define LEAST_WALK (7 * PL_SECOND)

#define TURNING_SPEED_MPS (25 * PL_MPS_PER_MPH)
#define STOP_LINE_SETBACK_M 6.0

/* Up to a multiple of @step, without letting floating-point noise add one. */
static PlTime
round_up (double seconds, PlTime step)
{
  double bounded = CLAMP (seconds, 0, pl_time_seconds (PL_MAX_CYCLE));

  return (PlTime) ceil (bounded * PL_SECOND / step - 1e-6) * step;
}

static PlClearance
us_clearance (double speed_mps, double grade_pct, double width_m)
{
  double braking_mps2 = MAX (US_BRAKING_MPS2 + GRAVITY_MPS2 * grade_pct / 100, 0.5);
  double yellow_s = REACTION_S + speed_mps / (2 * braking_mps2);
  double all_red_s = (width_m + US_CAR_M) / speed_mps;
  PlTime yellow = round_up (yellow_s, 1);
  PlTime shown = CLAMP (yellow, 3 * PL_SECOND, 6 * PL_SECOND);
  PlTime all_red = round_up (all_red_s, 1) + MAX (yellow - shown, 0);

  return (PlClearance){yellow_s + all_red_s, shown, MIN (all_red, 6 * PL_SECOND)};
}

static PlClearance
korean_clearance (double speed_mps, double width_m)
{
  double change_s = REACTION_S + speed_mps / (2 * KOREAN_BRAKING_MPS2) +
                    (width_m + KOREAN_CAR_M) / speed_mps - KOREAN_START_UP_S;
  PlTime change = round_up (change_s, PL_SECOND);
  PlTime yellow = CLAMP (change, 3 * PL_SECOND, 5 * PL_SECOND);

  return (PlClearance){change_s, yellow, CLAMP (change - yellow, 0, 2 * PL_SECOND)};
}

PlClearance
pl_calculate_clearance (PlPractice practice, double speed_mps, double grade_pct, double width_m)
{
  return practice == PL_PRACTICE_KOREAN ? korean_clearance (speed_mps, width_m)
                                        : us_clearance (speed_mps, grade_pct, width_m);
}

double
pl_walking_speed_mps (PlPractice practice)
{
  return practice == PL_PRACTICE_KOREAN ? 1.0 : 3.5 * PL_METERS_PER_FOOT;
}

PlCrossingTimes
pl_calculate_crossing (PlPractice practice, double length_m, double walking_mps)
{
  PlCrossingTimes times = {LEAST_WALK, round_up (length_m / walking_mps, PL_SECOND)};

  if (length_m <= 0)
    return (PlCrossingTimes){0, 0};
  if (practice == PL_PRACTICE_US) {
    /* MUTCD: someone who starts 6 ft from the curb at 3 ft/s must get across too. */
    PlTime slow = round_up ((length_m / PL_METERS_PER_FOOT + 6) / 3, PL_SECOND);
    times.walk = MAX (times.walk, slow - times.ped_clear);
  }
  return times;
}

/* Without a crosswalk, as many lanes are taken to leave as arrive. */
static double
leg_width_m (const PlSignal *signal, int leg)
{
  PlLanes lanes = pl_lanes_of_leg (signal, leg);

  if (signal->legs[leg].crosswalk_m > 0)
    return signal->legs[leg].crosswalk_m;
  return 3.6 * MAX (2 * pl_lanes_count_all (&lanes) - 1, 2);
}

static double
crossed_width_m (const PlSignal *signal, int leg)
{
  double width_m = 0;

  for (int other = 0; other < PL_MAX_LEGS; other++)
    if (other != leg && signal->legs[other].present &&
        fabs (pl_leg_deflection_deg (signal, leg, other)) > 30)
      width_m = MAX (width_m, leg_width_m (signal, other));
  return width_m + STOP_LINE_SETBACK_M;
}

static void
add_approach (PlPhaseSite *site, const PlProject *project, const PlPlan *plan, int index, int leg,
              int phase)
{
  const PlSignal *signal = pl_project_signal (project, index);
  const PlAssignment *assignment = pl_plan_assignment (plan, index);
  double speed_mps = pl_project_road (project, index, leg)->speed_mps;
  const PlLeg *approach = &signal->legs[leg];

  if (!pl_phase_set_has (pl_service_leg_phases (assignment, leg), phase))
    return;
  gboolean straight = pl_phase_set_has (pl_service_main_phases (assignment, leg), phase);
  site->grade_pct =
      site->speed_mps > 0 ? MIN (site->grade_pct, approach->grade_pct) : approach->grade_pct;
  site->speed_mps =
      MAX (site->speed_mps, straight ? speed_mps : MIN (speed_mps, TURNING_SPEED_MPS));
  site->width_m = MAX (site->width_m, crossed_width_m (signal, leg));
}

PlPhaseSite
pl_phase_site (const PlProject *project, const PlPlan *plan, int controller, int phase)
{
  PlPhaseSite site = {0};

  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    for (int leg = 0; leg < PL_MAX_LEGS && signal->controller == controller; leg++) {
      if (!signal->legs[leg].present)
        continue;
      add_approach (&site, project, plan, index, leg, phase);
      if (pl_plan_assignment (plan, index)->crosswalk_phases[leg] == phase)
        site.crosswalk_m = MAX (site.crosswalk_m, signal->legs[leg].crosswalk_m);
    }
  }
  site.has_traffic = site.speed_mps > 0;
  if (!site.has_traffic) {
    site.speed_mps = TURNING_SPEED_MPS;
    site.width_m = STOP_LINE_SETBACK_M;
  }
  return site;
}
