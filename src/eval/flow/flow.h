/* The flow profiles of a whole street under one plan, kept up to date as a search changes it.
 *
 * Signals go by their stations on the model's route. Each works in its own local time. Moving all
 * signals past a link therefore changes that link alone, and only what a change reaches is computed
 * again. */
#pragma once

#include "eval/flow/pedestrians.h"
#include "eval/flow/queue.h"

/* The tolerance with which a search sizes up a move. */
#define PL_FLOW_ROUGH 0.01

typedef struct PlFlow PlFlow;

/* Evaluates @plan. The flow borrows @model. */
PlFlow *pl_flow_new (const PlStreetModel *model, const PlPlan *plan);
void pl_flow_free (PlFlow *flow);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFlow, pl_flow_free)

/* The performance index of the plan last kept, in veh·h/h. */
double pl_flow_index (const PlFlow *flow);

/* The part of that at @station and its neighbors, which is nearly all that a change there moves.
 * Changes at stations PL_FLOW_APART apart can therefore be judged in one flow. */
#define PL_FLOW_APART 3
double pl_flow_index_around (const PlFlow *flow, int station);

/* The index of @plan, in which each signal's period must be as before. A change is followed
 * downstream until it moves less than @tolerance of a link's traffic, and small turns are not
 * followed at all; 0 gives the exact index, and only such a try may be kept. */
double pl_flow_try (PlFlow *flow, const PlPlan *plan, double tolerance);

/* Makes the plan last tried the one that later tries are compared with. */
void pl_flow_keep (PlFlow *flow);

const PlSteps *pl_flow_steps (const PlFlow *flow, int station);
PlPedestrians pl_flow_pedestrians (const PlFlow *flow, int station);
const PlQueue *pl_flow_queue (const PlFlow *flow, int station, int stream);
