/* Sets up a flow, and finds which stages a changed plan makes stale. */
#include "eval/network/flow-stages.h"

#include "timing/offsets.h"

/* Only turns close a loop, so a change fades to a few percent on each way round. */
#define MOST_ROUNDS 12
#define WORD_BITS 64

static int
count_words (const PlFlow *flow)
{
  return (int) flow->model->running_order->len / WORD_BITS + 1;
}

static void
make_stale (PlFlow *flow, int place)
{
  flow->stale[place / WORD_BITS] |= G_GUINT64_CONSTANT (1) << place % WORD_BITS;
}

static void
retime_approach (PlFlow *flow, int approach)
{
  flow->approaches[approach].retimed = TRUE;
  make_stale (flow, pl_traffic_model_approach (flow->model, approach)->places[0]);
}

static void
run_place (PlFlow *flow, int place, gboolean passes_back)
{
  const PlStageRun *order = (const PlStageRun *) flow->model->running_order->data;
  const PlStageRun *run = &order[place];

  if (!pl_flow_run_stage (flow, run))
    return;
  for (const int *next = run->next; next < run->next + run->n_next; next++) {
    PlFlowApproach *fed = &flow->approaches[order[*next].approach];
    if (order[*next].stage == PL_STAGE_LEFT)
      make_stale (flow, *next);
    else if (fed->in_step && (passes_back || *next > place)) {
      fed->fed_anew = TRUE;
      make_stale (flow, *next);
    }
  }
}

/* Runs the stale stages once in their order. FALSE if there were none. */
static gboolean
run_round (PlFlow *flow, gboolean passes_back)
{
  gboolean any = FALSE;

  for (int word = 0; word < count_words (flow); word++)
    for (guint64 ahead = G_MAXUINT64, due; (due = flow->stale[word] & ahead);) {
      int bit = __builtin_ctzll (due);
      ahead = G_MAXUINT64 << bit << 1;
      flow->stale[word] &= ~(G_GUINT64_CONSTANT (1) << bit);
      run_place (flow, word * WORD_BITS + bit, passes_back);
      any = TRUE;
    }
  return any;
}

static void
begin_try (PlFlow *flow, PlFlowPrecision precision)
{
  for (int i = 0; i < flow->n_opened; i++)
    flow->opened[i]->shown = flow->opened[i]->kept;
  flow->n_opened = 0;
  flow->precision = precision;
}

static double
finish_try (PlFlow *flow)
{
  for (int round = 1; run_round (flow, round < MOST_ROUNDS);)
    round++;
  flow->tried_index = flow->index;
  for (int i = 0; i < flow->n_opened; i++) {
    const PlVersions *versions = flow->opened[i];
    flow->tried_index += versions->costs[versions->shown] - versions->costs[versions->kept];
  }
  return flow->tried_index;
}

static void
retime_junction (PlFlow *flow, int junction, const PlTiming *timing)
{
  const PlJoints *joints = &flow->model->joints[junction];
  PlFlowSite *site = &flow->sites[junction];
  PlTiming shifted = *pl_site_timing (site);

  if (pl_timing_equal (&shifted, timing))
    return;
  shifted.start = timing->start;
  site->timings[pl_flow_open (flow, &site->timing_versions)] = *timing;
  if (pl_timing_equal (&shifted, timing))
    return;
  pl_flow_run_local_stage (flow, junction);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    int onward = joints->onward[leg];
    if (joints->approaches[leg] != PL_NONE)
      retime_approach (flow, joints->approaches[leg]);
    if (onward != PL_NONE && flow->approaches[onward].in_step) {
      flow->approaches[onward].fed_anew = flow->approaches[onward].sent_changed = TRUE;
      retime_approach (flow, onward);
    }
  }
}

static PlTime
start_change (const PlFlowSite *site)
{
  return pl_site_timing (site)->start - site->timings[site->timing_versions.kept].start;
}

static void
notice_offset (PlFlow *flow, int index)
{
  if (index == PL_NONE || !flow->approaches[index].in_step)
    return;
  const PlApproach *approach = pl_traffic_model_approach (flow->model, index);
  const PlFlowSite *site = &flow->sites[approach->junction];
  PlTime moved = start_change (site) - start_change (&flow->sites[approach->from]);
  if (moved != 0 && moved % pl_time_from_seconds (site->steps.period_s) != 0)
    retime_approach (flow, index);
}

