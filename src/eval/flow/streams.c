#include "eval/flow/streams.h"

#include "eval/flow/delay.h"
#include "eval/flow/pedestrians.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "timing/layout.h"
#include "timing/saturation.h"

static const PlSignal *
signal_of (const PlJunction *junction)
{
  return pl_project_signal (junction->project, junction->station.signal);
}

int
pl_junction_find_stream (const PlJunction *junction, int leg, PlTurn turn)
{
  int host = leg == PL_NONE ? PL_NONE : pl_signal_host_turn (signal_of (junction), leg, turn);

  for (int i = 0; i < junction->n_streams; i++)
    if (junction->streams[i].group.leg == leg && (int) junction->streams[i].group.turn == host)
      return i;
  return PL_NONE;
}

static PlStream
make_stream (const PlJunction *junction, const PlDrivers *drivers, const PlLaneGroup *group)
{
  const PlProject *project = junction->project;
  const PlPlan *plan = junction->plan;
  int index = junction->station.signal;
  const PlSignal *signal = pl_project_signal (project, index);
  const PlLeg *leg = &signal->legs[group->leg];
  const PlMovement *own = &leg->movements[group->turn];
  const PlMovementPhases *served =
      &pl_plan_assignment (plan, index)->movements[group->leg][group->turn];
  double road_m = pl_project_road (project, index, group->leg)->length_m;
  PlStream stream = {
      .group = *group,
      .phases = pl_movement_phases (project, plan, index, group->leg, group->turn, PL_SERVICE_ANY),
      .free_flow = served->free_flow,
      .called = pl_detectors_phases_of (pl_plan_assignment (plan, index), group).called_phases,
      .lost_time_adjust = pl_drivers_lost_time_adjust (drivers, own),
      .opposing = PL_NONE,
      .blocks = PL_NONE,
      .fed_share = 1,
      .weight = 1,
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
    if (share > 0 && to_leg != group->leg && to_leg != PL_NONE)
      stream.exits[to_leg] += share;
    if (pl_turn_is_right (turn) && leg->movements[turn].turn_on_red)
      stream.on_red_share += share * (pl_turn_is_right (group->turn) ? 1 : group->lanes);
    if (pl_turn_is_left (turn))
      stream.left_vph += group->turn_flow_vph[turn];
  }
  stream.on_red_share = MIN (stream.on_red_share, 1);
  return stream;
}

static void
link_permitted_left (const PlJunction *junction, PlStream *stream)
{
  const PlProject *project = junction->project;
  const PlPlan *plan = junction->plan;
  int index = junction->station.signal;
  const PlSignal *signal = pl_project_signal (project, index);
  const PlLaneGroup *group = &stream->group;
  gboolean exclusive = pl_turn_is_left (group->turn);
  int opposing_leg = pl_signal_opposing_leg (signal, group->leg);
  int opposing = pl_junction_find_stream (junction, opposing_leg, PL_TURN_THROUGH);
  int opposing_right = pl_junction_find_stream (junction, opposing_leg, PL_TURN_RIGHT);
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
  if (exclusive)
    stream->phases &= ~permitted;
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
list_streams (PlJunction *junction, const PlDrivers *drivers)
{
  const PlProject *project = junction->project;
  const PlPlan *plan = junction->plan;
  const PlDemand *demand = pl_project_demand (project, plan, junction->station.signal);
  PlLaneGroups groups;

  pl_lane_groups_form (project, plan, junction->station.signal, &groups);
  junction->streams = g_new (PlStream, MAX (groups.count, 1));
  for (int side = 0; side < PL_MAX_LEGS; side++) {
    int leg = pl_station_leg_on (junction->station, side);
    for (int i = 0; i < groups.count; i++) {
      if (groups.at[i].leg != leg)
        continue;
      PlStream stream = make_stream (junction, drivers, &groups.at[i]);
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

static gboolean
lies_beside_bay (const PlJunction *junction, int index)
{
  for (int i = 0; i < junction->n_streams; i++)
    if (junction->streams[i].blocks == index)
      return TRUE;
  return FALSE;
}

/* A left that crosses platoons has to be followed even if its own traffic comes evenly. */
static void
choose_stages (PlJunction *junction, guint linked_legs)
{
  guint staged_legs = linked_legs;

  for (int i = 0; i < junction->n_streams; i++) {
    PlStream *stream = &junction->streams[i];
    if (!pl_stream_waits_for_gaps (stream) || lies_beside_bay (junction, i))
      continue;
    const PlLaneGroup *oncoming = &junction->streams[stream->opposing].group;
    guint legs = 1U << stream->group.leg | 1U << oncoming->leg;
    if ((legs & linked_legs) && !pl_turn_is_left (oncoming->turn)) {
      stream->stage = PL_STAGE_LEFT;
      staged_legs |= legs;
    }
  }
  for (PlStream *stream = junction->streams; stream < junction->streams + junction->n_streams;
       stream++)
    if (stream->stage == PL_STAGE_LOCAL && (staged_legs >> stream->group.leg & 1))
      stream->stage = PL_STAGE_APPROACH;
}

void
pl_junction_find_streams (PlJunction *junction, guint linked_legs, const PlDrivers *drivers)
{
  const PlSignal *signal = signal_of (junction);

  junction->phasing = pl_plan_phasing (junction->plan, signal->controller);
  pl_pedestrians_count (junction->project, junction->plan, junction->station.signal,
                        junction->pedestrians_per_h);
  list_streams (junction, drivers);
  for (int i = 0; i < junction->n_streams; i++) {
    PlStream *stream = &junction->streams[i];
    int leg = stream->group.leg;
    int through = pl_junction_find_stream (junction, leg, PL_TURN_THROUGH);
    link_permitted_left (junction, stream);
    if (stream->opposing != PL_NONE) {
      const PlLaneGroup *oncoming = &junction->streams[stream->opposing].group;
      stream->critical_gap_s = pl_drivers_critical_gap_s (drivers, oncoming->lanes);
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
    junction->arriving_vph[leg] += stream->group.flow_vph;
  }
  order_streams (junction);
  choose_stages (junction, linked_legs);
}
