#include "edit/phasing/crosswalks.h"

#include "edit/phasing/service.h"
#include "model/defaults.h"
#include "model/street/widths.h"

#include <math.h>

int
pl_crosswalk_usual_phase (const PlProject *project, const PlPlan *plan, int signal, int leg)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, signal);
  double least_miss_deg = 60;
  int found = 0;

  if (!junction->legs[leg].present)
    return 0;
  if (phasing->pedestrian_phases & phasing->used)
    return pl_phase_set_next (phasing->pedestrian_phases & phasing->used, 0);
  /* People walk with the traffic that passes them, by preference with the nearer lanes. */
  for (int from = 0; from < PL_MAX_LEGS; from++) {
    int phase =
        junction->legs[from].present ? pl_service_main_phase (project, plan, signal, from) : 0;
    double turn_deg = pl_leg_deflection_deg (junction, from, leg);
    double miss_deg = fabs (fabs (turn_deg) - 90) + (turn_deg > 0 ? 10 : 0);
    if (phase && miss_deg < least_miss_deg) {
      least_miss_deg = miss_deg;
      found = phase;
    }
  }
  return found;
}

void
pl_crosswalks_complete (const PlProject *project, PlPlan *plan, int signal)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    if (pl_plan_assignment (plan, signal)->crosswalk_phases[leg])
      continue;
    int phase = pl_crosswalk_usual_phase (project, plan, signal, leg);
    if (phase)
      pl_plan_edit_assignment (plan, signal)->crosswalk_phases[leg] = phase;
  }
}

double
pl_crosswalk_usual_length_m (const PlProject *project, const PlSignal *signal, int leg)
{
  double unit_m = pl_units_length_m (project->units);
  double width_m =
      pl_leg_width_m (signal, leg, pl_default_movement (project, PL_NONE, 1).lane_width_m);

  /* A half goes down, whatever floating-point noise it has. */
  return round (width_m / unit_m - 1e-6) * unit_m;
}

void
pl_crosswalks_measure (const PlProject *project, PlSignal *signal)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (signal->legs[leg].present && signal->legs[leg].crosswalk_follows_lanes)
      signal->legs[leg].crosswalk_m = pl_crosswalk_usual_length_m (project, signal, leg);
}

int
pl_crosswalk_under_stem_left (const PlSignal *signal)
{
  for (int leg = PL_LEG_RIGHT; leg <= PL_LEG_LEFT; leg++)
    if (pl_signal_host_turn (signal, leg, PL_TURN_LEFT) != PL_NONE &&
        !signal->legs[leg].movements[PL_TURN_THROUGH].exists &&
        pl_service_oncoming_leg (signal, leg) == PL_NONE)
      return signal->legs[leg].movements[PL_TURN_LEFT].to_leg;
  return PL_NONE;
}

void
pl_crosswalks_clear_stem_left (PlSignal *signal)
{
  int leg = pl_crosswalk_under_stem_left (signal);

  if (leg == PL_NONE)
    return;
  signal->legs[leg].crosswalk_m = 0;
  signal->legs[leg].crosswalk_follows_lanes = FALSE;
}
