#include "optimize/core/cycles.h"

#include "base/error.h"
#include "model/network/surroundings.h"
#include "timing/minimums.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define OBJECTIVE_TIE 1e-9

static void
free_candidate (gpointer data)
{
  PlCandidateCycle *candidate = data;

  pl_cycle_options_free (candidate->options);
  pl_plan_unref (candidate->plan);
  pl_milp_free (candidate->model);
  g_free (candidate);
}

static void
add_candidate (GPtrArray *candidates, PlTime cycle)
{
  PlCandidateCycle candidate = {.cycle = cycle, .objective = NAN, .first_round = NAN};
  g_ptr_array_add (candidates, g_memdup2 (&candidate, sizeof candidate));
}

/* The shortest cycle from @from on that @controller can run, or 0. */
static PlTime
shortest_cycle (const PlTask *task, int controller, PlTime from)
{
  for (PlTime cycle = MAX (pl_time_round_up (from),
                           pl_controller_min_cycle (task->project, task->start, controller));
       cycle <= PL_MAX_CYCLE; cycle += PL_SECOND)
    if (pl_options_exist (task, controller, cycle))
      return cycle;
  return 0;
}

/* The one cycle that locks or --keep leave, or 0 if the cycle is free. */
static gboolean
find_held_cycle (const PlTask *task, PlTime *held, GError **error)
{
  const PlSettings *settings = task->settings;
  PlTime common = task->common_cycle;
  int holder = PL_NONE;

  *held = settings->keep & PL_KEEP_CYCLE ? common : 0;
  for (int i = 0; i < task->n_controllers; i++) {
    int controller = task->listed_controllers[i];
    const PlTaskController *own = &task->controllers[controller];
    PlTime cycle = own->on_half_cycle ? common : own->start.cycle;
    if (!(own->start.locks & PL_KEEP_CYCLE))
      continue;
    if (holder != PL_NONE && cycle != *held)
      return pl_fail (error, PL_ERROR_NO_PLAN,
                      _ ("%s is locked on a cycle of %s s and %s on %s s; unlock one of them"),
                      pl_task_controller_name (task, holder), pl_time_text (*held).text,
                      pl_task_controller_name (task, controller), pl_time_text (cycle).text);
    if (settings->keep & PL_KEEP_CYCLE ? cycle != common
                                       : !settings->widen_cycles && (cycle < settings->cycle_min ||
                                                                     cycle > settings->cycle_max))
      return pl_fail (error, PL_ERROR_NO_PLAN,
                      _ ("%s is locked on a cycle of %s s; allow that cycle, or unlock it"),
                      pl_task_controller_name (task, controller), pl_time_text (cycle).text);
    holder = controller;
    *held = cycle;
  }
  return TRUE;
}

/* The first of the range's steps, continued upward, that is no shorter than @cycle. */
static PlTime
step_up_to (const PlSettings *settings, PlTime cycle)
{
  PlTime step = MAX (settings->cycle_step, 1);

  return settings->cycle_min + (MAX (cycle - settings->cycle_min, 0) + step - 1) / step * step;
}

static gboolean
neighbors_run_on (const PlTask *task, PlTime cycle)
{
  const PlSurroundings *surroundings = pl_project_surroundings (task->project, task->start);

  for (guint i = 0; surroundings && i < surroundings->neighbors->len; i++)
    if (pl_timing_runs_on (pl_project_timing_at (surroundings->project,
                                                 pl_project_current_plan (surroundings->project),
                                                 g_array_index (surroundings->neighbors, int, i)),
                           cycle))
      return TRUE;
  return FALSE;
}

void
pl_cycles_insert (GArray *cycles, PlTime cycle)
{
  guint place = 0;

  while (place < cycles->len && g_array_index (cycles, PlTime, place) < cycle)
    place++;
  if (place == cycles->len || g_array_index (cycles, PlTime, place) != cycle)
    g_array_insert_val (cycles, place, cycle);
}

/* A widened range goes on in its own steps, so that it never brings in a cycle such as 113 s,
 * unless that keeps the street in step with its fixed neighbors. */
