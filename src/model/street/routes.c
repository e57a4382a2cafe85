#include "model/street/routes.h"

#include <math.h>

PlStation
pl_route_downstream (const PlRoute *route, int link, PlDirection direction)
{
  return pl_route_station (route, direction == PL_OUTBOUND ? link + 1 : link);
}

PlStation
pl_route_upstream (const PlRoute *route, int link, PlDirection direction)
{
  return pl_route_downstream (route, link, pl_direction_opposite (direction));
}

const PlRoad *
pl_route_road (const PlProject *project, const PlRoute *route, int link, PlDirection direction)
{
  PlStation station = pl_route_downstream (route, link, direction);

  return pl_project_road (project, station.signal, station.legs[direction]);
}

double
pl_route_travel_s (const PlProject *project, const PlRoute *route, int link, PlDirection direction)
{
  return pl_road_travel_s (pl_route_road (project, route, link, direction));
}

double
pl_route_position_m (const PlProject *project, const PlRoute *route, int station)
{
  double position_m = 0;

  for (int link = 0; link < station; link++)
    position_m += pl_route_road (project, route, link, PL_OUTBOUND)->length_m;
  return position_m;
}

double
pl_route_length_m (const PlProject *project, const PlRoute *route)
{
  return pl_route_position_m (project, route, pl_route_n_stations (route) - 1);
}

int
pl_station_turn (const PlProject *project, PlStation station, PlDirection direction)
{
  return pl_signal_turn_between (pl_project_signal (project, station.signal),
                                 station.legs[direction],
                                 station.legs[pl_direction_opposite (direction)]);
}

int
pl_station_direction_on (PlStation station, int leg)
{
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    if (station.legs[direction] == leg)
      return direction;
  return PL_NONE;
}

double
pl_station_leg_angle_deg (const PlProject *project, PlStation station, int leg)
{
  return pl_signal_leg_angle_deg (pl_project_signal (project, station.signal),
                                  station.legs[PL_OUTBOUND], station.legs[PL_INBOUND], leg);
}

int
pl_route_find_gap (const PlProject *project, const PlRoute *route)
{
  for (int station = 1; station < pl_route_n_stations (route); station++) {
    PlStation from = pl_route_station (route, station - 1), to = pl_route_station (route, station);
    const PlLinkEnd *end = pl_project_far_end (project, from.signal, from.legs[PL_INBOUND]);
    if (!end || end->signal != to.signal || end->leg != to.legs[PL_OUTBOUND])
      return station;
  }
  return PL_NONE;
}

void
pl_route_append (PlProject *project, int route, PlStation station)
{
  GArray *stations = pl_project_edit_route (project, route)->stations;

  if (stations->len > 0 &&
      !pl_project_far_end (project, station.signal, station.legs[PL_OUTBOUND])) {
    PlStation last = g_array_index (stations, PlStation, stations->len - 1);
    pl_project_link_legs (project, last.signal, last.legs[PL_INBOUND], station.signal,
                          station.legs[PL_OUTBOUND]);
  }
  g_array_append_val (stations, station);
}

void
pl_route_place_signal (PlProject *project, const PlRoute *route, int station, int beside)
{
  PlStation from = pl_route_station (route, beside);
  int leg = from.legs[station > beside ? PL_INBOUND : PL_OUTBOUND];
  const PlSignal *origin = pl_project_signal (project, from.signal);
  PlSignal *signal = pl_project_edit_signal (project, pl_route_station (route, station).signal);
  double bearing_rad = origin->legs[leg].bearing_deg * G_PI / 180;
  double length_m = pl_project_road (project, from.signal, leg)->length_m;

  /* To the millimeter, so that a street that runs east has no stray 1e-14 in its northings. */
  signal->east_m = round (1000 * (origin->east_m + length_m * sin (bearing_rad))) / 1000 + 0.0;
  signal->north_m = round (1000 * (origin->north_m + length_m * cos (bearing_rad))) / 1000 + 0.0;
}

gboolean
pl_project_is_one_street (const PlProject *project)
{
  int n_signals = pl_project_n_signals (project);

  return project->routes->len == 1 &&
         pl_route_n_stations (pl_project_arterial (project)) == n_signals &&
         pl_project_n_links (project) == MAX (n_signals - 1, 0);
}
