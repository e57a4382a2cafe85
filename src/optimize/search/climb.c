#include "optimize/search/climb.h"

#include "model/control/plan-list.h"
#include "timing/offsets.h"

#include <math.h>
#include <string.h>

/* Gains under this share of the index are rounding noise. */
#define LEAST_GAIN 2e-5

/* Each left that changes between lead and lag must save a share of one signal's part of the index.
 */
static double
find_order_factor (const PlClimb *climb, const PlPlan *plan)
{
  const PlTask *task = climb->task;
  int n_moved = 0;

  for (int controller = 0; controller < task->n_controllers && climb->accustomed; controller++) {
    const guint8 *now = pl_plan_timing (plan, controller)->positions;
    const guint8 *before = pl_plan_timing (climb->accustomed, controller)->positions;
    for (int number = 0; number < PL_PHASE_SLOTS; number++)
      n_moved += now[number] != before[number];
  }
  return 1 + task->settings->order_gain_pct / 100 * n_moved / 2 / task->n_controllers;
}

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
pl_climb_model_new (const PlTask *task, const PlPlan *plan)
{
  return pl_traffic_model_new (task->project, plan, task->settings,
                               pl_drivers (task->settings->drivers));
}

PlClimb *
pl_climb_new (const PlTask *task, const PlTrafficModel *model, const PlPlan *start, PlTime cycle)
{
  PlClimb climb = {task,
                   cycle,
                   pl_flow_new (model, start),
                   pl_plan_copy (start),
                   pl_plan_copy (start),
                   .accustomed = find_accustomed (task)};

  climb.order_factor = find_order_factor (&climb, start);
  return g_memdup2 (&climb, sizeof climb);
}

void
pl_climb_free (PlClimb *climb)
{
  pl_flow_free (climb->flow);
  pl_plan_unref (climb->plan);
  pl_plan_unref (climb->trial);
  g_free (climb);
}

static void
copy_timings (PlPlan *to, const PlPlan *from)
{
  if (to != from)
    memcpy (to->timings->data, from->timings->data, from->timings->len * sizeof (PlTiming));
}

void
pl_climb_jump (PlClimb *climb, const PlPlan *plan)
{
  copy_timings (climb->plan, plan);
  copy_timings (climb->trial, plan);
  climb->order_factor = find_order_factor (climb, climb->plan);
  pl_flow_try (climb->flow, climb->plan, NULL, PL_FLOW_FINE);
  pl_flow_keep (climb->flow);
}

gboolean
pl_climb_accept (PlClimb *climb)
{
  double order_factor = find_order_factor (climb, climb->trial);
  double to_beat = pl_climb_index (climb) * (1 - LEAST_GAIN) / order_factor;

  if (pl_flow_try (climb->flow, climb->trial, NULL, PL_FLOW_ROUGH) < to_beat &&
      pl_task_band_holds (climb->task, climb->trial) &&
      pl_flow_try (climb->flow, climb->trial, NULL, PL_FLOW_FINE) < to_beat) {
    pl_flow_keep (climb->flow);
    climb->order_factor = order_factor;
    copy_timings (climb->plan, climb->trial);
    return TRUE;
  }
  copy_timings (climb->trial, climb->plan);
  return FALSE;
}

double
pl_climb_size_up (PlClimb *climb)
{
  double index = pl_flow_try (climb->flow, climb->trial, NULL, PL_FLOW_ROUGH) * climb->order_factor;

  copy_timings (climb->trial, climb->plan);
  return index;
}

static gboolean
is_kept (const PlClimb *climb, int station)
{
  return (climb->task->controllers[pl_task_controller_at (climb->task, station)].keep &
          PL_KEEP_OFFSET) != 0;
}

gboolean
pl_climb_can_shift (const PlClimb *climb, PlBlock block)
{
  const PlTask *task = climb->task;

  if (block.first < 0 || block.last >= task->n_stations || block.first > block.last)
    return FALSE;
  for (int station = block.first; station < task->n_stations; station++) {
    int first = task->controllers[pl_task_controller_at (task, station)].first_station;
    if (station <= block.last ? first < block.first || is_kept (climb, station)
                              : first >= block.first && first <= block.last)
      return FALSE;
  }
  return TRUE;
}

gboolean
pl_climb_block_past (const PlClimb *climb, int link, PlBlock *block)
{
  int last = climb->task->n_stations - 1;
  PlBlock after = {link + 1, link}, before = {link + 1, link};

  if (link < 0 || link >= last)
    return FALSE;
  while (after.last < last && !is_kept (climb, after.last + 1))
    after.last++;
  while (before.first > 0 && !is_kept (climb, before.first - 1))
    before.first--;
  gboolean after_moves = pl_climb_can_shift (climb, after);
  *block = after_moves && (after.last == last || before.first > 0) ? after : before;
  return pl_climb_can_shift (climb, *block);
}

PlBlock
pl_climb_own_block (const PlClimb *climb, int station)
{
  int controller = pl_task_controller_at (climb->task, station);
  PlBlock block = {climb->task->controllers[controller].first_station, station};

  while (block.last + 1 < climb->task->n_stations &&
         pl_task_controller_at (climb->task, block.last + 1) == controller)
    block.last++;
  return block;
}

void
pl_climb_shift (PlClimb *climb, PlBlock block, int seconds)
{
  const PlTask *task = climb->task;

  for (int station = block.first; station <= block.last; station++) {
    int controller = pl_task_controller_at (task, station);
    PlTiming *timing = pl_plan_edit_timing (climb->trial, controller);
    if (task->controllers[controller].first_station != station)
      continue;
    timing->start = pl_time_wrap (timing->start + seconds * PL_SECOND, timing->cycle);
    if (timing->cycle % PL_SECOND) /* wrapping has broken the whole second */
      pl_climb_propose (climb, controller, timing);
  }
}

gboolean
pl_climb_slide (PlClimb *climb, PlBlock block, int seconds)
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

static void
size_up_shift (PlClimb *climb, PlBlock block, int seconds, int *best_seconds, double *best_index)
{
  pl_climb_shift (climb, block, seconds);
  double index = pl_flow_try (climb->flow, climb->trial, NULL, PL_FLOW_ROUGH) * climb->order_factor;
  if (index < *best_index && pl_task_band_holds (climb->task, climb->trial)) {
    *best_index = index;
    *best_seconds = seconds;
  }
  copy_timings (climb->trial, climb->plan);
}

gboolean
pl_climb_scan (PlClimb *climb, PlBlock block, int reach_s, int step_s)
{
  int half_cycle_s = climb->cycle / PL_SECOND / 2, best_seconds = 0;
  double best_index = pl_climb_index (climb);

  for (int seconds = step_s; seconds <= MIN (reach_s, half_cycle_s); seconds += step_s) {
    size_up_shift (climb, block, seconds, &best_seconds, &best_index);
    size_up_shift (climb, block, -seconds, &best_seconds, &best_index);
  }
  for (int step = step_s / 2; step >= 1; step /= 2) {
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
  *pl_plan_edit_timing (climb->trial, controller) = proposed;
  return TRUE;
}
