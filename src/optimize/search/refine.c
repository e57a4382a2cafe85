#include "optimize/search/refine.h"

#include "optimize/search/reshape.h"

#include <math.h>

#define MAX_ROUNDS 6
/* Rounds that gain less than this share of their controllers' index end a refinement. */
#define WORTHWHILE_GAIN 2e-3
#define KICKS_PER_CONTROLLER 4
#define KICKS_WITH_SPLITS_KEPT 1
#define LONGEST_KICK 3
/* Shares of the local index: a kick that ends this near to where it began has come back to the
 * same plan, or is worth new splits and orders. */
#define SAME_PLAN 1e-5
#define NEAR_MISS 0.01

/* Shifts each of @controllers between its neighbors. */
static void
scan_each (PlClimb *climb, const GArray *controllers, int reach_s)
{
  for (guint i = 0; i < controllers->len && !pl_task_must_stop (climb->task); i++)
    pl_climb_scan (climb, climb->model->blocks->at[g_array_index (controllers, int, i)].own,
                   reach_s);
}

static void
reshape_each (PlClimb *climb, const GArray *controllers, gboolean (*reshape) (PlClimb *, int))
{
  for (guint i = 0; i < controllers->len && !pl_task_must_stop (climb->task); i++)
    reshape (climb, g_array_index (controllers, int, i));
}

static void
scan_links (PlClimb *climb, const GArray *controllers, int reach_s)
{
  if (climb->meets_neighbors)
    pl_climb_scan (climb, climb->model->blocks->whole, reach_s);
  pl_climb_scan_links (climb, controllers, reach_s, PL_LARGE_CUT);
}

void
pl_refine_briefly (PlClimb *climb)
{
  const GArray *all = climb->model->blocks->tour;

  scan_links (climb, all, PL_WHOLE_CYCLE_S);
  reshape_each (climb, all, pl_reshape_splits);
  reshape_each (climb, all, pl_reshape_cycle);
  scan_links (climb, all, PL_SCAN_STEP_S);
}

void
pl_refine_fully (PlClimb *climb, const GArray *controllers)
{
  double share = controllers->len / (double) climb->task->n_controllers;

  for (int round = 0; round < MAX_ROUNDS; round++) {
    double before = pl_climb_index (climb);
    /* Once the whole cycle has been scanned, better offsets are seldom far away. */
    int reach_s = round == 0 ? PL_WHOLE_CYCLE_S : PL_SCAN_STEP_S;
    reshape_each (climb, controllers, pl_reshape_order);
    scan_links (climb, controllers, reach_s);
    scan_each (climb, controllers, reach_s);
    reshape_each (climb, controllers, pl_reshape_splits);
    reshape_each (climb, controllers, pl_reshape_cycle);
    if (before - pl_climb_index (climb) < WORTHWHILE_GAIN * share * before)
      return;
  }
}

/* Gives the links at @span other offsets and one of its signals another order. */
static void
kick (PlClimb *climb, const GArray *span, GRand *random)
{
  int cycle_s = MAX (climb->cycle / PL_SECOND, 2);
  int controller = g_array_index (span, int, g_rand_int_range (random, 0, (int) span->len));
  g_autoptr (GPtrArray) blocks = pl_blocks_list_at (climb->model->blocks, span);

  pl_reshape_propose_swap (climb, controller, g_rand_int_range (random, 1, 4));
  for (guint i = 0; i < blocks->len; i++)
    if (pl_climb_may_move (climb, blocks->pdata[i], PL_SMALL_CUT))
      pl_climb_shift (climb, blocks->pdata[i], g_rand_int_range (random, 0, cycle_s));
  pl_climb_take_trial (climb);
}

static void
kick_and_settle (PlClimb *climb, const GArray *span, GRand *random)
{
  g_autoptr (PlPlan) before = pl_plan_copy (climb->plan);
  g_autoptr (GArray) around = pl_blocks_widen (climb->model->blocks, span);
  double index = pl_climb_index (climb), local_index = pl_climb_local_index (climb);

  kick (climb, span, random);
  pl_climb_scan_links (climb, span, PL_WHOLE_CYCLE_S, PL_SMALL_CUT);
  scan_each (climb, span, PL_SCAN_STEP_S);
  pl_climb_scan_links (climb, around, PL_SCAN_STEP_S, PL_SMALL_CUT);
  double loss = pl_climb_index (climb) - index;
  if (loss < NEAR_MISS * local_index && fabs (loss) > SAME_PLAN * local_index) {
    reshape_each (climb, around, pl_reshape_order);
    reshape_each (climb, around, pl_reshape_splits);
  }
  if (pl_climb_index (climb) >= index - SAME_PLAN * local_index)
    pl_climb_jump (climb, before);
}

void
pl_refine_deeply (PlClimb *climb, const GArray *controllers, guint32 seed)
{
  const PlTask *task = climb->task;
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  int count = (int) controllers->len;
  int n_kicks = count * (task->settings->keep & PL_KEEP_SPLITS ? KICKS_WITH_SPLITS_KEPT
                                                               : KICKS_PER_CONTROLLER);
  double to_beat = pl_climb_index (climb) - SAME_PLAN * pl_climb_local_index (climb);

  /* A kick all but always breaks a band, and no move that keeps the band broken is taken. */
  for (int i = 0; i < n_kicks && !pl_task_wants_any_band (task) && !pl_task_must_stop (task); i++) {
    int first = g_rand_int_range (random, 0, count);
    int length = g_rand_int_range (random, 1, LONGEST_KICK + 1);
    g_autoptr (GArray) span = g_array_new (FALSE, FALSE, sizeof (int));
    g_array_append_vals (span, &g_array_index (controllers, int, first),
                         MIN (length, count - first));
    kick_and_settle (climb, span, random);
  }
  reshape_each (climb, controllers, pl_reshape_order_and_splits);
  reshape_each (climb, controllers, pl_reshape_order_with_next);
  if (pl_climb_index (climb) < to_beat)
    pl_refine_fully (climb, controllers);
}
