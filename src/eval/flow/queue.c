#include "eval/flow/queue.h"

#include "eval/flow/bays.h"
#include "eval/flow/delay.h"

#include <math.h>

/* The start of a green travels back along a standing queue at about this speed. */
#define START_WAVE_MPS 6.0
/* Counts are never exact, so the index takes the peak quarter hour to be this much busier. */
#define PEAK_MARGIN 1.05
#define QUARTERS 4
/* Time past a limit counts this many times more, so that a few cannot be starved for the many. The
 * flow that is added is bounded, or one overloaded movement would starve all the rest. */
#define STARVED_WEIGHT 10.0
#define MOST_STARVED_VPH 1000.0
#define PAST_S_PER_V_C 400.0
/* Capacity that comes from gaps is less sure, so its v/c is held this much lower. */
#define GAP_MARGIN 0.15

double
pl_queue_overflow (const PlQueue *queue)
{
  return queue->capacity_vph * MIN (queue->v_c, 1) * queue->overflow_delay_s / 3600;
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
  return pl_expected_excess ((float) (fullest + standing - stream->storage_vehicles),
                             (float) sqrt (fullest) + 0.01F);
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

double
pl_queue_past_limits_s (const PlQueue *queue, PlLimits limits)
{
  double delay_s = queue->uniform_delay_s + queue->spillback_delay_s + queue->overflow_delay_s;
  double past_s = limits.delay_s > 0 ? MAX (0, delay_s - limits.delay_s) : 0;

  if (limits.v_c > 0)
    past_s +=
        PAST_S_PER_V_C * MAX (0, queue->v_c - limits.v_c * (1 - GAP_MARGIN * queue->gap_share));
  return past_s;
}

/* HCM's k times I. */
static double
find_scatter (const PlDischarge *discharge, const PlQueue *queue)
{
  double k = discharge->called_end == PL_NONE ? PL_FIXED_TIME_K : pl_actuated_k (queue->v_c);

  /* Capacity that comes from gaps scatters as much as the arrivals do, while a lane that feeds a
   * bay pools the chances of all that use it. */
  return k * (queue->filtering + queue->gap_share) *
         (1 - discharge->feed_loss / (discharge->capacity + discharge->reserve));
}

static double
find_cost (const PlArrivals *arrivals, const PlStream *stream, const PlQueue *queue, double scatter)
{
  double flow_vph = stream->group.flow_vph;
  double per_vehicle_s = queue->uniform_delay_s + queue->spillback_delay_s +
                         hour_overflow_delay_s (stream, queue, scatter) +
                         arrivals->settings->stop_weight_s * queue->stops;
  double starved_veh_s = MIN (STARVED_WEIGHT * flow_vph, MOST_STARVED_VPH) *
                         pl_queue_past_limits_s (queue, arrivals->junction->limits);

  return (stream->weight * flow_vph * per_vehicle_s + queue->bay_delay_veh_s_per_h +
          starved_veh_s) /
         3600;
}

void
pl_queue_run (const PlArrivals *arrivals, int index, const PlDischarge *discharge, PlQueue *queue)
{
  const PlStream *stream = &arrivals->junction->streams[index];
  const PlSteps *steps = arrivals->steps;
  float entering[PL_MAX_STEPS];
  PlShutOut shut_out = stream->blocks == PL_NONE || stream->group.flow_vph <= 0
                           ? (PlShutOut){0}
                           : pl_bay_shut_out (arrivals, stream, arrivals->beside, entering);
  PlQueueInput input = pl_discharge_input (stream, discharge, steps,
                                           shut_out.share > 0 ? entering : arrivals->shape);
  PlQueueTotals totals = pl_profile_queue (&input, steps->n, queue->queue, queue->departures);
  double flow_vph = stream->group.flow_vph, periods_per_h = 3600 / steps->period_s;

  *queue =
      (PlQueue){.queue = queue->queue,
                .departures = queue->departures,
                .shape = arrivals->shape,
                .served = input.scale,
                .capacity_vph = (discharge->capacity + discharge->reserve - discharge->feed_loss) *
                                periods_per_h,
                .filtering = 1};
  if (input.scale <= 0)
    return;
  queue->v_c = flow_vph / queue->capacity_vph;
  queue->uniform_delay_s = discharge->wait_factor * totals.waiting * steps->step_s / input.scale;
  /* However evenly an approach is fed, who turns where is still a matter of chance. */
  if (arrivals->filtering < 1)
    queue->filtering -=
        (1 - arrivals->filtering) * flow_vph / arrivals->junction->arriving_vph[stream->group.leg];
  queue->gap_share = discharge->gap_capacity / discharge->capacity;
  double scatter = queue->scatter = find_scatter (discharge, queue);
  queue->overflow_delay_s = pl_overflow_delay_s (queue->v_c, queue->capacity_vph, scatter);
  queue->on_green = 1 - totals.on_red / input.scale;
  queue->stops = totals.stops / input.scale;
  queue->stops += (1 - queue->stops) * shut_out.share;
  queue->spillback_delay_s = shut_out.wait_s;
  queue->uniform_delay_s +=
      discharge->on_red_wait_s * (1 - queue->on_green) + discharge->gap_wait_s * queue->on_green;
  if (stream->blocks != PL_NONE)
    queue->bay_delay_veh_s_per_h =
        pl_bay_count_held (arrivals, stream, queue) * steps->step_s * periods_per_h;
  else if (arrivals->travel_s > 0) /* who is shut out misses a green upstream */
    queue->spillback_delay_s =
        count_shut_out (arrivals, stream, queue) * steps->period_s / 2 / input.scale;
  /* Who finds vehicles left over from the last green stops, wherever the platoon falls. */
  queue->stops += (1 - queue->stops) * MIN (1, pl_queue_overflow (queue) / input.scale);
  queue->cost = find_cost (arrivals, stream, queue, scatter);
}
