#include "optimize/optimize.h"

#include "base/error.h"
#include "eval/network/flow.h"
#include "milp/format.h"
#include "model/control/plan-list.h"
#include "model/control/zones.h"
#include "model/network/surroundings.h"
#include "model/street/routes.h"
#include "optimize/band/band.h"
#include "optimize/core/cycle-limits.h"
#include "optimize/core/joining.h"
#include "optimize/ks/ks.h"
#include "optimize/ks/shortfall.h"
#include "optimize/ks/study.h"
#include "optimize/record.h"
#include "optimize/scope.h"
#include "optimize/search/auto.h"
#include "optimize/search/hill-climb.h"
#include "optimize/stand-ins.h"
#include "timing/coordination.h"
#include "timing/minimums.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Of the progress bar. */
#define ZONING_SHARE 0.04
/* Zones are chosen on estimates. A network that is quick to time is timed as one zone too, and is
 * parted only if that saves this share. */
#define QUICK_CONTROLLERS 40
#define PARTING_GAIN 0.03

typedef enum { RED_ARRIVALS, BANDWIDTH, DELAY_AND_STOPS } Objective;

static const struct {
  PlMethodFunc run;
  Objective objective;
  gboolean knows_least_band;
  gboolean sees_overload; /* its choice of a cycle counts the queues that overflow */
  gboolean knows_networks;
} methods[PL_N_METHODS] = {
    [PL_METHOD_AUTO] = {pl_run_auto, DELAY_AND_STOPS, TRUE, TRUE, TRUE},
    [PL_METHOD_KS] = {pl_run_ks, RED_ARRIVALS, TRUE, FALSE, FALSE},
    [PL_METHOD_KS_PRINTED] = {pl_run_ks_study, RED_ARRIVALS, FALSE, FALSE, FALSE},
    [PL_METHOD_KS_ORIGINAL] = {pl_run_ks_study, RED_ARRIVALS, FALSE, FALSE, FALSE},
    [PL_METHOD_MAXBAND] = {pl_run_band, BANDWIDTH, FALSE, FALSE, FALSE},
    [PL_METHOD_MULTIBAND] = {pl_run_band, BANDWIDTH, FALSE, FALSE, FALSE},
    [PL_METHOD_HILL_CLIMB] = {pl_run_hill_climb, DELAY_AND_STOPS, FALSE, TRUE, TRUE},
    [PL_METHOD_BAND_HILL_CLIMB] = {pl_run_band_hill_climb, DELAY_AND_STOPS, FALSE, FALSE, FALSE},
};

gboolean
pl_method_knows_networks (PlMethod method)
{
  return methods[method].knows_networks;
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
                          result->method == PL_METHOD_AUTO ? candidate->first_round
                                                           : candidate->objective,
                          candidate->too_short};
    if (!isnan (point.objective))
      g_array_append_val (result->sweep, point);
  }
  g_clear_pointer (&result->model, g_free);
  if (best->model)
    result->model =
        format == PL_MODEL_LP ? pl_milp_to_lp (best->model) : pl_milp_to_mps (best->model);
}

/* Optimizes signals that run one cycle, and adds the outcome to @result. The sweep and the model
 * are taken only if @describes. */
