#include "render/charts/cycle-curve.h"

#include "model/control/origin.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>

static const char *
objective_title (PlMethod method)
{
  if (method == PL_METHOD_KS || method == PL_METHOD_KS_PRINTED || method == PL_METHOD_KS_ORIGINAL)
    return _ ("Time to clear arrivals on red (cycles)");
  if (method == PL_METHOD_MAXBAND || method == PL_METHOD_MULTIBAND)
    return _ ("Weighted band width (cycles)");
  return _ ("Delay and stops (veh·h/h)");
}

PlCycleCurve *
pl_cycle_curve_new (const PlProject *project, const PlPlan *plan)
{
  const PlPlanOrigin *origin = plan->origin;
  PlMethod method = PL_METHOD_AUTO;

  if (!pl_method_parse (plan->method, &method, NULL) ||
      pl_plan_curve_state (project, plan) != PL_CURVE_HOLDS)
    return NULL;
  PlCycleCurve *shown = g_new0 (PlCycleCurve, 1);
  shown->points = g_new (PlPlotPoint, origin->curve->len);
  shown->curve = (PlCurve){.x_title = _ ("Cycle (s)"),
                           .y_title = objective_title (method),
                           .points = shown->points,
                           .n_points = (int) origin->curve->len,
                           .chosen = PL_NONE,
                           .hovered = PL_NONE,
                           .hollow_title = _ ("Too short for the demand"),
                           .own = {origin->cycle_s, origin->objective, FALSE}};
  if (origin->cycle_s > 0)
    shown->curve.own_title =
        pl_plan_is_hand_made (project, plan) ? _ ("Before the changes by hand") : _ ("This plan");
  for (guint i = 0; i < origin->curve->len; i++) {
    const PlCyclePoint *point = &g_array_index (origin->curve, PlCyclePoint, i);
    shown->points[i] = (PlPlotPoint){point->cycle_s, point->objective, point->too_short};
    if (point->cycle_s == origin->cycle_s)
      shown->curve.chosen = (int) i;
  }
  return shown;
}

void
pl_cycle_curve_free (PlCycleCurve *curve)
{
  if (!curve)
    return;
  g_free (curve->points);
  g_free (curve);
}

char *
pl_cycle_curve_note (const PlProject *project, const PlPlan *plan)
{
  int zone_signal = pl_project_find_signal (project, plan->origin->zone_signal);
  GString *note = g_string_new (NULL);
  PlMethod method = PL_METHOD_AUTO;

  pl_method_parse (plan->method, &method, NULL);
  g_string_printf (
      note,
      method == PL_METHOD_MAXBAND || method == PL_METHOD_MULTIBAND
          ? _ ("Each point is what the method “%s” reached on that cycle; higher is better.")
          : _ ("Each point is what the method “%s” reached on that cycle; lower is better."),
      pl_method_title (method));
  if (method == PL_METHOD_AUTO)
    g_string_append_printf (
        note, " %s",
        _ ("Every cycle got the same effort. The best few were then searched further, so the plan "
           "may lie under the curve, and beside its lowest point."));
  if (*plan->origin->route) {
    g_string_append_c (note, ' ');
    g_string_append_printf (note, _ ("Only the route “%s” was timed."), plan->origin->route);
  }
  if (zone_signal != PL_NONE) {
    g_string_append_c (note, ' ');
    g_string_append_printf (note, _ ("The curve is that of the largest zone, which holds %s."),
                            pl_signal_title (project, zone_signal));
  }
  return g_string_free (note, FALSE);
}
