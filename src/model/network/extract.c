#include "model/network/extract.h"

#include "model/network/route-list.h"

PlProject *
pl_project_extract (const PlProject *project, const PlPlan *plan, const gboolean *taken)
{
  PlProject *part = pl_project_copy (project);

  part->current_plan = (int) part->plans->len;
  g_ptr_array_add (part->plans, pl_plan_copy (plan));
  for (int signal = pl_project_n_signals (project) - 1; signal >= 0; signal--) {
    if (taken[signal])
      continue;
    pl_project_edit_controller (part, pl_project_signal (part, signal)->controller)
        ->runs_other_junctions = TRUE;
    pl_project_remove_signal (part, signal);
  }
  pl_project_mend_routes (part);
  return part;
}
