#include "render/review/benefit-tables.h"

#include "model/control/periods.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
describe_period (GString *text, const char *name, const PlPeriodBenefits *period)
{
  switch (period->standing) {
  case PL_PERIOD_COUNTS:
    g_string_append_printf (
        text,
        g_dngettext (
            GETTEXT_PACKAGE, "“%s” counts without %d signal whose volumes are placeholders.",
            "“%s” counts without %d signals whose volumes are placeholders.", period->n_uncounted),
        name, period->n_uncounted);
    break;
  case PL_PERIOD_LACKS_BASELINE:
    g_string_append_printf (text, _ ("“%s” does not count: it has no plan in the street."), name);
    break;
  case PL_PERIOD_LACKS_PROPOSAL:
    g_string_append_printf (text, _ ("“%s” does not count: it has no new plan."), name);
    break;
  case PL_PERIOD_IS_UNSOUND:
    g_string_append_printf (text, _ ("“%s” does not count: one of its plans has an error."), name);
    break;
  case PL_PERIOD_LACKS_COUNTS:
    g_string_append_printf (
        text, _ ("“%s” does not count: its volumes are missing or are placeholders."), name);
    break;
  }
}

char *
pl_benefits_describe_omissions (const PlBenefits *benefits)
{
  GString *text = g_string_new (NULL);

  for (int index = 0; index < (int) benefits->project->periods->len; index++) {
    const PlPeriodBenefits *period = &benefits->periods[index];
    if (period->standing == PL_PERIOD_COUNTS && period->n_uncounted == 0)
      continue;
    if (text->len > 0)
      g_string_append_c (text, ' ');
    describe_period (text, pl_project_period (benefits->project, index)->name, period);
  }
  return g_string_free (text, text->len == 0);
}

static void
add_savings (PlTable *table, const PlBenefits *benefits, const PlSaved *own, const PlSaved *around)
{
  pl_table_add_amount (table, own->vehicle_h);
  pl_table_add_amount (table, own->person_h);
  pl_table_add_amount (table, own->stops);
  if (!benefits->has_neighbors)
    return;
  pl_table_add_amount (table, around->vehicle_h);
  pl_table_add_amount (table, own->vehicle_h + around->vehicle_h);
}

static char *
savings_note (const PlBenefits *benefits)
{
  const PlSavingAssumptions *saving = &benefits->project->saving;
  g_autofree char *omissions = pl_benefits_describe_omissions (benefits);
  GString *text = g_string_new (NULL);

  if (omissions)
    g_string_printf (text, "%s ", omissions);
  g_string_append_printf (
      text,
      _ ("Each period is compared with its plan in the street. Vehicles are counted at each signal "
         "they enter. A period runs by its schedule for %d weeks a year, or without one for %s h a "
         "day on %s days, with the hour’s mean flow throughout. That is less than in the peak 15 "
         "minutes, and so is the delay. No hour counts for two periods."),
      PL_WEEKS_PER_YEAR, pl_number_text (saving->hours_per_day).text,
      pl_number_text (saving->days_per_year).text);
  if (benefits->has_neighbors)
    g_string_append_printf (text, " %s",
                            _ ("Only the last two columns count the neighbors on the cross "
                               "streets. A negative saving is a loss."));
  return g_string_free (text, FALSE);
}

