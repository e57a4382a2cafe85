/* How many vehicles of each stream can leave in each step, from a signal's own timing. */
#pragma once

#include "eval/flow/profile.h"
#include "eval/flow/streams.h"

/* The steps of one period, which is the signal's cycle or, on a half cycle, two of them. Step 0
 * starts with the signal's first barrier. */
typedef struct {
  int n;
  double step_s;
  double period_s;
  const float *even; /* the shape of arrivals that come evenly */
} PlSteps;

typedef struct {
  float *go;
  float *red;
  float *gap_go;   /* what a left can add to go on an empty road; only where it waits for gaps */
  double capacity; /* the sum of go, in vehicles a period */
  double gap_capacity; /* the part of that which chance gaps supply */
} PlDischarge;

/* Fills in one PlDischarge for each stream of the signal. A left of the arterial's own stages
 * still lacks its gaps, which depend on the offsets. */
void pl_discharge_compute (const PlStreetModel *model, int station, const PlTiming *timing,
                           const PlSteps *steps, PlDischarge *discharges);

/* The queue that a stream forms at @discharge when it arrives in @shape, which adds up to 1.
 * Traffic over capacity is left out: the overflow delay accounts for it. */
PlQueueInput pl_discharge_input (const PlStream *stream, const PlDischarge *discharge,
                                 const PlSteps *steps, const float *shape);

/* Writes the go and capacity of @sum: those of @discharge, and what @gaps let a left add. */
void pl_discharge_add_gaps (const PlDischarge *discharge, const float *gaps, int n,
                            PlDischarge *sum);
