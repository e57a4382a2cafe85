/* How many vehicles of each stream can leave in each step, from a signal's own timing. */
#pragma once

#include "eval/flow/greens.h"
#include "eval/flow/profile.h"

typedef struct {
  float *go;
  float *red;
  float *gap_go;   /* what a left can add to go on an empty road; only where it waits for gaps */
  double capacity; /* the sum of go, in vehicles a period */
  double gap_capacity;  /* the part of that which chance gaps supply */
  double feed_loss;     /* by which short bays lower it */
  double on_red_wait_s; /* to stop and find a gap, for each who comes on red */
  double gap_wait_s;    /* to find one, for each who comes on green */
  /* At an actuated signal: */
  double reserve;     /* what holding its phases to their limits would add to the capacity */
  int called_end;     /* the step at which it would, or PL_NONE */
  float varying_go;   /* the rate in a green that differs from cycle to cycle; 0 if none does */
  int sure_end;       /* where that green usually ends */
  double wait_factor; /* see pl_signal_greens_wait_factor() */
} PlDischarge;

/* Fills in one PlDischarge for each stream of the signal. A left of PL_STAGE_LEFT
 * still lacks its gaps, which depend on the offsets. */
void pl_discharge_compute (const PlJunction *junction, const PlDrivers *drivers,
                           const PlSignalGreens *greens, PlDischarge *discharges);

/* The queue that a stream forms at @discharge when it arrives in @shape, which adds up to 1.
 * Traffic over capacity is left out: the overflow delay accounts for it. */
PlQueueInput pl_discharge_input (const PlStream *stream, const PlDischarge *discharge,
                                 const PlSteps *steps, const float *shape);

/* Makes @sum, which brings its own go, what @discharge is with the lefts that turn in @gaps. */
void pl_discharge_add_gaps (const PlStream *stream, const PlDischarge *discharge, const float *gaps,
                            const PlSteps *steps, PlDischarge *sum);
