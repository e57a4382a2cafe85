#include "timing/minimums.h"

#include "model/control/plan-list.h"

PlTime
pl_phase_split_for_green (const PlPhase *phase, PlTime green)
{
  return phase->ped_lead + green + phase->yellow + phase->all_red;
}

PlTime
pl_phase_pedestrian_split (const PlProject *project, const PlPhase *phase)
{
  if (phase->walk + phase->ped_clear == 0)
    return 0;
  return phase->walk + phase->ped_clear +
         (project->ped_clear_in_yellow ? PL_PEDESTRIAN_BUFFER : phase->yellow + phase->all_red);
}

PlTime
pl_phase_required_split (const PlProject *project, const PlPhase *phase)
{
  PlTime vehicles = pl_phase_split_for_green (phase, MAX (phase->min_green, PL_SECOND));
  PlTime pedestrians = pl_phase_pedestrian_split (project, phase);

  /* An imported floor already holds the crossing's time, which such a phase is excused from. */
  if (phase->ped_may_exceed)
    return MAX (vehicles, phase->min_split > pedestrians ? phase->min_split : 0);
  return MAX (MAX (vehicles, pedestrians), phase->min_split);
}

PlTime
pl_phase_min_split (const PlProject *project, const PlPhase *phase)
{
  PlTime required = pl_phase_required_split (project, phase);
  return phase->accepted_split ? MIN (phase->accepted_split, required) : required;
}

void
pl_minimums_accept_plan (const PlProject *project, PlPlan *plan)
{
  for (int index = 0; index < pl_project_n_controllers (project); index++) {
    PlPhasing *phasing = pl_plan_edit_phasing (plan, index);
    for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
      PlPhase *phase = &phasing->phases[number];
      PlTime split = pl_plan_timing (plan, index)->splits[number];
      phase->accepted_split = split < pl_phase_required_split (project, phase) ? split : 0;
    }
  }
}

void
pl_minimums_suit_period (const PlProject *project, PlPlan *plan)
{
  const PlPlan *existing = pl_project_existing_plan (project, plan->period);

  for (int index = 0; existing && index < pl_project_n_controllers (project); index++)
    for (int number = 1; number <= PL_MAX_PHASES; number++) {
      PlTime accepted = pl_plan_phasing (plan, index)->phases[number].accepted_split;
      PlTime split = pl_plan_timing (existing, index)->splits[number];
      if (accepted > 0 && split > accepted)
        pl_plan_edit_phasing (plan, index)->phases[number].accepted_split = split;
    }
}

PlTime
pl_controller_min_cycle (const PlProject *project, const PlPlan *plan, int controller)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  PlTime sums[PL_MAX_BARRIERS + 1][PL_MAX_RINGS + 1] = {{0}};
  PlTime longest[PL_MAX_BARRIERS + 1] = {0};
  PlTime cycle = 0;

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    const PlPhase *phase = &phasing->phases[number];
    sums[phase->barrier][phase->ring] += pl_time_round_up (pl_phase_min_split (project, phase));
    longest[phase->barrier] = MAX (longest[phase->barrier], sums[phase->barrier][phase->ring]);
  }
  for (int barrier = 1; barrier <= PL_MAX_BARRIERS; barrier++)
    cycle += longest[barrier];
  return cycle;
}
