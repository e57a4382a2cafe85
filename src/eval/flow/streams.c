#include "eval/flow/streams.h"

#include "eval/flow/delay.h"
#include "eval/flow/pedestrians.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "timing/layout.h"
#include "timing/saturation.h"

#define FAVORED_WEIGHT 2.0

static int
find_stream (const PlJunction *junction, const PlSignal *signal, int leg, PlTurn turn)
{
  int host = leg == PL_NONE ? PL_NONE : pl_signal_host_turn (signal, leg, turn);

  for (int i = 0; i < junction->n_streams; i++)
    if (junction->streams[i].group.leg == leg && (int) junction->streams[i].group.turn == host)
      return i;
  return PL_NONE;
}

static gboolean
is_favored (const PlStream *stream, PlFavor favor)
{
  return stream->follows_arterial &&
         (favor == PL_FAVOR_ARTERIAL ||
          favor == (stream->direction == PL_OUTBOUND ? PL_FAVOR_OUTBOUND : PL_FAVOR_INBOUND));
}

static PlStream
make_stream (const PlStreetModel *model, PlStation station, const PlLaneGroup *group)
{
  const PlProject *project = model->project;
  const PlPlan *plan = model->plan;
  int index = station.signal, direction = pl_station_direction_on (station, group->leg);
  const PlSignal *signal = pl_project_signal (project, index);
  const PlLeg *leg = &signal->legs[group->leg];
  const PlMovement *own = &leg->movements[group->turn];
  const PlMovementPhases *served =
      &pl_plan_assignment (plan, index)->movements[group->leg][group->turn];
  double road_m = pl_project_road (project, index, group->leg)->length_m;
  PlStream stream = {
      .group = *group,
      .direction = direction,
      .stage = direction == PL_NONE ? PL_STAGE_LOCAL : (PlStage) direction,
      .phases = pl_movement_phases (project, plan, index, group->leg, group->turn, PL_SERVICE_ANY),
      .free_flow = served->free_flow,
      .called = pl_detectors_phases_of (pl_plan_assignment (plan, index), group).called_phases,
      .lost_time_adjust = pl_drivers_lost_time_adjust (model->drivers, own),
      .opposing = PL_NONE,
      .blocks = PL_NONE,
      .fed_share = 1,
      .storage_m = own->bay_length_m > 0 ? MIN (own->bay_length_m, road_m) : road_m};
  int bay_lanes = own->bay_lanes > 0 ? MIN (own->bay_lanes, group->lanes) : group->lanes;

  stream.storage_vehicles = (bay_lanes * stream.storage_m + (group->lanes - bay_lanes) * road_m) /
                            pl_queued_vehicle_m (group->heavy_share);
  /* A lane that a phase is named for by its guest alone, as at the stem of a T. */
  for (int turn = 0; turn < PL_N_TURNS && !stream.phases; turn++)
    if (group->turn_flow_vph[turn] > 0)
      stream.phases = pl_movement_phases (project, plan, index, group->leg, turn, PL_SERVICE_ANY);
  /* Pedestrians slow a permitted right whatever the plan, so its imported rate stays good. */
  if (pl_turn_is_right (group->turn) && !served->protected_phases && own->sat_flow_vph > 0 &&
      served->sat_flow_permitted_vph > 0)
    stream.group.sat_flow_vph = MIN (served->sat_flow_permitted_vph, own->sat_flow_vph);
  for (int turn = 0; turn < PL_N_TURNS && group->flow_vph > 0; turn++) {
    int to_leg = leg->movements[turn].to_leg;
    double share = group->turn_flow_vph[turn] / group->flow_vph;
    int oncoming = pl_station_direction_on (station, to_leg);
    if (share > 0 && to_leg != group->leg && oncoming != PL_NONE)
      stream.feeds[pl_direction_opposite (oncoming)] += share;
    if (pl_turn_is_right (turn) && leg->movements[turn].turn_on_red)
      stream.on_red_share += share * (pl_turn_is_right (group->turn) ? 1 : group->lanes);
    if (pl_turn_is_left (turn))
      stream.left_vph += group->turn_flow_vph[turn];
  }
  stream.on_red_share = MIN (stream.on_red_share, 1);
  return stream;
}