PlTable *
pl_table_of_savings (const PlBenefits *benefits)
{
  PlTable *table = pl_table_new (_ ("Saved in a year"));

  pl_table_add_column (table, NULL, _ ("Period"), FALSE);
  pl_table_add_column (table, NULL, _ ("Before"), FALSE);
  pl_table_add_column (table, NULL, _ ("After"), FALSE);
  pl_table_add_column (table, NULL, _ ("Vehicles per hour"), TRUE);
  pl_table_add_column (table, NULL, _ ("Saved by each (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Hours a year"), TRUE);
  pl_table_add_column (table, NULL, _ ("Vehicle-hours"), TRUE);
  pl_table_add_column (table, NULL, _ ("Person-hours"), TRUE);
  pl_table_add_column (table, NULL, _ ("Stops"), TRUE);
  if (benefits->has_neighbors) {
    pl_table_add_column (table, _ ("Vehicle-hours"), _ ("At the neighbors"), TRUE);
    pl_table_add_column (table, _ ("Vehicle-hours"), _ ("With them counted"), TRUE);
  }
  if (benefits->n_counting == 0)
    return table;
  for (int index = 0; index < (int) benefits->project->periods->len; index++) {
    const PlPeriodBenefits *period = &benefits->periods[index];
    if (period->standing != PL_PERIOD_COUNTS)
      continue;
    pl_table_add_row (table, PL_NONE);
    pl_table_add_text (table, pl_project_period (benefits->project, index)->name);
    pl_table_add_text (table, period->before);
    pl_table_add_text (table, period->after);
    pl_table_add_amount (table, period->vehicles_vph);
    pl_table_add_number (table, period->saved_s, 2);
    pl_table_add_amount (table, period->hours);
    add_savings (table, benefits, &period->own, &period->at_neighbors);
  }
  pl_table_add_row (table, PL_NONE)->total = TRUE;
  pl_table_add_text (table, _ ("All periods"));
  for (int column = 1; column < 6; column++)
    pl_table_add_text (table, "");
  add_savings (table, benefits, &benefits->own, &benefits->at_neighbors);
  table->note = savings_note (benefits);
  return table;
}

static PlRow *
start_row (PlTable *table, const char *title, const char *unit)
{
  PlRow *row = pl_table_add_row (table, PL_NONE);
  /* TRANSLATORS: a quantity and its unit, as in "Fuel (gal)". */
  g_autofree char *text =
      unit ? g_strdup_printf (C_ ("unit", "%s (%s)"), title, unit) : g_strdup (title);

  pl_table_add_text (table, text);
  return row;
}

/* With neighbors: the project's own signals, theirs, and both. */
static int
count_places (const PlBenefits *benefits)
{
  return benefits->has_neighbors ? 3 : 1;
}

/* @offset is that of a member of PlSaved. */
static void
add_saved_cells (PlTable *table, const PlBenefits *benefits, gsize offset)
{
  const PlSaved *columns[] = {&benefits->own, &benefits->at_neighbors, &benefits->net};

  for (int i = 0; i < count_places (benefits); i++) {
    double amount = G_STRUCT_MEMBER (double, columns[i], offset);
    if (offset == G_STRUCT_OFFSET (PlSaved, co2_t))
      pl_table_add_number (table, amount, 1);
    else
      pl_table_add_amount (table, amount);
  }
}

/* A row that has a figure for the net benefit alone. */
static PlRow *
start_net_row (PlTable *table, const char *title, const char *unit)
{
  PlRow *row = start_row (table, title, unit);

  for (int column = 3; column < pl_table_n_columns (table); column++)
    pl_table_add_text (table, "");
  return row;
}

int
pl_ratio_decimals (double ratio)
{
  return fabs (ratio) < 10 ? 2 : 1;
}

