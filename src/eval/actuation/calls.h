/* The traffic at one controller's detectors: queues that grow at random and call their phases. */
#pragma once

#include "model/project.h"

typedef struct PlCalls PlCalls;

/* Starts at time 0 without queues. The same arguments always meet the same traffic. */
PlCalls *pl_calls_new (const PlProject *project, const PlPlan *plan, int controller);
void pl_calls_free (PlCalls *calls);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlCalls, pl_calls_free)

/* Lets traffic come and go until @time_s, under the greens that it has been told of. */
void pl_calls_advance (PlCalls *calls, double time_s);

/* Says that @phase turns green at @time_s, which serves its pedestrians, or that it turns yellow.
 */
void pl_calls_start_green (PlCalls *calls, int phase, double time_s);
void pl_calls_end_green (PlCalls *calls, int phase, double time_s);

/* Whether a vehicle waits for @phase, and whether someone has pushed its button. */
gboolean pl_calls_vehicle (const PlCalls *calls, int phase);
gboolean pl_calls_pedestrian (const PlCalls *calls, int phase);

/* How long a green that starts at @start_s would last until it gaps out, up to @most_s. */
double pl_calls_until_gap_s (PlCalls *calls, int phase, double start_s, double most_s);
