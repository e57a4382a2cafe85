/* Sets up a flow, and finds which stages a changed plan makes stale. */
#include "eval/flow/flow-stages.h"

#include "model/street/routes.h"
#include "timing/offsets.h"

#include <math.h>

static gboolean
has_changed (const PlFlowSite *site, PlStage stage)
{
  return site->stages[stage].shown != site->stages[stage].kept;
}

static gboolean
sends_differently (const PlFlowSite *site, PlDirection direction, double tolerance)
{
  const PlStageVersions *stage = &site->stages[direction];
  const PlStageResult *kept = &stage->results[stage->kept], *tried = &stage->results[stage->shown];
  float moved = 0;

  if (kept == tried)
    return FALSE;
  if (tolerance <= 0 || has_changed (site, PL_STAGE_LOCAL))
    return TRUE;
#pragma omp simd reduction(+ : moved)
  for (int j = 0; j < site->steps.n; j++)
    moved += fabsf (tried->profiles[1][j] - kept->profiles[1][j]);
  return moved > 2 * tolerance * kept->leaving;
}

static void
sweep (PlFlow *flow, PlDirection direction, double tolerance)
{
  int step = pl_downstream_step (direction);

  for (int signal = step > 0 ? 0 : flow->n_sites - 1; signal >= 0 && signal < flow->n_sites;
       signal += step) {
    const PlFlowSite *site = &flow->sites[signal];
    gboolean stale = has_changed (site, PL_STAGE_LOCAL);
    if (!stale && site->fed[direction]) {
      const PlFlowSite *upstream = site - step;
      PlTime moved = site->timing.start - site->kept_timing.start -
                     (upstream->timing.start - upstream->kept_timing.start);
      stale = (moved != 0 && moved % pl_time_from_seconds (site->steps.period_s) != 0) ||
              sends_differently (upstream, direction, tolerance);
    }
    if (stale)
      pl_flow_run_arterial_stage (flow, signal, direction);
  }
}

double
pl_flow_try (PlFlow *flow, const PlPlan *plan, double tolerance)
{
  for (int signal = 0; signal < flow->n_sites; signal++) {
    PlFlowSite *site = &flow->sites[signal];
    const PlTiming *timing = pl_project_timing_at (flow->model->project, plan, signal);
    for (int stage = 0; stage < PL_N_STAGES; stage++)
      site->stages[stage].shown = site->stages[stage].kept;
    site->timing = *timing;
    site->timing.start = site->kept_timing.start;
    gboolean reshaped = !pl_timing_equal (&site->timing, &site->kept_timing);
    site->timing.start = timing->start;
    if (reshaped)
      pl_flow_run_local_stage (flow, signal);
  }
  sweep (flow, PL_OUTBOUND, tolerance);
  sweep (flow, PL_INBOUND, tolerance);
  flow->tried_index = 0;
  for (int signal = 0; signal < flow->n_sites; signal++) {
    PlFlowSite *site = &flow->sites[signal];
    if (has_changed (site, PL_STAGE_OUTBOUND) || has_changed (site, PL_STAGE_INBOUND)) {
      pl_flow_run_left_stage (flow, signal, PL_OUTBOUND);
      pl_flow_run_left_stage (flow, signal, PL_INBOUND);
    }
    for (int stage = 0; stage < PL_N_STAGES; stage++)
      flow->tried_index += pl_site_result (site, stage)->cost;
  }
  return flow->tried_index;
}

void
pl_flow_keep (PlFlow *flow)
{
  for (int signal = 0; signal < flow->n_sites; signal++) {
    PlFlowSite *site = &flow->sites[signal];
    site->kept_timing = site->timing;
    for (int stage = 0; stage < PL_N_STAGES; stage++)
      site->stages[stage].kept = site->stages[stage].shown;
  }
  flow->index = flow->tried_index;
}

