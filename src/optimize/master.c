#include "optimize/master.h"

#include "base/error.h"
#include "model/groups.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

PlPlan *
pl_master_to_zero (const PlProject *project, const PlPlan *start)
{
  if (!pl_project_has_master (project))
    return NULL;
  PlPlan *plan = pl_plan_copy (start);

  for (int index = 0; index < pl_project_n_controllers (project); index++) {
    const PlController *controller = pl_project_controller (project, index);
    PlTiming *timing = pl_plan_timing (plan, index);
    if (pl_stays_free (project, start, pl_project_first_signal (project, index)))
      continue;
    timing->start =
        pl_time_wrap (timing->start - pl_offset_zero (project, start, index), timing->cycle);
    /* One that ran free had no offset to keep, and the others counted from the clock. */
    if (controller->master)
      pl_offset_set_on_clock (controller, timing, 0);
  }
  return plan;
}

static gboolean
keeps_cycle (const PlProject *project, const PlPlan *start, const PlPlan *plan, int signal)
{
  return pl_group_cycle (project, plan, signal, PL_NONE) ==
         pl_group_cycle (project, start, signal, PL_NONE);
}

static void
cut_off_other_cycles (const PlProject *project, const PlPlan *start, PlPlan *plan,
                      GPtrArray *warnings)
{
  for (int first = 0, end = 0; first < pl_project_n_signals (project); first = end) {
    int master = pl_offset_master (project, plan, pl_project_signal (project, first)->controller);
    end = pl_group_end (project, plan, first);
    if (master == PL_NONE || pl_stays_free (project, plan, first))
      continue;
    int at_master = pl_project_first_signal (project, master);
    if (pl_group_cycle (project, plan, first, PL_NONE) ==
            pl_group_cycle (project, plan, at_master, PL_NONE) ||
        (keeps_cycle (project, start, plan, first) &&
         keeps_cycle (project, start, plan, at_master)))
      continue;
    pl_project_timing_at (project, plan, first > at_master ? first : end)->starts_group = TRUE;
    pl_warn (warnings,
             _ ("The group of %s no longer runs the master’s cycle, so its offsets now count from "
                "the system clock"),
             pl_project_signal (project, first)->name);
  }
}

void
pl_master_turn_back (const PlProject *project, const PlPlan *start, PlPlan *plan,
                     GPtrArray *warnings)
{
  cut_off_other_cycles (project, start, plan, warnings);
  for (int index = 0; index < pl_project_n_controllers (project); index++) {
    int signal = pl_project_first_signal (project, index);
    int master = pl_offset_master (project, plan, index);
    PlTiming *timing = pl_plan_timing (plan, index);
    PlTime turn = pl_offset_zero (project, start, index);
    /* Once cut off, a group keeps its times on the clock, or on a new cycle its numbers. */
    if (master != PL_NONE)
      turn %= pl_plan_timing (plan, master)->cycle;
    else if (!keeps_cycle (project, start, plan, signal))
      turn = 0;
    if (!pl_stays_free (project, start, signal))
      timing->start = pl_time_wrap (timing->start + turn, timing->cycle);
  }
}