GArray *
pl_cycles_in_range (const PlTask *task)
{
  GArray *cycles = g_array_new (FALSE, FALSE, sizeof (PlTime));
  const PlSettings *settings = task->settings;
  PlTime step = MAX (settings->cycle_step, 1);
  PlTime first = settings->cycle_min, last = settings->cycle_max;

  if (settings->widen_cycles) {
    PlTime existing = pl_time_round_up (task->common_cycle);
    if (existing && existing < first)
      first -= MIN ((first - existing + step - 1) / step, (first - 1) / step) * step;
    last = step_up_to (settings, MAX (last - step + 1, existing));
    for (int controller = 0; controller < task->n_controllers; controller++) {
      PlTime shortest = shortest_cycle (task, controller, last);
      last = step_up_to (settings, MAX (last, shortest));
    }
  }
  for (PlTime cycle = first; cycle <= MIN (last, PL_MAX_CYCLE); cycle += step)
    g_array_append_val (cycles, cycle);
  if (settings->widen_cycles && neighbors_run_on (task, task->common_cycle))
    pl_cycles_insert (cycles, task->common_cycle);
  return cycles;
}

static gboolean
explain_no_cycle (const PlTask *task, PlTime longest, GError **error)
{
  PlTime needed = 0;
  int neediest = 0;

  for (int i = 0; i < task->n_controllers; i++) {
    int controller = task->listed_controllers[i];
    if (pl_options_exist (task, controller, longest))
      continue;
    PlTime shortest = shortest_cycle (task, controller, longest);
    const PlTaskController *own = &task->controllers[controller];
    if (!shortest && pl_controller_min_cycle (task->project, task->start, controller) >
                         MIN (longest, own->start.cycle))
      shortest = pl_controller_min_cycle (task->project, task->start, controller);
    if (!shortest || ((own->keep & PL_KEEP_SPLITS) && own->start.cycle == longest))
      return pl_fail (
          error, PL_ERROR_NO_PLAN,
          own->keep & PL_KEEP_ORDER
              ? _ ("%s would get a yellow trap in the order that it keeps. Let the order change, "
                   "free its splits, protect its lefts or give it a flashing yellow arrow.")
              : _ ("%s would get a yellow trap in every order that it may run. Allow another "
                   "left-turn pattern, free its splits, protect its lefts or give it a "
                   "flashing yellow arrow."),
          pl_task_controller_name (task, controller));
    if (shortest > needed) {
      needed = shortest;
      neediest = controller;
    }
  }
  return pl_fail (error, PL_ERROR_NO_PLAN,
                  _ ("%s needs a cycle of at least %s s for its minimum splits"),
                  pl_task_controller_name (task, neediest), pl_time_text (needed).text);
}

gboolean
pl_candidate_cycle_serves (const PlCandidateCycle *candidate, int controller)
{
  return candidate->options->controllers[controller].saturation <=
         candidate->most_saturation + 1e-9;
}

static void
mark_too_short (const PlTask *task, GPtrArray *candidates, gboolean shun_overload)
{
  for (guint i = 0; i < candidates->len; i++)
    ((PlCandidateCycle *) g_ptr_array_index (candidates, i))->most_saturation =
        shun_overload ? 1 : PL_SLIGHT_OVERLOAD;
  for (int met = 0; met < task->n_controllers; met++) {
    int controller = task->listed_controllers[met];
    gboolean served_later = FALSE;
    if (task->controllers[controller].keep & PL_KEEP_SPLITS)
      continue;
    for (int i = (int) candidates->len - 1; i >= 0; i--) {
      PlCandidateCycle *candidate = g_ptr_array_index (candidates, i);
      gboolean served = pl_candidate_cycle_serves (candidate, controller);
      candidate->too_short |= served_later && !served;
      served_later |= served;
    }
    if (served_later || !shun_overload || candidates->len == 1)
      continue;
    for (guint i = 0; i + 1 < candidates->len; i++)
      ((PlCandidateCycle *) g_ptr_array_index (candidates, i))->too_short = TRUE;
    pl_warn (task->warnings,
             _ ("No cycle in the range serves the demand at %s, so the longest is used"),
             pl_task_controller_name (task, controller));
  }
}

