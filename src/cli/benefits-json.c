#include "cli/plan-json.h"

#include "eval/benefits/benefits.h"

static void
add_saved (PlJson *json, const char *key, const PlProject *project, const PlSaved *saved)
{
  pl_json_object (json, key);
  pl_json_number (json, "vehicle_h", saved->vehicle_h, 1);
  pl_json_number (json, "person_h", saved->person_h, 1);
  pl_json_number (json, "stops", saved->stops, 0);
  pl_json_number (json, "fuel_l", saved->fuel * pl_fuel_unit_l (project->units), 1);
  pl_json_number (json, "co2_t", saved->co2_t, 3);
  pl_json_number (json, "time_value", saved->time_value, 2);
  pl_json_number (json, "fuel_value", saved->fuel_value, 2);
  pl_json_number (json, "co2_value", saved->co2_value, 2);
  pl_json_number (json, "value", saved->value, 2);
  pl_json_close (json);
}

static void
add_period (PlJson *json, const PlBenefits *benefits, int index)
{
  static const char *const reasons[] = {[PL_PERIOD_COUNTS] = NULL,
                                        [PL_PERIOD_LACKS_BASELINE] = "no-baseline",
                                        [PL_PERIOD_LACKS_PROPOSAL] = "no-new-plan",
                                        [PL_PERIOD_IS_UNSOUND] = "plan-error",
                                        [PL_PERIOD_LACKS_COUNTS] = "no-counts"};
  const PlPeriod *period = pl_project_period (benefits->project, index);
  const PlPeriodBenefits *saved = &benefits->periods[index];

  pl_json_object (json, NULL);
  pl_json_string (json, "name", period->name);
  pl_json_string (json, "count_dates", *period->count_dates ? period->count_dates : NULL);
  pl_json_string (json, "peak_hour", *period->peak_hour ? period->peak_hour : NULL);
  pl_json_string (json, "left_out", reasons[saved->standing]);
  if (saved->standing == PL_PERIOD_COUNTS) {
    pl_json_number (json, "hours_per_year", saved->hours, 1);
    pl_json_number (json, "flow_vph", saved->vehicles_vph, 1);
    pl_json_number (json, "saved_s", saved->saved_s, 3);
    pl_json_number (json, "signals_left_out", saved->n_uncounted, 0);
    add_saved (json, "own", benefits->project, &saved->own);
    add_saved (json, "at_neighbors", benefits->project, &saved->at_neighbors);
  }
  pl_json_close (json);
}

static void
add_factors (PlJson *json, const PlProject *project)
{
  pl_json_object (json, "factors");
  for (PlFactor factor = 0; factor < PL_N_FACTORS; factor++) {
    g_autofree char *source = pl_factor_source (project, factor);
    pl_json_object (json, pl_factor_name (factor));
    pl_json_number (json, "value", pl_factor_get (project, factor), 6);
    pl_json_string (json, "source", source);
    pl_json_close (json);
  }
  pl_json_close (json);
}

void
pl_json_add_benefits (PlJson *json, const PlProject *project, const PlPlan *plan)
{
  g_autoptr (PlBenefits) benefits = pl_benefits_new (project, plan);

  pl_json_object (json, "benefits");
  pl_json_array (json, "periods");
  for (int period = 0; period < (int) project->periods->len; period++)
    add_period (json, benefits, period);
  pl_json_close (json);
  if (benefits->n_counting > 0) {
    pl_json_string (json, "currency", pl_currency_code (project->practice));
    add_saved (json, "own", project, &benefits->own);
    add_saved (json, "at_neighbors", project, &benefits->at_neighbors);
    add_saved (json, "net", project, &benefits->net);
    pl_json_number (json, "present_value", benefits->present_value, 2);
    pl_json_number (json, "benefit_cost_ratio", benefits->ratio, 3);
    pl_json_string (json, "fuel_unit", pl_fuel_unit_name (project->units));
    add_factors (json, project);
  }
  pl_json_close (json);
}
