#include "optimize/band/band.h"

#include "base/error.h"
#include "eval/links/traffic.h"
#include "eval/measures/bands.h"
#include "optimize/band/milp.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_NODES 20000
#define MAX_SPEED_RANGE 0.5
/* A band narrower than two cars is none. */
#define USEFUL_BAND_S 4.0

typedef struct {
  const PlLinkTraffic *traffic;
  PlBandGoal goal;
  int found; /* atomic */
} Search;

/* Who turned in upstream stands at the far end when the band comes. */
static double
standing_queue (const PlLinkTraffic *traffic)
{
  double standing_vph =
      MAX (0, traffic->joining_vph + MIN (traffic->gained_vph, 0)) + MAX (traffic->gained_vph, 0);
  return traffic->discharge_vph > 0 ? standing_vph / traffic->discharge_vph : 0;
}

static void
add_traffic (const PlTask *task, const PlLinkTraffic *traffic, PlBandStreet *street)
{
  for (int i = 0; i < 2 * (street->n_stations - 1); i++) {
    int link = i / 2, direction = i % 2;
    const PlBandStation *end = &street->stations[link + (direction == PL_OUTBOUND)];
    double arriving_vph = traffic[i].through_vph + traffic[i].joining_vph + traffic[i].gained_vph;
    /* A link without volumes still deserves a band, if others lose nothing by it. */
    street->stations[link].weights[direction] =
        traffic[i].discharge_vph > 0 ? MAX (arriving_vph, 1) / traffic[i].discharge_vph : 0;
    if (task->settings->clear_queues)
      street->stations[link].advances[direction] =
          MIN (standing_queue (&traffic[i]), MIN (end->choices[0].lengths[direction], 1) / 2);
  }
}

/* Where the whole seconds fall is free, and decides how much of a band the rounding takes. */
static PlPlan *
round_for_widest_bands (const PlTask *task, const PlCycleOptions *options, const PlBandGoal *goal,
                        gboolean tied, PlPick *picks)
{
  PlPlan *best = NULL;
  double first_offset = picks[0].offset, widest_s = -1;

  for (int i = 0; i < (tied || goal->per_link ? 1 : PL_SECOND - 1); i++) {
    int tenths = i % 2 ? -(i + 1) / 2 : i / 2;
    picks[0].offset = first_offset + tenths / (double) options->cycle;
    g_autoptr (PlPlan) plan = pl_picks_make_plan (task, options, picks);
    double outbound_s = pl_band_of_route (task->project, plan, task->route, PL_OUTBOUND).width_s;
    double inbound_s = pl_band_of_route (task->project, plan, task->route, PL_INBOUND).width_s;
    if (outbound_s + goal->ratio * inbound_s > widest_s + 1e-6) {
      widest_s = outbound_s + goal->ratio * inbound_s;
      pl_plan_unref (best);
      best = g_steal_pointer (&plan);
    }
  }
  return best;
}

static gboolean
solve_candidate (const PlTask *task, gpointer item, gpointer data, GError **error)
{
  PlCandidateCycle *candidate = item;
  Search *search = data;

  if (pl_task_must_stop (task))
    return TRUE;
  g_autoptr (PlBandStreet) street = pl_band_street_new (task, candidate->options);
  g_autofree PlPick *picks = g_new0 (PlPick, task->n_stations);
  g_autoptr (PlMilp) model = NULL;
  PlSolveLimits limits = pl_task_limits (task, MAX_NODES);

  add_traffic (task, search->traffic, street);
  PlBandAnswer answer = pl_band_milp_solve (street, &search->goal, &limits, picks, &model);
  double widest_s = MAX (answer.widths[0], answer.widths[1]) * pl_time_seconds (candidate->cycle);
  candidate->settled = answer.status != PL_SOLVE_STOPPED;
  if (answer.found &&
      (search->goal.one_way || search->goal.per_link || widest_s >= USEFUL_BAND_S)) {
    pl_candidate_cycle_set (task, candidate, answer.objective,
                            round_for_widest_bands (task, candidate->options, &search->goal,
                                                    street->ties->len > 0, picks),
                            g_steal_pointer (&model));
    g_atomic_int_set (&search->found, TRUE);
  }
  return pl_candidate_cycle_check_solve (candidate, answer.status, error);
}

/* Sets the candidate to the widest straight bands in the proportion of @widths, without a solver.
 */
