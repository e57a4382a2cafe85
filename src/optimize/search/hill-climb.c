#include "optimize/search/hill-climb.h"

#include "optimize/band/band.h"
#include "optimize/search/climb.h"
#include "timing/adjust.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Offset moves in percent of the cycle; 1 is a second, and SPLITS moves phase changes by one. */
#define SPLITS (-1)
static const int steps[] = {15, 40, SPLITS, 15, 40, 1, SPLITS, 1};

static gboolean
move_boundary (PlClimb *climb, int controller, const PlBoundary *boundary, PlTime change)
{
  PlTiming timing = *pl_plan_timing (climb->plan, controller);

  pl_boundary_move (boundary, &timing, change);
  return pl_climb_propose (climb, controller, &timing) && pl_climb_accept (climb);
}

static void
climb_splits (PlClimb *climb, int controller)
{
  const PlPhasing *phasing = pl_plan_phasing (climb->task->start, controller);
  PlPhaseSet done = 0;

  for (int number = 0; (number = pl_phase_set_next (phasing->used & ~done, number));) {
    PlBoundary boundary =
        pl_boundary_after (phasing, pl_plan_timing (climb->plan, controller), number);
    gboolean moved = FALSE;
    done |= boundary.ending;
    while (move_boundary (climb, controller, &boundary, PL_SECOND))
      moved = TRUE;
    while (!moved && move_boundary (climb, controller, &boundary, -PL_SECOND))
      continue;
  }
}

static void
climb_from (const PlTask *task, const PlClimbModel *model, PlCandidateCycle *candidate,
            const PlPlan *start)
{
  g_autoptr (PlClimb) climb = pl_climb_new (task, model, start, candidate->cycle);

  /* Where a climb ends hangs on the order of its moves. Controllers take their turns as the project
   * lists them, so that a saved project keeps its plan. */
  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    for (int controller = 0; controller < task->n_controllers && !pl_task_must_stop (task);
         controller++) {
      const PlBlock *block = model->blocks->at[controller].own;
      int seconds = MAX (1, steps[i] == 1 ? 1 : steps[i] * candidate->cycle / (100 * PL_SECOND));
      if (steps[i] == SPLITS && !(task->controllers[controller].keep & PL_KEEP_SPLITS))
        climb_splits (climb, controller);
      else if (steps[i] != SPLITS && block)
        pl_climb_slide (climb, block, seconds);
    }
  pl_climb_anchor (climb);
  pl_candidate_cycle_set (task, candidate, pl_climb_index (climb), pl_plan_copy (climb->plan),
                          NULL);
  candidate->settled = FALSE;
}

typedef struct {
  const PlClimbModel *model;
  int begun; /* atomic */
} Search;

static gboolean
climb_candidate (const PlTask *task, gpointer item, gpointer data, GError **error)
{
  PlCandidateCycle *candidate = item;
  Search *search = data;

  if (g_atomic_int_add (&search->begun, 1) > 0 && pl_task_is_overdue (task))
    return TRUE;
  g_autoptr (PlPlan) start = pl_picks_make_plan (task, candidate->options, NULL);
  climb_from (task, search->model, candidate, start);
  return TRUE;
}

gboolean
pl_run_hill_climb (const PlTask *task, GPtrArray *candidates, GError **error)
{
  g_autoptr (PlClimbModel) model = pl_climb_model_new (task, task->start);
  g_autoptr (GPtrArray) open = pl_cycles_long_enough (candidates);

  return pl_task_for_each (task, open, climb_candidate, &(Search){model, 0},
                           (PlProgressSpan){0.02, 1, _ ("Climbing")}, error);
}

gboolean
pl_run_band_hill_climb (const PlTask *task, GPtrArray *candidates, GError **error)
{
  g_autoptr (PlClimbModel) model = pl_climb_model_new (task, task->start);

  if (!pl_run_band (task, candidates, error))
    return FALSE;
  PlCandidateCycle *widest = pl_cycles_best (candidates, TRUE);
  g_autoptr (PlPlan) start = pl_plan_copy (widest->plan);
  for (guint i = 0; i < candidates->len; i++)
    pl_candidate_cycle_set (task, g_ptr_array_index (candidates, i), NAN, NULL, NULL);
  climb_from (task, model, widest, start);
  return !g_cancellable_set_error_if_cancelled (task->request->cancellable, error);
}

void
pl_suit_neighbors (const PlTask *task, PlCandidateCycle *candidate)
{
  g_autoptr (PlClimbModel) model = pl_climb_model_new (task, task->start);
  g_autoptr (PlClimb) climb = pl_climb_new (task, model, candidate->plan, candidate->cycle);

  /* On a cycle that is not whole, a turn would break the whole seconds and the bands with them. */
  if (candidate->cycle % PL_SECOND == 0 &&
      pl_climb_scan (climb, model->blocks->whole, PL_WHOLE_CYCLE_S))
    pl_candidate_cycle_set (task, candidate, candidate->objective, pl_plan_copy (climb->plan),
                            NULL);
}
