#include "eval/flow/flow-stages.h"

#include "eval/flow/delay.h"

#include <string.h>

#define SMALL_TURN_VPH 100

static void
allocate_result (PlStageResult *result, const PlJunction *junction, PlStage stage, int n)
{
  int stride = (n + 7) / 4 * 4; /* keeps alignment, with room before each array */
  int n_arrays = 2;

  for (int i = 0; i < junction->n_streams; i++)
    n_arrays += (junction->streams[i].stage == stage) * (2 + pl_stage_is_left (stage)) +
                (stage == PL_STAGE_LOCAL) * (2 + pl_stream_waits_for_gaps (&junction->streams[i]));
  float *next = (result->memory = g_new (float, (gsize) n_arrays *stride + 4)) + 4 - stride;
  result->queues = g_new0 (PlQueue, junction->n_streams + 1);
  result->discharges = g_new0 (PlDischarge, junction->n_streams + 1);
  result->profiles[0] = next += stride;
  result->profiles[1] = next += stride;
  for (int i = 0; i < junction->n_streams; i++) {
    gboolean own = junction->streams[i].stage == stage;
    if (own) {
      result->queues[i].queue = next += stride;
      result->queues[i].departures = next += stride;
    }
    if (stage == PL_STAGE_LOCAL || (own && pl_stage_is_left (stage)))
      result->discharges[i].go = next += stride;
    if (stage == PL_STAGE_LOCAL)
      result->discharges[i].red = next += stride;
    if (stage == PL_STAGE_LOCAL && pl_stream_waits_for_gaps (&junction->streams[i]))
      result->discharges[i].gap_go = next += stride;
  }
}

static PlStageResult *
open_spare_result (PlFlow *flow, int station, PlStage stage)
{
  PlFlowSite *site = &flow->sites[station];

  site->stages[stage].shown = !site->stages[stage].kept;
  PlStageResult *result = pl_site_result (site, stage);
  if (!result->memory)
    allocate_result (result, &flow->model->junctions[station], stage, site->steps.n);
  result->cost = result->flow_times_v_c[0] = result->flow_times_v_c[1] = 0;
  return result;
}

static PlArrivals
even_arrivals (const PlFlow *flow, int station)
{
  const PlFlowSite *site = &flow->sites[station];

  return (PlArrivals){.model = flow->model,
                      .junction = &flow->model->junctions[station],
                      .steps = &site->steps,
                      .discharges = pl_site_result (site, PL_STAGE_LOCAL)->discharges,
                      .shape = site->even,
                      .filtering = 1};
}

/* A rough try of other offsets takes a small turn off the street to cost what it did. */
static gboolean
keep_small_turn (const PlFlow *flow, int station, int index, PlStageResult *result)
{
  const PlStream *stream = &flow->model->junctions[station].streams[index];
  const PlStageVersions *stages = flow->sites[station].stages;

  if (!flow->rough || stages[PL_STAGE_LOCAL].shown != stages[PL_STAGE_LOCAL].kept ||
      stream->group.flow_vph >= SMALL_TURN_VPH || stream->feeds[0] + stream->feeds[1] > 0 ||
      (stream->blocks == PL_NONE && !pl_stage_is_left (stream->stage)))
    return FALSE;
  result->cost += stages[stream->stage].results[stages[stream->stage].kept].queues[index].cost;
  return TRUE;
}

/* Runs the streams of @stage, adding what they send each way to @sent where that is not NULL. */
static void
run_streams (const PlFlow *flow, int station, PlArrivals *arrivals, PlStage stage,
             PlStageResult *result, float *sent[PL_N_DIRECTIONS])
{
  arrivals->queues = result->queues;
  for (int place = 0; place < arrivals->junction->n_streams; place++) {
    int i = arrivals->junction->running_order[place];
    const PlStream *stream = &arrivals->junction->streams[i];
    PlQueue *queue = &result->queues[i];
    if (stream->stage != stage || keep_small_turn (flow, station, i, result))
      continue;
    pl_queue_run (arrivals, i, &arrivals->discharges[i], queue);
    result->cost += queue->cost;
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      float share = (float) stream->feeds[direction], *restrict sum = sent[direction];
      if (share <= 0 || !sum)
        continue;
      result->flow_times_v_c[direction] += share * stream->group.flow_vph * MIN (queue->v_c, 1);
      for (int j = 0, n = arrivals->steps->n; j < n; j++)
        sum[j] += share * queue->departures[j];
    }
  }
}

void
pl_flow_run_local_stage (PlFlow *flow, int station)
{
  PlFlowSite *site = &flow->sites[station];
  PlStageResult *result = open_spare_result (flow, station, PL_STAGE_LOCAL);
  PlArrivals arrivals = even_arrivals (flow, station);
  PlSignalGreens greens;

  pl_signal_greens_init (&greens, arrivals.junction, &site->timing, &site->steps);
  pl_discharge_compute (flow->model, station, &greens, result->discharges);
  result->pedestrians = pl_pedestrians_wait (arrivals.junction, &greens);
  if (result->pedestrians.flow_per_h > 0)
    result->cost = flow->model->settings.pedestrian_weight * result->pedestrians.flow_per_h *
                   result->pedestrians.wait_s / 3600;
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    memset (result->profiles[direction], 0, site->steps.n * sizeof (float));
  run_streams (flow, station, &arrivals, PL_STAGE_LOCAL, result, result->profiles);
}

