#include "eval/benefits/benefits.h"

#include "eval/measures/evaluate.h"
#include "eval/measures/placeholders.h"
#include "model/control/faults.h"
#include "model/control/periods.h"
#include "model/control/plan-list.h"
#include "model/network/surroundings.h"
#include "timing/layout.h"

#include <math.h>

static PlProject *
copy_without_peak (const PlProject *project, int period)
{
  PlProject *copy = pl_project_copy (project);

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    PlDemand *demand = pl_project_edit_demand (copy, period, signal);
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++)
        demand->counts[leg][turn].phf = 1;
  }
  return copy;
}

/* Plans are evaluated at the rate of the peak 15 minutes, which does not last an hour. */
static PlProject *
copy_at_mean_flow (const PlProject *project, int index)
{
  PlProject *copy = copy_without_peak (project, index);
  PlPeriod *period = pl_project_edit_period (copy, index);

  if (!period->surroundings)
    return copy;
  g_autoptr (PlSurroundings) at_peak = period->surroundings;
  g_autoptr (PlProject) around =
      copy_without_peak (at_peak->project, pl_project_current_plan (at_peak->project)->period);
  period->surroundings = pl_surroundings_new (around, at_peak->neighbors);
  return copy;
}

/* In an hour. */
typedef struct {
  double vehicles, delay_h, stops;
} Burden;

static void
add_burden (Burden *sum, const PlMeasures *measures, int sign)
{
  if (!(measures->flow_vph > 0))
    return;
  sum->vehicles += sign < 0 ? measures->flow_vph : 0;
  sum->delay_h += sign * measures->flow_vph * measures->delay_s / 3600;
  sum->stops += sign * measures->flow_vph * measures->stops;
}

static void
add_saved (PlSaved *sum, const double *factors, double vehicle_h, double stops)
{
  sum->vehicle_h += vehicle_h;
  sum->stops += stops;
  sum->person_h = sum->vehicle_h * factors[PL_FACTOR_PERSONS];
  sum->fuel =
      sum->vehicle_h * factors[PL_FACTOR_DELAY_FUEL] + sum->stops * factors[PL_FACTOR_STOP_FUEL];
  sum->co2_t = sum->fuel * factors[PL_FACTOR_FUEL_CO2] / 1000;
  sum->time_value = sum->person_h * factors[PL_FACTOR_TIME_VALUE];
  sum->fuel_value = sum->fuel * factors[PL_FACTOR_FUEL_PRICE];
  sum->co2_value = sum->co2_t * factors[PL_FACTOR_CO2_VALUE];
  sum->value = sum->time_value + sum->fuel_value + sum->co2_value;
}

static PlPeriodBenefits
compare_plans (const PlProject *project, const PlPlan *before, const PlPlan *after,
               const double *factors)
{
  g_autoptr (PlProject) hourly = copy_at_mean_flow (project, after->period);
  g_autoptr (PlEvaluation) was = pl_evaluate (hourly, before);
  g_autoptr (PlEvaluation) is = pl_evaluate (hourly, after);
  PlPeriodBenefits period = {.before = before->name,
                             .after = after->name,
                             .hours = pl_period_hours_per_year (project, after->period)};
  Burden own = {0}, around = {0};

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    if (pl_signal_has_placeholders (project, after->period, signal)) {
      period.n_uncounted++;
      continue;
    }
    add_burden (&own, &g_array_index (was->signals, PlSignalResult, signal).all, 1);
    add_burden (&own, &g_array_index (is->signals, PlSignalResult, signal).all, -1);
  }
  if (own.vehicles <= 0)
    return (PlPeriodBenefits){.standing = PL_PERIOD_LACKS_COUNTS};
  add_burden (&around, &was->at_neighbors, 1);
  add_burden (&around, &is->at_neighbors, -1);
  period.vehicles_vph = own.vehicles;
  period.saved_s = 3600 * own.delay_h / own.vehicles;
  add_saved (&period.own, factors, own.delay_h * period.hours, own.stops * period.hours);
  add_saved (&period.at_neighbors, factors, around.delay_h * period.hours,
             around.stops * period.hours);
  return period;
}

static PlPeriodStanding
find_standing (const PlProject *project, const PlPlan *before, const PlPlan *after)
{
  if (!before)
    return PL_PERIOD_LACKS_BASELINE;
  if (after->existing)
    return PL_PERIOD_LACKS_PROPOSAL;
  if (!pl_plan_check (project, before, NULL) || !pl_plan_check (project, after, NULL) ||
      pl_plan_needs_repair (project, before) || pl_plan_needs_repair (project, after))
    return PL_PERIOD_IS_UNSOUND;
  return pl_period_has_placeholders (project, after->period) ? PL_PERIOD_LACKS_COUNTS
                                                             : PL_PERIOD_COUNTS;
}

/* What 1 at the end of each year is worth today. */
static double
annuity (double years, double rate)
{
  return rate > 0 ? (1 - pow (1 + rate, -years)) / rate : years;
}

static void
add_period (PlBenefits *benefits, int index, const PlPlan *shown, const double *factors)
{
  const PlProject *project = benefits->project;
  const PlPlan *before = pl_project_existing_plan (project, index), *after = shown;
  PlPeriodBenefits *period = &benefits->periods[index];

  if (before && (shown->period != index || shown->existing))
    after = pl_project_plan (project, pl_project_newest_plan (project, index, PL_NONE));
  period->standing = find_standing (project, before, after);
  if (period->standing == PL_PERIOD_COUNTS)
    *period = compare_plans (project, before, after, factors);
  if (period->standing != PL_PERIOD_COUNTS)
    return;
  benefits->n_counting++;
  benefits->has_neighbors |= pl_project_surroundings (project, after) != NULL;
  add_saved (&benefits->own, factors, period->own.vehicle_h, period->own.stops);
  add_saved (&benefits->at_neighbors, factors, period->at_neighbors.vehicle_h,
             period->at_neighbors.stops);
}

PlBenefits *
pl_benefits_new (const PlProject *project, const PlPlan *plan)
{
  PlBenefits *benefits = g_new0 (PlBenefits, 1);
  double factors[PL_N_FACTORS];

  for (PlFactor factor = 0; factor < PL_N_FACTORS; factor++)
    factors[factor] = pl_factor_get (project, factor);
  benefits->project = pl_project_ref (project);
  benefits->periods = g_new0 (PlPeriodBenefits, project->periods->len);
  for (int period = 0; period < (int) project->periods->len; period++)
    add_period (benefits, period, plan, factors);
  benefits->net = benefits->own;
  add_saved (&benefits->net, factors, benefits->at_neighbors.vehicle_h,
             benefits->at_neighbors.stops);
  benefits->present_value =
      benefits->net.value * annuity (factors[PL_FACTOR_LIFE], factors[PL_FACTOR_DISCOUNT] / 100);
  benefits->ratio = benefits->n_counting > 0 && factors[PL_FACTOR_COST] > 0
                        ? benefits->present_value / factors[PL_FACTOR_COST]
                        : NAN;
  return benefits;
}

void
pl_benefits_free (PlBenefits *benefits)
{
  if (!benefits)
    return;
  g_free (benefits->periods);
  pl_project_unref (benefits->project);
  g_free (benefits);
}
