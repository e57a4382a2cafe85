#include "optimize/optimize.h"

#include "base/error.h"
#include "milp/format.h"
#include "model/control/plan-list.h"
#include "model/control/zones.h"
#include "optimize/band/band.h"
#include "optimize/core/cycle-limits.h"
#include "optimize/core/joining.h"
#include "optimize/core/section.h"
#include "optimize/ks/ks.h"
#include "optimize/ks/shortfall.h"
#include "optimize/ks/study.h"
#include "optimize/search/auto.h"
#include "optimize/search/hill-climb.h"
#include "timing/coordination.h"
#include "timing/minimums.h"

#include <glib/gi18n-lib.h>
#include <math.h>

typedef enum { RED_ARRIVALS, BANDWIDTH, DELAY_AND_STOPS } Objective;

static const struct {
  PlMethodFunc run;
  Objective objective;
  gboolean knows_least_band;
  gboolean sees_overload; /* its choice of a cycle counts the queues that overflow */
} methods[PL_N_METHODS] = {
    [PL_METHOD_AUTO] = {pl_run_auto, DELAY_AND_STOPS, TRUE, TRUE},
    [PL_METHOD_KS] = {pl_run_ks, RED_ARRIVALS, TRUE, FALSE},
    [PL_METHOD_KS_PRINTED] = {pl_run_ks_study, RED_ARRIVALS, FALSE, FALSE},
    [PL_METHOD_KS_ORIGINAL] = {pl_run_ks_study, RED_ARRIVALS, FALSE, FALSE},
    [PL_METHOD_MAXBAND] = {pl_run_band, BANDWIDTH, FALSE, FALSE},
    [PL_METHOD_MULTIBAND] = {pl_run_band, BANDWIDTH, FALSE, FALSE},
    [PL_METHOD_HILL_CLIMB] = {pl_run_hill_climb, DELAY_AND_STOPS, FALSE, TRUE},
    [PL_METHOD_BAND_HILL_CLIMB] = {pl_run_band_hill_climb, DELAY_AND_STOPS, FALSE, FALSE},
};

const char *
pl_method_objective_title (PlMethod method)
{
  static const char *const titles[] = {N_ ("Time to clear arrivals on red (cycles)"),
                                       N_ ("Weighted band width (cycles)"),
                                       N_ ("Delay and stops (veh·h/h)")};
  return _ (titles[methods[method].objective]);
}

PlResult *
pl_result_new (PlMethod method)
{
  PlResult result = {.method = method,
                     .sweep = g_array_new (FALSE, FALSE, sizeof (PlSweepPoint)),
                     .warnings = pl_warnings_new ()};
  return g_memdup2 (&result, sizeof result);
}

void
pl_result_free (PlResult *result)
{
  if (!result)
    return;
  pl_plan_unref (result->plan);
  g_array_unref (result->sweep);
  g_ptr_array_unref (result->warnings);
  g_free (result->model);
  g_free (result);
}

static void
describe_search (const GPtrArray *candidates, const PlCandidateCycle *best, PlModelFormat format,
                 PlResult *result)
{
  g_array_set_size (result->sweep, 0);
  for (guint i = 0; i < candidates->len; i++) {
    const PlCandidateCycle *candidate = g_ptr_array_index (candidates, i);
    PlSweepPoint point = {pl_time_seconds (candidate->cycle), candidate->objective,
                          candidate->too_short};
    if (!isnan (point.objective))
      g_array_append_val (result->sweep, point);
  }
  g_clear_pointer (&result->model, g_free);
  if (best->model)
    result->model =
        format == PL_MODEL_LP ? pl_milp_to_lp (best->model) : pl_milp_to_mps (best->model);
}

/* Optimizes a street that runs one cycle, and adds the outcome to @result. The sweep and the model
 * are taken only if @describes. */
static PlPlan *
optimize_as_one (const PlProject *project, const PlPlan *start, const PlRequest *request,
                 gint64 deadline_us, gboolean describes, PlResult *result, GError **error)
{
  PlMethod method = request->settings.method;
  g_autoptr (PlTask) task =
      pl_task_new (project, start, request, deadline_us, result->warnings, error);
  g_autoptr (GPtrArray) candidates =
      task ? pl_cycles_list (task, !methods[method].sees_overload, error) : NULL;

  if (!candidates || !methods[method].run (task, candidates, error) ||
      g_cancellable_set_error_if_cancelled (request->cancellable, error))
    return NULL;
  PlCandidateCycle *best = pl_cycles_best (candidates, methods[method].objective == BANDWIDTH);
  if (!best || !pl_task_band_holds (task, best->plan)) {
    if (pl_task_wants_band (task))
      pl_ks_explain_shortfall (task, candidates, error);
    else
      pl_task_fail_for_time (task, error);
    return NULL;
  }
  for (guint i = 0; i < candidates->len; i++) {
    const PlCandidateCycle *candidate = g_ptr_array_index (candidates, i);
    result->optimal &= candidate->settled || candidate->too_short;
  }
  pl_cycle_limits_warn (task, candidates, best);
  result->objective += best->objective;
  result->ks_optimal &= best->ks_optimal;
  if (describes)
    describe_search (candidates, best, request->model_format, result);
  if (pl_task_must_stop (task) && !result->optimal)
    pl_warn (result->warnings, _ ("The time limit ended the search; this is the best plan so far"));
  return g_steal_pointer (&best->plan);
}

