#include "eval/links/traffic.h"

#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "timing/lane-groups.h"

/* Fills in what @station sends on in @direction, and what it receives. Either may be NULL. */
static void
add_station (const PlProject *project, const PlPlan *plan, PlStation station, PlDirection direction,
             PlLinkTraffic *sent, PlLinkTraffic *received)
{
  const PlSignal *signal = pl_project_signal (project, station.signal);
  const PlDemand *demand = pl_project_demand (project, plan, station.signal);
  int entry_leg = station.legs[direction],
      exit_leg = station.legs[pl_direction_opposite (direction)];
  int through = pl_station_turn (project, station, direction);
  PlLaneGroups groups;

  pl_lane_groups_form (project, plan, station.signal, &groups);
  const PlLaneGroup *group =
      through == PL_NONE ? NULL : pl_lane_groups_find (&groups, signal, entry_leg, through);
  if (group && sent) {
    sent->queued_vph = group->flow_vph;
    sent->sat_flow_vph = group->sat_flow_vph;
  }
  if (group && received)
    received->discharge_vph = group->sat_flow_vph;
  for (int i = 0; i < PL_MAX_LEGS * PL_N_TURNS; i++) {
    int leg = pl_station_leg_on (station, i / PL_N_TURNS), turn = i % PL_N_TURNS;
    const PlMovement *movement = &signal->legs[leg].movements[turn];
    if (!signal->legs[leg].present || !movement->exists)
      continue;
    double flow_vph = pl_count_flow_vph (&demand->counts[leg][turn]);
    if (received && leg == entry_leg)
      received->gained_vph += flow_vph;
    if (sent && movement->to_leg == exit_leg) {
      *(leg == entry_leg ? &sent->through_vph : &sent->joining_vph) += flow_vph;
      sent->gained_vph -= flow_vph;
    }
  }
}

PlLinkTraffic *
pl_link_traffic_new (const PlProject *project, const PlPlan *plan, const PlRoute *route)
{
  int n_stations = pl_route_n_stations (route);
  PlLinkTraffic *traffic = g_new0 (PlLinkTraffic, PL_N_DIRECTIONS * (gsize) n_stations);

  for (int station = 0; station < n_stations; station++) {
    PlLinkTraffic *ahead = station + 1 < n_stations ? &traffic[2 * station] : NULL;
    PlLinkTraffic *behind = station > 0 ? &traffic[2 * station - 2] : NULL;
    add_station (project, plan, pl_route_station (route, station), PL_OUTBOUND, ahead, behind);
    add_station (project, plan, pl_route_station (route, station), PL_INBOUND,
                 behind ? behind + 1 : NULL, ahead ? ahead + 1 : NULL);
    for (int direction = 0; direction < PL_N_DIRECTIONS && ahead; direction++)
      ahead[direction].travel_s = pl_route_travel_s (project, route, station, direction);
  }
  return traffic;
}
