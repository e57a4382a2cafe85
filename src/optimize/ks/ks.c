#include "optimize/ks/ks.h"

#include "base/error.h"
#include "optimize/ks/grid.h"
#include "optimize/ks/milp.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define AGREEMENT 1e-6
/* Work limits for a search without a time limit; past them the result is "best found". */
#define MAX_NODES 2000
#define MOST_CYCLES 12
/* Cycles are solved this many at a time, so that the number of threads cannot change which are. */
#define BATCH 4

static void
find_widths (const PlTask *task, PlTime cycle, double margin_s, double widths[PL_N_DIRECTIONS])
{
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    double least_s = task->request->min_band_s[direction];
    widths[direction] = least_s > 0 ? (least_s + margin_s) / pl_time_seconds (cycle) : 0;
  }
}

/* Sets the candidate as pl_ks_estimate() does, and writes its picks. Returns the cost of the
 * shortest path, which bounds the objective from below. */
static double
search_directly (const PlTask *task, PlCandidateCycle *candidate, const PlKsChain *chain,
                 PlPick *picks)
{
  double bound = pl_ks_chain_shortest_path (chain, picks), objective = bound;

  pl_ks_chain_close_loops (chain, picks);
  if (pl_task_wants_band (task)) {
    g_autoptr (PlBandStreet) street = pl_band_street_new (task, candidate->options);
    double widths[PL_N_DIRECTIONS];
    find_widths (task, candidate->cycle, 0, widths);
    if (!pl_ks_grid_search (chain, street, widths, candidate->cycle, picks)) {
      pl_candidate_cycle_set (task, candidate, NAN, NULL, NULL);
      return bound;
    }
    objective = pl_ks_chain_cost (chain, picks);
  }
  pl_candidate_cycle_set (task, candidate, objective,
                          pl_picks_make_plan (task, candidate->options, picks), NULL);
  return bound;
}

gboolean
pl_ks_estimate (const PlTask *task, gpointer item, gpointer traffic, GError **error)
{
  PlCandidateCycle *candidate = item;
  g_autoptr (PlKsChain) chain = pl_ks_chain_new (task, candidate->options, traffic);
  g_autofree PlPick *picks = g_new (PlPick, task->n_stations);

  search_directly (task, candidate, chain, picks);
  return TRUE;
}

gboolean
pl_ks_estimate_in_time (const PlTask *task, gpointer item, gpointer traffic, GError **error)
{
  return pl_task_is_overdue (task) || pl_ks_estimate (task, item, traffic, error);
}

/* Takes CBC's answer. If plain rounding breaks a band, the direct search's plan stands in for the
 * rounded one; without that, the candidate stays as it is. */
static gboolean
attempt (const PlTask *task, PlCandidateCycle *candidate, const PlKsChain *chain,
         const PlKsSideRows *side, int max_nodes, GError **error)
{
  g_autofree PlPick *picks = g_new0 (PlPick, task->n_stations);
  PlSolveLimits limits = pl_task_limits (task, max_nodes);
  g_autoptr (PlMilp) model = NULL;
  g_auto (PlSolution) solution = pl_ks_milp_solve (chain, side, &limits, picks, &model);

  candidate->settled = solution.status != PL_SOLVE_STOPPED;
  if (!solution.values)
    return pl_candidate_cycle_check_solve (candidate, solution.status, error);
  PlPlan *plan = pl_picks_make_plan (task, candidate->options, picks);
  if (!pl_task_band_holds (task, plan)) {
    pl_plan_unref (plan);
    plan = g_steal_pointer (&candidate->plan);
  }
  if (plan)
    pl_candidate_cycle_set (task, candidate, pl_ks_chain_cost (chain, picks), plan,
                            g_steal_pointer (&model));
  return TRUE;
}

/* Rounding the offsets can take up to a second off a band. Asking for a second more is sure and
 * quick; where that is more than there is, the offsets themselves must be whole. */
