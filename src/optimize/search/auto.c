#include "optimize/search/auto.h"

#include "base/error.h"
#include "model/control/plan-list.h"
#include "optimize/core/limits.h"
#include "optimize/ks/ks.h"
#include "optimize/ks/routes.h"
#include "optimize/search/advice.h"
#include "optimize/search/districts.h"
#include "optimize/search/force-offs.h"
#include "optimize/search/known-plans.h"
#include "optimize/search/refine.h"
#include "optimize/search/two-way-band.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SHORTLIST 6
#define FINALS 2
#define TRIED_FOR_BAND 4
#define MAX_KS_NODES 50

typedef struct {
  PlClimbModel *model;
  PlKsRoutes *routes;
  int previewed;      /* atomic */
  double known_index; /* the least of the plans that were there before */
} Search;

/* One line of search on one cycle. Several may run side by side on the same. */
typedef struct {
  PlCandidateCycle *candidate;
  PlPlan *plan;
  double index;
  guint32 seed; /* of its kicks; 0 for none */
} Run;

static void
free_run (gpointer data)
{
  pl_plan_unref (((Run *) data)->plan);
  g_free (data);
}

static void
add_run (GPtrArray *runs, PlCandidateCycle *candidate, PlPlan *plan, guint32 seed)
{
  Run run = {candidate, plan, NAN, seed};
  g_ptr_array_add (runs, g_memdup2 (&run, sizeof run));
}

static gboolean
rank_cycle (const PlTask *task, gpointer item, gpointer data, GError **error)
{
  PlCandidateCycle *candidate = item;
  Search *search = data;

  if (pl_task_must_stop (task) && g_atomic_int_get (&search->previewed))
    return TRUE;
  pl_ks_routes_estimate (search->routes, candidate);
  if (!candidate->plan)
    return TRUE;
  if (g_atomic_int_compare_and_exchange (&search->previewed, FALSE, TRUE))
    pl_task_preview (task, candidate->plan);
  g_autoptr (PlClimb) climb = pl_climb_new (task, search->model, candidate->plan, candidate->cycle);
  pl_refine_briefly (climb);
  candidate->first_round = pl_climb_index (climb);
  pl_candidate_cycle_set (task, candidate, pl_climb_index (climb), pl_plan_copy (climb->plan),
                          NULL);
  return TRUE;
}

/* CBC proves the KS stage on a shortlisted cycle. Where side rows make its answer differ from the
 * shortest path, the search goes on from that. */
static gboolean
prove_ks_stage (const PlTask *task, gpointer item, gpointer data, GError **error)
{
  PlCandidateCycle *candidate = item;
  Search *search = data;
  g_autoptr (PlPlan) refined = g_steal_pointer (&candidate->plan);
  double index = candidate->objective;

  if (pl_task_must_stop (task) && g_atomic_int_get (&search->previewed)) {
    candidate->plan = g_steal_pointer (&refined);
    return TRUE;
  }
  if (!pl_ks_routes_solve (search->routes, candidate, MAX_KS_NODES, error))
    return FALSE;
  candidate->ks_optimal = candidate->settled;
  candidate->settled = FALSE;
  if (candidate->plan) {
    g_autoptr (PlClimb) climb =
        pl_climb_new (task, search->model, candidate->plan, candidate->cycle);
    candidate->objective = pl_climb_index (climb);
  }
  if (refined && !(candidate->objective <= index))
    pl_candidate_cycle_set (task, candidate, index, g_steal_pointer (&refined), NULL);
  return TRUE;
}

static gboolean
refine_run (const PlTask *task, gpointer item, gpointer data, GError **error)
{
  Run *run = item;
  g_autoptr (PlClimb) climb =
      pl_climb_new (task, ((Search *) data)->model, run->plan, run->candidate->cycle);
  const GArray *all = climb->model->blocks->tour;

  if (run->seed)
    pl_refine_deeply (climb, all, run->seed);
  else
    pl_refine_fully (climb, all);
  pl_plan_unref (run->plan);
  run->plan = pl_plan_copy (climb->plan);
  run->index = pl_climb_index (climb);
  return TRUE;
}

static gboolean
refine_runs (const PlTask *task, Search *search, GPtrArray *runs, PlProgressSpan span,
             GError **error)
{
  if (!pl_task_for_each (task, runs, refine_run, search, span, error))
    return FALSE;
  for (guint i = 0; i < runs->len; i++) {
    Run *run = g_ptr_array_index (runs, i);
    if (!run->candidate->plan || run->index < run->candidate->objective)
      pl_candidate_cycle_set (task, run->candidate, run->index, g_steal_pointer (&run->plan), NULL);
  }
  return TRUE;
}

