/* The delay that new plans save in a year. */
#include "render/tables/measure-tables.h"

#include "model/control/plan-list.h"
#include "model/network/surroundings.h"
#include "model/periods.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static PlProject *
copy_without_peaks (const PlProject *project)
{
  PlProject *copy = pl_project_copy (project);

  for (int period = 0; period < (int) project->periods->len; period++)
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
copy_at_mean_flows (const PlProject *project)
{
  PlProject *copy = copy_without_peaks (project);

  for (int index = 0; index < (int) project->periods->len; index++) {
    PlPeriod *period = pl_project_edit_period (copy, index);
    if (!period->surroundings)
      continue;
    g_autoptr (PlSurroundings) at_peak = period->surroundings;
    g_autoptr (PlProject) around = copy_without_peaks (at_peak->project);
    period->surroundings = pl_surroundings_new (around, at_peak->neighbors);
  }
  return copy;
}

static gboolean
has_neighbors (const PlProject *project)
{
  for (int plan = 0; plan < (int) project->plans->len; plan++)
    if (pl_project_surroundings (project, pl_project_plan (project, plan)))
      return TRUE;
  return FALSE;
}

/* In vehicle-hours a year. */
typedef struct {
  double own_h, neighbors_h;
} Saved;

static void
add_savings (PlTable *table, const PlProject *project, Saved saved)
{
  const PlSavingAssumptions *saving = &project->saving;

  pl_table_add_number (table, saved.own_h, 0);
  pl_table_add_number (table, saved.own_h * saving->persons_per_vehicle, 0);
  if (saving->value_per_person_h > 0)
    pl_table_add_number (table,
                         saved.own_h * saving->persons_per_vehicle * saving->value_per_person_h, 0);
  if (!has_neighbors (project))
    return;
  pl_table_add_number (table, saved.neighbors_h, 0);
  pl_table_add_number (table, saved.own_h + saved.neighbors_h, 0);
}

static void
add_period (PlTable *table, const PlBeforeAfter *pair, Saved *total)
{
  const PlProject *project = pair->project;
  const PlPeriod *period = pl_project_period (project, pair->after->period);
  double saved_s = pair->before_evaluation->street.delay_s - pair->after_evaluation->street.delay_s;
  double hours = pl_period_hours_per_year (project, pair->after->period);
  double vehicles_vph = pair->after_evaluation->street.flow_vph;

  if (!isfinite (saved_s))
    return;
  Saved saved = {saved_s / 3600 * vehicles_vph * hours,
                 (pl_measures_total_delay (&pair->before_evaluation->at_neighbors) -
                  pl_measures_total_delay (&pair->after_evaluation->at_neighbors)) *
                     hours};
  pl_table_add_row (table, PL_NONE);
  pl_table_add_text (table, period->name);
  pl_table_add_text (table, pair->before->name);
  pl_table_add_text (table, pair->after->name);
  pl_table_add_number (table, vehicles_vph, 0);
  pl_table_add_number (table, saved_s, 2);
  pl_table_add_number (table, hours, 0);
  add_savings (table, project, saved);
  total->own_h += saved.own_h;
  total->neighbors_h += saved.neighbors_h;
}

/* The plan in the street and the newest proposal since, or NULL if the period lacks either. */
static PlBeforeAfter *
pair_of_period (const PlProject *project, int period)
{
  const PlPlan *before = pl_project_existing_plan (project, period);

  if (!before)
    return NULL;
  const PlPlan *after =
      pl_project_plan (project, pl_project_newest_plan (project, period, PL_NONE));
  if (after->existing || !pl_plan_check (project, after, NULL) ||
      !pl_plan_check (project, before, NULL))
    return NULL;
  return pl_before_after_new (project, before, after);
}

static char *
assumptions_text (const PlProject *project)
{
  const PlSavingAssumptions *saving = &project->saving;
  GString *text = g_string_new (NULL);

  g_string_printf (
      text,
      _ ("Vehicles are counted at each signal they enter. A period runs by its schedule for %d "
         "weeks a year, or without one for %s h a day on %s days, with the hour’s mean flow "
         "throughout. That is less than in the peak 15 minutes, and so is the delay. No hour "
         "counts for two periods. "
         "Persons per vehicle: %s."),
      PL_WEEKS_PER_YEAR, pl_number_text (saving->hours_per_day).text,
      pl_number_text (saving->days_per_year).text,
      pl_number_text (saving->persons_per_vehicle).text);
  if (saving->value_per_person_h > 0) {
    g_string_append_c (text, ' ');
    g_string_append_printf (text, _ ("Value of a person’s hour: %s."),
                            pl_number_text (saving->value_per_person_h).text);
  }
  if (has_neighbors (project))
    g_string_append_printf (text, " %s",
                            _ ("Only the last two columns count the neighbors on the cross "
                               "streets. A negative saving is a loss."));
  return g_string_free (text, FALSE);
}

PlTable *
pl_table_of_savings (const PlBeforeAfter *pair)
{
  g_autoptr (PlProject) project = copy_at_mean_flows (pair->project);
  PlTable *table = pl_table_new (_ ("Saved in a year"));
  Saved total = {0};

  pl_table_add_column (table, NULL, _ ("Period"), FALSE);
  pl_table_add_column (table, NULL, _ ("Before"), FALSE);
  pl_table_add_column (table, NULL, _ ("After"), FALSE);
  pl_table_add_column (table, NULL, _ ("Vehicles per hour"), TRUE);
  pl_table_add_column (table, NULL, _ ("Saved by each (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Hours a year"), TRUE);
  pl_table_add_column (table, NULL, _ ("Vehicle-hours"), TRUE);
  pl_table_add_column (table, NULL, _ ("Person-hours"), TRUE);
  if (project->saving.value_per_person_h > 0)
    pl_table_add_column (table, NULL, _ ("Value"), TRUE);
  if (has_neighbors (project)) {
    pl_table_add_column (table, _ ("Vehicle-hours"), _ ("At the neighbors"), TRUE);
    pl_table_add_column (table, _ ("Vehicle-hours"), _ ("With them counted"), TRUE);
  }
  table->note = assumptions_text (project);
  for (int period = 0; period < (int) project->periods->len; period++) {
    gboolean shown = period == pair->after->period && pair->before;
    g_autoptr (PlBeforeAfter) hourly =
        shown ? pl_before_after_new (project, pair->before, pair->after)
              : pair_of_period (project, period);
    if (hourly)
      add_period (table, hourly, &total);
  }
  if (pl_table_n_rows (table) == 0)
    return table;
  pl_table_add_row (table, PL_NONE)->total = TRUE;
  pl_table_add_text (table, _ ("All periods"));
  for (int column = 1; column < 6; column++)
    pl_table_add_text (table, "");
  add_savings (table, project, total);
  return table;
}
