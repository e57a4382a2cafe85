#include "eval/network/traffic-model.h"

#include "eval/network/running-order.h"
#include "model/network/listing.h"
#include "model/network/surroundings.h"
#include "model/street/routes.h"

#include <string.h>

#define FAVORED_WEIGHT 2.0

/* By junction and leg: the other end of its link, and the time that traffic takes from there. */
typedef struct {
  int leg;
  double travel_s;
} FarEnd;

typedef struct {
  PlTrafficModel *model;
  FarEnd (*far_ends)[PL_MAX_LEGS];
} Builder;

const PlTiming *
pl_junction_timing (const PlJunction *junction, const PlPlan *plan)
{
  return junction->controller != PL_NONE
             ? pl_plan_timing (plan, junction->controller)
             : pl_project_timing_at (junction->project, junction->plan, junction->station.signal);
}

/* @detectors is by the controllers of @project. */
static int
add_junction (PlTrafficModel *model, const PlProject *project, const PlPlan *plan,
              PlStation station, int timed_by, PlDetectors **detectors)
{
  int index = model->n_junctions++;
  int controller = pl_project_signal (project, station.signal)->controller;

  if (!detectors[controller] && !model->settings.pretimed &&
      pl_plan_phasing (plan, controller)->control != PL_CONTROL_PRETIMED) {
    detectors[controller] = pl_detectors_new (project, plan, controller, model->drivers);
    g_ptr_array_add (model->detectors, detectors[controller]);
  }
  model->junctions[index] =
      (PlJunction){project, plan, station, timed_by, .detectors = detectors[controller]};
  memset (&model->joints[index], PL_NONE, sizeof (PlJoints));
  int *last = timed_by == PL_NONE ? NULL : &model->first_junctions[timed_by];
  while (last && *last != PL_NONE)
    last = &model->joints[*last].next_sharer;
  if (last)
    *last = index;
  return index;
}

static void
join (Builder *builder, int junction, int leg, const PlRoad *road, int from, int from_leg)
{
  builder->model->joints[junction].beside[leg] = from;
  builder->far_ends[junction][leg] = (FarEnd){from_leg, pl_road_travel_s (road)};
}

/* @junction_of is by the signals of the junction's own project. */
static void
join_within_project (Builder *builder, int junction, const int *junction_of)
{
  const PlProject *project = builder->model->junctions[junction].project;
  int signal = builder->model->junctions[junction].station.signal;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    const PlLinkEnd *far_end = pl_project_far_end (project, signal, leg);
    if (far_end && junction_of[far_end->signal] != PL_NONE)
      join (builder, junction, leg, pl_project_road (project, signal, leg),
            junction_of[far_end->signal], far_end->leg);
  }
}

static void
add_own_signals (Builder *builder)
{
  PlTrafficModel *model = builder->model;
  const PlProject *project = model->project;
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  g_autofree PlDetectors **detectors =
      g_new0 (PlDetectors *, pl_project_n_controllers (project) + 1);

  for (guint i = 0; i < stations->len; i++) {
    PlStation station = g_array_index (stations, PlStation, i);
    model->junction_of[station.signal] =
        add_junction (model, project, model->plan, station,
                      pl_project_signal (project, station.signal)->controller, detectors);
  }
  model->n_own = model->n_junctions;
  for (int junction = 0; junction < model->n_own; junction++)
    join_within_project (builder, junction, model->junction_of);
}

static void
join_to_own_signals (Builder *builder, const PlSurroundings *surroundings, int junction)
{
  const PlTrafficModel *model = builder->model;
  int signal = model->junctions[junction].station.signal;
  PlLinkEnd end;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (model->joints[junction].beside[leg] == PL_NONE &&
        pl_surroundings_find_join (surroundings, signal, leg, model->project, &end)) {
      int own = model->junction_of[end.signal];
      join (builder, own, end.leg, &end.road, junction, leg);
      join (builder, junction, leg, pl_project_road (surroundings->project, signal, leg), own,
            end.leg);
    }
}

/* A neighbor on one of the project's controllers is retimed with it. Once that has other phases,
 * nobody knows when the neighbor is green, and it is left out. */
