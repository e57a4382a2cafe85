#include "optimize/stand-ins.h"

#include "base/error.h"
#include "model/control/faults.h"
#include "model/control/zones.h"

#include <glib/gi18n-lib.h>

/* Whether a sound timing in the zone of @controller ran the cycle that it now has. */
static gboolean
has_sound_cycle (const PlPlan *start, const PlPlan *plan, int controller)
{
  for (int other = 0; other < pl_plan_n_controllers (start); other++) {
    const PlTiming *timing = pl_plan_timing (start, other);
    if (!pl_fault_is_set (timing->fault) &&
        pl_zone_of (plan, other) == pl_zone_of (plan, controller) &&
        timing->cycle == pl_plan_timing (plan, controller)->cycle)
      return TRUE;
  }
  return FALSE;
}

void
pl_settle_stand_in (const PlScope *scope, guint keep, int controller, PlPlan *plan,
                    GPtrArray *warnings)
{
  const PlProject *project = scope->project;
  const PlTiming *start = pl_plan_timing (scope->start, controller);
  int signal = pl_project_first_signal (project, controller);

  pl_plan_edit_timing (plan, controller)->fault = start->fault;
  if (!pl_fault_is_set (start->fault) || !scope->timed[signal])
    return;
  keep |= start->locks;
  if (pl_project_controller (project, controller)->runs_other_junctions ||
      (keep & (PL_KEEP_SPLITS | PL_KEEP_OFFSET)) ||
      ((keep & PL_KEEP_CYCLE) && !has_sound_cycle (scope->start, plan, controller)))
    pl_warn (warnings, _ ("%s: what is kept of its timing is a stand-in, so it still needs repair"),
             pl_project_signal (project, signal)->name);
  else
    pl_plan_edit_timing (plan, controller)->fault = NULL;
}
