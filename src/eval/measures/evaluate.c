#include "eval/measures/evaluate.h"

#include "eval/flow/delay.h"
#include "model/control/faults.h"
#include "model/control/zones.h"
#include "model/street/routes.h"

#include <math.h>
#include <string.h>

#define PROFILES_PER_GROUP 3

static const PlMeasures no_measures = {0, NAN, NAN, NAN, NAN, NAN, NAN, "–"};

/* Means are by flow; v/c and queue are the worst. */
static void
add_measures (PlMeasures *sum, const PlMeasures *part, PlPractice practice)
{
  if (part->flow_vph <= 0)
    return;
  if (sum->flow_vph <= 0) {
    *sum = *part;
  } else {
    double share = part->flow_vph / (sum->flow_vph + part->flow_vph);
    sum->flow_vph += part->flow_vph;
    sum->v_c = MAX (sum->v_c, part->v_c);
    sum->queue_m = MAX (sum->queue_m, part->queue_m);
    sum->delay_s += share * (part->delay_s - sum->delay_s);
    sum->stops += share * (part->stops - sum->stops);
    sum->arrivals_on_green += share * (part->arrivals_on_green - sum->arrivals_on_green);
  }
  sum->capacity_vph = NAN;
  sum->los = pl_level_of_service (practice, sum->delay_s, 0);
}

/* Moves the queue's profiles from the signal's local time to the system clock. */
static void
copy_profiles (const PlQueue *queue, const PlSteps *steps, PlTime start, float *memory,
               PlGroupResult *result)
{
  double delay = pl_time_seconds (start) / steps->step_s;
  int n = steps->n;

  pl_profile_shift (queue->shape, n, delay, (float) queue->served, 0, memory);
  pl_profile_shift (queue->departures, n, delay, 1, 0, memory + n);
  pl_profile_shift (queue->queue, n, delay, 1, 0, memory + 2 * n);
  result->n_steps = n;
  result->step_s = steps->step_s;
  result->arrivals = memory;
  result->departures = memory + n;
  result->queue = memory + 2 * n;
}

static double
measure_queue_m (const PlStream *stream, const PlQueue *queue, PlGroupResult *result,
                 double speed_mps)
{
  double stopped = pl_profile_back_of_queue (result->arrivals, result->departures, result->queue,
                                             result->n_steps,
                                             pl_stop_and_go_delay_s (speed_mps) / result->step_s);
  /* Even arrivals hide the lone vehicle that stops only briefly, as for a turn on red. */
  double stops_per_cycle =
      result->measures.stops * stream->group.flow_vph / 3600 * result->n_steps * result->step_s;
  stopped = MAX (stopped, MIN (1, stops_per_cycle));
  double per_lane = (stopped + pl_queue_overflow (queue)) / stream->group.lanes;
  /* For a left that waits for gaps, this is the green that it can use. */
  double green_share = MIN (1, queue->capacity_vph / stream->group.sat_flow_vph);

  result->terms.stopped_per_lane = stopped / stream->group.lanes;
  result->terms.overflow_per_lane = pl_queue_overflow (queue) / stream->group.lanes;
  return pl_queue_95th (per_lane, queue->filtering, queue->v_c, green_share) *
         pl_queued_vehicle_m (stream->group.heavy_share);
}

static double
delay_behind_bays_s (const PlFlow *flow, const PlJunction *junction, int site, int index)
{
  double veh_s_per_h = 0;

  for (int i = 0; i < junction->n_streams; i++)
    if (junction->streams[i].blocks == index)
      veh_s_per_h += pl_flow_queue (flow, site, i)->bay_delay_veh_s_per_h;
  return veh_s_per_h / junction->streams[index].group.flow_vph;
}

