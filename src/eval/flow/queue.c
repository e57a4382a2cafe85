#include "eval/flow/queue.h"

#include "eval/flow/delay.h"

#include <math.h>

/* The start of a green travels back along a standing queue at about this speed. */
#define START_WAVE_MPS 6.0
/* Through vehicles held up by each turning one that stands outside its bay, at most. */
#define MAX_HELD_PER_TURN 2.0
/* Counts are never exact, so the index takes the peak quarter hour to be this much busier. */
#define PEAK_MARGIN 1.05
#define QUARTERS 4

double
pl_queue_overflow (const PlQueue *queue)
{
  return queue->capacity_vph * MIN (queue->v_c, 1) * queue->overflow_delay_s / 3600;
}

/* The mean of max(0, x) for an x that scatters by @spread around @mean. */
static double
expected_excess (double mean, double spread)
{
  double reach = 2 * spread;

  if (mean >= reach)
    return mean;
  return mean <= -reach ? 0 : (mean + reach) * (mean + reach) / (4 * reach);
}

/* Vehicles a period that find the link full. Room that a departure makes reaches the link's entry
 * only with the start wave, while those on their way already take theirs. */
static double
count_shut_out (const PlArrivals *arrivals, const PlStream *stream, const PlQueue *queue)
{
  int n = arrivals->steps->n;
  double standing = pl_queue_overflow (queue);
  double lag_s = arrivals->travel_s + stream->storage_m / START_WAVE_MPS;
  int lag = MIN ((int) (lag_s / arrivals->steps->step_s + 0.5), n - 1);
  double coming = 0, fullest = 0;

  standing = MIN (standing, stream->storage_vehicles / 2);
  if (queue->served + standing + sqrt (queue->served) < stream->storage_vehicles)
    return 0;
  for (int j = 0; j < lag; j++)
    coming += queue->shape[j];
  for (int j = 0, ahead = lag; j < n; j++, ahead = ahead + 1 == n ? 0 : ahead + 1) {
    double stopped = MIN (1, queue->queue[j] / stream->group.lanes);
    coming += queue->shape[ahead] - queue->shape[j];
    fullest = MAX (fullest, queue->queue[j] + stopped * queue->served * coming);
  }
  fullest = MIN (fullest, queue->served * queue->stops);
  return expected_excess (fullest + standing - stream->storage_vehicles, 0.5 * sqrt (fullest));
}

/* Vehicle-steps a period that through traffic loses behind turns that stand outside their bay. */
static double
count_held_behind_bay (const PlArrivals *arrivals, const PlStream *stream, const PlQueue *queue,
                       double peak)
{
  const PlLaneGroup *through = &arrivals->junction->streams[stream->blocks].group;
  const float *through_red = arrivals->discharges[stream->blocks].red;
  float room = (float) MAX (stream->storage_vehicles - pl_queue_overflow (queue), 0);
  float outside = 0;

  if (peak <= room)
    return 0;
#pragma omp simd reduction(+ : outside)
  for (int j = 0; j < arrivals->steps->n; j++)
    outside += (queue->queue[j] > room ? queue->queue[j] - room : 0) * (1 - through_red[j]);
  return outside *
         MIN (MAX_HELD_PER_TURN, through->flow_vph / through->lanes / stream->group.flow_vph);
}

/* A plan runs for the whole hour: at the mean flow, where an overload goes on growing, and for a
 * quarter of it at the peak. */
static double
hour_overflow_delay_s (const PlStream *stream, const PlQueue *queue, double scatter)
{
  double peak_s = pl_overflow_delay_s (queue->v_c * PEAK_MARGIN, queue->capacity_vph, scatter);
  double mean_s = QUARTERS * pl_overflow_delay_s (queue->v_c * stream->phf,
                                                  QUARTERS * queue->capacity_vph, scatter);

  return (peak_s + (QUARTERS - 1) * mean_s) / QUARTERS;
}

void
pl_queue_run (const PlArrivals *arrivals, int index, const PlDischarge *discharge, PlQueue *queue)
{
  const PlStream *stream = &arrivals->junction->streams[index];
  const PlSteps *steps = arrivals->steps;
  PlQueueInput input = pl_discharge_input (stream, discharge, steps, arrivals->shape);
  PlQueueTotals totals = pl_profile_queue (&input, steps->n, queue->queue, queue->departures);
  double flow_vph = stream->group.flow_vph, periods_per_h = 3600 / steps->period_s;

  *queue = (PlQueue){.queue = queue->queue,
                     .departures = queue->departures,
                     .shape = arrivals->shape,
                     .served = input.scale,
                     .capacity_vph = discharge->capacity * periods_per_h,
                     .filtering = 1};
  if (input.scale <= 0)
    return;
  queue->v_c = flow_vph / queue->capacity_vph;
  queue->uniform_delay_s = totals.waiting * steps->step_s / input.scale;
  /* However evenly an approach is fed, who turns where is still a matter of chance. */
  if (arrivals->filtering < 1)
    queue->filtering -=
        (1 - arrivals->filtering) * flow_vph / arrivals->junction->arriving_vph[stream->direction];
  /* Capacity that comes from gaps scatters as much as the arrivals do. */
  double scatter =
      PL_FIXED_TIME_K * (queue->filtering + discharge->gap_capacity / discharge->capacity);
  queue->overflow_delay_s = pl_overflow_delay_s (queue->v_c, queue->capacity_vph, scatter);
  queue->on_green = 1 - totals.on_red / input.scale;
  queue->stops = totals.stops / input.scale;
  if (stream->blocks != PL_NONE)
    queue->bay_delay_veh_s_per_h = count_held_behind_bay (arrivals, stream, queue, totals.peak) *
                                   steps->step_s * periods_per_h;
  else if (arrivals->travel_s > 0) /* who is shut out misses a green upstream */
    queue->spillback_delay_s =
        count_shut_out (arrivals, stream, queue) * steps->period_s / 2 / input.scale;
  /* Who finds vehicles left over from the last green stops, wherever the platoon falls. */
  queue->stops += (1 - queue->stops) * MIN (1, pl_queue_overflow (queue) / input.scale);

  double per_vehicle_s = queue->uniform_delay_s + queue->spillback_delay_s +
                         hour_overflow_delay_s (stream, queue, scatter) +
                         arrivals->model->stop_weight_s * queue->stops;
  queue->cost = (stream->weight * flow_vph * per_vehicle_s + queue->bay_delay_veh_s_per_h) / 3600;
}
