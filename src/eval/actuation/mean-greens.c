#include "eval/actuation/mean-greens.h"

#include "eval/actuation/service.h"

/* A phase that rests in green through a cycle has returned as early as can be: by its whole red. */
static double
early_return_s (const PlControllerRun *run, int number, double start_s, double red_s)
{
  double sum_s = 0;

  for (int cycle = PL_WARM_UP_CYCLES; pl_run_counts_cycle (cycle); cycle++) {
    double due_s = run->cycle_starts_s[cycle] + start_s;
    for (const PlShownGreen *green = run->greens[number];
         green < run->greens[number] + run->n_greens[number]; green++)
      if (green->from_s < due_s && green->to_s > due_s)
        sum_s += MIN (due_s - green->from_s, red_s);
  }
  return sum_s / PL_RUN_CYCLES;
}

PlMeanGreens
pl_mean_greens (const PlProject *project, const PlPlan *plan, int controller)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  const PlTiming *timing = pl_plan_timing (plan, controller);
  double cycle_s = pl_time_seconds (timing->cycle);
  PlMeanGreens means = {0};
  PlLayout layout;
  PlControllerRun run;

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));)
    means.green_s[number] = pl_time_seconds (pl_programmed_green (phasing, timing, number));
  if (project->settings.pretimed || !pl_controller_is_actuated (phasing, timing))
    return means;

  g_autoptr (PlDetectors) detectors =
      pl_detectors_new (project, plan, controller, pl_drivers (project->settings.drivers));
  pl_controller_run (detectors, timing, &run);
  pl_layout_compute (phasing, timing, &layout);
  for (int number = 0; (number = pl_phase_set_next (run.coordinated & phasing->used, number));)
    means.early_s[number] = early_return_s (
        &run, number, pl_time_seconds (layout.starts[number] + phasing->phases[number].ped_lead),
        cycle_s - means.green_s[number]);
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));)
    means.green_s[number] = pl_run_green_s (&run, number) * cycle_s / run.cycle_s;
  return means;
}
