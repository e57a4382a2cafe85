/* What a turn bay that is too short costs: its turns stand in the through lane, the through queue
 * shuts them out, and one lane has to feed all that lie side by side at the stop line. */
#pragma once

#include "eval/flow/queue.h"

/* The vehicles that a green of @green_s serves fewer, because once the queues beside each other
 * have gone the rest of @stream comes from fewer lanes. */
double pl_bay_feed_loss (const PlStream *stream, double green_s);

typedef struct {
  double share;  /* of the turns */
  double wait_s; /* for each of all the turns */
} PlShutOut;

/* Turns that come while the queue of @through reaches past their bay get in only as it moves off.
 * If any do, this writes the shape in which all then reach the bay to @entering. */
PlShutOut pl_bay_shut_out (const PlArrivals *arrivals, const PlStream *stream,
                           const PlQueue *through, float *entering);

/* Vehicle-steps a period that through traffic loses behind turns that stand outside their bay. */
double pl_bay_count_held (const PlArrivals *arrivals, const PlStream *stream, const PlQueue *queue);