/* Starts from @source too if its cycle is among the candidates, so that the result is no worse. */
static void
add_known_plan (const PlTask *task, Search *search, GPtrArray *candidates, const PlPlan *source,
                GPtrArray *runs)
{
  PlTime cycle = task->request->kept_cycle ? task->common_cycle : pl_plan_common_cycle (source);

  for (guint i = 0; i < candidates->len; i++) {
    PlCandidateCycle *candidate = g_ptr_array_index (candidates, i);
    if (candidate->cycle != cycle)
      continue;
    g_autoptr (PlPlan) plan = pl_adapt_known_plan (task, search->model, candidate, source);
    if (pl_task_band_holds (task, plan)) {
      g_autoptr (PlClimb) climb = pl_climb_new (task, search->model, plan, cycle);
      search->known_index = MIN (search->known_index, pl_climb_index (climb));
      add_run (runs, candidate, g_steal_pointer (&plan), 0);
      candidate->too_short = FALSE;
    }
  }
}

/* Proves the KS stage of the best cycles, and cuts @open down to them. With least bands a proof is
 * slow, and is tried on the best cycle alone. */
static gboolean
shortlist (const PlTask *task, Search *search, GPtrArray *open, GError **error)
{
  PlProgressSpan span = {0.45, 0.5, _ ("Solving with CBC")};

  pl_cycles_rank (open);
  g_ptr_array_set_size (open,
                        (int) MIN (open->len, pl_has_districts (task) ? SHORTLIST / 2 : SHORTLIST));
  return pl_task_wants_any_band (task)
             ? pl_ks_solve_best (task, open, prove_ks_stage, search, span, error)
             : pl_task_for_each (task, open, prove_ks_stage, search, span, error);
}

static gboolean
run_finals (const PlTask *task, Search *search, GPtrArray *candidates, GError **error)
{
  g_autoptr (GPtrArray) ranked = pl_cycles_long_enough (candidates);
  g_autoptr (GPtrArray) runs = g_ptr_array_new_with_free_func (free_run);
  PlProgressSpan span = {0.7, 1, _ ("Searching the best cycles")};

  pl_cycles_rank (ranked);
  while (ranked->len > 0 &&
         !((PlCandidateCycle *) g_ptr_array_index (ranked, ranked->len - 1))->plan)
    g_ptr_array_remove_index (ranked, ranked->len - 1);
  if (ranked->len == 0)
    return pl_ks_routes_explain_shortfall (search->routes, candidates, error);
  pl_task_preview (task, ((PlCandidateCycle *) g_ptr_array_index (ranked, 0))->plan);
  if (pl_has_districts (task))
    return pl_refine_districts (task, search->model, g_ptr_array_index (ranked, 0), span, error);
  for (guint i = 0; i < FINALS; i++) {
    PlCandidateCycle *candidate = g_ptr_array_index (ranked, i % ranked->len);
    add_run (runs, candidate, pl_plan_copy (candidate->plan), i + 1);
  }
  return refine_runs (task, search, runs, span, error);
}

/* Of the cycles that are nearly as good as the best, the first that has or can have a band both
 * ways for what that is worth; or else the best. Never one that is worse than the plan it began
 * with. */
static PlCandidateCycle *
choose_for_band (const PlTask *task, const Search *search, GPtrArray *candidates)
{
  g_autoptr (GPtrArray) ranked = pl_cycles_long_enough (candidates);
  PlCandidateCycle *best = pl_cycles_best (candidates, FALSE);
  double most_index =
      MIN (best->objective * (1 + task->settings->band_worth_pct / 100), search->known_index);

  if (task->settings->band_worth_pct <= 0 || pl_task_wants_band (task) ||
      pl_project_n_routes (task->project) > 1)
    return best;
  pl_cycles_rank (ranked);
  for (guint i = 0; i < MIN (ranked->len, TRIED_FOR_BAND) && !pl_task_must_stop (task); i++) {
    PlCandidateCycle *candidate = g_ptr_array_index (ranked, i);
    if (!candidate->plan || candidate->objective > most_index)
      continue;
    if (pl_has_two_way_band (task, candidate->plan, candidate->cycle))
      return candidate;
    g_autoptr (PlClimb) climb =
        pl_climb_new (task, search->model, candidate->plan, candidate->cycle);
    if (pl_find_two_way_band (climb, most_index)) {
      pl_candidate_cycle_set (task, candidate, pl_climb_index (climb), pl_plan_copy (climb->plan),
                              NULL);
      return candidate;
    }
  }
  return best;
}