static void
notice_offsets (PlFlow *flow, int junction)
{
  for (int leg = 0; leg < PL_MAX_LEGS && start_change (&flow->sites[junction]) != 0; leg++) {
    notice_offset (flow, flow->model->joints[junction].approaches[leg]);
    notice_offset (flow, flow->model->joints[junction].onward[leg]);
  }
}

double
pl_flow_try (PlFlow *flow, const PlPlan *plan, const GArray *changed, PlFlowPrecision precision)
{
  const PlTrafficModel *model = flow->model;
  int count = changed ? (int) changed->len : pl_plan_n_controllers (plan);

  begin_try (flow, precision);
  /* An offset can be told only once both its signals have their timings. */
  for (int i = 0; i < 2 * count; i++) {
    int controller = changed ? g_array_index (changed, int, i % count) : i % count;
    for (int junction = model->first_junctions[controller]; junction != PL_NONE;
         junction = model->joints[junction].next_sharer)
      if (i < count)
        retime_junction (flow, junction, pl_plan_timing (plan, controller));
      else
        notice_offsets (flow, junction);
  }
  return finish_try (flow);
}

double
pl_flow_try_shift (PlFlow *flow, const GArray *cut, PlTime change)
{
  const PlCutApproach *first = (const PlCutApproach *) cut->data;

  begin_try (flow, PL_FLOW_ROUGH);
  for (const PlCutApproach *at = first; at < first + cut->len; at++)
    if (flow->approaches[at->approach].in_step) {
      flow->approaches[at->approach].shift = at->sign * change;
      retime_approach (flow, at->approach);
    }
  finish_try (flow);
  for (const PlCutApproach *at = first; at < first + cut->len; at++)
    flow->approaches[at->approach].shift = 0;
  return flow->tried_index;
}

void
pl_flow_keep (PlFlow *flow)
{
  for (int i = 0; i < flow->n_opened; i++)
    flow->opened[i]->kept = flow->opened[i]->shown;
  flow->n_opened = 0;
  flow->index = flow->tried_index;
}

/* Gives @period to the signals on half of it that links join to @junction, and so on from them. */
static void
spread_period (const PlTrafficModel *model, const PlPlan *plan, int junction, PlTime period,
               PlTime *periods)
{
  g_autofree int *queue = g_new (int, model->n_junctions);

  queue[0] = junction;
  for (int done = 0, queued = 1; done < queued; done++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      int next = model->joints[queue[done]].beside[leg];
      if (next != PL_NONE && 2 * periods[next] == period &&
          !pl_junction_timing (&model->junctions[next], plan)->uncoordinated &&
          pl_junction_timing (&model->junctions[next], plan)->cycle == periods[next])
        periods[queue[queued++] = next] = period;
    }
}

/* A signal's period is its cycle, doubled if it and its like are next to a signal on twice that. */
static void
set_up_sites (PlFlow *flow, const PlPlan *plan)
{
  const PlTrafficModel *model = flow->model;
  g_autofree PlTime *periods = g_new0 (PlTime, model->n_junctions + 1);

  for (int junction = 0; junction < model->n_junctions; junction++)
    periods[junction] = pl_junction_cycle (&model->junctions[junction],
                                           pl_junction_timing (&model->junctions[junction], plan));
  for (int junction = 0; junction < model->n_junctions; junction++) {
    const PlTiming *timing = pl_junction_timing (&model->junctions[junction], plan);
    if (!timing->uncoordinated)
      spread_period (model, plan, junction, timing->cycle, periods);
  }
  for (int junction = 0; junction < model->n_junctions; junction++) {
    const PlJunction *own = &model->junctions[junction];
    int n = CLAMP ((periods[junction] + PL_SECOND / 2) / PL_SECOND, 2, PL_MAX_STEPS);
    double period_s = pl_time_seconds (periods[junction]);
    flow->sites[junction].steps = (PlSteps){n, period_s / n, .period_s = period_s};
    flow->sites[junction].zero =
        own->controller != PL_NONE
            ? pl_offset_zero (plan, own->controller)
            : pl_offset_zero (own->plan,
                              pl_project_signal (own->project, own->station.signal)->controller);
    pl_flow_allocate_site (flow, junction);
  }
}

static const PlController *
controller_of (const PlJunction *junction)
{
  return pl_project_controller_at (junction->project, junction->station.signal);
}

/* Offsets that count from different masters say nothing of how two zones stand to each other. The
 * neighbors meet a zone as an export leaves it, with its master at the clock's zero. */
