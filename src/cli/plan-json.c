#include "cli/plan-json.h"

#include "eval/actuation/mean-greens.h"
#include "eval/measures/evaluate.h"
#include "eval/measures/interference.h"
#include "eval/measures/speed-grades.h"
#include "model/control/faults.h"
#include "model/control/zones.h"
#include "model/network/listing.h"
#include "model/network/route-list.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "timing/layout.h"
#include "timing/offsets.h"
#include "timing/orders.h"

#include <math.h>

#define OBJECTIVE_DECIMALS 9

void
pl_json_add_result (PlJson *json, const PlResult *result)
{
  pl_json_string (json, "method", pl_method_name (result->method));
  pl_json_string (json, "status",
                  !result->plan     ? "no-plan"
                  : result->optimal ? "optimal"
                                    : "best-found");
  if (!result->plan)
    return;
  if (result->method == PL_METHOD_AUTO)
    pl_json_string (json, "ks_status", result->ks_optimal ? "optimal" : "best-found");
  pl_json_number (json, "objective", result->objective, OBJECTIVE_DECIMALS);
  pl_json_number (json, "solve_s", result->solve_s, 6);
  pl_json_array (json, "sweep");
  for (guint i = 0; i < result->sweep->len; i++) {
    const PlSweepPoint *point = &g_array_index (result->sweep, PlSweepPoint, i);
    if (point->too_short)
      continue;
    pl_json_object (json, NULL);
    pl_json_number (json, "cycle_s", point->cycle_s, 1);
    pl_json_number (json, "objective", point->objective, OBJECTIVE_DECIMALS);
    pl_json_number (json, "comparable", point->comparable, OBJECTIVE_DECIMALS);
    pl_json_close (json);
  }
  pl_json_close (json);
}

static void
add_measures (PlJson *json, const PlMeasures *measures)
{
  pl_json_number (json, "flow_vph", measures->flow_vph, 1);
  pl_json_number (json, "v_c", measures->v_c, 3);
  pl_json_number (json, "delay_s", measures->delay_s, 3);
  pl_json_number (json, "stops", measures->stops, 4);
  pl_json_number (json, "queue_m", measures->queue_m, 1);
  pl_json_number (json, "arrivals_on_green", measures->arrivals_on_green, 3);
  pl_json_string (json, "los", isnan (measures->delay_s) ? NULL : measures->los);
}

static void
add_pedestrians (PlJson *json, PlPedestrians pedestrians)
{
  pl_json_number (json, "pedestrians_per_h", pedestrians.flow_per_h, 1);
  pl_json_number (json, "pedestrian_wait_s", pedestrians.wait_s, 3);
}

static void
add_approach (PlJson *json, const PlProject *project, const PlEvaluation *evaluation, int index,
              int leg)
{
  const PlSignal *signal = pl_project_signal (project, index);

  pl_json_object (json, NULL);
  pl_json_string (json, "name", signal->legs[leg].label);
  add_measures (json, &g_array_index (evaluation->signals, PlSignalResult, index).approaches[leg]);
  pl_json_array (json, "lane_groups");
  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    const PlGroupResult *group = pl_evaluation_group (evaluation, project, index, leg, turn);
    if (!group || (int) group->turn != turn)
      continue;
    pl_json_object (json, NULL);
    pl_json_string (json, "name", pl_signal_movement_name (signal, leg, turn).text);
    pl_json_number (json, "lanes", group->lanes, 0);
    pl_json_number (json, "capacity_vph", group->measures.capacity_vph, 1);
    add_measures (json, &group->measures);
    pl_json_close (json);
  }
  pl_json_close (json);
  pl_json_close (json);
}

void
pl_json_add_by_phase (PlJson *json, const char *key, PlPhaseSet phases, const double *times_s)
{
  pl_json_object (json, key);
  for (int number = 0; (number = pl_phase_set_next (phases, number));)
    pl_json_number (json, pl_number_text (number).text, times_s[number], 1);
  pl_json_close (json);
}

static void
add_mean_greens (PlJson *json, const PlProject *project, const PlPlan *plan, int controller)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  PlMeanGreens means = pl_mean_greens (project, plan, controller);

  pl_json_add_by_phase (json, "mean_greens_s", phasing->used, means.green_s);
  pl_json_add_by_phase (json, "early_returns_s", pl_phasing_coordinated (phasing), means.early_s);
}

