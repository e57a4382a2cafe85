/* When in its period a signal's phases are green: as programmed, or as an actuated controller runs
 * them. */
#pragma once

#include "eval/actuation/controller.h"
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
  const PlPhasing *phasing;
  PlTiming timing; /* starting at 0 */
  PlLayout layout;
  const PlSteps *steps;
  int n_cycles; /* in a period */
  gboolean actuated;
  PlControllerRun run; /* only if so */
} PlSignalGreens;

/* The cycle that a junction keeps: the programmed one, or the mean of one that runs free. */
PlTime pl_junction_cycle (const PlJunction *junction, const PlTiming *timing);

void pl_signal_greens_init (PlSignalGreens *greens, const PlJunction *junction,
                            const PlTiming *timing, const PlSteps *steps);

/* What painting has found. */
typedef struct {
  double n_greens; /* in a period */
  int sure_end; /* the step after the last that is green in all cycles; PL_NONE if all are alike */
  int called_end; /* the last step of a green that traffic holds, or PL_NONE */
} PlPainted;

/* Paints the chance that each step is in an effective green of @phases. Unless it is NULL, adds
 * @at_end to @ends as each of these greens ends. */
PlPainted pl_signal_greens_paint (const PlSignalGreens *greens, PlPhaseSet phases,
                                  PlTime lost_time_adjust, float *green, float *ends,
                                  double at_end);

/* The seconds in a period by which traffic could lengthen the greens of @phases. */
double pl_signal_greens_spare_s (const PlSignalGreens *greens, PlPhaseSet phases);

/* The wait for @phases over that for a green which comes at even intervals. A signal that runs free
 * answers a call on an idle street at once, and keeps no even intervals on a busy one. */
double pl_signal_greens_wait_factor (const PlSignalGreens *greens, PlPhaseSet phases);