static void
link_permitted_left (const PlProject *project, const PlPlan *plan, const PlJunction *junction,
                     PlStream *stream)
{
  int index = junction->station.signal;
  const PlSignal *signal = pl_project_signal (project, index);
  const PlLaneGroup *group = &stream->group;
  gboolean exclusive = pl_turn_is_left (group->turn);
  int opposing_leg = pl_signal_opposing_leg (signal, group->leg);
  int opposing = find_stream (junction, signal, opposing_leg, PL_TURN_THROUGH);
  int opposing_right = find_stream (junction, signal, opposing_leg, PL_TURN_RIGHT);
  PlPhaseSet permitted =
      pl_movement_phases (project, plan, index, group->leg, exclusive ? group->turn : PL_TURN_LEFT,
                          PL_SERVICE_PERMITTED);

  if (!permitted || opposing == PL_NONE || stream->free_flow ||
      (!exclusive && stream->left_vph <= 0))
    return;
  stream->gap_phases = permitted;
  stream->opposing = opposing;
  if (opposing_right != PL_NONE && opposing_right != opposing &&
      !junction->streams[opposing_right].free_flow)
    stream->opposing_right_vph = junction->streams[opposing_right].group.flow_vph;
  /* Gap acceptance holds the cost of turning, so the turn's own factor is taken out again. */
  stream->gap_flow_vph = pl_gap_flow_vph (0, 0) * group->sat_flow_vph /
                         signal->legs[group->leg].movements[group->turn].ideal_flow_vphpl *
                         (exclusive ? PL_HCM_LEFT_EQUIVALENT : 1.0 / group->lanes);
  if (!exclusive)
    return;
  stream->phases &= ~permitted;
  if (stream->stage != PL_STAGE_LOCAL &&
      opposing_leg == junction->station.legs[pl_direction_opposite (stream->direction)] &&
      stream->feeds[stream->direction] <= 0 &&
      !pl_turn_is_left (junction->streams[opposing].group.turn))
    stream->stage = PL_STAGE_OUTBOUND_LEFT + stream->direction;
}

static guint64
find_merging_streams (const PlSignal *signal, const PlJunction *junction, const PlStream *stream)
{
  int to_leg = signal->legs[stream->group.leg].movements[PL_TURN_RIGHT].to_leg;
  guint64 merging = 0;

  for (int i = 0; i < junction->n_streams; i++) {
    const PlLaneGroup *other = &junction->streams[i].group;
    if (other->leg != stream->group.leg &&
        signal->legs[other->leg].movements[other->turn].to_leg == to_leg)
      merging |= G_GUINT64_CONSTANT (1) << i;
  }
  return merging;
}

static void
list_streams (const PlStreetModel *model, PlJunction *junction)
{
  const PlProject *project = model->project;
  const PlPlan *plan = model->plan;
  const PlDemand *demand = pl_project_demand (project, plan, junction->station.signal);
  PlLaneGroups groups;

  pl_lane_groups_form (project, plan, junction->station.signal, &groups);
  junction->streams = g_new (PlStream, MAX (groups.count, 1));
  for (int side = 0; side < PL_MAX_LEGS; side++) {
    int leg = pl_station_leg_on (junction->station, side);
    for (int i = 0; i < groups.count; i++) {
      if (groups.at[i].leg != leg)
        continue;
      PlStream stream = make_stream (model, junction->station, &groups.at[i]);
      stream.phf = demand->counts[leg][stream.group.turn].phf;
      if (stream.phases || stream.free_flow)
        junction->streams[junction->n_streams++] = stream;
    }
  }
}

static const PlMovement *
movement_of (const PlSignal *signal, const PlStream *stream)
{
  return &signal->legs[stream->group.leg].movements[stream->group.turn];
}

static int
count_long_lanes (const PlSignal *signal, const PlStream *stream)
{
  const PlMovement *movement = movement_of (signal, stream);

  if (movement->bay_length_m <= 0)
    return stream->group.lanes;
  return movement->bay_lanes > 0 ? MAX (stream->group.lanes - movement->bay_lanes, 0) : 0;
}

/* Where nobody goes through, as on the stem of a T, a bay lies beside another turn's lanes. */
static int
find_long_lanes (const PlSignal *signal, const PlJunction *junction, int bay)
{
  for (int i = 0; i < junction->n_streams; i++)
    if (i != bay && junction->streams[i].group.leg == junction->streams[bay].group.leg &&
        count_long_lanes (signal, &junction->streams[i]) > 0)
      return i;
  return PL_NONE;
}

