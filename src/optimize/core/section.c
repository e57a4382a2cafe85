#include "optimize/core/section.h"

#include "model/street/routes.h"

PlProject *
pl_section_project_new (const PlProject *project, const PlPlan *plan, int first, int end)
{
  PlProject *section = pl_project_copy (project);

  section->current_plan = (int) section->plans->len;
  g_ptr_array_add (section->plans, pl_plan_copy (plan));
  for (int signal = pl_project_n_signals (project) - 1; signal >= 0; signal--) {
    int station = pl_route_find_signal (pl_project_arterial (project), signal);
    if (station < first || station >= end)
      pl_project_remove_signal (section, signal);
  }
  return section;
}
