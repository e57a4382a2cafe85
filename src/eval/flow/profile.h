/* Cyclic flow profiles: arrays of @n steps that repeat. Times here are in steps. */
#pragma once

#include <glib.h>

#define PL_MAX_STEPS 600

/* Adds 1 to the steps from @start for @length, and its share to a part step. */
void pl_profile_paint (float *profile, int n, double start, double length);

float pl_profile_sum (const float *profile, int n);

/* Robertson's platoon dispersion, in two halves so that an offset changes only the second. */
typedef struct {
  double lag;
  double smoothing;
} PlDispersion;

PlDispersion pl_dispersion_make (double travel, double alpha, double beta);
void pl_profile_smooth (const float *restrict in, int n, double smoothing, float *restrict out);

/* out[j] = @base + @scale * in[j - @delay] */
void pl_profile_shift (const float *restrict in, int n, double delay, float scale, float base,
                       float *restrict out);

typedef struct {
  const float *shape;    /* of the arrivals */
  float scale;           /* vehicles for each unit of shape; in all no more than can leave */
  const float *go;       /* vehicles that can leave in each step */
  const float *red;      /* the share of each step in which all who arrive must stop */
  float full_stop_queue; /* who joins a shorter queue only slows, and counts as part of a stop */
  /* Where a green differs from cycle to cycle, go and red are means, and this is its rate. */
  float varying_go;
  int sure_end; /* the step with which its red usually starts */
} PlQueueInput;

typedef struct {
  float waiting; /* vehicle-steps in a cycle */
  float stops;
  float on_red;
} PlQueueTotals;

/* The steady queue at the end of each step, and the departures. @queue needs room at index -1. */
PlQueueTotals pl_profile_queue (const PlQueueInput *input, int n, float *restrict queue,
                                float *restrict departures);

/* How freely a left can cross this stream in each step: 1 on an empty road, 0 while its queue
 * discharges. @other_per_s is further oncoming traffic, spread evenly. */
void pl_profile_gaps (const PlQueueInput *oncoming, const float *departures, int n, double step_s,
                      double other_per_s, double critical_gap_s, float *restrict gaps);

/* The most vehicles that join one queue and wait there for at least @least_wait steps. */
double pl_profile_back_of_queue (const float *arrivals, const float *departures, const float *queue,
                                 int n, double least_wait);
