#include "eval/benefits/factors.h"

#include "model/members.h"
#include "model/street/links.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LITERS_PER_GALLON 3.785411784
/* For a stop from 1 mph; it grows with the square of the speed. */
#define STOP_FUEL_GAL 0.0000061411

#define ASSUMED N_ ("An assumption without a source: replace it")
#define FUEL_FORMULA                                                                               \
  N_ ("The fuel formula of TRANSYT-7F and Synchro, taken from a reimplementation")
#define EPA N_ ("US EPA, EPA-420-F-11-041 (2011): 8,887 g a gallon of gasoline")

/* The pairs go by practice. */
static const struct {
  const char *name;
  const char *member; /* of pl_saving_members */
  const char *title;  /* in which {money} and {fuel} stand for units */
  int fuel_power;     /* of the unit of fuel in its own unit */
  double untyped;     /* what the member holds until it is typed */
  double usual[2];    /* in liters */
  int decimals[2];
  const char *sources[2];
} factors[PL_N_FACTORS] = {
    {"persons_per_vehicle",
     "persons-per-vehicle",
     N_ ("Persons in a vehicle"),
     0,
     1.25,
     {1.25, 1.25},
     {2, 2},
     {ASSUMED, ASSUMED}},
    {"value_per_person_h",
     "value-per-person-hour",
     N_ ("Value of a person’s hour ({money})"),
     0,
     0,
     {21.10, 11000},
     {2, 0},
     {N_ ("USDOT Benefit-Cost Analysis Guidance (2025), table A-2, in 2023 dollars; quoted at "
          "second hand"),
      ASSUMED}},
    {"fuel_per_delay_h",
     "fuel-per-delay-hour-l",
     N_ ("Fuel for an hour of delay ({fuel})"),
     1,
     PL_FACTOR_USUAL,
     {0.7329 * LITERS_PER_GALLON, 0.7329 * LITERS_PER_GALLON},
     {4, 4},
     {FUEL_FORMULA, FUEL_FORMULA}},
    {"fuel_per_stop",
     "fuel-per-stop-l",
     N_ ("Fuel for a stop ({fuel})"),
     1,
     PL_FACTOR_USUAL,
     {NAN, NAN},
     {5, 5},
     {NULL, NULL}},
    {"co2_kg_per_fuel",
     "co2-kg-per-l",
     N_ ("CO₂ from fuel (kg/{fuel})"),
     -1,
     PL_FACTOR_USUAL,
     {8.887 / LITERS_PER_GALLON, 8.887 / LITERS_PER_GALLON},
     {3, 3},
     {EPA, EPA}},
    {"fuel_price",
     "fuel-price-per-l",
     N_ ("Price of fuel without taxes ({money}/{fuel})"),
     -1,
     PL_FACTOR_USUAL,
     {2.70 / LITERS_PER_GALLON, 900},
     {2, 0},
     {ASSUMED, ASSUMED}},
    {"co2_value_per_t",
     "co2-value-per-t",
     N_ ("Value of CO₂ ({money}/t)"),
     0,
     PL_FACTOR_USUAL,
     {0, 0},
     {2, 0},
     {N_ ("Not valued: type the funder’s figure"), N_ ("Not valued: type the funder’s figure")}},
    {"cost",
     "cost",
     N_ ("Cost of the retiming ({money})"),
     0,
     0,
     {0, 0},
     {0, 0},
     {N_ ("Not given: type it to get the benefit-cost ratio"),
      N_ ("Not given: type it to get the benefit-cost ratio")}},
    {"life_years",
     "life-years",
     N_ ("Service life (years)"),
     0,
     PL_FACTOR_USUAL,
     {3, 3},
     {1, 1},
     {ASSUMED, ASSUMED}},
    {"discount_pct",
     "discount-pct",
     N_ ("Discount rate (%)"),
     0,
     PL_FACTOR_USUAL,
     {7, 4.5},
     {1, 1},
     {N_ ("US Office of Management and Budget, Circular A-94 (1992)"),
      N_ ("Korea’s rate for preliminary feasibility studies (2017); quoted at second hand")}},
};

const char *
pl_currency_code (PlPractice practice)
{
  return practice == PL_PRACTICE_KOREAN ? "KRW" : "USD";
}

const char *
pl_fuel_unit_name (PlUnits units)
{
  return units == PL_UNITS_US ? "gal" : "L";
}

double
pl_fuel_unit_l (PlUnits units)
{
  return units == PL_UNITS_US ? LITERS_PER_GALLON : 1;
}

