#include "eval/flow.h"

#include "eval/delay.h"

#include <math.h>
#include <string.h>

/* The results of one stage at one signal. */
typedef struct {
  float *memory;
  PlQueue *queues;         /* by stream; only this stage's are filled in */
  PlDischarge *discharges; /* local stage: of every stream. Left stages: with their gaps */
  /* Local stage: what the side streets send each way. Arterial stages: in [0] the shape of the
   * arrivals, and in [1] all that leaves, as it will have spread by the next signal. */
  float *profiles[2];
  double busyness[PL_N_DIRECTIONS]; /* flow times v/c of what this stage sends each way */
  double leaving;                   /* the sum of profiles[1] */
  double filtering;                 /* of the arrivals */
  double cost;
} Sheet;

/* A try writes on the spare sheet, so that dropping it costs nothing. */
typedef struct {
  Sheet sheets[2];
  int kept;
  int shown;
} Stage;

typedef struct {
  PlSteps steps;
  float *even;
  Stage stages[PL_N_STAGES];
  PlTiming kept_timing;
  PlTiming timing;
  gboolean fed[PL_N_DIRECTIONS]; /* by a signal on the same period */
  double travel_s[PL_N_DIRECTIONS];
  PlDispersion dispersions[PL_N_DIRECTIONS]; /* of the link that feeds it */
} Site;

struct PlFlow {
  const PlStreetModel *model;
  int n_sites;
  Site *sites;
  double index;
  double tried_index;
};

static gboolean
is_left_stage (PlStage stage)
{
  return stage == PL_STAGE_OUTBOUND_LEFT || stage == PL_STAGE_INBOUND_LEFT;
}

static void
allocate_sheet (Sheet *sheet, const PlNode *node, PlStage stage, int n)
{
  int stride = (n + 7) / 4 * 4; /* keeps alignment, with room before each array */
  int n_arrays = 2;

  for (int i = 0; i < node->n_streams; i++)
    n_arrays += (node->streams[i].stage == stage) * (2 + is_left_stage (stage)) +
                (stage == PL_STAGE_LOCAL) * (2 + pl_stream_waits_for_gaps (&node->streams[i]));
  float *next = (sheet->memory = g_new (float, (gsize) n_arrays *stride + 4)) + 4 - stride;
  sheet->queues = g_new0 (PlQueue, node->n_streams + 1);
  sheet->discharges = g_new0 (PlDischarge, node->n_streams + 1);
  sheet->profiles[0] = next += stride;
  sheet->profiles[1] = next += stride;
  for (int i = 0; i < node->n_streams; i++) {
    gboolean own = node->streams[i].stage == stage;
    if (own) {
      sheet->queues[i].queue = next += stride;
      sheet->queues[i].departures = next += stride;
    }
    if (stage == PL_STAGE_LOCAL || (own && is_left_stage (stage)))
      sheet->discharges[i].go = next += stride;
    if (stage == PL_STAGE_LOCAL)
      sheet->discharges[i].red = next += stride;
    if (stage == PL_STAGE_LOCAL && pl_stream_waits_for_gaps (&node->streams[i]))
      sheet->discharges[i].gap_go = next += stride;
  }
}

static Sheet *
shown_sheet (const Site *site, PlStage stage)
{
  return (Sheet *) &site->stages[stage].sheets[site->stages[stage].shown];
}

static gboolean
has_changed (const Site *site, PlStage stage)
{
  return site->stages[stage].shown != site->stages[stage].kept;
}

static Sheet *
open_spare_sheet (PlFlow *flow, int signal, PlStage stage)
{
  Site *site = &flow->sites[signal];

  site->stages[stage].shown = !site->stages[stage].kept;
  Sheet *sheet = shown_sheet (site, stage);
  if (!sheet->memory)
    allocate_sheet (sheet, &flow->model->nodes[signal], stage, site->steps.n);
  sheet->cost = sheet->busyness[0] = sheet->busyness[1] = 0;
  return sheet;
}

static PlApproach
make_approach (const PlFlow *flow, int signal)
{
  const Site *site = &flow->sites[signal];

  return (PlApproach){.model = flow->model,
                      .node = &flow->model->nodes[signal],
                      .steps = &site->steps,
                      .discharges = shown_sheet (site, PL_STAGE_LOCAL)->discharges,
                      .shape = site->even,
                      .filtering = 1};
}