/* Of a phasing, only these are the optimizer's to choose. */
static void
take_force_offs (PlPlan *plan, int controller, const PlPhasing *chosen)
{
  for (int number = 0; (number = pl_phase_set_next (chosen->used, number));)
    if (pl_plan_phasing (plan, controller)->phases[number].force_off !=
        chosen->phases[number].force_off)
      pl_plan_edit_phasing (plan, controller)->phases[number].force_off =
          chosen->phases[number].force_off;
}

/* Optimizes stations @first to before @end as a street of their own, within the result's plan. */
static gboolean
optimize_section (const PlProject *project, const PlRequest *request, gint64 deadline_us, int first,
                  int end, gboolean describes, PlResult *result, GError **error)
{
  const PlRoute *route = pl_project_arterial (project);
  g_autoptr (PlProject) section = pl_section_project_new (project, result->plan, first, end);
  PlRequest quiet = *request;

  quiet.preview = NULL; /* a section's plan does not fit the whole street */
  g_autoptr (PlPlan) plan = optimize_as_one (section, pl_project_current_plan (section), &quiet,
                                             deadline_us, describes, result, error);
  for (int station = first; station < end && plan; station++) {
    int controller =
        pl_project_signal (project, pl_route_station (route, station).signal)->controller;
    int signal = pl_project_station (section, station - first).signal;
    *pl_plan_edit_timing (result->plan, controller) = *pl_project_timing_at (section, plan, signal);
    take_force_offs (result->plan, controller, pl_project_phasing_at (section, plan, signal));
  }
  return plan != NULL;
}

static gboolean
optimize_street (const PlProject *project, const PlPlan *start, const PlRequest *request,
                 gint64 started_us, PlResult *result, GError **error)
{
  const PlRoute *route = pl_project_arterial (project);
  int n_stations = pl_route_n_stations (route), longest = 0;
  double limit_us = MIN (request->time_limit_s, 1e9) * G_USEC_PER_SEC;

  if (pl_section_end (project, start, route, 0) == n_stations &&
      !pl_stays_free (project, start, pl_route_station (route, 0).signal)) {
    gint64 deadline_us = limit_us > 0 ? started_us + (gint64) limit_us : 0;
    result->plan = optimize_as_one (project, start, request, deadline_us, TRUE, result, error);
    return result->plan != NULL;
  }
  result->plan = pl_plan_copy (start);
  if (request->min_band_s[PL_OUTBOUND] + request->min_band_s[PL_INBOUND] > 0)
    pl_warn (result->warnings, _ ("The least bands hold within each zone, and not "
                                  "across a cut or a signal that runs free"));
  for (int first = 0, end = 0; first < n_stations; first = end) {
    end = pl_section_end (project, start, route, first);
    if (pl_stays_free (project, start, pl_route_station (route, first).signal))
      continue;
    gint64 deadline_us = limit_us > 0 ? started_us + (gint64) (limit_us * end / n_stations) : 0;
    if (!optimize_section (project, request, deadline_us, first, end, end - first > longest, result,
                           error))
      return FALSE;
    longest = MAX (longest, end - first);
  }
  return TRUE;
}

PlResult *
pl_optimize (const PlProject *project, const PlPlan *start, const PlRequest *request,
             GError **error)
{
  gint64 started_us = g_get_monotonic_time ();
  PlMethod method = request->settings.method;
  g_autoptr (PlResult) result = pl_result_new (method);
  PlRequest own = *request;
  double *least_s = own.min_band_s;

  if (pl_project_n_signals (project) == 0) {
    pl_fail (error, PL_ERROR_VALUE, _ ("The street has no signals yet"));
    return NULL;
  }
  if (!methods[method].knows_least_band && least_s[PL_OUTBOUND] + least_s[PL_INBOUND] > 0) {
    pl_warn (result->warnings, _ ("%s cannot hold a least band, and ignores it; auto and ks can"),
             pl_method_name (method));
    least_s[PL_OUTBOUND] = least_s[PL_INBOUND] = 0;
  }
  result->optimal = TRUE;
  result->ks_optimal = method == PL_METHOD_AUTO;
  if (!pl_plan_check (project, start, error))
    return NULL;
  g_autoptr (PlPlan) ready = pl_plan_ready_to_coordinate (project, start, result->warnings);
  g_autoptr (PlPlan) prepared = pl_coordination_to_zero (project, ready);
  pl_minimums_suit_period (project, prepared);
  if (!optimize_street (project, prepared, &own, started_us, result, error))
    return NULL;
  pl_coordination_shift_back (project, ready, result->plan, result->warnings);
  /* The minimums that were raised for this period are no part of the plan. */
  for (int controller = 0; controller < pl_project_n_controllers (project); controller++) {
    take_force_offs (ready, controller, pl_plan_phasing (result->plan, controller));
    pl_plan_take_phasing (project, result->plan, ready, controller);
  }
  if (!pl_plan_check (project, result->plan, error)) {
    g_prefix_error (error, "%s ", _ ("The optimizer’s plan failed its check and was dropped."));
    return NULL;
  }
  result->plan->method = g_intern_static_string (pl_method_name (method));
  result->plan->existing = FALSE;
  result->solve_s = (double) (g_get_monotonic_time () - started_us) / G_USEC_PER_SEC;
  return g_steal_pointer (&result);
}
