#include "optimize/range.h"

#include "optimize/core/cycles.h"
#include "optimize/core/joining.h"
#include "optimize/optimize.h"
#include "optimize/scope.h"
#include "timing/layout.h"
#include "timing/minimums.h"

static void
widen_for_section (const PlProject *part, const PlRequest *request, PlCycleRange *range)
{
  g_autoptr (PlTask) task =
      pl_task_new (part, pl_project_current_plan (part), request, 0, NULL, NULL);
  g_autoptr (GArray) cycles = task ? pl_cycles_in_range (task) : NULL;

  if (!cycles || cycles->len == 0)
    return;
  range->least = MIN (range->least, g_array_index (cycles, PlTime, 0));
  range->most = MAX (range->most, g_array_index (cycles, PlTime, cycles->len - 1));
}

PlCycleRange
pl_cycle_range_to_search (const PlProject *project)
{
  const PlPlan *start = pl_project_current_plan (project);
  PlCycleRange range = {project->settings.cycle_min, project->settings.cycle_max};
  PlRequest request = {.settings = project->settings};

  if (!request.settings.widen_cycles || pl_project_n_signals (project) == 0 ||
      !pl_plan_check (project, start, NULL))
    return range;
  /* Choosing zones is a search of its own. */
  request.settings.choose_zones = FALSE;
  g_autoptr (PlScope) scope = pl_scope_new (
      project, start, &request, pl_method_knows_networks (request.settings.method), NULL);
  if (!scope)
    return range;
  g_autoptr (PlPlan) ready = pl_plan_ready_to_coordinate (project, start, scope->timed, NULL);
  pl_minimums_suit_period (project, ready);
  for (guint section = 0; section < scope->sections->len; section++) {
    g_autoptr (PlProject) part = pl_scope_extract (scope, section, ready);
    widen_for_section (part, &request, &range);
  }
  return range;
}
