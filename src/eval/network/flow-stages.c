#include "eval/network/flow-stages.h"

#include "eval/flow/delay.h"

#include <math.h>
#include <string.h>

#define SMALL_TURN_VPH 100

static const double tolerances[] = {[PL_FLOW_ROUGH] = 1e-2, [PL_FLOW_FINE] = 1e-4};

void
pl_flow_allocate_site (PlFlow *flow, int junction)
{
  const PlJunction *traffic = &flow->model->junctions[junction];
  const int *approaches = flow->model->joints[junction].approaches;
  PlFlowSite *site = &flow->sites[junction];
  int n = site->steps.n,
      stride = (n + 7) / 4 * 4; /* keeps alignment, with room before each array */
  int n_arrays = 0;

  for (int i = 0; i < traffic->n_streams; i++)
    n_arrays += 4 + pl_stream_waits_for_gaps (&traffic->streams[i]);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    n_arrays += 2 * (approaches[leg] != PL_NONE);
  float *next = site->memory = g_new (float, (gsize) (2 * n_arrays + 1) * stride);
  for (int j = 0; j < n; j++)
    next[j] = 1.0F / (float) n;
  site->steps.even = next;
  site->streams = g_new0 (PlFlowStream, traffic->n_streams + 1);
  for (int version = 0; version < 2; version++) {
    PlDischarge *discharges = site->discharges[version] =
        g_new0 (PlDischarge, traffic->n_streams + 1);
    for (int i = 0; i < traffic->n_streams; i++) {
      site->streams[i].queues[version].queue = next += stride;
      site->streams[i].queues[version].departures = next += stride;
      discharges[i].go = next += stride;
      discharges[i].red = next += stride;
      if (pl_stream_waits_for_gaps (&traffic->streams[i]))
        discharges[i].gap_go = next += stride;
    }
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      if (approaches[leg] != PL_NONE) {
        flow->approaches[approaches[leg]].sent[version].profile = next += stride;
        flow->approaches[approaches[leg]].shapes[version] = next += stride;
      }
  }
}

static PlArrivals
even_arrivals (const PlFlow *flow, int junction)
{
  const PlFlowSite *site = &flow->sites[junction];

  return (PlArrivals){.settings = &flow->model->settings,
                      .junction = &flow->model->junctions[junction],
                      .steps = &site->steps,
                      .discharges = site->discharges[site->local_versions.shown],
                      .shape = site->steps.even,
                      .filtering = 1};
}

static PlArrivals
arrivals_on (const PlFlow *flow, int index)
{
  const PlApproach *approach = pl_traffic_model_approach (flow->model, index);
  const PlFlowApproach *state = &flow->approaches[index];
  PlArrivals arrivals = even_arrivals (flow, approach->junction);

  arrivals.travel_s = approach->travel_s;
  if (state->in_step) {
    arrivals.shape = state->shapes[state->arrival_versions.shown];
    arrivals.filtering = state->filterings[state->arrival_versions.shown];
  }
  return arrivals;
}

static void
run_stream (PlFlow *flow, int junction, PlArrivals *arrivals, int index,
            const PlDischarge *discharge)
{
  PlFlowStream *own = &flow->sites[junction].streams[index];
  int beside = arrivals->junction->streams[index].blocks,
      version = pl_flow_open (flow, &own->versions);

  arrivals->beside = beside == PL_NONE ? NULL : pl_flow_queue (flow, junction, beside);
  pl_queue_run (arrivals, index, discharge, &own->queues[version]);
  own->versions.costs[version] = own->queues[version].cost;
}

void
pl_flow_run_local_stage (PlFlow *flow, int junction)
{
  PlFlowSite *site = &flow->sites[junction];
  int version = pl_flow_open (flow, &site->local_versions);
  PlArrivals arrivals = even_arrivals (flow, junction);
  const PlJunction *traffic = arrivals.junction;
  PlSignalGreens greens;

  pl_signal_greens_init (&greens, traffic, pl_site_timing (site), &site->steps);
  pl_discharge_compute (traffic, flow->model->drivers, &greens, site->discharges[version]);
  PlPedestrians people = site->pedestrians[version] = pl_pedestrians_wait (traffic, &greens);
  site->local_versions.costs[version] =
      people.flow_per_h > 0
          ? flow->model->settings.pedestrian_weight * people.flow_per_h * people.wait_s / 3600
          : 0;
  for (int place = 0; place < traffic->n_streams; place++) {
    int i = traffic->running_order[place];
    if (traffic->streams[i].stage == PL_STAGE_LOCAL)
      run_stream (flow, junction, &arrivals, i, &arrivals.discharges[i]);
  }
}

/* Returns the flow times v/c of the streams that send it. */
static double
gather_departures (const PlFlow *flow, const PlApproach *approach, int n, float *restrict sum)
{
  double flow_times_v_c = 0;

  memset (sum, 0, n * sizeof *sum);
  for (guint64 feeders = approach->feeders; feeders; feeders &= feeders - 1) {
    int index = __builtin_ctzll (feeders);
    const PlStream *stream = &flow->model->junctions[approach->from].streams[index];
    const PlQueue *queue = pl_flow_queue (flow, approach->from, index);
    const float *restrict departures = queue->departures;
    float share = (float) stream->exits[approach->from_leg];
    if (queue->served <= 0) /* on a loop it may not have run yet */
      continue;
    flow_times_v_c += share * stream->group.flow_vph * MIN (queue->v_c, 1);
    for (int j = 0; j < n; j++)
      sum[j] += share * departures[j];
  }
  return flow_times_v_c;
}