static gboolean
solve_with_band (const PlTask *task, PlCandidateCycle *candidate, const PlKsChain *chain,
                 PlPick *hint, int max_nodes, GError **error)
{
  static const struct {
    double margin_s;
    gboolean whole;
  } attempts[] = {{0, FALSE}, {1, FALSE}, {0, TRUE}};
  g_autoptr (PlBandStreet) street = pl_band_street_new (task, candidate->options);

  for (gsize i = 0; i < G_N_ELEMENTS (attempts) && (i == 0 || !candidate->plan); i++) {
    PlKsSideRows side = {.street = street, .hint = attempts[i].whole ? NULL : hint};
    find_widths (task, candidate->cycle, attempts[i].margin_s, side.widths);
    side.offset_step = attempts[i].whole ? PL_SECOND / (double) candidate->cycle : 0;
    if (!candidate->plan && !pl_band_street_fit (street, side.widths, hint))
      continue;
    if (!attempt (task, candidate, chain, &side, candidate->plan ? max_nodes : MAX_NODES, error))
      return FALSE;
    if (attempts[i].margin_s > 0)
      candidate->settled = FALSE;
  }
  return TRUE;
}

gboolean
pl_ks_solve (const PlTask *task, PlCandidateCycle *candidate, const PlLinkTraffic *traffic,
             int max_nodes, GError **error)
{
  g_autoptr (PlKsChain) chain = pl_ks_chain_new (task, candidate->options, traffic);
  g_autofree PlPick *picks = g_new (PlPick, task->n_stations);
  double bound = search_directly (task, candidate, chain, picks);
  gboolean is_path = chain->loops->len == 0 && !pl_task_wants_band (task);

  candidate->settled = task->n_stations == 1;
  if (task->n_stations == 1)
    return TRUE;
  if (pl_task_wants_band (task))
    return solve_with_band (task, candidate, chain, picks, max_nodes, error);
  candidate->objective = pl_ks_chain_cost (chain, picks);
  if (!attempt (task, candidate, chain, &(PlKsSideRows){.hint = is_path ? NULL : picks}, max_nodes,
                error))
    return FALSE;
  if (candidate->objective < bound - AGREEMENT ||
      (is_path && candidate->objective > bound + AGREEMENT && candidate->settled))
    return pl_fail (error, PL_ERROR_SOLVER,
                    _ ("CBC and the direct search disagree on the cycle of %s s: %s against %s"),
                    pl_time_text (candidate->cycle).text,
                    pl_number_fixed (candidate->objective, 6).text,
                    pl_number_fixed (bound, 6).text);
  return TRUE;
}

void
pl_ks_drop_narrow (const PlTask *task, GPtrArray *candidates)
{
  for (guint i = candidates->len; pl_task_wants_band (task) && i-- > 0;) {
    PlCandidateCycle *candidate = g_ptr_array_index (candidates, i);
    g_autoptr (PlBandStreet) street = pl_band_street_new (task, candidate->options);
    double widths[PL_N_DIRECTIONS];
    find_widths (task, candidate->cycle, 0, widths);
    if (pl_band_street_fit (street, widths, NULL))
      continue;
    pl_candidate_cycle_set (task, candidate, NAN, NULL, NULL);
    candidate->settled = TRUE;
    g_ptr_array_remove_index (candidates, i);
  }
}

