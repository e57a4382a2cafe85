#include "cli/plan-json.h"

#include "eval/actuation/mean-greens.h"
#include "eval/measures/evaluate.h"
#include "model/control/zones.h"
#include "model/street/arterial.h"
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
add_bands (PlJson *json, const PlEvaluation *evaluation)
{
  pl_json_array (json, "band_s");
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_json_number (json, NULL, evaluation->bands[direction].width_s, 3);
  pl_json_close (json);
}

static void
add_directions (PlJson *json, const PlEvaluation *evaluation)
{
  pl_json_array (json, "directions");
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    const PlDirectionResult *trip = &evaluation->directions[direction];
    pl_json_object (json, NULL);
    pl_json_number (json, "travel_time_s", trip->travel_time_s, 2);
    pl_json_number (json, "speed_mps", trip->speed_mps, 2);
    pl_json_number (json, "stops_per_trip", trip->stops, 3);
    add_measures (json, &trip->through);
    pl_json_close (json);
  }
  pl_json_close (json);
}

/* A project that can be timed has the arterial for its only route. */
static void
add_routes (PlJson *json, const PlProject *project, const PlEvaluation *evaluation)
{
  const PlRoute *route = pl_project_arterial (project);

  pl_json_array (json, "routes");
  pl_json_object (json, NULL);
  pl_json_string (json, "name", *route->name ? route->name : project->name);
  pl_json_array (json, "signals");
  for (int station = 0; station < pl_route_n_stations (route); station++)
    pl_json_string (json, NULL,
                    pl_project_signal (project, pl_route_station (route, station).signal)->id);
  pl_json_close (json);
  add_bands (json, evaluation);
  add_directions (json, evaluation);
  pl_json_close (json);
  pl_json_close (json);
}

static void
add_zone (PlJson *json, const PlProject *project, const PlPlan *plan, int zone)
{
  g_autoptr (GArray) timings = g_array_new (FALSE, FALSE, sizeof (PlTiming));
  g_autoptr (GPtrArray) ids = g_ptr_array_new ();

  for (int station = 0; station < pl_route_n_stations (pl_project_arterial (project)); station++) {
    int index = pl_arterial_signal (project, station);
    const PlSignal *signal = pl_project_signal (project, index);
    if (pl_zone_of (plan, signal->controller) != zone)
      continue;
    g_ptr_array_add (ids, (gpointer) signal->id);
    if (pl_arterial_first_sharer (project, index) == index)
      g_array_append_vals (timings, pl_plan_timing (plan, signal->controller), 1);
  }
  pl_json_object (json, NULL);
  pl_json_number (json, "cycle_s", pl_time_seconds (pl_timings_common_cycle (timings)), 1);
  pl_json_strings (json, "signals", ids);
  pl_json_close (json);
}

/* In the order in which the arterial meets them. */
static void
add_zones (PlJson *json, const PlProject *project, const PlPlan *plan)
{
  g_autofree gboolean *listed = g_new0 (gboolean, plan->zones->len);

  pl_json_array (json, "zones");
  for (int station = 0; station < pl_route_n_stations (pl_project_arterial (project)); station++) {
    int signal = pl_arterial_signal (project, station);
    int zone = pl_zone_of (plan, pl_project_signal (project, signal)->controller);
    if (!listed[zone])
      add_zone (json, project, plan, zone);
    listed[zone] = TRUE;
  }
  pl_json_close (json);
}

void
pl_json_add_plan (PlJson *json, const PlProject *project, const PlPlan *plan)
{
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);
  const PlRoute *route = pl_project_arterial (project);

  pl_json_number (json, "cycle_s", pl_time_seconds (pl_plan_common_cycle (plan)), 1);
  add_bands (json, evaluation);
  pl_json_number (json, "band_efficiency", pl_bands_efficiency (evaluation->bands), 4);
  pl_json_number (json, "band_attainability", pl_bands_attainability (evaluation->bands), 4);
  add_measures (json, &evaluation->street);
  add_pedestrians (json, evaluation->pedestrians);
  pl_json_number (json, "index", evaluation->index, 4);
  add_directions (json, evaluation);
  pl_json_array (json, "signals");
  for (int station = 0; station < pl_route_n_stations (route); station++)
    add_signal (json, project, plan, evaluation, pl_route_station (route, station));
  pl_json_close (json);
  add_routes (json, project, evaluation);
  add_zones (json, project, plan);
  pl_json_add_changes (json, project, plan);
}