static PlGroupResult
measure_group (const PlTrafficModel *model, const PlPlan *plan, const PlFlow *flow, int site,
               int index, float *memory)
{
  const PlJunction *junction = &model->junctions[site];
  const PlProject *project = junction->project;
  const PlStream *stream = &junction->streams[index];
  const PlLaneGroup *group = &stream->group;
  const PlQueue *queue = pl_flow_queue (flow, site, index);
  PlGroupResult result = {.signal = junction->station.signal,
                          .leg = group->leg,
                          .turn = group->turn,
                          .turns = 1U << group->turn,
                          .lanes = group->lanes,
                          .measures = no_measures,
                          .sat_flow_vph = group->sat_flow_vph,
                          .storage_m = stream->storage_m,
                          .vehicle_m = pl_queued_vehicle_m (group->heavy_share) / group->lanes};
  PlMeasures *measures = &result.measures;

  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (group->turn_flow_vph[turn] > 0)
      result.turns |= 1U << turn;
  copy_profiles (queue, pl_flow_steps (flow, site), pl_junction_timing (junction, plan)->start,
                 memory, &result);
  measures->capacity_vph = queue->capacity_vph;
  if (queue->served <= 0)
    return result;
  measures->flow_vph = group->flow_vph;
  measures->v_c = queue->v_c;
  double behind_bays_s = delay_behind_bays_s (flow, junction, site, index);
  measures->delay_s =
      queue->uniform_delay_s + queue->overflow_delay_s + queue->spillback_delay_s + behind_bays_s;
  result.terms = (PlGroupTerms){.profile_delay_s = queue->uniform_delay_s,
                                .overflow_delay_s = queue->overflow_delay_s,
                                .hold_up_s = queue->spillback_delay_s + behind_bays_s,
                                .scatter = queue->scatter};
  measures->stops = MIN (queue->stops, 1);
  measures->arrivals_on_green = CLAMP (queue->on_green, 0, 1);
  measures->queue_m = measure_queue_m (
      stream, queue, &result, pl_project_road (project, result.signal, group->leg)->speed_mps);
  measures->los = pl_level_of_service (project->practice, measures->delay_s, measures->v_c);
  return result;
}

static const PlGroupResult *
find_route_group (const PlEvaluation *evaluation, const PlProject *project, PlStation station,
                  PlDirection direction)
{
  int turn = pl_station_turn (project, station, direction);

  return turn == PL_NONE ? NULL
                         : pl_evaluation_group (evaluation, project, station.signal,
                                                station.legs[direction], turn);
}

static void
measure_trip (const PlProject *project, const PlPlan *plan, const PlRoute *route,
              const PlEvaluation *evaluation, PlDirection direction, PlDirectionResult *trip)
{
  int last = pl_route_n_stations (route) - 1;
  double length_m = 0;

  trip->travel_time_s = trip->speed_mps = trip->stops = NAN;
  if (last < 1 || !pl_band_can_run (project, plan, route, direction, 0, last))
    return;
  trip->travel_time_s = trip->stops = 0;
  for (int link = 0; link < last; link++) {
    const PlGroupResult *group = find_route_group (
        evaluation, project, pl_route_downstream (route, link, direction), direction);
    length_m += pl_route_road (project, route, link, direction)->length_m;
    trip->travel_time_s += pl_route_travel_s (project, route, link, direction);
    if (group && group->measures.flow_vph > 0) {
      trip->travel_time_s += group->measures.delay_s;
      trip->stops += group->measures.stops;
    }
  }
  trip->speed_mps = length_m / trip->travel_time_s;
}

static PlRouteResult
measure_route (const PlProject *project, const PlPlan *plan, const PlRoute *route,
               const PlEvaluation *evaluation)
{
  PlRouteResult result = {{{.through = no_measures}, {.through = no_measures}}, .all = no_measures};

  for (int place = 0; place < pl_route_n_stations (route); place++) {
    PlStation station = pl_route_station (route, place);
    add_measures (&result.all,
                  &g_array_index (evaluation->signals, PlSignalResult, station.signal).all,
                  project->practice);
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      const PlGroupResult *group = find_route_group (evaluation, project, station, direction);
      if (group)
        add_measures (&result.directions[direction].through, &group->measures, project->practice);
    }
  }
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    measure_trip (project, plan, route, evaluation, direction, &result.directions[direction]);
    result.bands[direction] = pl_band_of_route (project, plan, route, direction);
  }
  return result;
}