/* Runs the streams of @stage, adding what they send each way to @sent where that is not NULL. */
static void
run_streams (const PlApproach *approach, PlStage stage, Sheet *sheet, float *sent[PL_N_DIRECTIONS])
{
  for (int i = 0; i < approach->node->n_streams; i++) {
    const PlStream *stream = &approach->node->streams[i];
    PlQueue *queue = &sheet->queues[i];
    if (stream->stage != stage)
      continue;
    pl_queue_run (approach, i, &approach->discharges[i], queue);
    sheet->cost += queue->cost;
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      float share = (float) stream->feeds[direction], *restrict sum = sent[direction];
      if (share <= 0 || !sum)
        continue;
      sheet->busyness[direction] += share * stream->group.flow_vph * MIN (queue->v_c, 1);
      for (int j = 0, n = approach->steps->n; j < n; j++)
        sum[j] += share * queue->departures[j];
    }
  }
}

static void
run_local_stage (PlFlow *flow, int signal)
{
  Site *site = &flow->sites[signal];
  Sheet *sheet = open_spare_sheet (flow, signal, PL_STAGE_LOCAL);
  PlApproach approach = make_approach (flow, signal);

  pl_discharge_compute (flow->model, signal, &site->timing, &site->steps, sheet->discharges);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    memset (sheet->profiles[direction], 0, site->steps.n * sizeof (float));
  run_streams (&approach, PL_STAGE_LOCAL, sheet, sheet->profiles);
}

static int
downstream_step (PlDirection direction)
{
  return direction == PL_OUTBOUND ? 1 : -1;
}

/* Counts never balance: a surplus from upstream leaves mid-block, and a shortfall joins evenly. */
static void
receive_platoons (const PlFlow *flow, int signal, PlDirection direction, Sheet *sheet)
{
  const Site *site = &flow->sites[signal];
  int from = signal - downstream_step (direction);
  const Sheet *upstream = shown_sheet (&flow->sites[from], (PlStage) direction);
  double sent_vph = upstream->leaving * 3600 / site->steps.period_s;
  double arriving_vph = flow->model->nodes[signal].arriving_vph[direction];
  double in_platoons = sent_vph >= arriving_vph ? 1 : sent_vph / arriving_vph;
  double offset_s = pl_time_seconds (site->timing.start - flow->sites[from].timing.start);

  pl_profile_shift (upstream->profiles[1], site->steps.n,
                    site->dispersions[direction].lag - offset_s / site->steps.step_s,
                    (float) (in_platoons / upstream->leaving),
                    (float) ((1 - in_platoons) / site->steps.n), sheet->profiles[0]);
  sheet->filtering =
      pl_upstream_filtering (upstream->busyness[direction] /
                             MAX (flow->model->nodes[from].leaving_vph[direction], arriving_vph));
}

static gboolean
feeds_next (const PlFlow *flow, int signal, PlDirection direction)
{
  int next = signal + downstream_step (direction);
  return next >= 0 && next < flow->n_sites && flow->sites[next].fed[direction];
}

static void
run_arterial_stage (PlFlow *flow, int signal, PlDirection direction)
{
  Site *site = &flow->sites[signal];
  const Sheet *local = shown_sheet (site, PL_STAGE_LOCAL);
  Sheet *sheet = open_spare_sheet (flow, signal, (PlStage) direction);
  PlApproach approach = make_approach (flow, signal);
  float leaving[PL_MAX_STEPS], *sent[PL_N_DIRECTIONS] = {NULL, NULL};
  int n = site->steps.n;

  sheet->filtering = 1;
  if (site->fed[direction])
    receive_platoons (flow, signal, direction, sheet);
  else
    memcpy (sheet->profiles[0], site->even, n * sizeof (float));
  approach.shape = sheet->profiles[0];
  approach.filtering = sheet->filtering;
  approach.travel_s = site->travel_s[direction];
  sent[direction] = memcpy (leaving, local->profiles[direction], n * sizeof (float));
  sheet->busyness[direction] = local->busyness[direction];
  run_streams (&approach, (PlStage) direction, sheet, sent);
  if (!feeds_next (flow, signal, direction))
    return;
  pl_profile_smooth (leaving, n, site[downstream_step (direction)].dispersions[direction].smoothing,
                     sheet->profiles[1]);
  sheet->leaving = MAX (pl_profile_sum (sheet->profiles[1], n), 1e-9);
}