/* Through traffic can keep clear of a lane that feeds a bay only if it has another. */
static void
feed_bay (const PlSignal *signal, PlJunction *junction, PlStream *bay)
{
  PlStream *through = &junction->streams[bay->blocks];
  int long_lanes = count_long_lanes (signal, bay);
  double approach_vph = 0;

  bay->abreast_vehicles = bay->storage_m / pl_queued_vehicle_m (bay->group.heavy_share);
  bay->fed_share = (double) MAX (long_lanes, 1) / bay->group.lanes;
  if (long_lanes > 0)
    bay->blocks = PL_NONE;
  if (long_lanes > 0 || through->group.lanes > 1 || bay->group.flow_vph <= 0)
    return;
  for (int i = 0; i < junction->n_streams; i++)
    if (junction->streams[i].group.leg == bay->group.leg)
      approach_vph += junction->streams[i].group.flow_vph;
  bay->fed_share *= bay->group.flow_vph / approach_vph;
  through->fed_share -= bay->group.flow_vph / approach_vph;
  through->abreast_vehicles =
      MAX (through->abreast_vehicles, bay->abreast_vehicles + PL_TAPER_VEHICLES);
}

static void
order_streams (PlJunction *junction)
{
  int count = 0;

  for (int bays = FALSE; bays <= TRUE; bays++)
    for (int i = 0; i < junction->n_streams; i++)
      if ((junction->streams[i].blocks != PL_NONE) == bays)
        junction->running_order[count++] = i;
}

static void
build_junction (PlStreetModel *model, int station)
{
  const PlPlan *plan = model->plan;
  const PlProject *project = model->project;
  PlJunction *junction = &model->junctions[station];

  junction->station = pl_route_station (model->route, station);
  const PlSignal *signal = pl_project_signal (project, junction->station.signal);
  junction->controller = signal->controller;
  junction->phasing = pl_plan_phasing (plan, signal->controller);
  junction->detectors = model->detectors[signal->controller];
  pl_pedestrians_count (project, plan, junction->station.signal, junction->pedestrians_per_h);
  list_streams (model, junction);
  for (int i = 0; i < junction->n_streams; i++) {
    PlStream *stream = &junction->streams[i];
    int leg = stream->group.leg;
    int through = find_stream (junction, signal, leg, PL_TURN_THROUGH);
    link_permitted_left (project, plan, junction, stream);
    if (stream->opposing != PL_NONE) {
      const PlLaneGroup *oncoming = &junction->streams[stream->opposing].group;
      stream->critical_gap_s = pl_drivers_critical_gap_s (model->drivers, oncoming->lanes);
      stream->even_gap_flow_vph =
          stream->gap_flow_vph / pl_gap_flow_vph (0, 0) *
          pl_gap_flow_vph (oncoming->flow_vph + stream->opposing_right_vph, stream->critical_gap_s);
    }
    if (stream->on_red_share > 0)
      stream->merges_with = find_merging_streams (signal, junction, stream);
    if (through != i && movement_of (signal, stream)->bay_length_m > 0)
      stream->blocks = through != PL_NONE ? through : find_long_lanes (signal, junction, i);
    if (stream->blocks != PL_NONE)
      feed_bay (signal, junction, stream);
    if (stream->direction != PL_NONE) {
      int turn = pl_station_turn (project, junction->station, stream->direction);
      stream->follows_arterial = turn != PL_NONE && find_stream (junction, signal, leg, turn) == i;
      junction->arriving_vph[stream->direction] += stream->group.flow_vph;
    }
    stream->weight = is_favored (stream, model->settings.favor) ? FAVORED_WEIGHT : 1;
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
      junction->leaving_vph[direction] += stream->feeds[direction] * stream->group.flow_vph;
  }
  order_streams (junction);
}

PlStreetModel *
pl_street_model_new (const PlProject *project, const PlPlan *plan, const PlSettings *settings,
                     const PlDrivers *drivers)
{
  PlStreetModel *model = g_new0 (PlStreetModel, 1);

  model->project = project;
  model->plan = pl_plan_copy (plan);
  model->drivers = drivers;
  model->settings = *settings;
  model->route = pl_project_arterial (project);
  model->n_junctions = pl_route_n_stations (model->route);
  model->junctions = g_new0 (PlJunction, model->n_junctions);
  model->detectors = g_new0 (PlDetectors *, pl_plan_n_controllers (plan));
  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++)
    if (!settings->pretimed && pl_plan_phasing (plan, controller)->control != PL_CONTROL_PRETIMED)
      model->detectors[controller] = pl_detectors_new (project, model->plan, controller, drivers);
  for (int station = 0; station < model->n_junctions; station++)
    build_junction (model, station);
  return model;
}

void
pl_street_model_free (PlStreetModel *model)
{
  for (int station = 0; station < model->n_junctions; station++)
    g_free (model->junctions[station].streams);
  for (int controller = 0; controller < pl_plan_n_controllers (model->plan); controller++)
    pl_detectors_free (model->detectors[controller]);
  g_free (model->detectors);
  g_free (model->junctions);
  pl_plan_unref (model->plan);
  g_free (model);
}
