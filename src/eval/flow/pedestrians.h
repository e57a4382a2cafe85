/* How many people cross at a signal, and how long they wait for the walk. */
#pragma once

#include "eval/flow/greens.h"

typedef struct {
  double flow_per_h;
  double wait_s; /* NAN where nobody crosses */
} PlPedestrians;

/* Writes the people an hour who cross @signal in each phase. */
void pl_pedestrians_count (const PlProject *project, const PlPlan *plan, int signal,
                           double per_h[PL_PHASE_SLOTS]);

PlPedestrians pl_pedestrians_wait (const PlJunction *junction, const PlSignalGreens *greens);

/* Adds @part to @sum; the wait is the mean over all the people. */
void pl_pedestrians_add (PlPedestrians *sum, PlPedestrians part);
