/* Sets up a flow, and finds which stages a changed plan makes stale. */
#include "eval/flow/flow-stages.h"

#include "model/street/routes.h"
#include "timing/offsets.h"

#include <math.h>

static const PlTiming *
timing_at (const PlStreetModel *model, const PlPlan *plan, int station)
{
  return pl_plan_timing (plan, model->junctions[station].controller);
}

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

  for (int station = step > 0 ? 0 : flow->n_sites - 1; station >= 0 && station < flow->n_sites;
       station += step) {
    const PlFlowSite *site = &flow->sites[station];
    gboolean stale = has_changed (site, PL_STAGE_LOCAL);
    if (!stale && site->fed[direction]) {
      const PlFlowSite *upstream = site - step;
      PlTime moved = site->timing.start - site->kept_timing.start -
                     (upstream->timing.start - upstream->kept_timing.start);
      stale = (moved != 0 && moved % pl_time_from_seconds (site->steps.period_s) != 0) ||
              sends_differently (upstream, direction, tolerance);
    }
    if (stale)
      pl_flow_run_arterial_stage (flow, station, direction);
  }
}

double
pl_flow_try (PlFlow *flow, const PlPlan *plan, double tolerance)
{
  flow->rough = tolerance > 0;
  for (int station = 0; station < flow->n_sites; station++) {
    PlFlowSite *site = &flow->sites[station];
    const PlTiming *timing = timing_at (flow->model, plan, station);
    for (int stage = 0; stage < PL_N_STAGES; stage++)
      site->stages[stage].shown = site->stages[stage].kept;
    site->timing = *timing;
    site->timing.start = site->kept_timing.start;
    gboolean reshaped = !pl_timing_equal (&site->timing, &site->kept_timing);
    site->timing.start = timing->start;
    if (reshaped)
      pl_flow_run_local_stage (flow, station);
  }
  sweep (flow, PL_OUTBOUND, tolerance);
  sweep (flow, PL_INBOUND, tolerance);
  flow->tried_index = 0;
  for (int station = 0; station < flow->n_sites; station++) {
    PlFlowSite *site = &flow->sites[station];
    if (has_changed (site, PL_STAGE_OUTBOUND) || has_changed (site, PL_STAGE_INBOUND)) {
      pl_flow_run_left_stage (flow, station, PL_OUTBOUND);
      pl_flow_run_left_stage (flow, station, PL_INBOUND);
    }
    for (int stage = 0; stage < PL_N_STAGES; stage++)
      flow->tried_index += pl_site_result (site, stage)->cost;
  }
  return flow->tried_index;
}

void
pl_flow_keep (PlFlow *flow)
{
  for (int station = 0; station < flow->n_sites; station++) {
    PlFlowSite *site = &flow->sites[station];
    site->kept_timing = site->timing;
    for (int stage = 0; stage < PL_N_STAGES; stage++)
      site->stages[stage].kept = site->stages[stage].shown;
  }
  flow->index = flow->tried_index;
}

/* A signal's cycle, doubled if it and its like are next to a signal on twice that. */
static PlTime
find_period (const PlStreetModel *model, const PlPlan *plan, int station)
{
  const PlTiming *own = timing_at (model, plan, station);

  for (int step = -1; step <= 1 && !own->uncoordinated; step += 2)
    for (int other = station + step; other >= 0 && other < model->n_junctions; other += step) {
      const PlTiming *timing = timing_at (model, plan, other);
      if (!timing->uncoordinated && timing->cycle == 2 * own->cycle)
        return timing->cycle;
      if (timing->uncoordinated || timing->cycle != own->cycle)
        break;
    }
  return pl_junction_cycle (&model->junctions[station], own);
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
  const PlStreetModel *model = flow->model;
  const PlDrivers *drivers = model->drivers;
  gboolean in_step = flow->sites[link].steps.period_s == flow->sites[link + 1].steps.period_s &&
                     !pl_offset_zero_changes_at (model->project, plan, model->route, link + 1) &&
                     (model->junctions[link].controller == model->junctions[link + 1].controller ||
                      !(timing_at (model, plan, link)->uncoordinated ||
                        timing_at (model, plan, link + 1)->uncoordinated));

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    int to = direction == PL_OUTBOUND ? link + 1 : link;
    PlFlowSite *site = &flow->sites[to];
    if (model->junctions[to].arriving_vph[direction] <= 0)
      continue;
    site->fed[direction] = in_step;
    site->travel_s[direction] = pl_route_travel_s (model->project, model->route, link, direction);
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
  flow->n_sites = model->n_junctions;
  flow->sites = g_new0 (PlFlowSite, flow->n_sites);
  for (int station = 0; station < flow->n_sites; station++)
    set_steps (&flow->sites[station], find_period (model, plan, station));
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
  for (int station = 0; station < flow->n_sites; station++) {
    for (int i = 0; i < 2 * PL_N_STAGES; i++) {
      PlStageResult *result = &flow->sites[station].stages[i / 2].results[i % 2];
      g_free (result->memory);
      g_free (result->queues);
      g_free (result->discharges);
    }
    g_free (flow->sites[station].even);
  }
  g_free (flow->sites);
  g_free (flow);
}

double
pl_flow_index (const PlFlow *flow)
{
  return flow->index;
}

double
pl_flow_index_around (const PlFlow *flow, int station)
{
  double index = 0;

  for (int at = MAX (station - 1, 0); at <= MIN (station + 1, flow->n_sites - 1); at++)
    for (const PlStageVersions *stage = flow->sites[at].stages;
         stage < flow->sites[at].stages + PL_N_STAGES; stage++)
      index += stage->results[stage->kept].cost;
  return index;
}

const PlSteps *
pl_flow_steps (const PlFlow *flow, int station)
{
  return &flow->sites[station].steps;
}

PlPedestrians
pl_flow_pedestrians (const PlFlow *flow, int station)
{
  return pl_site_result (&flow->sites[station], PL_STAGE_LOCAL)->pedestrians;
}

const PlQueue *
pl_flow_queue (const PlFlow *flow, int station, int stream)
{
  PlStage stage = flow->model->junctions[station].streams[stream].stage;
  return &pl_site_result (&flow->sites[station], stage)->queues[stream];
}