static void
add_signal (PlJson *json, const PlProject *project, const PlPlan *plan,
            const PlEvaluation *evaluation, PlStation station)
{
  int index = station.signal;
  const PlSignal *signal = pl_project_signal (project, index);
  const PlTiming *timing = pl_project_timing_at (project, plan, index);
  int pattern = pl_order_pattern (project, plan, timing, index, station.legs[PL_OUTBOUND]);

  pl_json_object (json, NULL);
  pl_json_string (json, "id", signal->id);
  pl_json_string (json, "name", signal->name);
  pl_json_boolean (json, "no_count",
                   pl_period_lacks_count (pl_project_period (project, plan->period), index));
  g_autofree char *fault = pl_signal_dup_fault (project, plan, index);
  if (fault)
    pl_json_string (json, "needs_repair", fault);
  pl_json_number (json, "cycle_s", pl_time_seconds (timing->cycle), 1);
  pl_json_number (json, "offset_s", pl_time_seconds (pl_offset_get (plan, signal->controller)), 1);
  pl_json_string (json, "sequence", pattern == PL_NONE ? NULL : pl_pattern_name (pattern));
  pl_json_array (json, "green_start_s");
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    PlWindows windows = pl_windows_of_route (project, plan, timing, station, direction);
    const PlWindow *green = pl_windows_longest (&windows);
    pl_json_number (json, NULL, green ? pl_time_seconds (green->start) : NAN, 1);
  }
  pl_json_close (json);
  pl_json_object (json, "splits_s");
  for (int number = 0;
       (number = pl_phase_set_next (pl_project_phasing_at (project, plan, index)->used, number));)
    pl_json_number (json, pl_number_text (number).text, pl_time_seconds (timing->splits[number]),
                    1);
  pl_json_close (json);
  add_mean_greens (json, project, plan, signal->controller);
  add_measures (json, &g_array_index (evaluation->signals, PlSignalResult, index).all);
  add_pedestrians (json, g_array_index (evaluation->signals, PlSignalResult, index).pedestrians);
  pl_json_array (json, "approaches");
  for (int side = 0; side < PL_MAX_LEGS; side++) {
    int leg = pl_station_leg_on (station, side);
    if (signal->legs[leg].present)
      add_approach (json, project, evaluation, index, leg);
  }
  pl_json_close (json);
  pl_json_close (json);
}

static void
add_bands (PlJson *json, const PlRouteResult *route)
{
  pl_json_array (json, "band_s");
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_json_number (json, NULL, route->bands[direction].width_s, 3);
  pl_json_close (json);
}

static void
add_directions (PlJson *json, const PlProject *project, const PlEvaluation *evaluation, int index)
{
  const PlRouteResult *route = &g_array_index (evaluation->routes, PlRouteResult, index);

  pl_json_array (json, "directions");
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    const PlDirectionResult *trip = &route->directions[direction];
    PlSpeedGrade grade = pl_route_speed_grade (project, evaluation, index, direction);
    pl_json_object (json, NULL);
    pl_json_number (json, "travel_time_s", trip->travel_time_s, 2);
    pl_json_number (json, "speed_mps", trip->speed_mps, 2);
    pl_json_number (json, "free_speed_mps", grade.free_speed_mps, 2);
    pl_json_string (json, "arterial_los", isnan (grade.free_speed_mps) ? NULL : grade.los);
    pl_json_number (json, "stops_per_trip", trip->stops, 3);
    add_measures (json, &trip->through);
    pl_json_close (json);
  }
  pl_json_close (json);
}

static void
add_links (PlJson *json, const PlProject *project, const PlPlan *plan, const PlRoute *route)
{
  g_autoptr (GArray) links = pl_interferences_find (project, plan, route);

  pl_json_array (json, "links");
  for (guint i = 0; i < links->len; i++) {
    const PlInterference *link = &g_array_index (links, PlInterference, i);
    pl_json_object (json, NULL);
    pl_json_string (json, "from", pl_project_signal (project, link->from)->id);
    pl_json_string (json, "to", pl_project_signal (project, link->to)->id);
    pl_json_number (json, "travel_s", link->travel_s, 2);
    pl_json_number (json, "relative_offset_s", link->relative_offset_s, 1);
    pl_json_number (json, "front_interference", link->front, 4);
    pl_json_number (json, "rear_interference", link->rear, 4);
    pl_json_string (json, "front_case",
                    isnan (link->front) ? NULL : pl_queue_case_name (link->front_case));
    pl_json_string (json, "rear_case",
                    isnan (link->rear) ? NULL : pl_queue_case_name (link->rear_case));
    pl_json_number (json, "clearing_time", link->clearing, 6);
    pl_json_close (json);
  }
  pl_json_close (json);
}

