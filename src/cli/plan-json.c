#include "cli/plan-json.h"

#include "eval/measures/evaluate.h"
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

static void
add_signal (PlJson *json, const PlProject *project, const PlPlan *plan,
            const PlEvaluation *evaluation, int index)
{
  const PlSignal *signal = pl_project_signal (project, index);
  const PlTiming *timing = pl_project_timing_at (project, plan, index);
  int pattern = pl_order_pattern (project, plan, timing, index, PL_LEG_BEHIND);

  pl_json_object (json, NULL);
  pl_json_string (json, "id", signal->id);
  pl_json_string (json, "name", signal->name);
  pl_json_number (json, "cycle_s", pl_time_seconds (timing->cycle), 1);
  pl_json_number (json, "offset_s", pl_time_seconds (pl_offset_get (plan, signal->controller)), 1);
  pl_json_string (json, "sequence", pattern == PL_NONE ? NULL : pl_pattern_name (pattern));
  pl_json_array (json, "green_start_s");
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    PlWindows windows =
        pl_windows_of_route (project, plan, timing, pl_project_station (project, index), direction);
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
  add_measures (json, &g_array_index (evaluation->signals, PlSignalResult, index).all);
  pl_json_array (json, "approaches");
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (signal->legs[leg].present)
      add_approach (json, project, evaluation, index, leg);
  pl_json_close (json);
  pl_json_close (json);
}

void
pl_json_add_plan (PlJson *json, const PlProject *project, const PlPlan *plan)
{
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);

  pl_json_number (json, "cycle_s", pl_time_seconds (pl_plan_common_cycle (plan)), 1);
  pl_json_array (json, "band_s");
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_json_number (json, NULL, evaluation->bands[direction].width_s, 3);
  pl_json_close (json);
  pl_json_number (json, "band_efficiency", pl_bands_efficiency (evaluation->bands), 4);
  pl_json_number (json, "band_attainability", pl_bands_attainability (evaluation->bands), 4);
  add_measures (json, &evaluation->street);
  pl_json_number (json, "index", evaluation->index, 4);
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
  pl_json_array (json, "signals");
  for (int index = 0; index < pl_project_n_signals (project); index++)
    add_signal (json, project, plan, evaluation, index);
  pl_json_close (json);
}