/* A signal's cycle, doubled if it and its like are next to a signal on twice that. */
static PlTime
find_period (const PlProject *project, const PlPlan *plan, int signal)
{
  const PlTiming *own = pl_project_timing_at (project, plan, signal);

  for (int step = -1; step <= 1 && !own->uncoordinated; step += 2)
    for (int other = signal + step; other >= 0 && other < pl_project_n_signals (project);
         other += step) {
      const PlTiming *timing = pl_project_timing_at (project, plan, other);
      if (!timing->uncoordinated && timing->cycle == 2 * own->cycle)
        return timing->cycle;
      if (timing->uncoordinated || timing->cycle != own->cycle)
        break;
    }
  return own->cycle;
}

static void
set_steps (PlFlowSite *site, PlTime period)
{
  int n = CLAMP ((period + PL_SECOND / 2) / PL_SECOND, 2, PL_MAX_STEPS);

  site->even = g_new (float, n);
  for (int j = 0; j < n; j++)
    site->even[j] = 1.0F / (float) n;
  site->steps = (PlSteps){n, pl_time_seconds (period) / n, pl_time_seconds (period), site->even};
}

static void
connect_link (PlFlow *flow, const PlPlan *plan, int link)
{
  const PlProject *project = flow->model->project;
  const PlDrivers *drivers = flow->model->drivers;
  gboolean in_step =
      flow->sites[link].steps.period_s == flow->sites[link + 1].steps.period_s &&
      !pl_offset_zero_changes_at (project, plan, pl_project_arterial (project), link + 1) &&
      (pl_project_signal (project, link)->controller ==
           pl_project_signal (project, link + 1)->controller ||
       !(pl_project_timing_at (project, plan, link)->uncoordinated ||
         pl_project_timing_at (project, plan, link + 1)->uncoordinated));

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    int to = direction == PL_OUTBOUND ? link + 1 : link;
    PlFlowSite *site = &flow->sites[to];
    if (flow->model->nodes[to].arriving_vph[direction] <= 0)
      continue;
    site->fed[direction] = in_step;
    site->travel_s[direction] =
        pl_route_travel_s (project, pl_project_arterial (project), link, direction);
    /* This beta leaves the mean travel time as it is. */
    double mean_s =
        site->travel_s[direction] * drivers->travel_factor + drivers->getting_up_to_speed_s;
    site->dispersions[direction] = pl_dispersion_make (
        mean_s / site->steps.step_s, drivers->dispersion, 1 / (1 + drivers->dispersion));
  }
}

PlFlow *
pl_flow_new (const PlStreetModel *model, const PlPlan *plan)
{
  PlFlow *flow = g_new0 (PlFlow, 1);

  flow->model = model;
  flow->n_sites = model->n_nodes;
  flow->sites = g_new0 (PlFlowSite, flow->n_sites);
  for (int signal = 0; signal < flow->n_sites; signal++)
    set_steps (&flow->sites[signal], find_period (model->project, plan, signal));
  for (int link = 0; link + 1 < flow->n_sites; link++)
    connect_link (flow, plan, link);
  pl_flow_try (flow, plan, 0);
  pl_flow_keep (flow);
  return flow;
}

void
pl_flow_free (PlFlow *flow)
{
  if (!flow)
    return;
  for (int signal = 0; signal < flow->n_sites; signal++) {
    for (int i = 0; i < 2 * PL_N_STAGES; i++) {
      PlStageResult *result = &flow->sites[signal].stages[i / 2].results[i % 2];
      g_free (result->memory);
      g_free (result->queues);
      g_free (result->discharges);
    }
    g_free (flow->sites[signal].even);
  }
  g_free (flow->sites);
  g_free (flow);
}

double
pl_flow_index (const PlFlow *flow)
{
  return flow->index;
}

const PlSteps *
pl_flow_steps (const PlFlow *flow, int signal)
{
  return &flow->sites[signal].steps;
}

const PlQueue *
pl_flow_queue (const PlFlow *flow, int signal, int stream)
{
  PlStage stage = flow->model->nodes[signal].streams[stream].stage;
  return &pl_site_result (&flow->sites[signal], stage)->queues[stream];
}
