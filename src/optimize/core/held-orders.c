#include "optimize/core/held-orders.h"

#include "model/control/plan-list.h"
#include "timing/orders.h"

static gboolean
others_have_plans (const PlProject *project, int own_period)
{
  for (int period = 0; period < (int) project->periods->len; period++)
    if (period != own_period && pl_project_newest_plan (project, period, PL_NONE) != PL_NONE)
      return TRUE;
  return FALSE;
}

gboolean
pl_order_could_change (const PlProject *project, const PlPlan *plan, int signal)
{
  const PlTiming *timing = pl_project_timing_at (project, plan, signal);

  for (int leg = 0; leg < PL_LEG_EXTRA && !(timing->locks & PL_KEEP_ORDER); leg++)
    if (pl_order_of_left (project, plan, timing, signal, leg) != PL_LEFT_FIXED)
      return TRUE;
  return FALSE;
}

gboolean
pl_order_is_held (const PlProject *project, const PlPlan *start, const PlRequest *request,
                  int signal)
{
  if (!pl_order_could_change (project, start, signal))
    return FALSE;
  if (request->held_orders)
    return g_hash_table_contains (request->held_orders,
                                  pl_project_controller_at (project, signal)->id);
  return !request->settings.orders_by_period && others_have_plans (project, start->period);
}