static void
add_neighbors (Builder *builder, const PlSurroundings *surroundings)
{
  PlTrafficModel *model = builder->model;
  const PlProject *around = surroundings->project;
  const PlPlan *plan = pl_project_current_plan (around);
  g_autofree PlDetectors **detectors = g_new0 (PlDetectors *, pl_project_n_controllers (around));
  g_autofree int *junction_of = g_new (int, pl_project_n_signals (around));
  int first = model->n_junctions;

  memset (junction_of, PL_NONE, pl_project_n_signals (around) * sizeof (int));
  for (guint i = 0; i < surroundings->neighbors->len; i++) {
    int signal = g_array_index (surroundings->neighbors, int, i);
    int shared =
        pl_project_find_controller (model->project, pl_project_controller_at (around, signal)->id);
    if (shared != PL_NONE && !pl_project_controller (model->project, shared)->runs_other_junctions)
      shared = PL_NONE;
    if (shared == PL_NONE || pl_phasings_share_rings (pl_plan_phasing (model->plan, shared),
                                                      pl_project_phasing_at (around, plan, signal)))
      junction_of[signal] =
          add_junction (model, around, plan, pl_station_on_main_street (signal), shared, detectors);
  }
  for (int junction = first; junction < model->n_junctions; junction++) {
    join_within_project (builder, junction, junction_of);
    join_to_own_signals (builder, surroundings, junction);
  }
}

/* A part of a street has the rest for its surroundings, and that has its own. */
static const PlSurroundings *
next_surroundings (const PlSurroundings *surroundings)
{
  return pl_project_surroundings (surroundings->project,
                                  pl_project_current_plan (surroundings->project));
}

static int
count_neighbors (const PlSurroundings *surroundings)
{
  int count = 0;

  for (; surroundings; surroundings = next_surroundings (surroundings))
    count += (int) surroundings->neighbors->len;
  return count;
}

static void
find_streams (PlTrafficModel *model, int junction)
{
  guint linked_legs = 0;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    linked_legs |= (guint) (model->joints[junction].beside[leg] != PL_NONE) << leg;
  pl_junction_find_streams (&model->junctions[junction], linked_legs, model->drivers);
}

static void
add_approach (Builder *builder, int junction, int leg)
{
  PlTrafficModel *model = builder->model;
  PlApproach approach = {junction, leg, PL_NONE, .places = {PL_NONE, PL_NONE}};
  int from = model->joints[junction].beside[leg];

  model->joints[junction].approaches[leg] = (int) model->approaches->len;
  if (from != PL_NONE && model->junctions[junction].arriving_vph[leg] > 0) {
    const PlJunction *upstream = &model->junctions[from];
    approach.from = from;
    approach.from_leg = builder->far_ends[junction][leg].leg;
    approach.travel_s = builder->far_ends[junction][leg].travel_s;
    for (int i = 0; i < upstream->n_streams; i++) {
      double sent_vph =
          upstream->streams[i].exits[approach.from_leg] * upstream->streams[i].group.flow_vph;
      approach.sent_vph += sent_vph;
      approach.feeders |= (guint64) (sent_vph > 0) << i;
    }
    model->joints[from].onward[approach.from_leg] = (int) model->approaches->len;
  }
  g_array_append_val (model->approaches, approach);
}

static PlStream *
find_route_stream (const PlTrafficModel *model, PlStation station, PlDirection direction)
{
  const PlJunction *junction = &model->junctions[model->junction_of[station.signal]];
  int turn = pl_station_turn (model->project, station, direction);
  int stream =
      turn == PL_NONE ? PL_NONE : pl_junction_find_stream (junction, station.legs[direction], turn);

  return stream == PL_NONE ? NULL : &junction->streams[stream];
}

static double
route_weight (const PlTrafficModel *model, int route, PlDirection direction)
{
  PlFavor favor = route == 0 ? model->settings.favor : PL_FAVOR_NONE;
  gboolean favored = favor == PL_FAVOR_ARTERIAL ||
                     favor == (direction == PL_OUTBOUND ? PL_FAVOR_OUTBOUND : PL_FAVOR_INBOUND);

  return pl_project_route (model->project, route)->weight * (favored ? FAVORED_WEIGHT : 1);
}