static void
measure_neighbor (const PlTrafficModel *model, const PlPlan *plan, const PlFlow *flow, int index,
                  PlEvaluation *evaluation)
{
  const PlJunction *junction = &model->junctions[index];
  const PlJoints *joints = &model->joints[index];
  const PlSignal *signal = pl_project_signal (junction->project, junction->station.signal);
  const PlTiming *timing = pl_junction_timing (junction, plan);
  PlNeighborResult result = {signal->id, signal->name, timing->uncoordinated ? 0 : timing->cycle,
                             PL_NONE, .all = no_measures};
  float memory[PROFILES_PER_GROUP * PL_MAX_STEPS];

  for (int leg = 0; leg < PL_MAX_LEGS && result.beside == PL_NONE; leg++)
    if (joints->beside[leg] != PL_NONE && joints->beside[leg] < model->n_own) {
      result.beside = model->junctions[joints->beside[leg]].station.signal;
      result.in_step = pl_flow_is_in_step (flow, joints->approaches[leg]) ||
                       pl_flow_is_in_step (flow, joints->onward[leg]);
    }
  for (int stream = 0; stream < junction->n_streams; stream++) {
    PlGroupResult group = measure_group (model, plan, flow, index, stream, memory);
    add_measures (&result.all, &group.measures, model->project->practice);
  }
  add_measures (&evaluation->at_neighbors, &result.all, model->project->practice);
  g_array_append_val (evaluation->neighbors, result);
}

/* Returns the profiles' memory that is left. */
static float *
measure_junction (const PlTrafficModel *model, const PlPlan *plan, const PlFlow *flow, int site,
                  float *memory, PlEvaluation *evaluation)
{
  const PlJunction *junction = &model->junctions[site];
  PlSignalResult *sums =
      &g_array_index (evaluation->signals, PlSignalResult, junction->station.signal);
  PlPractice practice = model->project->practice;

  for (int index = 0; index < junction->n_streams; index++) {
    PlGroupResult group = measure_group (model, plan, flow, site, index, memory);
    memory += PROFILES_PER_GROUP * group.n_steps;
    if (pl_signal_needs_repair (model->project, plan, group.signal)) {
      group.measures = no_measures;
      group.terms = (PlGroupTerms){0};
    }
    g_array_append_val (evaluation->groups, group);
    add_measures (&sums->approaches[group.leg], &group.measures, practice);
    add_measures (&sums->all, &group.measures, practice);
  }
  add_measures (&evaluation->street, &sums->all, practice);
  add_measures (
      &g_array_index (evaluation->zones, PlMeasures, pl_zone_of (plan, junction->controller)),
      &sums->all, practice);
  evaluation->index += pl_flow_index_at (flow, site);
  sums->pedestrians = pl_flow_pedestrians (flow, site);
  pl_pedestrians_add (&evaluation->pedestrians, sums->pedestrians);
  return memory;
}

static GArray *
list_empty_signals (int n_signals)
{
  GArray *signals = g_array_sized_new (FALSE, FALSE, sizeof (PlSignalResult), n_signals);
  PlSignalResult empty = {.all = no_measures, .pedestrians = {0, NAN}};

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    empty.approaches[leg] = no_measures;
  for (int signal = 0; signal < n_signals; signal++)
    g_array_append_val (signals, empty);
  return signals;
}

static int
compare_groups (const void *a, const void *b)
{
  const PlGroupResult *first = a, *second = b;

  return ((first->signal - second->signal) * PL_MAX_LEGS + first->leg - second->leg) * PL_N_TURNS +
         (int) first->turn - (int) second->turn;
}

static PlEvaluation *
new_empty_evaluation (const PlProject *project, const PlPlan *plan)
{
  PlEvaluation empty = {.groups = g_array_new (FALSE, FALSE, sizeof (PlGroupResult)),
                        .signals = list_empty_signals (pl_project_n_signals (project)),
                        .routes = g_array_new (FALSE, FALSE, sizeof (PlRouteResult)),
                        .zones = g_array_new (FALSE, FALSE, sizeof (PlMeasures)),
                        .neighbors = g_array_new (FALSE, FALSE, sizeof (PlNeighborResult)),
                        .at_neighbors = no_measures,
                        .street = no_measures,
                        .pedestrians = {0, NAN}};

  for (guint zone = 0; zone < plan->zones->len; zone++)
    g_array_append_val (empty.zones, no_measures);
  return g_memdup2 (&empty, sizeof empty);
}

