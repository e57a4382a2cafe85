/* A plan being improved on the flow-profile model, one move at a time. Every move keeps the plan
 * legal, in whole seconds and within what the task keeps, locks and allows. A move takes the time
 * of what it changes, however large the network. */
#pragma once

#include "optimize/core/options.h"
#include "optimize/search/blocks.h"

/* What all climbs of one task share. */
typedef struct {
  PlTrafficModel *traffic;
  PlBlocks *blocks;
  const PlPlan *accustomed; /* whose orders are left only for a gain; or NULL */
} PlClimbModel;

/* Of @plan's period and phasings, under the task's settings. Of the fixed neighbors, its index
 * counts by how much more they cost than under the plan that the task starts from. */
PlTrafficModel *pl_task_traffic_model_new (const PlTask *task, const PlPlan *plan);

PlClimbModel *pl_climb_model_new (const PlTask *task, const PlPlan *plan);
void pl_climb_model_free (PlClimbModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlClimbModel, pl_climb_model_free)

typedef struct {
  const PlTask *task;
  const PlClimbModel *model;
  PlTime cycle;
  PlFlow *flow;
  PlPlan *plan;
  PlPlan *trial;            /* the same as the plan between moves */
  GArray *changed;          /* int: the controllers at which it may differ */
  gboolean *is_changed;     /* the same, by controller */
  int n_moved_phases;       /* in the plan, from their accustomed places */
  gboolean meets_neighbors; /* some fixed neighbor is in step with it */
} PlClimb;

PlClimb *pl_climb_new (const PlTask *task, const PlClimbModel *model, const PlPlan *start,
                       PlTime cycle);
void pl_climb_free (PlClimb *climb);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlClimb, pl_climb_free)

/* What the climb minimizes: the index of the model, with the charge for new orders. */
double pl_climb_index (const PlClimb *climb);

/* The index of a street's worth of signals, against which the gain of one move is large or small.
 */
double pl_climb_local_index (const PlClimb *climb);

/* Goes on from @plan, or from the trial, better or not. */
void pl_climb_jump (PlClimb *climb, const PlPlan *plan);
void pl_climb_take_trial (PlClimb *climb);

/* Takes the trial as the plan if it is better, and otherwise resets it. */
gboolean pl_climb_accept (PlClimb *climb);
void pl_climb_reset_trial (PlClimb *climb);

/* Puts @timing into the trial for @controller, with its offset whole or, if kept, as it was.
 * FALSE, with no change, if it is unsafe or cuts a phase short. */
gboolean pl_climb_propose (PlClimb *climb, int controller, const PlTiming *timing);

/* Moves @block in the trial. */
void pl_climb_shift (PlClimb *climb, const PlBlock *block, int seconds);

/* The rough index that the plan would have with @block moved. */
double pl_climb_size_up (PlClimb *climb, const PlBlock *block, int seconds);

/* Shifts @block by @seconds for as long as that helps, and if it never does, the other way. */
gboolean pl_climb_slide (PlClimb *climb, const PlBlock *block, int seconds);

/* Tries shifts of @block, which may be NULL, up to @reach_s either way, and refines the best. */
#define PL_SCAN_STEP_S 8
#define PL_WHOLE_CYCLE_S (PL_MAX_CYCLE / PL_SECOND)
gboolean pl_climb_scan (PlClimb *climb, const PlBlock *block, int reach_s);

/* Whether @block is worth a move here: it is no mere twin, and changes at most @most_approaches. */
gboolean pl_climb_may_move (const PlClimb *climb, const PlBlock *block, int most_approaches);

/* Scans the blocks at @controllers. Settling a change takes the small ones alone. */
#define PL_SMALL_CUT 12
#define PL_LARGE_CUT 40
void pl_climb_scan_links (PlClimb *climb, const GArray *controllers, int reach_s,
                          int most_approaches);

/* As pl_task_anchor(), where the cycle is whole and no neighbor would notice. */
void pl_climb_anchor (PlClimb *climb);