static gboolean
list_options (const PlTask *task, gpointer item, gpointer data, GError **error)
{
  PlCandidateCycle *candidate = item;

  candidate->options = pl_cycle_options_new (task, candidate->cycle);
  return TRUE;
}

GPtrArray *
pl_cycles_list (const PlTask *task, gboolean shun_overload, GError **error)
{
  g_autoptr (GPtrArray) candidates = g_ptr_array_new_with_free_func (free_candidate);
  PlTime held = 0;

  if (!find_held_cycle (task, &held, error))
    return NULL;
  g_autoptr (GArray) range = held ? NULL : pl_cycles_in_range (task);
  for (guint i = 0; i < (held ? 1 : range->len); i++)
    add_candidate (candidates, held ? held : g_array_index (range, PlTime, i));
  if (candidates->len == 0) {
    pl_fail (error, PL_ERROR_VALUE, _ ("The shortest cycle to try is longer than the longest"));
    return NULL;
  }
  PlTime longest =
      ((PlCandidateCycle *) g_ptr_array_index (candidates, candidates->len - 1))->cycle;
  if (!pl_task_for_each (task, candidates, list_options, NULL,
                         (PlProgressSpan){0, 0.02, _ ("Sharing out the splits")}, error))
    return NULL;
  for (guint i = candidates->len; i-- > 0;)
    if (!((PlCandidateCycle *) g_ptr_array_index (candidates, i))->options)
      g_ptr_array_remove_index (candidates, i);
  if (candidates->len == 0) {
    explain_no_cycle (task, longest, error);
    return NULL;
  }
  mark_too_short (task, candidates, shun_overload);
  return g_steal_pointer (&candidates);
}

GPtrArray *
pl_cycles_long_enough (const GPtrArray *candidates)
{
  GPtrArray *chosen = g_ptr_array_new ();

  for (guint i = 0; i < candidates->len; i++)
    if (!((PlCandidateCycle *) g_ptr_array_index (candidates, i))->too_short)
      g_ptr_array_add (chosen, g_ptr_array_index (candidates, i));
  return chosen;
}

static int
compare_candidates (gconstpointer a, gconstpointer b)
{
  const PlCandidateCycle *first = *(PlCandidateCycle *const *) a,
                         *second = *(PlCandidateCycle *const *) b;
  double gap = round (first->objective / OBJECTIVE_TIE) - round (second->objective / OBJECTIVE_TIE);

  if (!isnan (first->objective) != !isnan (second->objective))
    return isnan (first->objective) ? 1 : -1;
  return gap > 0 ? 1 : gap < 0 ? -1 : first->cycle - second->cycle;
}

void
pl_cycles_rank (GPtrArray *candidates)
{
  g_ptr_array_sort (candidates, compare_candidates);
}

void
pl_candidate_cycle_set (const PlTask *task, PlCandidateCycle *candidate, double objective,
                        PlPlan *plan, PlMilp *model)
{
  candidate->objective = objective;
  pl_plan_unref (candidate->plan);
  candidate->plan = plan;
  if (model && task->request->model_format != PL_MODEL_NONE) {
    pl_milp_free (candidate->model);
    candidate->model = model;
  } else {
    pl_milp_free (model);
  }
}

gboolean
pl_candidate_cycle_check_solve (const PlCandidateCycle *candidate, PlSolveStatus status,
                                GError **error)
{
  if (status != PL_SOLVE_FAILED)
    return TRUE;
  return pl_fail (error, PL_ERROR_SOLVER, _ ("CBC gave no valid answer for the cycle of %s s"),
                  pl_time_text (candidate->cycle).text);
}

PlCandidateCycle *
pl_cycles_best (const GPtrArray *candidates, gboolean largest)
{
  double sign = largest ? -1 : 1;
  PlCandidateCycle *best = NULL;

  for (guint i = 0; i < candidates->len; i++) {
    PlCandidateCycle *candidate = g_ptr_array_index (candidates, i);
    if (candidate->preferred)
      return candidate;
    if (candidate->plan && !candidate->too_short &&
        (!best || sign * (candidate->objective - best->objective) < -OBJECTIVE_TIE))
      best = candidate;
  }
  return best;
}