gboolean
pl_ks_solve_by_bounds (const PlTask *task, GPtrArray *candidates, PlWorkFunc solve, gpointer data,
                       int most_cycles, gboolean bounds_hold, GError **error)
{
  g_autoptr (GPtrArray) solved = g_ptr_array_new ();
  guint next = 0;

  pl_cycles_rank (candidates);
  while (next < candidates->len) {
    const PlCandidateCycle *best = pl_cycles_best (solved, FALSE);
    g_autoptr (GPtrArray) batch = g_ptr_array_new ();
    gboolean enough = task->deadline_us ? pl_task_must_stop (task) : (int) next >= most_cycles;
    for (; next < candidates->len && batch->len < (next == 0 || solved->len == 0 ? 1U : BATCH);
         next++) {
      PlCandidateCycle *candidate = g_ptr_array_index (candidates, next);
      candidate->settled =
          bounds_hold && best && candidate->objective >= best->objective - AGREEMENT;
      if (candidate->settled || (enough && best) || (next > 0 && pl_task_is_overdue (task)))
        pl_candidate_cycle_set (task, candidate, NAN, NULL, NULL);
      else
        g_ptr_array_add (batch, candidate);
    }
    double done = MIN (1, solved->len / (double) most_cycles);
    PlProgressSpan span = {0.1 + 0.9 * done,
                           MIN (1, 0.1 + 0.9 * (done + batch->len / (double) most_cycles)),
                           _ ("Solving with CBC")};
    if (!pl_task_for_each (task, batch, solve, data, span, error))
      return FALSE;
    g_ptr_array_extend (solved, batch, NULL, NULL);
  }
  return TRUE;
}

static gboolean
solve_candidate (const PlTask *task, gpointer candidate, gpointer traffic, GError **error)
{
  return pl_ks_solve (task, candidate, traffic,
                      pl_task_wants_band (task) ? MAX_NODES / task->n_stations : MAX_NODES, error);
}

static gboolean
has_loops (const PlTask *task, const PlCandidateCycle *candidate)
{
  g_autoptr (GArray) ties = pl_ties_list (task, candidate->options);

  for (guint i = 0; i < ties->len; i++)
    if (g_array_index (ties, PlTie, i).to > g_array_index (ties, PlTie, i).from + 1)
      return TRUE;
  return FALSE;
}

gboolean
pl_ks_solve_best (const PlTask *task, GPtrArray *candidates, PlWorkFunc solve, gpointer data,
                  PlProgressSpan span, GError **error)
{
  pl_cycles_rank (candidates);
  for (guint i = 0; i < MIN (candidates->len, MOST_CYCLES); i++) {
    g_autoptr (GPtrArray) one = g_ptr_array_new ();
    PlCandidateCycle *candidate = g_ptr_array_index (candidates, i);
    g_ptr_array_add (one, candidate);
    if (!pl_task_for_each (task, one, solve, data, span, error))
      return FALSE;
    if (candidate->plan || pl_task_must_stop (task))
      break;
  }
  return TRUE;
}

gboolean
pl_run_ks (const PlTask *task, GPtrArray *candidates, GError **error)
{
  g_autofree PlLinkTraffic *traffic = pl_link_traffic_new (task->project, task->start, task->route);
  g_autoptr (GPtrArray) open = pl_cycles_long_enough (candidates);
  gboolean banded = pl_task_wants_band (task);
  gboolean looped = has_loops (task, g_ptr_array_index (open, 0));

  pl_ks_drop_narrow (task, open);
  if (open->len == 0)
    return TRUE;
  if (candidates->len > 1 &&
      !pl_task_for_each (task, banded || looped ? open : candidates, pl_ks_estimate_in_time,
                         traffic, (PlProgressSpan){0.02, 0.1, _ ("Ranking the cycles")}, error))
    return FALSE;
  if (looped && !banded)
    return pl_ks_solve_by_bounds (task, open, solve_candidate, traffic, MOST_CYCLES, TRUE, error);
  /* Without side rows the shortest path is exact on every cycle. */
  for (guint i = 0; i < open->len; i++) {
    PlCandidateCycle *candidate = g_ptr_array_index (open, i);
    candidate->settled = !banded && !isnan (candidate->objective);
  }
  return pl_ks_solve_best (task, open, solve_candidate, traffic,
                           (PlProgressSpan){0.1, 1, _ ("Solving with CBC")}, error);
}
