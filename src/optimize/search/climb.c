#include "optimize/search/climb.h"

#include "model/control/plan-list.h"
#include "timing/offsets.h"

#include <math.h>

/* Gains under this share of the local index are rounding noise. */
#define LEAST_GAIN 2e-5
#define STREET_CONTROLLERS 10.0

/* The plan in the street if it has the same phases, and otherwise the one that the search began
 * with. */
static const PlPlan *
find_accustomed (const PlTask *task)
{
  const PlPlan *existing = pl_project_existing_plan (task->project, task->start->period);

  if (task->settings->method != PL_METHOD_AUTO)
    return NULL;
  for (int controller = 0; controller < task->n_controllers && existing; controller++)
    if (!pl_phasings_share_rings (pl_plan_phasing (existing, controller),
                                  pl_plan_phasing (task->start, controller)))
      existing = NULL;
  return existing ? existing : task->start;
}

PlTrafficModel *
pl_task_traffic_model_new (const PlTask *task, const PlPlan *plan)
{
  PlTrafficModel *model = pl_traffic_model_new (task->project, plan, task->settings,
                                                pl_drivers (task->settings->drivers));
  g_autoptr (PlFlow) flow =
      model->n_junctions > model->n_own ? pl_flow_new (model, task->start) : NULL;

  for (int junction = model->n_own; junction < model->n_junctions; junction++)
    model->uncounted_index += pl_flow_index_at (flow, junction);
  return model;
}

PlClimbModel *
pl_climb_model_new (const PlTask *task, const PlPlan *plan)
{
  PlTrafficModel *traffic = pl_task_traffic_model_new (task, plan);
  PlClimbModel model = {traffic, pl_blocks_new (task, traffic), find_accustomed (task)};

  return g_memdup2 (&model, sizeof model);
}

void
pl_climb_model_free (PlClimbModel *model)
{
  pl_blocks_free (model->blocks);
  pl_traffic_model_free (model->traffic);
  g_free (model);
}

static int
count_moved_phases (const PlClimb *climb, const PlPlan *plan, int controller)
{
  const PlPlan *accustomed = climb->model->accustomed;
  int count = 0;

  for (int number = 0; accustomed && number < PL_PHASE_SLOTS; number++)
    count += pl_plan_timing (plan, controller)->positions[number] !=
             pl_plan_timing (accustomed, controller)->positions[number];
  return count;
}

static int
count_moved_in_trial (const PlClimb *climb)
{
  int count = climb->n_moved_phases;

  for (guint i = 0; i < climb->changed->len; i++) {
    int controller = g_array_index (climb->changed, int, i);
    count += count_moved_phases (climb, climb->trial, controller) -
             count_moved_phases (climb, climb->plan, controller);
  }
  return count;
}

/* Each left that changes between lead and lag must save a share of one signal's part of the index.
 */
static double
order_factor (const PlClimb *climb, int n_moved_phases)
{
  return 1 + climb->task->settings->order_gain_pct / 100 * n_moved_phases / 2 /
                 climb->task->n_controllers;
}

static gboolean
meets_neighbors (const PlClimb *climb)
{
  const PlTrafficModel *traffic = climb->model->traffic;

  for (int index = 0; index < (int) traffic->approaches->len; index++) {
    const PlApproach *approach = pl_traffic_model_approach (traffic, index);
    if (pl_flow_is_in_step (climb->flow, index) &&
        (traffic->junctions[approach->junction].controller == PL_NONE) !=
            (traffic->junctions[approach->from].controller == PL_NONE))
      return TRUE;
  }
  return FALSE;
}

PlClimb *
pl_climb_new (const PlTask *task, const PlClimbModel *model, const PlPlan *start, PlTime cycle)
{
  PlClimb climb = {task,
                   model,
                   cycle,
                   pl_flow_new (model->traffic, start),
                   pl_plan_copy (start),
                   pl_plan_copy (start),
                   g_array_new (FALSE, FALSE, sizeof (int)),
                   .is_changed = g_new0 (gboolean, task->n_controllers)};

  for (int controller = 0; controller < task->n_controllers; controller++)
    climb.n_moved_phases += count_moved_phases (&climb, start, controller);
  climb.meets_neighbors = meets_neighbors (&climb);
  return g_memdup2 (&climb, sizeof climb);
}

