#include "model/network/listing.h"

#include "model/control/zones.h"

GArray *
pl_project_list_stations (const PlProject *project)
{
  int n_signals = pl_project_n_signals (project);
  GArray *stations = g_array_sized_new (FALSE, FALSE, sizeof (PlStation), n_signals);
  g_autofree gboolean *listed = g_new0 (gboolean, n_signals + 1);

  for (int index = 0; index < pl_project_n_routes (project); index++) {
    const PlRoute *route = pl_project_route (project, index);
    for (int place = 0; place < pl_route_n_stations (route); place++) {
      PlStation station = pl_route_station (route, place);
      if (!listed[station.signal])
        g_array_append_val (stations, station);
      listed[station.signal] = TRUE;
    }
  }
  for (int signal = 0; signal < n_signals; signal++) {
    PlStation station = pl_station_on_main_street (signal);
    if (!listed[signal])
      g_array_append_val (stations, station);
  }
  return stations;
}

PlStation
pl_home_station (const PlProject *project, int signal)
{
  for (int index = 0; index < pl_project_n_routes (project); index++) {
    int place = pl_route_find_signal (pl_project_route (project, index), signal);
    if (place != PL_NONE)
      return pl_route_station (pl_project_route (project, index), place);
  }
  return pl_station_on_main_street (signal);
}

int
pl_first_sharer (const PlProject *project, int signal)
{
  int controller = pl_project_signal (project, signal)->controller;

  for (int index = 0; index < pl_project_n_routes (project); index++) {
    const PlRoute *route = pl_project_route (project, index);
    for (int place = 0; place < pl_route_n_stations (route); place++) {
      int sharer = pl_route_station (route, place).signal;
      if (pl_project_signal (project, sharer)->controller == controller)
        return sharer;
    }
  }
  return pl_project_first_signal (project, controller);
}

GArray *
pl_project_list_first_sharers (const PlProject *project)
{
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  g_autofree gboolean *listed = g_new0 (gboolean, pl_project_n_controllers (project) + 1);
  GArray *signals = g_array_new (FALSE, FALSE, sizeof (int));

  for (guint i = 0; i < stations->len; i++) {
    int signal = g_array_index (stations, PlStation, i).signal;
    int controller = pl_project_signal (project, signal)->controller;
    if (!listed[controller])
      g_array_append_val (signals, signal);
    listed[controller] = TRUE;
  }
  return signals;
}

GArray *
pl_controller_list_stations (const PlProject *project, int controller)
{
  g_autoptr (GArray) all = pl_project_list_stations (project);
  GArray *stations = g_array_new (FALSE, FALSE, sizeof (PlStation));

  for (guint i = 0; i < all->len; i++)
    if (pl_project_signal (project, g_array_index (all, PlStation, i).signal)->controller ==
        controller)
      g_array_append_val (stations, g_array_index (all, PlStation, i));
  return stations;
}

GArray *
pl_plan_list_zones (const PlProject *project, const PlPlan *plan)
{
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  g_autofree gboolean *listed = g_new0 (gboolean, plan->zones->len + 1);
  GArray *zones = g_array_new (FALSE, FALSE, sizeof (int));

  for (guint i = 0; i < stations->len; i++) {
    int signal = g_array_index (stations, PlStation, i).signal;
    int zone = pl_zone_of (plan, pl_project_signal (project, signal)->controller);
    if (!listed[zone])
      g_array_append_val (zones, zone);
    listed[zone] = TRUE;
  }
  return zones;
}

PlTime
pl_zone_cycle (const PlPlan *plan, int zone)
{
  g_autoptr (GArray) timings = g_array_new (FALSE, FALSE, sizeof (PlTiming));

  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++)
    if (pl_zone_of (plan, controller) == zone)
      g_array_append_vals (timings, pl_plan_timing (plan, controller), 1);
  return pl_timings_common_cycle (timings);
}