static const PlMember *
find_member (PlFactor factor)
{
  return pl_members_find (pl_saving_members, factors[factor].member);
}

/* What a figure of 1 is stored as. */
static double
unit_of (const PlProject *project, PlFactor factor)
{
  return pow (pl_fuel_unit_l (project->units), factors[factor].fuel_power);
}

static double
round_to (double value, int decimals)
{
  return round (value * pow (10, decimals)) / pow (10, decimals);
}

/* The root mean square over all counted vehicles, as a stop's fuel goes by the square. */
static double
find_approach_speed_mps (const PlProject *project)
{
  double vehicles = 0, squares = 0;

  for (int period = 0; period < (int) project->periods->len; period++)
    for (int signal = 0; signal < pl_project_n_signals (project); signal++)
      for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
        const PlLeg *approach = &pl_project_signal (project, signal)->legs[leg];
        const PlCount *counts =
            pl_period_demand (pl_project_period (project, period), signal)->counts[leg];
        double vph = 0;
        for (int turn = 0; approach->present && turn < PL_N_TURNS; turn++)
          vph += approach->movements[turn].exists ? pl_count_hourly_vph (&counts[turn]) : 0;
        vehicles += vph;
        squares += vph > 0 ? vph * pow (pl_project_road (project, signal, leg)->speed_mps, 2) : 0;
      }
  return vehicles > 0 ? sqrt (squares / vehicles) : 0;
}

static double
shown_speed (const PlProject *project)
{
  return round (find_approach_speed_mps (project) / pl_units_speed_mps (project->units));
}

static double
usual_figure (const PlProject *project, PlFactor factor)
{
  double stored = factors[factor].usual[project->practice];

  if (factor == PL_FACTOR_STOP_FUEL)
    stored = STOP_FUEL_GAL * LITERS_PER_GALLON *
             pow (shown_speed (project) * pl_units_speed_mps (project->units) / PL_MPS_PER_MPH, 2);
  /* As printed, so that a reader's arithmetic comes out the same. */
  return round_to (stored / unit_of (project, factor), pl_factor_decimals (project, factor));
}

gboolean
pl_factor_is_typed (const PlProject *project, PlFactor factor)
{
  double stored = PL_MEMBER_AT (double, &project->saving, find_member (factor));

  return stored >= 0 && stored != factors[factor].untyped;
}

gboolean
pl_factor_is_assumed (const PlProject *project, PlFactor factor)
{
  return !pl_factor_is_typed (project, factor) &&
         g_strcmp0 (factors[factor].sources[project->practice], ASSUMED) == 0;
}

double
pl_factor_get (const PlProject *project, PlFactor factor)
{
  double stored = PL_MEMBER_AT (double, &project->saving, find_member (factor));

  if (!pl_factor_is_typed (project, factor))
    return usual_figure (project, factor);
  return factors[factor].fuel_power ? round_to (stored / unit_of (project, factor), 6) : stored;
}

void
pl_factor_set (PlProject *project, PlFactor factor, double value)
{
  const PlMember *member = find_member (factor);

  PL_MEMBER_AT (double, &project->saving, member) =
      CLAMP (value * unit_of (project, factor), 0, member->max);
}

void
pl_factor_reset (PlProject *project, PlFactor factor)
{
  PL_MEMBER_AT (double, &project->saving, find_member (factor)) = factors[factor].untyped;
}

double
pl_factor_most (const PlProject *project, PlFactor factor)
{
  return floor (find_member (factor)->max / unit_of (project, factor));
}

int
pl_factor_decimals (const PlProject *project, PlFactor factor)
{
  return factors[factor].decimals[project->practice];
}

const char *
pl_factor_name (PlFactor factor)
{
  return factors[factor].name;
}

char *
pl_factor_title (const PlProject *project, PlFactor factor)
{
  GString *title = g_string_new (_ (factors[factor].title));

  g_string_replace (title, "{money}", pl_currency_code (project->practice), 0);
  g_string_replace (title, "{fuel}", pl_fuel_unit_name (project->units), 0);
  return g_string_free (title, FALSE);
}

char *
pl_factor_source (const PlProject *project, PlFactor factor)
{
  if (pl_factor_is_typed (project, factor))
    return g_strdup (_ ("Typed for this project"));
  if (factor == PL_FACTOR_STOP_FUEL)
    return g_strdup_printf (_ ("The same formula, 0.0000061411 gal × mph², at the approaches’ mean "
                               "speed of %s %s"),
                            pl_number_text (shown_speed (project)).text,
                            pl_units_speed_name (project->units));
  return g_strdup (_ (factors[factor].sources[project->practice]));
}
