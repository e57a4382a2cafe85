#include "render/tables/before-after.h"

#include "eval/measures/placeholders.h"
#include "model/control/faults.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define LEAST_NOTABLE_SHARE 0.02

const PlMeasures pl_no_measures = {NAN, NAN, NAN, NAN, NAN, NAN, NAN, "–"};

/* Leaves the bands, which do not depend on the volumes. */
static void
withhold_traffic_figures (PlEvaluation *evaluation)
{
  evaluation->street = evaluation->at_neighbors = pl_no_measures;
  evaluation->delay_veh_h_per_h = evaluation->index = evaluation->pedestrians.wait_s = NAN;
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    evaluation->directions[direction] = (PlDirectionResult){pl_no_measures, NAN, NAN, NAN};
  for (guint i = 0; i < evaluation->routes->len; i++) {
    PlRouteResult *route = &g_array_index (evaluation->routes, PlRouteResult, i);
    memcpy (route->directions, evaluation->directions, sizeof route->directions);
    route->all = pl_no_measures;
  }
  for (guint i = 0; i < evaluation->zones->len; i++)
    g_array_index (evaluation->zones, PlMeasures, i) = pl_no_measures;
  for (guint i = 0; i < evaluation->neighbors->len; i++)
    g_array_index (evaluation->neighbors, PlNeighborResult, i).all = pl_no_measures;
  for (guint i = 0; i < evaluation->groups->len; i++)
    g_array_index (evaluation->groups, PlGroupResult, i).measures = pl_no_measures;
  for (guint i = 0; i < evaluation->signals->len; i++) {
    PlSignalResult *signal = &g_array_index (evaluation->signals, PlSignalResult, i);
    signal->all = pl_no_measures;
    signal->pedestrians.wait_s = NAN;
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      signal->approaches[leg] = pl_no_measures;
  }
}

PlBeforeAfter *
pl_before_after_new (const PlProject *project, const PlPlan *before, const PlPlan *after)
{
  PlBeforeAfter *pair = g_new0 (PlBeforeAfter, 1);

  pair->project = pl_project_ref (project);
  pair->after = pl_plan_copy (after);
  pair->after_evaluation = pl_evaluate (project, pair->after);
  if (before && before != after && pl_plan_check (project, before, NULL) &&
      !pl_plan_needs_repair (project, before)) {
    pair->before = pl_plan_copy (before);
    pair->before->period = after->period;
    pair->before_evaluation = pl_evaluate (project, pair->before);
    if (pl_period_has_placeholders (project, after->period))
      withhold_traffic_figures (pair->before_evaluation);
  }
  return pair;
}

void
pl_before_after_free (PlBeforeAfter *pair)
{
  if (!pair)
    return;
  g_clear_pointer (&pair->before_evaluation, pl_evaluation_free);
  pl_evaluation_free (pair->after_evaluation);
  pl_plan_unref (pair->before);
  pl_plan_unref (pair->after);
  pl_project_unref (pair->project);
  g_free (pair);
}

PlPairedTable
pl_paired_start (const PlBeforeAfter *pair, const char *title)
{
  return (PlPairedTable){pl_table_new (title), pair->project, pair->before != NULL};
}

const PlEvaluation *
pl_before_after_earlier (const PlBeforeAfter *pair)
{
  return pair->before ? pair->before_evaluation : pair->after_evaluation;
}

void
pl_paired_add_column (const PlPairedTable *builder, const char *title)
{
  if (builder->paired) {
    pl_table_add_column (builder->table, title, _ ("Before"), TRUE);
    pl_table_add_column (builder->table, title, _ ("After"), TRUE);
  } else {
    pl_table_add_column (builder->table, NULL, title, TRUE);
  }
}

void
pl_cell_mark_change (PlCell *cell, gboolean rose, PlSense sense)
{
  cell->rose = rose;
  if (sense == PL_NEITHER_IS_BETTER)
    cell->change = PL_CHANGE_OTHER;
  else
    cell->change = rose == (sense == PL_MORE_IS_BETTER) ? PL_CHANGE_BETTER : PL_CHANGE_WORSE;
}

gboolean
pl_change_is_notable (double before, double after, int decimals)
{
  double change = fabs (after - before);

  return change >= LEAST_NOTABLE_SHARE * fabs (before) && change > 1.999 * pow (10, -decimals);
}

PlCell *
pl_paired_add_figures (const PlPairedTable *builder, double before, double after, int decimals,
                       PlSense sense)
{
  if (builder->paired)
    pl_table_add_number (builder->table, before, decimals);
  PlCell *cell = pl_table_add_number (builder->table, after, decimals);
  if (builder->paired && isfinite (before) && isfinite (after) &&
      !g_str_equal (cell[-1].text, cell->text) &&
      (sense == PL_NEITHER_IS_BETTER || pl_change_is_notable (before, after, decimals)))
    pl_cell_mark_change (cell, after > before, sense);
  return cell;
}

void
pl_paired_add_grades (const PlPairedTable *builder, const char *before, const char *after,
                      PlChange change)
{
  if (builder->paired)
    pl_table_add_grade (builder->table, before);
  PlCell *cell = pl_table_add_grade (builder->table, after);
  if (builder->paired && g_ascii_isalpha (*before) && g_ascii_isalpha (*after) &&
      !g_str_equal (before, after) &&
      (change != PL_CHANGE_NONE || pl_grade_is_poor (before) || cell->poor))
    pl_cell_mark_change (cell, strcmp (after, before) > 0, PL_LESS_IS_BETTER);
}

double
pl_measures_total_delay (const PlMeasures *measures)
{
  return measures->flow_vph == 0 ? 0 : measures->flow_vph * measures->delay_s / 3600;
}
