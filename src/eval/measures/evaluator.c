#include "eval/measures/evaluator.h"

#include "model/members.h"
#include "timing/offsets.h"

#include <string.h>

/* All but the flow are as they were when the model was made. */
struct PlEvaluator {
  PlProject *project;
  PlTrafficModel *model;
  PlFlow *flow;
};

PlEvaluator *
pl_evaluator_new (void)
{
  return g_new0 (PlEvaluator, 1);
}

static void
forget (PlEvaluator *evaluator)
{
  g_clear_pointer (&evaluator->flow, pl_flow_free);
  g_clear_pointer (&evaluator->model, pl_traffic_model_free);
  g_clear_pointer (&evaluator->project, pl_project_unref);
}

void
pl_evaluator_free (PlEvaluator *evaluator)
{
  if (!evaluator)
    return;
  forget (evaluator);
  g_free (evaluator);
}

static gboolean
has_same_routes (const PlProject *a, const PlProject *b)
{
  gboolean same = pl_project_n_routes (a) == pl_project_n_routes (b);

  for (int index = 0; same && index < pl_project_n_routes (a); index++) {
    const PlRoute *first = pl_project_route (a, index), *second = pl_project_route (b, index);
    same = first->weight == second->weight && first->stations->len == second->stations->len &&
           (first->stations->len == 0 || memcmp (first->stations->data, second->stations->data,
                                                 first->stations->len * sizeof (PlStation)) == 0);
  }
  return same;
}

/* Snapshots share the lists that an edit leaves alone. */
static gboolean
has_same_traffic (const PlTrafficModel *model, const PlProject *project, const PlPlan *plan)
{
  const PlProject *before = model->project;
  const PlPeriod *period = pl_project_period (project, plan->period);
  const PlPeriod *old_period = pl_project_period (before, model->plan->period);

  return before->signals == project->signals && before->links == project->links &&
         before->controllers == project->controllers && before->practice == project->practice &&
         old_period->demands == period->demands &&
         old_period->surroundings == period->surroundings &&
         model->plan->phasings == plan->phasings && model->plan->assignments == plan->assignments &&
         pl_members_equal (pl_settings_members, &before->settings, &project->settings) &&
         has_same_routes (before, project);
}

/* The period of a signal that runs free hangs on its splits too. */
static gboolean
has_same_periods (const PlPlan *before, const PlPlan *plan)
{
  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++) {
    const PlTiming *old = pl_plan_timing (before, controller),
                   *now = pl_plan_timing (plan, controller);
    if (old->cycle != now->cycle || old->uncoordinated != now->uncoordinated ||
        (now->uncoordinated && !pl_timing_equal (old, now)) ||
        pl_offset_zero (before, controller) != pl_offset_zero (plan, controller))
      return FALSE;
  }
  return TRUE;
}

PlEvaluation *
pl_evaluator_run (PlEvaluator *evaluator, const PlProject *project, const PlPlan *plan)
{
  if (evaluator->model && has_same_traffic (evaluator->model, project, plan) &&
      has_same_periods (evaluator->model->plan, plan)) {
    pl_flow_try (evaluator->flow, plan, NULL, PL_FLOW_FINE);
    pl_flow_keep (evaluator->flow);
  } else {
    forget (evaluator);
    evaluator->project = pl_project_ref (project);
    evaluator->model = pl_traffic_model_new (project, plan, &project->settings,
                                             pl_drivers (project->settings.drivers));
    evaluator->flow = pl_flow_new (evaluator->model, plan);
  }
  return pl_evaluation_new (project, plan, evaluator->model, evaluator->flow);
}
