/* The factors that turn saved delay and stops into fuel, CO2 and money, and where each comes from.
 * A figure is in the units that the project shows: gallons in US units, and otherwise liters. */
#pragma once

#include "model/project.h"

typedef enum {
  PL_FACTOR_PERSONS,
  PL_FACTOR_TIME_VALUE,
  PL_FACTOR_DELAY_FUEL,
  PL_FACTOR_STOP_FUEL,
  PL_FACTOR_FUEL_CO2,
  PL_FACTOR_FUEL_PRICE,
  PL_FACTOR_CO2_VALUE,
  PL_FACTOR_COST,
  PL_FACTOR_LIFE,
  PL_FACTOR_DISCOUNT,
  PL_N_FACTORS
} PlFactor;

/* As typed, or else the practice's own. */
double pl_factor_get (const PlProject *project, PlFactor factor);
void pl_factor_set (PlProject *project, PlFactor factor, double value);

/* The largest figure that a project may hold. */
double pl_factor_most (const PlProject *project, PlFactor factor);
int pl_factor_decimals (const PlProject *project, PlFactor factor);

gboolean pl_factor_is_typed (const PlProject *project, PlFactor factor);

/* Whether it is neither typed nor from a source. */
gboolean pl_factor_is_assumed (const PlProject *project, PlFactor factor);
void pl_factor_reset (PlProject *project, PlFactor factor);

/* For scripts: "persons_per_vehicle". */
const char *pl_factor_name (PlFactor factor);

/* Translated, and with its unit. */
char *pl_factor_title (const PlProject *project, PlFactor factor);

/* A citation, or a sentence that says that it was typed or is only an assumption. */
char *pl_factor_source (const PlProject *project, PlFactor factor);

/* "USD" or "KRW". */
const char *pl_currency_code (PlPractice practice);

/* "gal" or "L", and the liters in one. */
const char *pl_fuel_unit_name (PlUnits units);
double pl_fuel_unit_l (PlUnits units);