/* Where routes run together, the largest of the weights that were set counts. */
static void
weigh_routes (PlTrafficModel *model)
{
  for (int i = 0; i < PL_N_DIRECTIONS * pl_project_n_routes (model->project); i++) {
    const PlRoute *route = pl_project_route (model->project, i / PL_N_DIRECTIONS);
    double weight = route_weight (model, i / PL_N_DIRECTIONS, i % PL_N_DIRECTIONS);
    for (int station = 0; station < pl_route_n_stations (route) && weight != 1; station++) {
      PlStream *stream =
          find_route_stream (model, pl_route_station (route, station), i % PL_N_DIRECTIONS);
      if (stream && (stream->weight == 1 || weight > stream->weight))
        stream->weight = weight;
    }
  }
}

PlTrafficModel *
pl_traffic_model_new (const PlProject *project, const PlPlan *plan, const PlSettings *settings,
                      const PlDrivers *drivers)
{
  const PlSurroundings *surroundings = pl_project_surroundings (project, plan);
  int most = pl_project_n_signals (project) + count_neighbors (surroundings) + 1;
  PlTrafficModel *model = g_new (PlTrafficModel, 1);
  g_autofree FarEnd *far_ends = g_new0 (FarEnd, (gsize) most * PL_MAX_LEGS);
  Builder builder = {model, (FarEnd (*)[PL_MAX_LEGS]) far_ends};

  *model = (PlTrafficModel){
      project,
      pl_plan_copy (plan),
      *settings,
      drivers,
      .junctions = g_new (PlJunction, most),
      .joints = g_new (PlJoints, most),
      .junction_of = g_new (int, most),
      .first_junctions = memset (g_new (int, most), PL_NONE, most * sizeof (int)),
      .approaches = g_array_new (FALSE, FALSE, sizeof (PlApproach)),
      .detectors = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_detectors_free)};
  add_own_signals (&builder);
  for (; surroundings; surroundings = next_surroundings (surroundings))
    add_neighbors (&builder, surroundings);
  for (int junction = 0; junction < model->n_junctions; junction++)
    find_streams (model, junction);
  for (int junction = 0; junction < model->n_junctions; junction++)
    for (int i = 0; i < model->junctions[junction].n_streams; i++) {
      const PlStream *stream = &model->junctions[junction].streams[i];
      if (stream->stage != PL_STAGE_LOCAL &&
          model->joints[junction].approaches[stream->group.leg] == PL_NONE)
        add_approach (&builder, junction, stream->group.leg);
    }
  weigh_routes (model);
  model->running_order = pl_running_order_find (model);
  return model;
}

void
pl_traffic_model_free (PlTrafficModel *model)
{
  if (!model)
    return;
  for (int junction = 0; junction < model->n_junctions; junction++)
    g_free (model->junctions[junction].streams);
  g_ptr_array_unref (model->detectors);
  g_array_unref (model->approaches);
  g_array_unref (model->running_order);
  g_free (model->junctions);
  g_free (model->joints);
  g_free (model->junction_of);
  g_free (model->first_junctions);
  pl_plan_unref (model->plan);
  g_free (model);
}

static gboolean
is_set_near (const PlTrafficModel *model, const int *sets, int junction, int set)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    int next = model->joints[junction].beside[leg];
    for (int beyond = 0; next != PL_NONE && beyond <= PL_MAX_LEGS; beyond++) {
      int near = beyond < PL_MAX_LEGS ? model->joints[next].beside[beyond] : next;
      if (near != PL_NONE && near < junction && sets[near] == set)
        return TRUE;
    }
  }
  return FALSE;
}

int
pl_traffic_model_set_apart (const PlTrafficModel *model, int *sets)
{
  int n_sets = 0;

  for (int junction = 0; junction < model->n_own; junction++) {
    int set = 0;
    while (is_set_near (model, sets, junction, set))
      set++;
    sets[junction] = set;
    n_sets = MAX (n_sets, set + 1);
  }
  return n_sets;
}