static void
run_left_stage (PlFlow *flow, int signal, PlDirection direction)
{
  Site *site = &flow->sites[signal];
  PlStage stage = PL_STAGE_OUTBOUND_LEFT + direction;
  const Sheet *own = shown_sheet (site, (PlStage) direction);
  const Sheet *oncoming = shown_sheet (site, (PlStage) !direction);
  Sheet *sheet = open_spare_sheet (flow, signal, stage);
  PlApproach approach = make_approach (flow, signal);
  float gaps[PL_MAX_STEPS];

  approach.shape = own->profiles[0];
  approach.filtering = own->filtering;
  approach.travel_s = site->travel_s[direction];
  for (int i = 0; i < approach.node->n_streams; i++) {
    const PlStream *stream = &approach.node->streams[i];
    if (stream->stage != stage)
      continue;
    PlQueueInput through = pl_discharge_input (&approach.node->streams[stream->opposing],
                                               &approach.discharges[stream->opposing], &site->steps,
                                               oncoming->profiles[0]);
    pl_profile_gaps (&through, oncoming->queues[stream->opposing].departures, site->steps.n,
                     site->steps.step_s, stream->opposing_right_vph / 3600, stream->critical_gap_s,
                     gaps);
    sheet->discharges[i].red = approach.discharges[i].red;
    pl_discharge_add_gaps (&approach.discharges[i], gaps, site->steps.n, &sheet->discharges[i]);
    pl_queue_run (&approach, i, &sheet->discharges[i], &sheet->queues[i]);
    sheet->cost += sheet->queues[i].cost;
  }
}

static gboolean
sends_differently (const Site *site, PlDirection direction, double tolerance)
{
  const Stage *stage = &site->stages[direction];
  const Sheet *kept = &stage->sheets[stage->kept], *tried = &stage->sheets[stage->shown];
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
  int step = downstream_step (direction);

  for (int signal = step > 0 ? 0 : flow->n_sites - 1; signal >= 0 && signal < flow->n_sites;
       signal += step) {
    const Site *site = &flow->sites[signal];
    gboolean stale = has_changed (site, PL_STAGE_LOCAL);
    if (!stale && site->fed[direction]) {
      const Site *upstream = site - step;
      PlTime moved = site->timing.start - site->kept_timing.start -
                     (upstream->timing.start - upstream->kept_timing.start);
      stale = (moved != 0 && moved % pl_time_from_seconds (site->steps.period_s) != 0) ||
              sends_differently (upstream, direction, tolerance);
    }
    if (stale)
      run_arterial_stage (flow, signal, direction);
  }
}

double
pl_flow_try (PlFlow *flow, const PlPlan *plan, double tolerance)
{
  for (int signal = 0; signal < flow->n_sites; signal++) {
    Site *site = &flow->sites[signal];
    const PlTiming *timing = pl_project_timing_at (flow->model->project, plan, signal);
    for (int stage = 0; stage < PL_N_STAGES; stage++)
      site->stages[stage].shown = site->stages[stage].kept;
    site->timing = *timing;
    site->timing.start = site->kept_timing.start;
    gboolean reshaped = !pl_timing_equal (&site->timing, &site->kept_timing);
    site->timing.start = timing->start;
    if (reshaped)
      run_local_stage (flow, signal);
  }
  sweep (flow, PL_OUTBOUND, tolerance);
  sweep (flow, PL_INBOUND, tolerance);
  flow->tried_index = 0;
  for (int signal = 0; signal < flow->n_sites; signal++) {
    Site *site = &flow->sites[signal];
    if (has_changed (site, PL_STAGE_OUTBOUND) || has_changed (site, PL_STAGE_INBOUND)) {
      run_left_stage (flow, signal, PL_OUTBOUND);
      run_left_stage (flow, signal, PL_INBOUND);
    }
    for (int stage = 0; stage < PL_N_STAGES; stage++)
      flow->tried_index += shown_sheet (site, stage)->cost;
  }
  return flow->tried_index;
}

void
pl_flow_keep (PlFlow *flow)
{
  for (int signal = 0; signal < flow->n_sites; signal++) {
    Site *site = &flow->sites[signal];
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
set_steps (Site *site, PlTime period)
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
  gboolean in_step = flow->sites[link].steps.period_s == flow->sites[link + 1].steps.period_s &&
                     (pl_project_signal (project, link)->controller ==
                          pl_project_signal (project, link + 1)->controller ||
                      !(pl_project_timing_at (project, plan, link)->uncoordinated ||
                        pl_project_timing_at (project, plan, link + 1)->uncoordinated));

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    int to = direction == PL_OUTBOUND ? link + 1 : link;
    Site *site = &flow->sites[to];
    if (flow->model->nodes[to].arriving_vph[direction] <= 0)
      continue;
    site->fed[direction] = in_step;
    site->travel_s[direction] = pl_project_travel_s (project, link, direction);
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
  flow->sites = g_new0 (Site, flow->n_sites);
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
      Sheet *sheet = &flow->sites[signal].stages[i / 2].sheets[i % 2];
      g_free (sheet->memory);
      g_free (sheet->queues);
      g_free (sheet->discharges);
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
  return &shown_sheet (&flow->sites[signal], stage)->queues[stream];
}
