#include "model/control/origin.h"

PlPlanOrigin *
pl_plan_origin_new (void)
{
  PlPlanOrigin *origin = g_atomic_rc_box_new0 (PlPlanOrigin);

  origin->route = origin->inputs = origin->timings = g_intern_static_string ("");
  origin->curve = g_array_new (FALSE, TRUE, sizeof (PlCyclePoint));
  return origin;
}

PlPlanOrigin *
pl_plan_origin_ref (const PlPlanOrigin *origin)
{
  return origin ? g_atomic_rc_box_acquire ((PlPlanOrigin *) origin) : NULL;
}

static void
clear_origin (gpointer data)
{
  g_array_unref (((PlPlanOrigin *) data)->curve);
}

void
pl_plan_origin_unref (PlPlanOrigin *origin)
{
  if (origin)
    g_atomic_rc_box_release_full (origin, clear_origin);
}
