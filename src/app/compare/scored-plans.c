#include "app/compare/scored-plans.h"

#include "edit/plans.h"
#include "optimize/compare.h"
#include "render/tables/measure-tables.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* For each method: the study's first model can take hours on a long street. */
#define TIME_LIMIT_S 20

static PlScoredPlan
score (const PlProject *project, const char *title, const PlResult *result, const PlPlan *plan)
{
  PlScoredPlan scored = {title, result, plan, {NAN, NAN}, NAN, NAN, NAN, NAN};

  if (!plan)
    return scored;
  g_autoptr (PlEvaluation) evaluation = pl_evaluate (project, plan);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    scored.band_s[direction] =
        pl_band_within_zones_s (project, plan, pl_project_arterial (project), direction);
  scored.delay_s = evaluation->street.delay_s;
  scored.stops = evaluation->street.stops;
  scored.pedestrian_wait_s = evaluation->pedestrians.wait_s;
  scored.with_neighbors_veh_h_per_h = pl_delay_with_neighbors (evaluation);
  return scored;
}

PlScoredPlans *
pl_scored_plans_new (const PlProject *project)
{
  PlScoredPlans *self = g_atomic_rc_box_new0 (PlScoredPlans);
  int period = pl_project_current_plan (project)->period;
  const PlPlan *existing = pl_project_existing_plan (project, period);

  self->project = pl_project_ref (project);
  self->list = g_array_new (FALSE, FALSE, sizeof (PlScoredPlan));
  if (existing && pl_plan_check (project, existing, NULL))
    self->in_street = score (project, existing->name, NULL, existing);
  return self;
}

PlScoredPlans *
pl_scored_plans_ref (PlScoredPlans *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_scored_plans (gpointer data)
{
  PlScoredPlans *self = data;

  pl_project_unref (self->project);
  g_clear_pointer (&self->results, g_ptr_array_unref);
  g_array_unref (self->list);
}

void
pl_scored_plans_unref (gpointer self)
{
  g_atomic_rc_box_release_full (self, clear_scored_plans);
}

static gboolean
gather (PlScoredPlans *self,
        GPtrArray *(*search) (const PlProject *, const PlPlan *, const PlRequest *, GError **),
        const PlRequest *hooks, GError **error)
{
  PlRequest request = *hooks;

  pl_request_read_project (&request, self->project);
  request.preview = NULL;
  request.time_limit_s = TIME_LIMIT_S;
  self->results = search (self->project, pl_project_current_plan (self->project), &request, error);
  for (guint i = 0; self->results && i < self->results->len; i++) {
    const PlResult *result = g_ptr_array_index (self->results, i);
    PlScoredPlan scored =
        score (self->project, pl_method_title (result->method), result, result->plan);
    g_array_append_val (self->list, scored);
  }
  return self->results != NULL;
}

gboolean
pl_scored_plans_compare (gpointer data, const PlRequest *hooks, GError **error)
{
  PlScoredPlans *self = data;

  if (self->in_street.plan)
    g_array_append_val (self->list, self->in_street);
  return gather (self, pl_compare, hooks, error);
}

static int
compare_bands (gconstpointer a, gconstpointer b)
{
  double difference = pl_scored_plan_both_bands_s (a) - pl_scored_plan_both_bands_s (b);

  return (difference > 0) - (difference < 0);
}

gboolean
pl_scored_plans_trade_off (gpointer data, const PlRequest *hooks, GError **error)
{
  PlScoredPlans *self = data;

  if (!gather (self, pl_trade_off, hooks, error))
    return FALSE;
  for (int i = (int) self->list->len - 1; i >= 0; i--)
    if (isnan (pl_scored_plans_at (self, i)->delay_s))
      g_array_remove_index (self->list, i);
  g_array_sort (self->list, compare_bands);
  return TRUE;
}

static const char *
status_of (const PlScoredPlan *scored)
{
  if (!scored->result)
    return _ ("In the street");
  if (!scored->plan)
    return _ ("No plan");
  return scored->result->optimal ? _ ("Optimal") : _ ("Best found");
}

gboolean
pl_scored_plans_fit (const PlScoredPlans *self, const PlProject *project)
{
  const PlPlan *current = pl_project_current_plan (project);
  const PlPlan *was = pl_project_existing_plan (self->project, current->period);
  const PlPlan *is = pl_project_existing_plan (project, current->period);
  gboolean fits = pl_plans_share_limits (pl_project_current_plan (self->project), current);

  /* Adopting one of them may change a timing that is locked only in part. */
  for (guint i = 0; i < self->results->len && !fits; i++) {
    const PlResult *result = g_ptr_array_index (self->results, i);
    fits = result->plan && pl_plans_share_limits (result->plan, current);
  }
  return fits && project->current_route == self->project->current_route &&
         pl_projects_share_street (self->project, project) &&
         (was && is ? pl_plans_match (was, is) : was == is);
}

static double
ranked_delay (const PlScoredPlan *scored)
{
  return isnan (scored->with_neighbors_veh_h_per_h) ? scored->delay_s
                                                    : scored->with_neighbors_veh_h_per_h;
}

PlTable *
pl_scored_plans_table (const PlScoredPlans *self)
{
  PlTable *table = pl_table_new (_ ("Methods"));
  double least = INFINITY;
  gboolean with_waits = FALSE, with_neighbors = FALSE;

  for (int i = 0; i < (int) self->list->len; i++) {
    least = fmin (least, ranked_delay (pl_scored_plans_at (self, i)));
    with_neighbors |= !isnan (pl_scored_plans_at (self, i)->with_neighbors_veh_h_per_h);
    with_waits |= !isnan (pl_scored_plans_at (self, i)->pedestrian_wait_s);
  }
  pl_table_add_column (table, NULL, _ ("Method"), FALSE);
  pl_table_add_column (table, NULL, _ ("Cycle (s)"), TRUE);
  pl_table_add_column (table, _ ("Band (s)"), _ ("Out"), TRUE);
  pl_table_add_column (table, _ ("Band (s)"), _ ("In"), TRUE);
  pl_table_add_column (table, _ ("Per vehicle"), _ ("Delay (s)"), TRUE);
  pl_table_add_column (table, _ ("Per vehicle"), _ ("Stops"), TRUE);
  if (with_neighbors)
    pl_table_add_column (table, _ ("Total delay"), _ ("veh·h/h"), TRUE);
  if (with_waits)
    pl_table_add_column (table, C_ ("pedestrians, short", "Ped."), _ ("Wait (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Run (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Status"), FALSE);
  for (int i = 0; i < (int) self->list->len; i++) {
    const PlScoredPlan *scored = pl_scored_plans_at (self, i);
    pl_table_add_row (table, PL_NONE)->total = ranked_delay (scored) == least;
    pl_table_add_text (table, scored->title);
    pl_table_add_cycle (table, self->project, scored->plan);
    pl_table_add_number (table, scored->band_s[PL_OUTBOUND], 0);
    pl_table_add_number (table, scored->band_s[PL_INBOUND], 0);
    pl_table_add_number (table, scored->delay_s, 1);
    pl_table_add_number (table, scored->stops, 2);
    if (with_neighbors)
      pl_table_add_number (table, scored->with_neighbors_veh_h_per_h, 1);
    if (with_waits)
      pl_table_add_number (table, scored->pedestrian_wait_s, 1);
    pl_table_add_number (table, scored->result ? scored->result->solve_s : NAN, 2);
    pl_table_add_text (table, status_of (scored));
  }
  return table;
}
