#include "model/street/arterial.h"

#include "model/network/listing.h"

int
pl_arterial_signal (const PlProject *project, int station)
{
  if (station < 0 || station >= pl_route_n_stations (pl_project_arterial (project)))
    return PL_NONE;
  return pl_project_station (project, station).signal;
}

int
pl_arterial_place (const PlProject *project, int signal)
{
  return pl_route_find_signal (pl_project_arterial (project), signal);
}

PlStation
pl_arterial_station (const PlProject *project, int signal)
{
  int station = pl_arterial_place (project, signal);

  return station == PL_NONE ? pl_home_station (project, signal)
                            : pl_project_station (project, station);
}

int
pl_arterial_step (const PlProject *project, int signal, int steps)
{
  int station = pl_arterial_place (project, signal);

  return station == PL_NONE ? PL_NONE : pl_arterial_signal (project, station + steps);
}

int
pl_arterial_first_sharer (const PlProject *project, int signal)
{
  int controller = pl_project_signal (project, signal)->controller;

  for (int station = 0, sharer; (sharer = pl_arterial_signal (project, station)) != PL_NONE;
       station++)
    if (pl_project_signal (project, sharer)->controller == controller)
      return sharer;
  return pl_first_sharer (project, signal);
}

int
pl_station_leg_on (PlStation station, int side)
{
  int behind = station.legs[PL_OUTBOUND], ahead = station.legs[PL_INBOUND];

  if (side < PL_SIDE_RIGHT)
    return side == PL_SIDE_BEHIND ? behind : ahead;
  if (side < PL_SIDE_EXTRA && behind < PL_LEG_EXTRA && ahead == pl_leg_facing (behind))
    return pl_leg_square_exit (behind, side == PL_SIDE_RIGHT ? PL_TURN_RIGHT : PL_TURN_LEFT);
  /* Further legs, and those of a corner, keep their order. */
  for (int leg = 0, next = PL_SIDE_RIGHT;; leg++)
    if (leg != behind && leg != ahead && next++ == side)
      return leg;
}

int
pl_station_side_of (PlStation station, int leg)
{
  int side = 0;

  g_assert (leg >= 0 && leg < PL_MAX_LEGS);
  while (pl_station_leg_on (station, side) != leg)
    side++;
  return side;
}

int
pl_arterial_leg (const PlProject *project, int signal, int side)
{
  return side == PL_NONE ? PL_NONE
                         : pl_station_leg_on (pl_arterial_station (project, signal), side);
}