static PlPlan *
optimize_as_one (const PlProject *project, const PlPlan *start, const PlRequest *request,
                 gint64 deadline_us, gboolean describes, PlResult *result, GPtrArray *warnings,
                 GError **error)
{
  PlMethod method = request->settings.method;
  g_autoptr (PlTask) task = pl_task_new (project, start, request, deadline_us, warnings, error);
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
  if (methods[method].objective != DELAY_AND_STOPS && pl_project_surroundings (project, start))
    pl_suit_neighbors (task, best);
  pl_cycle_limits_warn (task, candidates, best);
  result->objective += best->objective;
  result->ks_optimal &= best->ks_optimal;
  if (describes)
    describe_search (candidates, best, request->model_format, result);
  if (pl_task_must_stop (task) && !result->optimal)
    pl_warn (warnings, _ ("The time limit ended the search; this is the best plan so far"));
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

typedef struct {
  PlRequest request;
  gint64 started_us;
  PlResult *result;
  PlScope *scope;
  double from, to; /* the part of the progress and of the time that the step in hand has */
} Run;

static void
report_progress (double fraction, const char *stage, gpointer data)
{
  const Run *run = data;

  run->request.progress (run->from + fraction * (run->to - run->from), stage,
                         run->request.user_data);
}

/* For the next step, which takes @share of the whole. A part's plan does not fit the project, so
 * there are no previews. */
static PlRequest
begin_step (Run *run, double share)
{
  PlRequest request = run->request;

  run->from = run->to;
  run->to = MIN (run->to + share, 1);
  request.preview = NULL;
  request.progress = request.progress ? report_progress : NULL;
  request.user_data = run;
  return request;
}

static gint64
find_deadline_us (const Run *run, double share)
{
  double limit_us = MIN (run->request.time_limit_s, 1e9) * G_USEC_PER_SEC;

  return limit_us > 0 ? run->started_us + (gint64) (limit_us * share) : 0;
}

static PlScope *
find_scope (Run *run, const PlProject *project, const PlPlan *start, GError **error)
{
  PlRequest request = begin_step (run, ZONING_SHARE);
  PlScope *scope = pl_scope_new (project, start, &request,
                                 methods[request.settings.method].knows_networks, error);

  if (scope && !scope->new_zones)
    run->to = 0;
  return scope;
}

static void
take_timings (const PlProject *part, const PlPlan *found, const PlProject *project, PlPlan *plan)
{
  for (int own = 0; own < pl_project_n_controllers (part); own++) {
    int controller = pl_project_find_controller (project, pl_project_controller (part, own)->id);
    *pl_plan_edit_timing (plan, controller) = *pl_plan_timing (found, own);
    take_force_offs (plan, controller, pl_plan_phasing (found, own));
  }
}

/* Optimizes a section as a project of its own, within the result's plan. */
static gboolean
optimize_section (Run *run, guint index, double share, gboolean describes, GPtrArray *warnings,
                  GError **error)
{
  const PlScope *scope = run->scope;
  PlResult *result = run->result;
  g_autoptr (PlProject) part = pl_scope_extract (scope, index, result->plan);
  const PlRoute *first = pl_project_route (part, 0);
  gboolean is_whole = pl_project_n_signals (part) == pl_project_n_signals (scope->project);
  PlRequest request = is_whole && run->to == 0 ? run->request : begin_step (run, share);

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    request.min_band_s[direction] =
        methods[request.settings.method].knows_least_band ? first->min_band_s[direction] : 0;
  /* It is the project's first route that is favored, and not each zone's. */
  if (first->name != pl_project_route (scope->project, 0)->name)
    request.settings.favor = PL_FAVOR_NONE;
  request.kept_cycle = g_array_index (scope->sections, PlSection, index).kept_cycle;
  request.settings.keep |= request.kept_cycle ? PL_KEEP_CYCLE : 0;
  g_autoptr (PlPlan) plan = optimize_as_one (part, pl_project_current_plan (part), &request,
                                             find_deadline_us (run, is_whole ? 1 : run->to),
                                             describes, result, warnings, error);
  if (plan)
    take_timings (part, plan, scope->project, result->plan);
  return plan != NULL;
}

static gboolean
asks_for_bands (const PlProject *project, const PlRequest *request)
{
  gboolean asks = pl_bands_are_asked (request->min_band_s);

  for (int route = 0;
       route < pl_project_n_routes (project) && methods[request->settings.method].knows_networks;
       route++)
    asks |= route != project->current_route &&
            pl_bands_are_asked (pl_project_route (project, route)->min_band_s);
  return asks;
}

static gboolean
is_band_parted (const PlProject *project, const PlPlan *plan)
{
  for (int index = 0; index < pl_project_n_routes (project); index++) {
    const PlRoute *route = pl_project_route (project, index);
    if (pl_bands_are_asked (route->min_band_s) &&
        pl_section_end (project, plan, route, 0) < pl_route_n_stations (route))
      return TRUE;
  }
  return FALSE;
}

/* Among many zones, a word on "the best cycle" must say whose it is. */
static void
pass_on_warnings (const PlScope *scope, const PlSection *section, const GPtrArray *warnings,
                  PlResult *result)
{
  int signal = pl_section_first_signal (section);

  for (guint i = 0; i < warnings->len; i++)
    if (scope->kind == PL_SCOPE_NETWORK && result->plan->zones->len > 1)
      pl_warn (result->warnings, _ ("Zone of %s: %s"),
               pl_project_signal (scope->project, signal)->name, (char *) warnings->pdata[i]);
    else
      pl_warn (result->warnings, "%s", (char *) warnings->pdata[i]);
}

static double
find_index (const PlProject *project, const PlPlan *plan, const PlSettings *settings)
{
  g_autoptr (PlTrafficModel) model =
      pl_traffic_model_new (project, plan, settings, pl_drivers (settings->drivers));
  g_autoptr (PlFlow) flow = pl_flow_new (model, plan);
  double index = 0;

  for (int junction = 0; junction < model->n_own; junction++)
    index += pl_flow_index_at (flow, junction);
  return index;
}

static gboolean
optimize_sections (Run *run, const PlPlan *start, GError **error)
{
  const PlScope *scope = run->scope;
  const PlSection *sections = (const PlSection *) scope->sections->data;
  PlPlan *plan = run->result->plan = pl_plan_copy (start);
  g_autoptr (GPtrArray) warnings =
      g_ptr_array_new_with_free_func ((GDestroyNotify) g_ptr_array_unref);
  double share_left = 1 - run->to;
  const PlSection *largest = pl_scope_largest_section (scope);
  int n_timed = 0;

  if (scope->new_zones)
    pl_zones_assign (plan, scope->new_zones);
  if (is_band_parted (scope->project, plan))
    pl_warn (run->result->warnings, _ ("The least bands hold within each zone, and not "
                                       "across a cut or a signal that runs free"));
  for (guint i = 0; i < scope->sections->len; i++)
    n_timed += sections[i].n_signals;
  for (guint i = 0; i < scope->sections->len; i++) {
    g_ptr_array_add (warnings, pl_warnings_new ());
    if (!optimize_section (run, i, share_left * sections[i].n_signals / n_timed,
                           &sections[i] == largest, warnings->pdata[i], error))
      return FALSE;
  }
  pl_scope_conclude (scope, plan, run->result->warnings);
  for (guint i = 0; i < scope->sections->len; i++)
    pass_on_warnings (scope, &sections[i], warnings->pdata[i], run->result);
  return TRUE;
}

static PlResult *
optimize_once (const PlProject *project, const PlPlan *start, const PlRequest *request,
               GError **error)
{
  gint64 started_us = g_get_monotonic_time ();
  PlMethod method = request->settings.method;
  g_autoptr (PlResult) result = pl_result_new (method);
  Run run = {.request = *request, .started_us = started_us, .result = result};
  double *least_s = run.request.min_band_s;

  if (pl_project_n_signals (project) == 0) {
    pl_fail (error, PL_ERROR_VALUE, _ ("The street has no signals yet"));
    return NULL;
  }
  if (!methods[method].knows_least_band && asks_for_bands (project, request)) {
    pl_warn (result->warnings, _ ("%s cannot hold a least band, and ignores it; auto and ks can"),
             pl_method_name (method));
    least_s[PL_OUTBOUND] = least_s[PL_INBOUND] = 0;
  }
  result->optimal = TRUE;
  result->ks_optimal = method == PL_METHOD_AUTO;
  if (!pl_plan_check (project, start, error))
    return NULL;
  g_autoptr (PlScope) scope = run.scope = find_scope (&run, project, start, error);
  if (!scope)
    return NULL;
  g_autoptr (PlPlan) ready =
      pl_plan_ready_to_coordinate (project, start, scope->timed, result->warnings);
  g_autoptr (PlPlan) prepared = pl_coordination_to_zero (project, ready);
  pl_minimums_suit_period (project, prepared);
  if (!optimize_sections (&run, prepared, error))
    return NULL;
  pl_coordination_shift_back (project, ready, result->plan, result->warnings);
  /* The minimums that were raised for this period are no part of the plan. */
  for (int controller = 0; controller < pl_project_n_controllers (project); controller++) {
    take_force_offs (ready, controller, pl_plan_phasing (result->plan, controller));
    pl_plan_take_phasing (project, result->plan, ready, controller);
    pl_settle_stand_in (scope, request->settings.keep, controller, result->plan, result->warnings);
  }
  if (!pl_plan_check (project, result->plan, error)) {
    g_prefix_error (error, "%s ", _ ("The optimizer’s plan failed its check and was dropped."));
    return NULL;
  }
  /* Each zone's own objective counts a part of its neighbors', and none counts an untimed signal.
   */
  if (scope->kind == PL_SCOPE_NETWORK) {
    result->objective = find_index (project, result->plan, &request->settings);
    result->optimal = FALSE;
  }
  result->ks_optimal &= scope->sections->len > 0;
  result->plan->method = g_intern_static_string (pl_method_name (method));
  result->plan->existing = FALSE;
  pl_record_origin (project, scope, result->sweep, result->plan);
  result->solve_s = (double) (g_get_monotonic_time () - started_us) / G_USEC_PER_SEC;
  return g_steal_pointer (&result);
}

static gboolean
should_check_parting (const PlPlan *start, const PlRequest *request, const PlResult *parted)
{
  return parted->method == PL_METHOD_AUTO && request->settings.choose_zones &&
         start->zones->len == 1 && parted->plan->zones->len > 1 &&
         pl_plan_n_controllers (start) < QUICK_CONTROLLERS &&
         !(request->settings.keep & PL_KEEP_CYCLE) && request->time_limit_s <= 0;
}

PlResult *
pl_optimize (const PlProject *project, const PlPlan *start, const PlRequest *request,
             GError **error)
{
  g_autoptr (PlResult) result = optimize_once (project, start, request, error);
  PlRequest as_one = *request;

  if (!result || pl_project_is_one_street (project) ||
      !should_check_parting (start, request, result))
    return g_steal_pointer (&result);
  as_one.settings.choose_zones = FALSE;
  as_one.progress = NULL;
  as_one.preview = NULL;
  g_autoptr (PlResult) whole = optimize_once (project, start, &as_one, NULL);
  if (g_cancellable_set_error_if_cancelled (request->cancellable, error))
    return NULL;
  if (!whole)
    return g_steal_pointer (&result);
  result->solve_s = whole->solve_s += result->solve_s;
  return result->objective < (1 - PARTING_GAIN) * whole->objective ? g_steal_pointer (&result)
                                                                   : g_steal_pointer (&whole);
}
