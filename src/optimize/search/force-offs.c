#include "optimize/search/force-offs.h"

/* Of what a controller and its neighbors cost. Less is not worth a change in the cabinet. */
#define LEAST_GAIN 0.005

/* Who keeps both splits and order asks for new offsets alone, and who locks splits means them. */
static gboolean
may_fix (const PlTask *task, const PlTrafficModel *model, int controller)
{
  const PlTaskController *own = &task->controllers[controller];
  guint shape = PL_KEEP_SPLITS | PL_KEEP_ORDER;

  return model->junctions[model->first_junctions[controller]].detectors &&
         (own->keep & shape) != shape && !(own->start.locks & PL_KEEP_SPLITS) &&
         pl_phasing_forced_off (pl_plan_phasing (model->plan, controller), PL_FORCE_OFF_FLOATING);
}

static void
fix (PlPlan *plan, int controller)
{
  PlPhasing *phasing = pl_plan_edit_phasing (plan, controller);

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));)
    phasing->phases[number].force_off = PL_FORCE_OFF_FIXED;
}

void
pl_fix_force_offs (const PlTask *task, const PlTrafficModel *model, PlPlan *plan)
{
  if (!task->settings->choose_force_offs)
    return;
  g_autoptr (PlFlow) floating = pl_flow_new (model, plan);
  g_autofree int *sets = g_new (int, model->n_own);
  int n_sets = pl_traffic_model_set_apart (model, sets);

  for (int set = 0; set < n_sets && !pl_task_is_overdue (task); set++) {
    g_autoptr (PlPlan) tried = pl_plan_copy (model->plan);
    g_autoptr (GArray) controllers = g_array_new (FALSE, FALSE, sizeof (int));
    for (int controller = 0; controller < task->n_controllers; controller++)
      if (sets[model->first_junctions[controller]] == set && may_fix (task, model, controller)) {
        fix (tried, controller);
        g_array_append_val (controllers, controller);
      }
    if (controllers->len == 0)
      continue;
    g_autoptr (PlTrafficModel) fixed_model = pl_task_traffic_model_new (task, tried);
    g_autoptr (PlFlow) fixed = pl_flow_new (fixed_model, plan);
    for (guint i = 0; i < controllers->len; i++) {
      int controller = g_array_index (controllers, int, i),
          junction = model->first_junctions[controller];
      if (pl_flow_index_around (fixed, junction) <
          pl_flow_index_around (floating, junction) * (1 - LEAST_GAIN))
        fix (plan, controller);
    }
  }
}