PlTable *
pl_table_of_benefits (const PlBenefits *benefits)
{
  const PlProject *project = benefits->project;
  const char *money = pl_currency_code (project->practice);
  double cost = pl_factor_get (project, PL_FACTOR_COST);
  const struct {
    const char *title, *unit;
    gsize offset;
    const char *how;
  } rows[] = {
      {_ ("Vehicle-hours"), NULL, G_STRUCT_OFFSET (PlSaved, vehicle_h), _ ("Sum of the periods")},
      {_ ("Person-hours"), NULL, G_STRUCT_OFFSET (PlSaved, person_h),
       _ ("Vehicle-hours × persons")},
      {_ ("Stops"), NULL, G_STRUCT_OFFSET (PlSaved, stops), _ ("Sum of the periods")},
      {_ ("Fuel"), pl_fuel_unit_name (project->units), G_STRUCT_OFFSET (PlSaved, fuel),
       _ ("For hours and stops")},
      {_ ("CO₂ (metric tons)"), NULL, G_STRUCT_OFFSET (PlSaved, co2_t), _ ("Fuel × its CO₂")},
      {_ ("Value of the time"), money, G_STRUCT_OFFSET (PlSaved, time_value),
       _ ("Person-hours × their value")},
      {_ ("Value of the fuel"), money, G_STRUCT_OFFSET (PlSaved, fuel_value),
       _ ("Fuel × its price")},
      {_ ("Value of the CO₂"), money, G_STRUCT_OFFSET (PlSaved, co2_value), _ ("CO₂ × its value")},
      {_ ("Benefit in a year"), money, G_STRUCT_OFFSET (PlSaved, value), _ ("Sum of the values")},
  };
  PlTable *table = pl_table_new (_ ("Benefits"));

  pl_table_add_column (table, NULL, _ ("Saved in a year"), FALSE);
  pl_table_add_column (table, NULL, _ ("At these signals"), TRUE);
  if (benefits->has_neighbors) {
    pl_table_add_column (table, NULL, _ ("At the neighbors"), TRUE);
    pl_table_add_column (table, NULL, _ ("With them counted"), TRUE);
  }
  pl_table_add_column (table, NULL, _ ("How it is found"), FALSE);
  if (benefits->n_counting == 0)
    return table;
  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++) {
    start_row (table, rows[i].title, rows[i].unit)->total = i + 1 == G_N_ELEMENTS (rows);
    add_saved_cells (table, benefits, rows[i].offset);
    pl_table_add_text (table, rows[i].how);
  }
  start_net_row (table, _ ("Present value"), money);
  pl_table_add_amount (table, benefits->present_value);
  pl_table_add_text (table, _ ("Over the service life"));
  start_net_row (table, _ ("Cost"), money);
  pl_table_add_amount (table, cost > 0 ? cost : NAN);
  pl_table_add_text (table, cost > 0 ? "" : _ ("Not given"));
  start_net_row (table, _ ("Benefit-cost ratio"), NULL)->total = TRUE;
  pl_table_add_number (table, benefits->ratio, pl_ratio_decimals (benefits->ratio));
  pl_table_add_text (table, _ ("Present value ÷ cost"));
  table->note = g_strdup (_ ("A negative saving is a loss. Every vehicle is taken as a gasoline "
                             "car, and every year as alike, with its benefit at its end. All are "
                             "the model’s estimates, and none was measured in the street."));
  return table;
}

static void
add_factor (PlTable *table, const PlProject *project, PlFactor factor)
{
  double value = pl_factor_get (project, factor);
  int decimals = pl_factor_decimals (project, factor);

  /* A typed figure may have more decimals than the usual one. */
  while (decimals < 6 && fabs (remainder (value * pow (10, decimals), 1)) > 1e-6)
    decimals++;
  if (decimals == 0)
    pl_table_add_amount (table, factor == PL_FACTOR_COST && value == 0 ? NAN : value);
  else
    pl_table_add_number (table, value, decimals);
}

PlTable *
pl_table_of_factors (const PlProject *project)
{
  PlTable *table = pl_table_new (_ ("Factors of the benefits"));

  pl_table_add_column (table, NULL, _ ("Factor"), FALSE);
  pl_table_add_column (table, NULL, C_ ("of a factor", "Value"), TRUE);
  pl_table_add_column (table, NULL, C_ ("of a factor", "Source"), FALSE);
  for (PlFactor factor = 0; factor < PL_N_FACTORS; factor++) {
    g_autofree char *title = pl_factor_title (project, factor);
    g_autofree char *source = pl_factor_source (project, factor);
    start_row (table, title, NULL);
    add_factor (table, project, factor);
    pl_table_add_text (table, source);
  }
  return table;
}