static void
add_route (PlJson *json, const PlProject *project, const PlPlan *plan,
           const PlEvaluation *evaluation, int index)
{
  const PlRoute *route = pl_project_route (project, index);
  const PlRouteResult *result = &g_array_index (evaluation->routes, PlRouteResult, index);

  pl_json_object (json, NULL);
  pl_json_string (json, "name", pl_route_title (project, route));
  pl_json_number (json, "weight", route->weight, 2);
  pl_json_array (json, "signals");
  for (int station = 0; station < pl_route_n_stations (route); station++)
    pl_json_string (json, NULL,
                    pl_project_signal (project, pl_route_station (route, station).signal)->id);
  pl_json_close (json);
  add_bands (json, result);
  add_directions (json, project, evaluation, index);
  add_measures (json, &result->all);
  add_links (json, project, plan, route);
  pl_json_close (json);
}

static void
add_zones (PlJson *json, const PlProject *project, const PlPlan *plan,
           const PlEvaluation *evaluation, const GArray *stations)
{
  g_autoptr (GArray) zones = pl_plan_list_zones (project, plan);

  pl_json_array (json, "zones");
  for (guint i = 0; i < zones->len; i++) {
    int zone = g_array_index (zones, int, i);
    pl_json_object (json, NULL);
    pl_json_number (json, "cycle_s", pl_time_seconds (pl_zone_cycle (plan, zone)), 1);
    pl_json_array (json, "signals");
    for (guint k = 0; k < stations->len; k++) {
      const PlSignal *signal =
          pl_project_signal (project, g_array_index (stations, PlStation, k).signal);
      if (pl_zone_of (plan, signal->controller) == zone)
        pl_json_string (json, NULL, signal->id);
    }
    pl_json_close (json);
    if (!pl_project_is_one_street (project))
      add_measures (json, &g_array_index (evaluation->zones, PlMeasures, zone));
    pl_json_close (json);
  }
  pl_json_close (json);
}

static void
add_neighbors (PlJson *json, const PlProject *project, const PlEvaluation *evaluation)
{
  pl_json_object (json, "neighbors");
  add_measures (json, &evaluation->at_neighbors);
  pl_json_array (json, "signals");
  for (guint i = 0; i < evaluation->neighbors->len; i++) {
    const PlNeighborResult *neighbor = &g_array_index (evaluation->neighbors, PlNeighborResult, i);
    pl_json_object (json, NULL);
    pl_json_string (json, "id", neighbor->id);
    pl_json_string (json, "name", neighbor->name);
    pl_json_number (json, "cycle_s", neighbor->cycle ? pl_time_seconds (neighbor->cycle) : NAN, 1);
    pl_json_string (
        json, "beside",
        neighbor->beside == PL_NONE ? NULL : pl_project_signal (project, neighbor->beside)->id);
    pl_json_boolean (json, "in_step", neighbor->in_step);
    add_measures (json, &neighbor->all);
    pl_json_close (json);
  }
  pl_json_close (json);
  pl_json_close (json);
}

void
pl_json_add_plan (PlJson *json, const PlProject *project, const PlPlan *plan)
{
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  const PlRouteResult *routes = (const PlRouteResult *) evaluation->routes->data;

  pl_json_number (json, "cycle_s", pl_time_seconds (pl_plan_common_cycle (plan)), 1);
  add_bands (json, routes);
  pl_json_number (json, "band_efficiency", pl_bands_efficiency (routes->bands), 4);
  pl_json_number (json, "band_attainability", pl_bands_attainability (routes->bands), 4);
  add_measures (json, &evaluation->street);
  add_pedestrians (json, evaluation->pedestrians);
  pl_json_number (json, "index", evaluation->index, 4);
  add_directions (json, project, evaluation, 0);
  pl_json_array (json, "signals");
  for (guint i = 0; i < stations->len; i++)
    add_signal (json, project, plan, evaluation, g_array_index (stations, PlStation, i));
  pl_json_close (json);
  add_links (json, project, plan, pl_project_route (project, 0));
  pl_json_array (json, "routes");
  for (int route = 0; route < pl_project_n_routes (project); route++)
    add_route (json, project, plan, evaluation, route);
  pl_json_close (json);
  add_zones (json, project, plan, evaluation, stations);
  if (evaluation->neighbors->len > 0)
    add_neighbors (json, project, evaluation);
  pl_json_add_changes (json, project, plan);
}