static gboolean
keep_step (const PlFlow *flow, const PlPlan *plan, int first, int second)
{
  const PlJunction *a = &flow->model->junctions[first], *b = &flow->model->junctions[second];

  return flow->sites[first].steps.period_s == flow->sites[second].steps.period_s &&
         (a->project != b->project || flow->sites[first].zero == flow->sites[second].zero) &&
         (controller_of (a)->id == controller_of (b)->id ||
          !(pl_junction_timing (a, plan)->uncoordinated ||
            pl_junction_timing (b, plan)->uncoordinated));
}

static void
set_up_approach (PlFlow *flow, const PlPlan *plan, int index)
{
  const PlApproach *approach = pl_traffic_model_approach (flow->model, index);
  const PlDrivers *drivers = flow->model->drivers;
  /* This beta leaves the mean travel time as it is. */
  double mean_s = approach->travel_s * drivers->travel_factor + drivers->getting_up_to_speed_s;

  flow->approaches[index].in_step = approach->from != PL_NONE && !flow->model->ignores_platoons &&
                                    keep_step (flow, plan, approach->from, approach->junction);
  flow->approaches[index].dispersion =
      pl_dispersion_make (mean_s / flow->sites[approach->junction].steps.step_s,
                          drivers->dispersion, 1 / (1 + drivers->dispersion));
}

PlFlow *
pl_flow_new (const PlTrafficModel *model, const PlPlan *plan)
{
  PlFlow *flow = g_new0 (PlFlow, 1);
  gsize n_versions = 2 * (gsize) model->approaches->len + 1;

  for (int junction = 0; junction < model->n_junctions; junction++)
    n_versions += 2 + model->junctions[junction].n_streams;
  flow->model = model;
  flow->sites = g_new0 (PlFlowSite, model->n_junctions + 1);
  flow->approaches = g_new0 (PlFlowApproach, model->approaches->len + 1);
  flow->stale = g_new0 (guint64, count_words (flow));
  flow->opened = g_new (PlVersions *, n_versions);
  flow->index = -model->uncounted_index;
  set_up_sites (flow, plan);
  for (guint approach = 0; approach < model->approaches->len; approach++)
    set_up_approach (flow, plan, (int) approach);
  begin_try (flow, PL_FLOW_FINE);
  for (int junction = 0; junction < model->n_junctions; junction++)
    retime_junction (flow, junction, pl_junction_timing (&model->junctions[junction], plan));
  finish_try (flow);
  pl_flow_keep (flow);
  return flow;
}

void
pl_flow_free (PlFlow *flow)
{
  if (!flow)
    return;
  for (PlFlowSite *site = flow->sites; site < flow->sites + flow->model->n_junctions; site++) {
    g_free (site->memory);
    g_free (site->streams);
    g_free (site->discharges[0]);
    g_free (site->discharges[1]);
  }
  g_free (flow->sites);
  g_free (flow->approaches);
  g_free (flow->stale);
  g_free (flow->opened);
  g_free (flow);
}

double
pl_flow_index (const PlFlow *flow)
{
  return flow->index;
}

double
pl_flow_index_at (const PlFlow *flow, int junction)
{
  const PlFlowSite *site = &flow->sites[junction];
  double index = site->local_versions.costs[site->local_versions.kept];

  for (int i = 0; i < flow->model->junctions[junction].n_streams; i++)
    index += site->streams[i].versions.costs[site->streams[i].versions.kept];
  return index;
}

double
pl_flow_index_around (const PlFlow *flow, int junction)
{
  double index = pl_flow_index_at (flow, junction);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (flow->model->joints[junction].beside[leg] != PL_NONE)
      index += pl_flow_index_at (flow, flow->model->joints[junction].beside[leg]);
  return index;
}

gboolean
pl_flow_is_in_step (const PlFlow *flow, int approach)
{
  return approach != PL_NONE && flow->approaches[approach].in_step;
}

const PlSteps *
pl_flow_steps (const PlFlow *flow, int junction)
{
  return &flow->sites[junction].steps;
}

PlPedestrians
pl_flow_pedestrians (const PlFlow *flow, int junction)
{
  return flow->sites[junction].pedestrians[flow->sites[junction].local_versions.shown];
}

const PlQueue *
pl_flow_queue (const PlFlow *flow, int junction, int stream)
{
  const PlFlowStream *own = &flow->sites[junction].streams[stream];

  return &own->queues[own->versions.shown];
}
