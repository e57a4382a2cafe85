#include "optimize/search/refine.h"

#include "optimize/search/reshape.h"

#define MAX_ROUNDS 6
#define WHOLE_CYCLE_S (PL_MAX_CYCLE / PL_SECOND)
#define SCAN_STEP_S 8
/* Rounds that gain less than this share of the index end a refinement. */
#define WORTHWHILE_GAIN 2e-3
#define LONGEST_KICK 3

/* Shifts all that lies past each link within @span. */
static void
scan_links (PlClimb *climb, PlBlock span, int reach_s, int step_s)
{
  PlBlock block;

  for (int link = span.first - 1; link <= span.last && !pl_task_must_stop (climb->task); link++)
    if (pl_climb_block_past (climb, link, &block))
      pl_climb_scan (climb, block, reach_s, step_s);
}

/* Shifts each signal within @span between its neighbors. */
static void
scan_stations (PlClimb *climb, PlBlock span, int reach_s)
{
  for (int station = span.first; station <= span.last && !pl_task_must_stop (climb->task);
       station++) {
    PlBlock own = pl_climb_own_block (climb, station);
    if (own.first == station && pl_climb_can_shift (climb, own))
      pl_climb_scan (climb, own, reach_s, SCAN_STEP_S);
  }
}

static void
reshape_each (PlClimb *climb, PlBlock span, gboolean (*reshape) (PlClimb *, int))
{
  for (int station = span.first; station <= span.last && !pl_task_must_stop (climb->task);
       station++) {
    int controller = pl_task_controller_at (climb->task, station);
    if (climb->task->controllers[controller].first_station == station)
      reshape (climb, controller);
  }
}

static PlBlock
whole_street (const PlClimb *climb)
{
  return (PlBlock){0, climb->task->n_stations - 1};
}

void
pl_refine_briefly (PlClimb *climb)
{
  PlBlock street = whole_street (climb);

  scan_links (climb, street, WHOLE_CYCLE_S, SCAN_STEP_S);
  reshape_each (climb, street, pl_reshape_splits);
  reshape_each (climb, street, pl_reshape_cycle);
  scan_links (climb, street, SCAN_STEP_S, SCAN_STEP_S);
}

void
pl_refine_fully (PlClimb *climb)
{
  PlBlock street = whole_street (climb);

  for (int round = 0; round < MAX_ROUNDS; round++) {
    double before = pl_climb_index (climb);
    /* Once the whole cycle has been scanned, better offsets are seldom far away. */
    int reach_s = round == 0 ? WHOLE_CYCLE_S : SCAN_STEP_S;
    reshape_each (climb, street, pl_reshape_order);
    scan_links (climb, street, reach_s, SCAN_STEP_S);
    scan_stations (climb, street, reach_s);
    reshape_each (climb, street, pl_reshape_splits);
    reshape_each (climb, street, pl_reshape_cycle);
    if (pl_climb_index (climb) > before * (1 - WORTHWHILE_GAIN))
      return;
  }
}

/* Gives the links around @span other offsets and one of its signals another order. */
static void
kick (PlClimb *climb, PlBlock span, GRand *random)
{
  int cycle_s = MAX (climb->cycle / PL_SECOND, 2);
  int controller =
      pl_task_controller_at (climb->task, g_rand_int_range (random, span.first, span.last + 1));
  PlBlock block;

  pl_reshape_propose_swap (climb, controller, g_rand_int_range (random, 1, 4));
  for (int link = span.first - 1; link <= span.last; link++)
    if (pl_climb_block_past (climb, link, &block))
      pl_climb_shift (climb, block, g_rand_int_range (random, 0, cycle_s));
  pl_climb_jump (climb, climb->trial);
}

void
pl_refine_deeply (PlClimb *climb, int n_kicks, guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  int n_stations = climb->task->n_stations;
  double refined = pl_climb_index (climb);

  /* A kick all but always breaks a band, and no move that keeps the band broken is taken. */
  for (int i = 0;
       i < n_kicks && !pl_task_wants_band (climb->task) && !pl_task_must_stop (climb->task); i++) {
    g_autoptr (PlPlan) before = pl_plan_copy (climb->plan);
    double index = pl_climb_index (climb);
    int first = g_rand_int_range (random, 0, n_stations);
    int length = g_rand_int_range (random, 1, LONGEST_KICK + 1);
    PlBlock span = {first, MIN (first + length, n_stations) - 1};
    PlBlock around = {MAX (span.first - 1, 0), MIN (span.last + 1, n_stations - 1)};

    kick (climb, span, random);
    scan_links (climb, span, WHOLE_CYCLE_S, SCAN_STEP_S);
    scan_stations (climb, span, SCAN_STEP_S);
    scan_links (climb, around, SCAN_STEP_S, SCAN_STEP_S);
    if (pl_climb_index (climb) < index * 1.01 && pl_climb_index (climb) != index) {
      reshape_each (climb, around, pl_reshape_order);
      reshape_each (climb, around, pl_reshape_splits);
    }
    if (pl_climb_index (climb) >= index)
      pl_climb_jump (climb, before);
  }

  reshape_each (climb, whole_street (climb), pl_reshape_order_and_splits);
  reshape_each (climb, whole_street (climb), pl_reshape_order_with_next);
  if (pl_climb_index (climb) < refined)
    pl_refine_fully (climb);
}
