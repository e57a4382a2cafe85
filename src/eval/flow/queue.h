/* One stream's queue over a period, and what it costs. */
#pragma once

#include "eval/flow/discharge.h"

typedef struct {
  float *queue; /* with room at index -1 */
  float *departures;
  const float *shape; /* of its arrivals */
  double served;      /* vehicles a period */
  double capacity_vph;
  double v_c;
  double uniform_delay_s;
  double overflow_delay_s;
  double spillback_delay_s; /* from filling its link or being shut out of its bay, per vehicle of
                               its own */
  double bay_delay_veh_s_per_h; /* that its overflowing bay costs the through traffic */
  double stops;
  double on_green;
  double filtering;
  double scatter;   /* the k times I of its overflow delay */
  double gap_share; /* of its capacity */
  double cost;      /* its part of the performance index, in veh·h/h */
} PlQueue;

/* How traffic reaches the streams of one stage at one signal. */
typedef struct {
  const PlSettings *settings;
  const PlJunction *junction;
  const PlSteps *steps;
  const PlDischarge *discharges; /* of all the junction's streams */
  const PlQueue *beside;         /* of the lanes beside the bay of the stream that is run */
  const float *shape;
  double filtering;
  double travel_s; /* from the signal upstream; 0 if the model has none there */
} PlArrivals;

/* Runs stream @index with @arrivals through @discharge. */
void pl_queue_run (const PlArrivals *arrivals, int index, const PlDischarge *discharge,
                   PlQueue *queue);

/* By how much it is past @limits, with the v/c turned into seconds too; 0 if it is within them. */
double pl_queue_past_limits_s (const PlQueue *queue, PlLimits limits);

/* The mean of max(0, x) for an x that scatters evenly by up to @reach, above 0, around @mean. */
static inline float
pl_expected_excess (float mean, float reach)
{
  float above = mean + reach > 0 ? mean + reach : 0;
  float within = above < 2 * reach ? above : 2 * reach;

  return within * within * (0.25F / reach) + (above - within);
}

/* The vehicles that chance and overload add to the cyclic queue, on average. */
double pl_queue_overflow (const PlQueue *queue);
