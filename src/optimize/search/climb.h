/* A plan being improved on the flow-profile model, one move at a time. Every move keeps the plan
 * legal, in whole seconds and within what the task keeps, locks and allows. */
#pragma once

#include "eval/network/flow.h"
#include "optimize/core/options.h"

#define PL_FLOW_APART 3

typedef struct {
  const PlTask *task;
  PlTime cycle;
  PlFlow *flow;
  PlPlan *plan;
  PlPlan *trial;            /* the same as the plan between moves */
  const PlPlan *accustomed; /* whose orders are left only for a gain; or NULL */
  double order_factor;      /* on the index, for the plan's orders that differ from those */
} PlClimb;

/* The model of @plan's period and phasings, under the task's settings. */
PlTrafficModel *pl_climb_model_new (const PlTask *task, const PlPlan *plan);

PlClimb *pl_climb_new (const PlTask *task, const PlTrafficModel *model, const PlPlan *start,
                       PlTime cycle);
void pl_climb_free (PlClimb *climb);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlClimb, pl_climb_free)

/* What the climb minimizes: the index of the model, with the charge for new orders. */
static inline double
pl_climb_index (const PlClimb *climb)
{
  return pl_flow_index (climb->flow) * climb->order_factor;
}

/* Goes on from @plan, better or not. */
void pl_climb_jump (PlClimb *climb, const PlPlan *plan);

/* Takes the trial as the plan if it is better, and otherwise resets it. */
gboolean pl_climb_accept (PlClimb *climb);

/* The rough index of a trial that differs in its offsets alone. Resets the trial. */
double pl_climb_size_up (PlClimb *climb);

/* A run of stations whose offsets move together. */
typedef struct {
  int first;
  int last;
} PlBlock;

/* Whether no offset in @block is kept, and no controller in it runs a signal outside. */
gboolean pl_climb_can_shift (const PlClimb *climb, PlBlock block);

/* The longest block that can shift and starts just after @link or, failing that, ends just before
 * it. Shifting it changes no other link, unless a kept offset lies on both sides. */
gboolean pl_climb_block_past (const PlClimb *climb, int link, PlBlock *block);

/* The stations around @station that its controller runs. */
PlBlock pl_climb_own_block (const PlClimb *climb, int station);

/* Moves @block in the trial. */
void pl_climb_shift (PlClimb *climb, PlBlock block, int seconds);

/* Shifts @block by @seconds for as long as that helps, and if it never does, the other way. */
gboolean pl_climb_slide (PlClimb *climb, PlBlock block, int seconds);

/* Tries shifts of @block every @step_s up to @reach_s either way, and refines the best. */
gboolean pl_climb_scan (PlClimb *climb, PlBlock block, int reach_s, int step_s);

/* Puts @timing into the trial for @controller, with its offset whole or, if kept, as it was.
 * FALSE, with no change, if it is unsafe or cuts a phase short. */
gboolean pl_climb_propose (PlClimb *climb, int controller, const PlTiming *timing);
