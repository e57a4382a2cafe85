/* Runs an actuated controller through some cycles of traffic, phase by phase: phases gap out or are
 * skipped, and the coordinated ones get that time. */
#pragma once

#include "eval/actuation/detectors.h"
#include "timing/layout.h"

/* The cycles before and after those that count. */
#define PL_WARM_UP_CYCLES 2
#define PL_ALL_RUN_CYCLES (PL_WARM_UP_CYCLES + PL_RUN_CYCLES + 1)

/* One green as it was shown, in seconds from the start of the run. */
typedef struct {
  float from_s;
  float to_s;
  float latest_s; /* to which traffic could have held it */
  int cycle;      /* in which it began */
} PlShownGreen;

typedef struct {
  const PlPhasing *phasing;
  PlPhaseSet coordinated; /* none where the controller runs free */
  double cycle_s;         /* the programmed one, or else the mean */
  double rest_s;          /* of that, in which one that runs free waits for a call */
  double cycle_starts_s[PL_ALL_RUN_CYCLES + 1];
  int n_greens[PL_PHASE_SLOTS];
  PlShownGreen greens[PL_PHASE_SLOTS][PL_ALL_RUN_CYCLES];
  /* Of a controller that runs free: pl_calls_waited_s2() in a mean cycle. */
  double waited_s2[PL_PHASE_SLOTS];
} PlControllerRun;

/* Whether traffic decides any green. It does not at a coordinated controller that names no
 * coordinated phase. */
gboolean pl_controller_is_actuated (const PlPhasing *phasing, const PlTiming *timing);

/* @timing must be actuated and pass pl_timing_check(). Its start is taken as 0. */
void pl_controller_run (const PlDetectors *detectors, const PlTiming *timing, PlControllerRun *run);

static inline gboolean
pl_run_counts_cycle (int cycle)
{
  return cycle >= PL_WARM_UP_CYCLES && cycle < PL_WARM_UP_CYCLES + PL_RUN_CYCLES;
}

/* The span of the cycles that count. */
static inline double
pl_run_from_s (const PlControllerRun *run)
{
  return run->cycle_starts_s[PL_WARM_UP_CYCLES];
}

static inline double
pl_run_to_s (const PlControllerRun *run)
{
  return run->cycle_starts_s[PL_WARM_UP_CYCLES + PL_RUN_CYCLES];
}