/* Counts never balance: a surplus from upstream leaves mid-block, and a shortfall joins evenly. */
static void
receive_platoons (const PlFlow *flow, int station, PlDirection direction, PlStageResult *result)
{
  const PlFlowSite *site = &flow->sites[station];
  int from = station - pl_downstream_step (direction);
  const PlStageResult *upstream = pl_site_result (&flow->sites[from], (PlStage) direction);
  double sent_vph = upstream->leaving * 3600 / site->steps.period_s;
  double arriving_vph = flow->model->junctions[station].arriving_vph[direction];
  double in_platoons = sent_vph >= arriving_vph ? 1 : sent_vph / arriving_vph;
  double offset_s = pl_time_seconds (site->timing.start - flow->sites[from].timing.start);

  pl_profile_shift (upstream->profiles[1], site->steps.n,
                    site->dispersions[direction].lag - offset_s / site->steps.step_s,
                    (float) (in_platoons / upstream->leaving),
                    (float) ((1 - in_platoons) / site->steps.n), result->profiles[0]);
  result->filtering = pl_upstream_filtering (
      upstream->flow_times_v_c[direction] /
      MAX (flow->model->junctions[from].leaving_vph[direction], arriving_vph));
}

static gboolean
feeds_next (const PlFlow *flow, int station, PlDirection direction)
{
  int next = station + pl_downstream_step (direction);
  return next >= 0 && next < flow->n_sites && flow->sites[next].fed[direction];
}

void
pl_flow_run_arterial_stage (PlFlow *flow, int station, PlDirection direction)
{
  PlFlowSite *site = &flow->sites[station];
  const PlStageResult *local = pl_site_result (site, PL_STAGE_LOCAL);
  PlStageResult *result = open_spare_result (flow, station, (PlStage) direction);
  PlArrivals arrivals = even_arrivals (flow, station);
  float leaving[PL_MAX_STEPS], *sent[PL_N_DIRECTIONS] = {NULL, NULL};
  int n = site->steps.n;

  result->filtering = 1;
  if (site->fed[direction])
    receive_platoons (flow, station, direction, result);
  else
    memcpy (result->profiles[0], site->even, n * sizeof (float));
  arrivals.shape = result->profiles[0];
  arrivals.filtering = result->filtering;
  arrivals.travel_s = site->travel_s[direction];
  sent[direction] = memcpy (leaving, local->profiles[direction], n * sizeof (float));
  result->flow_times_v_c[direction] = local->flow_times_v_c[direction];
  run_streams (flow, station, &arrivals, (PlStage) direction, result, sent);
  if (!feeds_next (flow, station, direction))
    return;
  pl_profile_smooth (leaving, n,
                     site[pl_downstream_step (direction)].dispersions[direction].smoothing,
                     result->profiles[1]);
  result->leaving = MAX (pl_profile_sum (result->profiles[1], n), 1e-9);
}

void
pl_flow_run_left_stage (PlFlow *flow, int station, PlDirection direction)
{
  PlFlowSite *site = &flow->sites[station];
  PlStage stage = PL_STAGE_OUTBOUND_LEFT + direction;
  const PlStageResult *own = pl_site_result (site, (PlStage) direction);
  const PlStageResult *oncoming = pl_site_result (site, (PlStage) !direction);
  PlStageResult *result = open_spare_result (flow, station, stage);
  PlArrivals arrivals = even_arrivals (flow, station);
  float gaps[PL_MAX_STEPS];

  arrivals.queues = own->queues;
  arrivals.shape = own->profiles[0];
  arrivals.filtering = own->filtering;
  arrivals.travel_s = site->travel_s[direction];
  for (int i = 0; i < arrivals.junction->n_streams; i++) {
    const PlStream *stream = &arrivals.junction->streams[i];
    if (stream->stage != stage || keep_small_turn (flow, station, i, result))
      continue;
    PlQueueInput through = pl_discharge_input (&arrivals.junction->streams[stream->opposing],
                                               &arrivals.discharges[stream->opposing], &site->steps,
                                               oncoming->profiles[0]);
    pl_profile_gaps (&through, oncoming->queues[stream->opposing].departures, site->steps.n,
                     site->steps.step_s, stream->opposing_right_vph / 3600, stream->critical_gap_s,
                     gaps);
    pl_discharge_add_gaps (stream, &arrivals.discharges[i], gaps, &site->steps,
                           &result->discharges[i]);
    pl_queue_run (&arrivals, i, &result->discharges[i], &result->queues[i]);
    result->cost += result->queues[i].cost;
  }
}