/* A sum that lacks a signal, or a band through a stand-in, would pass for the whole. */
static void
withhold_totals (const PlProject *project, const PlPlan *plan, int signal, PlEvaluation *evaluation)
{
  PlMeasures unknown = no_measures;

  unknown.flow_vph = NAN;
  for (guint i = 0; i < evaluation->groups->len; i++)
    if (g_array_index (evaluation->groups, PlGroupResult, i).signal == signal)
      g_array_index (evaluation->groups, PlGroupResult, i).measures = unknown;
  evaluation->street = g_array_index (evaluation->signals, PlSignalResult, signal).all =
      g_array_index (evaluation->zones, PlMeasures,
                     pl_zone_of (plan, pl_project_signal (project, signal)->controller)) = unknown;
  evaluation->index = evaluation->delay_veh_h_per_h = evaluation->pedestrians.wait_s =
      g_array_index (evaluation->signals, PlSignalResult, signal).pedestrians.wait_s = NAN;
  for (int index = 0; index < pl_project_n_routes (project); index++) {
    PlRouteResult *route = &g_array_index (evaluation->routes, PlRouteResult, index);
    if (pl_route_find_signal (pl_project_route (project, index), signal) == PL_NONE)
      continue;
    route->all = unknown;
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      route->directions[direction] = (PlDirectionResult){unknown, NAN, NAN, NAN};
      route->bands[direction].coordinated = FALSE;
      route->bands[direction].width_s = NAN;
    }
  }
}

PlEvaluation *
pl_evaluation_new (const PlProject *project, const PlPlan *plan, const PlTrafficModel *model,
                   const PlFlow *flow)
{
  PlEvaluation *evaluation = new_empty_evaluation (project, plan);
  gsize n_floats = 1;

  for (int junction = 0; junction < model->n_own; junction++)
    n_floats += (gsize) model->junctions[junction].n_streams * pl_flow_steps (flow, junction)->n;
  float *memory = evaluation->profiles = g_new (float, PROFILES_PER_GROUP *n_floats);
  for (int junction = 0; junction < model->n_own; junction++)
    memory = measure_junction (model, plan, flow, junction, memory, evaluation);
  for (int junction = model->n_own; junction < model->n_junctions; junction++)
    measure_neighbor (model, plan, flow, junction, evaluation);
  g_array_sort (evaluation->groups, compare_groups);
  for (int route = 0; route < pl_project_n_routes (project); route++) {
    PlRouteResult result =
        measure_route (project, plan, pl_project_route (project, route), evaluation);
    g_array_append_val (evaluation->routes, result);
  }
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_signal_needs_repair (project, plan, signal))
      withhold_totals (project, plan, signal, evaluation);
  const PlRouteResult *chosen =
      &g_array_index (evaluation->routes, PlRouteResult, project->current_route);
  memcpy (evaluation->directions, chosen->directions, sizeof chosen->directions);
  memcpy (evaluation->bands, chosen->bands, sizeof chosen->bands);
  if (evaluation->street.flow_vph > 0)
    evaluation->delay_veh_h_per_h = evaluation->street.flow_vph * evaluation->street.delay_s / 3600;
  return evaluation;
}

PlEvaluation *
pl_evaluate_with (const PlProject *project, const PlPlan *plan, const PlDrivers *drivers)
{
  g_autoptr (PlTrafficModel) model =
      pl_traffic_model_new (project, plan, &project->settings, drivers);
  g_autoptr (PlFlow) flow = pl_flow_new (model, plan);

  return pl_evaluation_new (project, plan, model, flow);
}

PlEvaluation *
pl_evaluate (const PlProject *project, const PlPlan *plan)
{
  return pl_evaluate_with (project, plan, pl_drivers (project->settings.drivers));
}

void
pl_evaluation_free (PlEvaluation *evaluation)
{
  if (!evaluation)
    return;
  g_array_unref (evaluation->groups);
  g_array_unref (evaluation->signals);
  g_array_unref (evaluation->routes);
  g_array_unref (evaluation->zones);
  g_array_unref (evaluation->neighbors);
  g_free (evaluation->profiles);
  g_free (evaluation);
}

const PlGroupResult *
pl_evaluation_group (const PlEvaluation *evaluation, const PlProject *project, int signal, int leg,
                     PlTurn turn)
{
  int host = pl_signal_host_turn (pl_project_signal (project, signal), leg, turn);
  PlGroupResult key = {.signal = signal, .leg = leg, .turn = host};

  if (host == PL_NONE || evaluation->groups->len == 0)
    return NULL;
  return bsearch (&key, evaluation->groups->data, evaluation->groups->len, sizeof key,
                  compare_groups);
}

const PlNeighborResult *
pl_evaluation_neighbor (const PlEvaluation *evaluation, const char *id)
{
  for (guint i = 0; i < evaluation->neighbors->len; i++)
    if (g_array_index (evaluation->neighbors, PlNeighborResult, i).id == id)
      return &g_array_index (evaluation->neighbors, PlNeighborResult, i);
  return NULL;
}