static void
fit_directly (const PlTask *task, const Search *search, PlCandidateCycle *candidate,
              const PlBandStreet *street, const double widths[PL_N_DIRECTIONS])
{
  g_autofree PlPick *picks = g_new0 (PlPick, task->n_stations);
  double factor = pl_band_street_widest (street, widths, 1), objective = 0;
  const double fitting[PL_N_DIRECTIONS] = {widths[0] * factor, widths[1] * factor};

  if (!pl_band_street_fit (street, fitting, picks))
    return;
  PlPlan *plan = pl_picks_make_plan (task, candidate->options, picks);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    double weight = direction == PL_OUTBOUND ? 1 : search->goal.ratio, links = 0;
    for (int link = 0; link + 1 < task->n_stations; link++)
      links += street->stations[link].weights[direction] / (task->n_stations - 1);
    objective += (search->goal.per_link ? links : weight) *
                 pl_band_of_route (task->project, plan, task->route, direction).width_s /
                 pl_time_seconds (candidate->cycle);
  }
  pl_candidate_cycle_set (task, candidate, objective, plan, NULL);
}

/* Out of time and without any plan, as CBC can take minutes to find its first on a long street. */
static void
find_plan_in_haste (const PlTask *task, const Search *search, const GPtrArray *candidates)
{
  for (guint i = 0; i < candidates->len && (i == 0 || !pl_task_is_overdue (task)); i++) {
    PlCandidateCycle *candidate = g_ptr_array_index (candidates, i);
    g_autoptr (PlBandStreet) street = pl_band_street_new (task, candidate->options);
    double ratio = search->goal.ratio;
    double widths[PL_N_DIRECTIONS] = {street->runs[PL_OUTBOUND] * MIN (1, 1 / ratio),
                                      street->runs[PL_INBOUND] * MIN (1, ratio)};
    double useful = USEFUL_BAND_S / pl_time_seconds (candidate->cycle);
    const double least[PL_N_DIRECTIONS] = {widths[0] * useful, widths[1] * useful};

    add_traffic (task, search->traffic, street);
    if (!pl_band_street_fit (street, least, NULL))
      widths[widths[PL_INBOUND] > widths[PL_OUTBOUND] ? PL_OUTBOUND : PL_INBOUND] = 0;
    fit_directly (task, search, candidate, street, widths);
    candidate->settled = FALSE;
  }
}

static double
volume_ratio (const PlTask *task, const PlLinkTraffic *traffic)
{
  double totals_vph[PL_N_DIRECTIONS] = {0, 0};

  for (int i = 0; i < 2 * (task->n_stations - 1); i++)
    totals_vph[i % 2] += traffic[i].through_vph;
  return totals_vph[0] > 0 && totals_vph[1] > 0 ? totals_vph[1] / totals_vph[0] : 1;
}

gboolean
pl_run_band (const PlTask *task, GPtrArray *candidates, GError **error)
{
  const PlSettings *settings = task->settings;
  g_autofree PlLinkTraffic *traffic = pl_link_traffic_new (task->project, task->start, task->route);
  g_autoptr (GPtrArray) open = pl_cycles_long_enough (candidates);
  PlProgressSpan span = {0.02, 0.9, _ ("Solving with CBC")};
  Search search = {
      .traffic = traffic,
      .goal = {.per_link = settings->method == PL_METHOD_MULTIBAND,
               .ratio =
                   settings->band_ratio > 0 ? settings->band_ratio : volume_ratio (task, traffic),
               .speed_range = CLAMP (settings->speed_range_pct / 100, 0, MAX_SPEED_RANGE)}};

  if (search.goal.speed_range > 0 || settings->clear_queues)
    pl_warn (
        task->warnings,
        _ ("The bands shown are straight and at the links’ own speeds, so they can be narrower "
           "than those that the method optimized"));
  if (!pl_task_for_each (task, open, solve_candidate, &search, span, error))
    return FALSE;
  if (search.found)
    return TRUE;
  search.goal.one_way = TRUE;
  if (!pl_task_for_each (task, open, solve_candidate, &search, span, error))
    return FALSE;
  if (!search.found && pl_task_must_stop (task)) {
    find_plan_in_haste (task, &search, open);
    return pl_cycles_best (open, TRUE) || pl_task_fail_for_time (task, error);
  }
  if (!search.found)
    return pl_fail (error, PL_ERROR_NO_PLAN, _ ("CBC found no band in the time it had"));
  pl_warn (
      task->warnings,
      _ ("No useful two-way band was found, so this plan has the best band for one direction. A "
         "wider range of cycles or speeds, more left-turn patterns or shorter zones may give "
         "one."));
  return TRUE;
}
