#include "optimize/search/advice.h"

#include "base/error.h"
#include "model/control/plan-list.h"
#include "model/street/titles.h"
#include "optimize/search/reshape.h"

#include <glib/gi18n-lib.h>

/* The model is not sure of smaller gains. */
#define LEAST_FREE_GAIN 0.05
#define LEAST_HALF_CYCLE_GAIN 0.01
#define MOST_NAMED 8
/* The search presses a movement against its limits, and may leave it this little past them. */
#define NOTICED_PAST_LIMITS_S 2.0

static void
append_name (GString *names, int *count, const char *name)
{
  if (++*count <= MOST_NAMED + 1)
    g_string_append_printf (names, "%s%s", *count > 1 ? ", " : "",
                            *count > MOST_NAMED ? "…" : name);
}

static double
gain_pct (double before, double after)
{
  return 100 * (1 - after / before);
}

/* Possible where the existing plan has no common cycle, has a better phasing, or breaks the limits
 * that were set. */
static void
warn_if_worse (const PlClimb *climb)
{
  const PlTask *task = climb->task;
  const PlPlan *existing = pl_project_existing_plan (task->project, task->start->period);

  if (!existing || !pl_plan_check (task->project, existing, NULL))
    return;
  g_autoptr (PlTrafficModel) own = pl_task_traffic_model_new (task, existing);
  g_autoptr (PlFlow) flow = pl_flow_new (own, existing);
  if (pl_flow_index (flow) < pl_flow_index (climb->flow) * (1 - 1e-3))
    pl_warn (task->warnings, _ ("The existing plan has less delay than any that was found on one "
                                "common cycle and within these limits"));
}

static void
name_past_limits (const PlClimb *climb, const PlTrafficModel *model)
{
  PlLimits limits = {model->settings.max_v_c, model->settings.max_delay_s};
  g_autoptr (GString) names = g_string_new (NULL);
  int count = 0;

  for (int site = 0; site < model->n_own; site++) {
    const PlJunction *junction = &model->junctions[site];
    const PlSignal *signal = pl_project_signal (model->project, junction->station.signal);
    if (climb->task->controllers[junction->controller].keep & PL_KEEP_SPLITS)
      continue;
    for (int i = 0; i < junction->n_streams; i++) {
      const PlLaneGroup *group = &junction->streams[i].group;
      if (pl_queue_past_limits_s (pl_flow_queue (climb->flow, site, i), limits) <
          NOTICED_PAST_LIMITS_S)
        continue;
      g_autofree char *name = g_strdup_printf (
          "%s %s", signal->name, pl_movement_title (signal, group->leg, group->turn).text);
      append_name (names, &count, name);
    }
  }
  if (count > 0)
    pl_warn (climb->task->warnings,
             _ ("These stay over the limit of v/c or of delay, as more time for them would cost "
                "the others too much: %s"),
             names->str);
}

/* The flow with the actuated signals of one of the @sets running free, or with NULL all of them. */
static PlFlow *
set_free (const PlClimb *climb, const PlTrafficModel *model, const int *sets, int set)
{
  g_autoptr (PlPlan) plan = pl_plan_copy (climb->plan);

  for (int junction = 0; junction < model->n_own; junction++)
    if (model->junctions[junction].detectors && (!sets || sets[junction] == set))
      pl_plan_edit_timing (plan, model->junctions[junction].controller)->uncoordinated = TRUE;
  return pl_flow_new (model, plan);
}

static void
advise_running_free (const PlClimb *climb, const PlTrafficModel *model)
{
  g_autoptr (PlFlow) all = set_free (climb, model, NULL, 0);
  g_autofree int *sets = g_new (int, model->n_own);
  g_autofree gboolean *gains = g_new0 (gboolean, model->n_own);
  g_autoptr (GString) names = g_string_new (NULL);
  double index = pl_flow_index (climb->flow);
  int count = 0;

  if (pl_flow_index (all) < index * (1 - LEAST_FREE_GAIN)) {
    pl_warn (climb->task->warnings,
             _ ("With these splits as maximums, the actuated signals would have %.0f %% less delay "
                "and stops running free than coordinated"),
             gain_pct (index, pl_flow_index (all)));
    return;
  }
  for (int set = pl_traffic_model_set_apart (model, sets); set-- > 0;) {
    g_autoptr (PlFlow) some = set_free (climb, model, sets, set);
    for (int junction = 0; junction < model->n_own; junction++)
      gains[junction] |= sets[junction] == set && model->junctions[junction].detectors &&
                         pl_flow_index_around (some, junction) <
                             pl_flow_index_around (climb->flow, junction) * (1 - LEAST_FREE_GAIN);
  }
  for (int junction = 0; junction < model->n_own; junction++)
    if (gains[junction])
      append_name (
          names, &count,
          pl_project_signal (model->project, model->junctions[junction].station.signal)->name);
  if (count > 0)
    pl_warn (climb->task->warnings,
             _ ("Each of these would have less delay and stops running free, its neighbors "
                "included: %s"),
             names->str);
}

static void
advise_half_cycles (PlClimb *climb)
{
  const PlTask *task = climb->task;
  PlSettings settings = *task->settings;
  PlTask halving = *task;
  g_autoptr (GString) names = g_string_new (NULL);
  double index = pl_flow_index (climb->flow);
  int count = 0;

  settings.half_cycles = TRUE;
  halving.settings = &settings;
  climb->task = &halving;
  for (int i = 0; i < task->n_controllers && !pl_task_must_stop (task); i++) {
    int controller = task->listed_controllers[i];
    if (pl_plan_timing (climb->plan, controller)->cycle == climb->cycle &&
        pl_reshape_cycle (climb, controller))
      append_name (names, &count, pl_task_controller_name (task, controller));
  }
  climb->task = task;
  if (pl_flow_index (climb->flow) < index * (1 - LEAST_HALF_CYCLE_GAIN))
    pl_warn (task->warnings,
             _ ("Half cycles at %s would save %.0f %% of the delay and stops; they are used only "
                "if you allow them"),
             names->str, gain_pct (index, pl_flow_index (climb->flow)));
}

void
pl_advise (PlClimb *climb)
{
  const PlTrafficModel *model = climb->model->traffic;

  warn_if_worse (climb);
  name_past_limits (climb, model);
  if (!pl_task_is_overdue (climb->task))
    advise_running_free (climb, model);
  if (!climb->task->settings->half_cycles)
    advise_half_cycles (climb);
}
