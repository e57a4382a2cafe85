#include "optimize/record.h"

#include "model/control/origin.h"
#include "model/network/route-list.h"
#include "optimize/sweep.h"

#include <math.h>

static void
record_curve (const PlProject *project, const PlSection *section, const GArray *sweep,
              const PlPlan *plan, PlPlanOrigin *origin)
{
  PlTime cycle = 0;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    const PlTiming *timing = pl_project_timing_at (project, plan, signal);
    if (section->taken[signal] && !timing->uncoordinated)
      cycle = MAX (cycle, timing->cycle);
  }
  for (guint i = 0; i < sweep->len; i++) {
    const PlSweepPoint *swept = &g_array_index (sweep, PlSweepPoint, i);
    PlCyclePoint point = {swept->cycle_s, swept->comparable, swept->too_short};
    if (isfinite (point.objective))
      g_array_append_val (origin->curve, point);
    if (pl_time_from_seconds (swept->cycle_s) == cycle && isfinite (swept->objective)) {
      origin->cycle_s = swept->cycle_s;
      origin->objective = swept->objective;
    }
  }
}

void
pl_record_origin (const PlProject *project, const PlScope *scope, const GArray *sweep, PlPlan *plan)
{
  PlPlanOrigin *origin = pl_plan_origin_new ();
  const PlSection *largest = pl_scope_largest_section (scope);

  if (scope->kind == PL_SCOPE_ROUTE)
    origin->route = g_intern_string (pl_route_title (project, pl_project_arterial (project)));
  if (scope->sections->len > 1)
    origin->zone_signal = pl_project_signal (project, pl_section_first_signal (largest))->id;
  if (largest)
    record_curve (project, largest, sweep, plan, origin);
  pl_plan_set_origin (project, plan, origin);
}
