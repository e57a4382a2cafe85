#include "eval/flow/bays.h"

#include <math.h>

/* Through vehicles held up by each turning one that stands outside its bay, at most. */
#define MAX_HELD_PER_TURN 2.0
/* A through queue shorter than this has as good as gone. */
#define GONE_VEHICLES 0.3F

double
pl_bay_feed_loss (const PlStream *stream, double green_s)
{
  double rate_vps = stream->group.sat_flow_vph / 3600;

  return (1 - stream->fed_share) *
         MAX (0, rate_vps * green_s - stream->abreast_vehicles * stream->group.lanes);
}

static int
find_emptiest (const float *queue, int n)
{
  int emptiest = 0;

  for (int j = 1; j < n && queue[emptiest] >= GONE_VEHICLES; j++)
    if (queue[j] < queue[emptiest])
      emptiest = j;
  return emptiest;
}

PlShutOut
pl_bay_shut_out (const PlArrivals *arrivals, const PlStream *stream, const PlQueue *through,
                 float *entering)
{
  int n = arrivals->steps->n, lanes = arrivals->junction->streams[stream->blocks].group.lanes;
  float room = (float) (stream->abreast_vehicles * lanes);
  /* The length of a queue scatters by its root, so the bay is shut by degrees. */
  float spread = sqrtf (room * (float) lanes), per_vehicle = 0.5F / spread;
  float standing = (float) pl_queue_overflow (through), served = (float) through->served;
  float joined = 0, gone = 0, held = 0, share = 0, waiting = 0;

  if (served <= 0 || through->served * through->stops + standing < room - spread)
    return (PlShutOut){0};
  int last = find_emptiest (through->queue, n);
  for (int step = 0, j = last; step < n; step++) {
    j = j + 1 == n ? 0 : j + 1;
    float queue = through->queue[j], leaving = through->departures[j];
    if (queue < GONE_VEHICLES) {
      entering[j] = arrivals->shape[j] + held;
      joined = gone = held = 0;
      continue;
    }
    joined += served * through->shape[j];
    gone += leaving;
    float shut = CLAMP ((joined + standing - room) * per_vehicle + 0.5F, 0, 1) * arrivals->shape[j];
    float freed = gone > room - spread ? (held + shut) * leaving / (queue + leaving) : 0;
    entering[j] = arrivals->shape[j] - shut + freed;
    held += shut - freed;
    share += shut;
    waiting += held;
  }
  entering[last] += held;
  return (PlShutOut){share, waiting * arrivals->steps->step_s};
}

double
pl_bay_count_held (const PlArrivals *arrivals, const PlStream *stream, const PlQueue *queue)
{
  const PlLaneGroup *through = &arrivals->junction->streams[stream->blocks].group;
  const float *through_red = arrivals->discharges[stream->blocks].red;
  float room = (float) MAX (stream->storage_vehicles - pl_queue_overflow (queue), 0);
  float reach = MIN (room, 2 * sqrtf (room)) + 0.01F, outside = 0;

  if (queue->served <= room - reach)
    return 0;
#pragma omp simd reduction(+ : outside)
  for (int j = 0; j < arrivals->steps->n; j++)
    outside += pl_expected_excess (queue->queue[j] - room, reach) * (1 - through_red[j]);
  return outside *
         MIN (MAX_HELD_PER_TURN, through->flow_vph / through->lanes / stream->group.flow_vph);
}