void
pl_climb_free (PlClimb *climb)
{
  pl_flow_free (climb->flow);
  pl_plan_unref (climb->plan);
  pl_plan_unref (climb->trial);
  g_array_unref (climb->changed);
  g_free (climb->is_changed);
  g_free (climb);
}

double
pl_climb_index (const PlClimb *climb)
{
  return pl_flow_index (climb->flow) * order_factor (climb, climb->n_moved_phases);
}

/* The neighbors' gain can take the index of a street with little traffic below 0. */
double
pl_climb_local_index (const PlClimb *climb)
{
  return fabs (pl_climb_index (climb)) * MIN (1, STREET_CONTROLLERS / climb->task->n_controllers);
}

static PlTiming *
edit_trial (PlClimb *climb, int controller)
{
  if (!climb->is_changed[controller])
    g_array_append_val (climb->changed, controller);
  climb->is_changed[controller] = TRUE;
  return pl_plan_edit_timing (climb->trial, controller);
}

/* Ends a move, with the plan and the trial the same again. */
static void
copy_changes (PlClimb *climb, PlPlan *to, const PlPlan *from)
{
  for (guint i = 0; i < climb->changed->len; i++) {
    int controller = g_array_index (climb->changed, int, i);
    *pl_plan_edit_timing (to, controller) = *pl_plan_timing (from, controller);
    climb->is_changed[controller] = FALSE;
  }
  g_array_set_size (climb->changed, 0);
}

void
pl_climb_reset_trial (PlClimb *climb)
{
  copy_changes (climb, climb->trial, climb->plan);
}

static double
try_trial (PlClimb *climb, PlFlowPrecision precision)
{
  return pl_flow_try (climb->flow, climb->trial, climb->changed, precision);
}

static void
keep_trial (PlClimb *climb)
{
  pl_flow_keep (climb->flow);
  climb->n_moved_phases = count_moved_in_trial (climb);
  copy_changes (climb, climb->plan, climb->trial);
}

void
pl_climb_take_trial (PlClimb *climb)
{
  try_trial (climb, PL_FLOW_FINE);
  keep_trial (climb);
}

void
pl_climb_jump (PlClimb *climb, const PlPlan *plan)
{
  for (int controller = 0; controller < climb->task->n_controllers; controller++)
    if (!pl_timing_equal (pl_plan_timing (plan, controller),
                          pl_plan_timing (climb->trial, controller)))
      *edit_trial (climb, controller) = *pl_plan_timing (plan, controller);
  pl_climb_take_trial (climb);
}

gboolean
pl_climb_accept (PlClimb *climb)
{
  double to_beat = (pl_climb_index (climb) - LEAST_GAIN * pl_climb_local_index (climb)) /
                   order_factor (climb, count_moved_in_trial (climb));

  if (try_trial (climb, PL_FLOW_ROUGH) < to_beat &&
      pl_task_band_holds (climb->task, climb->trial) && try_trial (climb, PL_FLOW_FINE) < to_beat) {
    keep_trial (climb);
    return TRUE;
  }
  pl_climb_reset_trial (climb);
  return FALSE;
}

gboolean
pl_climb_propose (PlClimb *climb, int controller, const PlTiming *timing)
{
  const PlTaskController *own = &climb->task->controllers[controller];
  const PlPhasing *phasing = own->rules.phasing;
  const PlTiming *before = pl_plan_timing (climb->plan, controller);
  PlTiming proposed = *timing;

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));)
    if (timing->splits[number] < MIN (own->rules.minimums[number], before->splits[number]))
      return FALSE;
  if (!pl_guard_allows (own->guard, timing, NULL))
    return FALSE;
  PlTime offset = pl_time_round (pl_offset_on_clock (phasing, timing));
  if (own->keep & PL_KEEP_OFFSET)
    offset = own->offset;
  else if (offset >= timing->cycle)
    offset = 0;
  pl_offset_set_on_clock (phasing, &proposed, offset);
  *edit_trial (climb, controller) = proposed;
  return TRUE;
}