/* Chooses a cycle and puts the last touches to its plan. Every objective becomes the index that is
 * reported, without the search's charges for limits and orders. */
static void
conclude (const PlTask *task, Search *search, GPtrArray *candidates)
{
  PlCandidateCycle *chosen = choose_for_band (task, search, candidates);

  pl_limits_lift (search->model->traffic);
  for (guint i = 0; i < candidates->len; i++) {
    PlCandidateCycle *candidate = g_ptr_array_index (candidates, i);
    g_autoptr (PlFlow) flow =
        candidate->plan ? pl_flow_new (search->model->traffic, candidate->plan) : NULL;
    if (flow)
      candidate->objective = pl_flow_index (flow);
  }
  chosen->preferred = TRUE;
  pl_fix_force_offs (task, search->model->traffic, chosen->plan);
  g_autoptr (PlClimbModel) model = pl_climb_model_new (task, chosen->plan);
  g_autoptr (PlClimb) climb = pl_climb_new (task, model, chosen->plan, chosen->cycle);
  pl_climb_anchor (climb);
  pl_candidate_cycle_set (task, chosen, pl_flow_index (climb->flow), pl_plan_copy (climb->plan),
                          NULL);
  pl_advise (climb);
}

/* The splits that a search without the bands arrives at may leave them more room than equal
 * saturation does. */
static void
add_unbanded_plan (const PlTask *task, Search *search, GPtrArray *candidates, GPtrArray *runs)
{
  g_autoptr (GPtrArray) no_routes = g_ptr_array_new ();
  PlRequest request = *task->request;
  PlTask unbanded = *task;

  request.min_band_s[PL_OUTBOUND] = request.min_band_s[PL_INBOUND] = 0;
  request.progress = NULL;
  request.preview = NULL;
  unbanded.request = &request;
  unbanded.banded_routes = no_routes;
  unbanded.warnings = NULL;
  g_autoptr (PlPlan) plan = pl_run_auto (&unbanded, candidates, NULL)
                                ? pl_plan_ref (pl_cycles_best (candidates, FALSE)->plan)
                                : NULL;
  for (guint i = 0; i < candidates->len; i++) {
    PlCandidateCycle *candidate = g_ptr_array_index (candidates, i);
    pl_candidate_cycle_set (task, candidate, NAN, NULL, NULL);
    candidate->first_round = NAN;
    candidate->preferred = candidate->ks_optimal = candidate->settled = FALSE;
  }
  if (plan)
    add_known_plan (task, search, candidates, plan, runs);
}

gboolean
pl_run_auto (const PlTask *task, GPtrArray *candidates, GError **error)
{
  g_autoptr (PlClimbModel) model = pl_climb_model_new (task, task->start);
  g_autoptr (PlKsRoutes) routes = pl_ks_routes_new (task);
  g_autoptr (GPtrArray) open = pl_cycles_long_enough (candidates);
  g_autoptr (GPtrArray) runs = g_ptr_array_new_with_free_func (free_run);
  const PlPlan *existing = pl_project_existing_plan (task->project, task->start->period);
  Search search = {model, routes, FALSE, INFINITY};

  pl_limits_impose (task, model->traffic);
  /* Equal saturation may leave no room for bands that the splits in the street do have. */
  pl_ks_drop_narrow (task, open);
  if (!pl_task_for_each (task, open, rank_cycle, &search,
                         (PlProgressSpan){0.02, 0.45, _ ("Trying each cycle")}, error) ||
      !shortlist (task, &search, open, error))
    return FALSE;
  for (guint i = 0; i < open->len; i++) {
    PlCandidateCycle *candidate = g_ptr_array_index (open, i);
    if (candidate->plan)
      add_run (runs, candidate, pl_plan_copy (candidate->plan), 0);
  }
  add_known_plan (task, &search, candidates, task->start, runs);
  if (existing && existing != task->start)
    add_known_plan (task, &search, candidates, existing, runs);
  if (runs->len == 0 && pl_task_wants_any_band (task) && !(task->settings->keep & PL_KEEP_SPLITS))
    add_unbanded_plan (task, &search, candidates, runs);
  if (!refine_runs (task, &search, runs, (PlProgressSpan){0.5, 0.7, _ ("Refining")}, error) ||
      !run_finals (task, &search, candidates, error))
    return FALSE;
  conclude (task, &search, candidates);
  return TRUE;
}
