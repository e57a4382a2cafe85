#include "edit/timing-sheet.h"

#include "edit/refit.h"
#include "timing/layout.h"
#include "timing/minimums.h"
#include "timing/offsets.h"

PlTimingSheet
pl_timing_sheet_read (const PlProject *project, int plan, int controller)
{
  const PlPlan *timings = pl_project_plan (project, plan);

  return (PlTimingSheet){*pl_plan_timing (timings, controller),
                         pl_offset_get (project, timings, controller)};
}

/* Only what was typed is known to run in the street. */
static void
accept_typed_splits (const PlProject *project, PlController *controller, const PlTiming *before,
                     const PlTiming *typed)
{
  for (int number = 0; (number = pl_phase_set_next (controller->used, number));) {
    PlPhase *phase = &controller->phases[number];
    PlTime split = typed->splits[number];
    if (split != before->splits[number] && split < pl_phase_min_split (project, phase))
      phase->accepted_split = split;
  }
}

gboolean
pl_edit_apply_timing_sheet (PlProject *project, int plan, int controller, const PlTimingSheet *sheet,
                            GError **error)
{
  PlPlan *timings = pl_project_plan (project, plan);
  PlController *rings = pl_project_controller (project, controller);
  PlTiming *timing = pl_plan_timing (timings, controller);
  PlTiming typed = sheet->timing;
  int count = pl_project_n_controllers (project);

  typed.start = 0;
  if (!pl_timing_check (rings, &typed, error)) {
    g_prefix_error (error, "%s: ",
                    pl_project_signal (project, pl_project_first_signal (project, controller))->name);
    return FALSE;
  }
  if (timings->existing)
    accept_typed_splits (project, rings, timing, &typed);

  /* The others count from a master, so its reference point must not move. */
  PlTime on_clock = pl_offset_on_clock (rings, timing);
  g_autofree PlTime *offsets = g_new (PlTime, count);
  for (int other = 0; other < count && rings->master; other++)
    offsets[other] = pl_offset_get (project, timings, other);
  *timing = typed;
  pl_offset_set_on_clock (rings, timing, on_clock);
  for (int other = 0; other < count && rings->master; other++)
    if (pl_offset_get (project, timings, other) != offsets[other])
      pl_offset_set (project, timings, other, offsets[other]);
  pl_offset_set (project, timings, controller, sheet->offset);
  return TRUE;
}

void
pl_timing_sheet_balance (const PlProject *project, int controller, PlTimingSheet *sheet)
{
  pl_refit_splits (project, pl_project_controller (project, controller), &sheet->timing);
}