/* Takes up what is sent now, unless that is all but the same as what the approach last ran with.
 * What is passed over thus never adds up. */
static gboolean
take_up_sent (PlFlow *flow, const PlApproach *approach, PlFlowApproach *state)
{
  int n = flow->sites[approach->junction].steps.n;
  const PlSent *before = &state->sent[state->sent_versions.shown];
  float leaving[PL_MAX_STEPS], spread[PL_MAX_STEPS], moved = 0;
  double flow_times_v_c = gather_departures (flow, approach, n, leaving);

  pl_profile_smooth (leaving, n, state->dispersion.smoothing, spread);
  if (!state->sent_changed) {
    const float *restrict old = before->profile;
#pragma omp simd reduction(+ : moved)
    for (int j = 0; j < n; j++)
      moved += fabsf (spread[j] - old[j]);
    if (moved <= 2 * tolerances[flow->precision] * before->vehicles)
      return FALSE;
  }
  PlSent *sent = &state->sent[pl_flow_open (flow, &state->sent_versions)];
  memcpy (sent->profile, spread, n * sizeof *spread);
  sent->vehicles = MAX (pl_profile_sum (spread, n), 1e-9);
  sent->flow_times_v_c = flow_times_v_c;
  return TRUE;
}

/* Counts never balance: a surplus from upstream leaves mid-block, and a shortfall joins evenly. */
static void
receive_platoons (PlFlow *flow, const PlApproach *approach, PlFlowApproach *state)
{
  const PlFlowSite *site = &flow->sites[approach->junction],
                   *upstream = &flow->sites[approach->from];
  const PlSent *sent = &state->sent[state->sent_versions.shown];
  int version = pl_flow_open (flow, &state->arrival_versions);
  double sent_vph = sent->vehicles * 3600 / site->steps.period_s;
  double arriving_vph = flow->model->junctions[approach->junction].arriving_vph[approach->leg];
  double in_platoons = sent_vph >= arriving_vph ? 1 : sent_vph / arriving_vph;
  PlTime offset = pl_site_timing (site)->start - site->zero + state->shift -
                  (pl_site_timing (upstream)->start - upstream->zero);

  pl_profile_shift (sent->profile, site->steps.n,
                    state->dispersion.lag - pl_time_seconds (offset) / site->steps.step_s,
                    (float) (in_platoons / sent->vehicles),
                    (float) ((1 - in_platoons) / site->steps.n), state->shapes[version]);
  state->filterings[version] =
      pl_upstream_filtering (sent->flow_times_v_c / MAX (approach->sent_vph, arriving_vph));
}

/* A rough try of other offsets takes a small turn to cost and to send what it did. */
static gboolean
may_pass_over (const PlFlow *flow, int junction, const PlStream *stream)
{
  const PlVersions *local = &flow->sites[junction].local_versions;

  return flow->precision == PL_FLOW_ROUGH && local->shown == local->kept &&
         stream->group.flow_vph < SMALL_TURN_VPH &&
         (stream->blocks != PL_NONE || stream->stage == PL_STAGE_LEFT);
}

static void
run_left (PlFlow *flow, int junction, PlArrivals *arrivals, int index)
{
  const PlStream *stream = &arrivals->junction->streams[index];
  const PlQueue *oncoming = pl_flow_queue (flow, junction, stream->opposing);
  const PlSteps *steps = arrivals->steps;
  PlQueueInput through =
      pl_discharge_input (&arrivals->junction->streams[stream->opposing],
                          &arrivals->discharges[stream->opposing], steps, oncoming->shape);
  float gaps[PL_MAX_STEPS], go[PL_MAX_STEPS];
  PlDischarge with_gaps = {.go = go};

  pl_profile_gaps (&through, oncoming->departures, steps->n, steps->step_s,
                   stream->opposing_right_vph / 3600, stream->critical_gap_s, gaps);
  pl_discharge_add_gaps (stream, &arrivals->discharges[index], gaps, steps, &with_gaps);
  run_stream (flow, junction, arrivals, index, &with_gaps);
}

/* Whether the approach's arrivals or greens are other than when it last ran. */
static gboolean
update_arrivals (PlFlow *flow, const PlApproach *approach, PlFlowApproach *state)
{
  gboolean changed = state->retimed;

  if (state->in_step && state->fed_anew)
    changed |= take_up_sent (flow, approach, state);
  if (state->in_step && changed)
    receive_platoons (flow, approach, state);
  state->retimed = state->fed_anew = state->sent_changed = FALSE;
  return changed;
}

gboolean
pl_flow_run_stage (PlFlow *flow, const PlStageRun *run)
{
  const PlApproach *approach = pl_traffic_model_approach (flow->model, run->approach);
  gboolean ran = run->stage == PL_STAGE_APPROACH;

  if (ran && !update_arrivals (flow, approach, &flow->approaches[run->approach]))
    return FALSE;
  PlArrivals arrivals = arrivals_on (flow, run->approach);
  for (const guint8 *index = run->streams; index < run->streams + run->n_streams; index++) {
    if (may_pass_over (flow, approach->junction, &arrivals.junction->streams[*index]))
      continue;
    ran = TRUE;
    if (run->stage == PL_STAGE_LEFT)
      run_left (flow, approach->junction, &arrivals, *index);
    else
      run_stream (flow, approach->junction, &arrivals, *index, &arrivals.discharges[*index]);
  }
  return ran;
}
