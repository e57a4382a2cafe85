/* The flow profiles of a whole network under one plan, kept up to date as a search changes it.
 *
 * Each signal works in its own local time. Moving a set of signals together therefore changes only
 * the links that leave the set, and only what a change reaches is computed again. Around a loop
 * that goes on until nothing moves any more. */
#pragma once

#include "eval/flow/pedestrians.h"
#include "eval/flow/queue.h"
#include "eval/network/traffic-model.h"

/* A rough try follows a change downstream until it moves less than 1 % of a link's traffic, and
 * does not follow small turns at all. It may not be kept. A fine one goes on to 0.01 %. */
typedef enum { PL_FLOW_ROUGH, PL_FLOW_FINE } PlFlowPrecision;

typedef struct PlFlow PlFlow;

/* Evaluates @plan. The flow borrows @model. */
PlFlow *pl_flow_new (const PlTrafficModel *model, const PlPlan *plan);
void pl_flow_free (PlFlow *flow);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFlow, pl_flow_free)

/* The performance index of the plan last kept, in veh·h/h. */
double pl_flow_index (const PlFlow *flow);

/* The part of that at @junction. */
double pl_flow_index_at (const PlFlow *flow, int junction);

/* And at the junctions next to it too, which is nearly all that a change there moves. */
double pl_flow_index_around (const PlFlow *flow, int junction);

/* The index of @plan, in which each signal's period must be as before. It differs from the plan
 * last kept only at the controllers in @changed, which holds ints; with NULL it may differ
 * anywhere. */
double pl_flow_try (PlFlow *flow, const PlPlan *plan, const GArray *changed,
                    PlFlowPrecision precision);

/* Makes the plan last tried the one that later tries are compared with. */
void pl_flow_keep (PlFlow *flow);

/* An approach on a link that leaves a set of signals. */
typedef struct {
  int approach;
  int sign; /* 1 if it is at one of the set, and -1 if it comes from one */
} PlCutApproach;

/* The rough index if the set whose PlCutApproaches are @cut ran later by @change. It takes the same
 * time however large the set is. */
double pl_flow_try_shift (PlFlow *flow, const GArray *cut, PlTime change);

/* Whether the platoons on @approach keep their times, as they do between signals on one period.
 * FALSE for PL_NONE. */
gboolean pl_flow_is_in_step (const PlFlow *flow, int approach);

/* These three are of the plan last tried. */
const PlSteps *pl_flow_steps (const PlFlow *flow, int junction);
PlPedestrians pl_flow_pedestrians (const PlFlow *flow, int junction);
const PlQueue *pl_flow_queue (const PlFlow *flow, int junction, int stream);
