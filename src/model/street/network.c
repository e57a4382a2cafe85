#include "model/street/network.h"

PlRoute *
pl_route_new (const char *name)
{
  PlRoute *route = g_new0 (PlRoute, 1);

  route->name = g_intern_string (name);
  route->toward[PL_OUTBOUND] = route->toward[PL_INBOUND] = g_intern_static_string ("");
  route->weight = 1;
  route->stations = g_array_new (FALSE, FALSE, sizeof (PlStation));
  return route;
}

PlRoute *
pl_route_copy (const PlRoute *route)
{
  PlRoute *copy = g_memdup2 (route, sizeof *route);

  copy->stations = g_array_copy (route->stations);
  return copy;
}

void
pl_route_free (PlRoute *route)
{
  g_array_unref (route->stations);
  g_free (route);
}

int
pl_route_find_signal (const PlRoute *route, int signal)
{
  for (int station = 0; station < pl_route_n_stations (route); station++)
    if (pl_route_station (route, station).signal == signal)
      return station;
  return PL_NONE;
}

PlStation
pl_station_on_main_street (int signal)
{
  return (PlStation){signal, {[PL_OUTBOUND] = PL_LEG_BEHIND, [PL_INBOUND] = PL_LEG_AHEAD}};
}