void
pl_climb_shift (PlClimb *climb, const PlBlock *block, int seconds)
{
  for (guint i = 0; i < block->controllers->len; i++) {
    int controller = g_array_index (block->controllers, int, i);
    PlTiming *timing = edit_trial (climb, controller);
    timing->start = pl_time_wrap (timing->start + seconds * PL_SECOND, timing->cycle);
    if (timing->cycle % PL_SECOND) /* wrapping has broken the whole second */
      pl_climb_propose (climb, controller, timing);
  }
}

double
pl_climb_size_up (PlClimb *climb, const PlBlock *block, int seconds)
{
  return pl_flow_try_shift (climb->flow, block->cut, seconds * PL_SECOND) *
         order_factor (climb, climb->n_moved_phases);
}

gboolean
pl_climb_slide (PlClimb *climb, const PlBlock *block, int seconds)
{
  gboolean moved = FALSE;

  for (int sign = 1; sign >= -1 && !moved; sign -= 2)
    for (;;) {
      pl_climb_shift (climb, block, sign * seconds);
      if (!pl_climb_accept (climb))
        break;
      moved = TRUE;
    }
  return moved;
}

static gboolean
shift_keeps_bands (PlClimb *climb, const PlBlock *block, int seconds)
{
  if (!pl_task_wants_any_band (climb->task))
    return TRUE;
  pl_climb_shift (climb, block, seconds);
  gboolean holds = pl_task_band_holds (climb->task, climb->trial);
  pl_climb_reset_trial (climb);
  return holds;
}

static void
size_up_shift (PlClimb *climb, const PlBlock *block, int seconds, int *best_seconds,
               double *best_index)
{
  double index = pl_climb_size_up (climb, block, seconds);

  if (index < *best_index && shift_keeps_bands (climb, block, seconds)) {
    *best_index = index;
    *best_seconds = seconds;
  }
}

gboolean
pl_climb_scan (PlClimb *climb, const PlBlock *block, int reach_s)
{
  int half_cycle_s = climb->cycle / PL_SECOND / 2, best_seconds = 0;
  double best_index = pl_climb_index (climb);

  if (!block)
    return FALSE;
  for (int seconds = PL_SCAN_STEP_S; seconds <= MIN (reach_s, half_cycle_s);
       seconds += PL_SCAN_STEP_S) {
    size_up_shift (climb, block, seconds, &best_seconds, &best_index);
    size_up_shift (climb, block, -seconds, &best_seconds, &best_index);
  }
  for (int step = PL_SCAN_STEP_S / 2; step >= 1; step /= 2) {
    int center = best_seconds;
    size_up_shift (climb, block, center + step, &best_seconds, &best_index);
    if (best_seconds == center)
      size_up_shift (climb, block, center - step, &best_seconds, &best_index);
  }
  if (best_seconds == 0)
    return FALSE;
  pl_climb_shift (climb, block, best_seconds);
  return pl_climb_accept (climb);
}

gboolean
pl_climb_may_move (const PlClimb *climb, const PlBlock *block, int most_approaches)
{
  int count = 0;

  for (guint i = 0; i < block->cut->len; i++)
    count +=
        pl_flow_is_in_step (climb->flow, g_array_index (block->cut, PlCutApproach, i).approach);
  return count <= most_approaches && (climb->meets_neighbors || !block->is_twin);
}

void
pl_climb_scan_links (PlClimb *climb, const GArray *controllers, int reach_s, int most_approaches)
{
  g_autoptr (GPtrArray) blocks = pl_blocks_list_at (climb->model->blocks, controllers);

  for (guint i = 0; i < blocks->len && !pl_task_must_stop (climb->task); i++)
    if (pl_climb_may_move (climb, blocks->pdata[i], most_approaches))
      pl_climb_scan (climb, blocks->pdata[i], reach_s);
}

void
pl_climb_anchor (PlClimb *climb)
{
  if (climb->cycle % PL_SECOND || climb->meets_neighbors)
    return;
  g_autoptr (PlPlan) turned = pl_plan_copy (climb->plan);
  pl_task_anchor (climb->task, turned);
  pl_climb_jump (climb, turned);
}
