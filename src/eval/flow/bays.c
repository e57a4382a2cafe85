#include "eval/flow/bays.h"

#include <math.h>

/* Through vehicles held up by each turning one that stands outside its bay, at most. */
#define MAX_HELD_PER_TURN 2.0
/* A through queue shorter than this has as good as gone. */
#define GONE_VEHICLES 0.3F
/* Of the turns that come when that queue is at its longest. */
#define NEGLIGIBLE_SHARE 0.1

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
  float room = (float) ((stream->abreast_vehicles + PL_TAPER_VEHICLES) * lanes);
  /* The length of a queue scatters by its root, so the bay is shut by degrees. */
  float spread = sqrtf (room * (float) lanes), per_arrival = (float) through->served / (2 * spread);
  float least_shut_share = 0.5F + ((float) pl_queue_overflow (through) - room) / (2 * spread);
  float shut_share = least_shut_share, gone = 0, held = 0, share = 0, waiting = 0;
  float leaving_shares[PL_MAX_STEPS];
  const float *shape = arrivals->shape;

  if (through->served <= 0 || least_shut_share + per_arrival * through->stops < NEGLIGIBLE_SHARE)
    return (PlShutOut){0};
  /* What does not hang on the step before is worked out first, which the compiler vectorizes. */
  for (int j = 0; j < n; j++)
    leaving_shares[j] =
        through->departures[j] / (through->queue[j] + through->departures[j] + 1e-6F);
  int last = find_emptiest (through->queue, n);
  for (int step = 0, j = last; step < n; step++) {
    j = j + 1 == n ? 0 : j + 1;
    if (through->queue[j] < GONE_VEHICLES) {
      entering[j] = shape[j] + held;
      shut_share = least_shut_share;
      gone = held = 0;
      continue;
    }
    shut_share += per_arrival * through->shape[j];
    gone += through->departures[j];
    float shut = MIN (MAX (shut_share, 0.0F), 1.0F) * shape[j];
    float before = held;
    held += shut;
    if (gone > room - spread)
      held *= 1 - leaving_shares[j];
    entering[j] = shape[j] + before - held;
    share += shut;
    waiting += held;
  }
  entering[last] += held;
  /* What earlier cycles have left standing behind the bay has to leave first. */
  double ahead = pl_expected_excess ((float) pl_queue_overflow (through) - room, room);
  return (PlShutOut){share,
                     waiting * arrivals->steps->step_s + ahead * 3600 / through->capacity_vph};
}

double
pl_bay_count_held (const PlArrivals *arrivals, const PlStream *stream, const PlQueue *queue)
{
  const PlLaneGroup *through = &arrivals->junction->streams[stream->blocks].group;
  const float *through_red = arrivals->discharges[stream->blocks].red;
  float room = (float) MAX (stream->storage_vehicles - pl_queue_overflow (queue), 0);
  const float *standing = queue->queue;
  int n = arrivals->steps->n;
  float reach = MIN (room, 2 * sqrtf (room)) + 0.01F, outside = 0;

  if (queue->served <= room - reach)
    return 0;
#pragma omp simd reduction(+ : outside)
  for (int j = 0; j < n; j++)
    outside += pl_expected_excess (standing[j] - room, reach) * (1 - through_red[j]);
  return outside *
         MIN (MAX_HELD_PER_TURN, through->flow_vph / through->lanes / stream->group.flow_vph);
}
