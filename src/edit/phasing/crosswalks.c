#include "edit/phasing/crosswalks.h"

#include "edit/phasing/service.h"
#include "model/street/lanes.h"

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
