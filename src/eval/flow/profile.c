#include "eval/flow/profile.h"

#include "base/clock.h"

#include <math.h>

/* Keeps a dying platoon's tail out of the denormal range, where arithmetic crawls. */
#define TRACE 1e-12F
/* Cycles are sorted by their greens into this many equally likely kinds. */
#define KINDS 4
/* Fewer vehicles than this at the end of a green are not worth a second round. */
#define LEAST_LEFT_OVER 0.02F

static inline float
larger (float a, float b)
{
  return a > b ? a : b;
}

static inline float
smaller (float a, float b)
{
  return a < b ? a : b;
}

static void
paint_span (float *profile, double from, double to)
{
  int first = (int) from, last = (int) to;

  for (int j = first; j < last; j++)
    profile[j] += 1;
  profile[first] -= (float) (from - first);
  if (to > last)
    profile[last] += (float) (to - last);
}

void
pl_profile_paint (float *profile, int n, double start, double length)
{
  if (length <= 0)
    return;
  start = pl_seconds_wrap (start, n);
  double end = start + MIN (length, n);
  paint_span (profile, start, MIN (end, n));
  if (end > n)
    paint_span (profile, 0, end - n);
}

float
pl_profile_sum (const float *profile, int n)
{
  float sum = 0;

#pragma omp simd reduction(+ : sum)
  for (int j = 0; j < n; j++)
    sum += profile[j];
  return sum;
}

PlDispersion
pl_dispersion_make (double travel, double alpha, double beta)
{
  return (PlDispersion){.lag = beta * travel, .smoothing = 1 / (1 + alpha * beta * travel)};
}

void
pl_profile_smooth (const float *restrict in, int n, double smoothing, float *restrict out)
{
  float fresh = (float) smoothing, kept = 1 - fresh, kept_twice = kept * kept;
  float level = 0;
  int j = 0;

  /* Two steps at a time halve the chain of dependent operations. */
  for (; j + 1 < n; j += 2) {
    float first = fresh * in[j] + TRACE;
    out[j] = kept * level + first;
    level = kept_twice * level + (kept * first + fresh * in[j + 1]);
    out[j + 1] = level;
  }
  if (j < n)
    out[j] = level = kept * level + fresh * in[j];
  /* What earlier cycles leave over fades geometrically. */
  float carried = level / (1 - powf (kept, (float) n));
  for (j = 0; j < n && carried > 1e-6F; j++) {
    carried *= kept;
    out[j] += carried;
  }
}

void
pl_profile_shift (const float *restrict in, int n, double delay, float scale, float base,
                  float *restrict out)
{
  delay = pl_seconds_wrap (delay, n);
  int whole = (int) delay;
  float late = (float) (delay - whole) * scale, prompt = scale - late;

  for (int j = 0; j < whole; j++)
    out[j] = base + prompt * in[j - whole + n] + late * in[j - whole + n - 1];
  out[whole] = base + prompt * in[0] + late * in[n - 1];
  for (int j = whole + 1; j < n; j++)
    out[j] = base + prompt * in[j - whole] + late * in[j - whole - 1];
}

/* Turns @values into their running sums and writes the lowest so far, 0 included, to @lows.
 * Returns how far the last sum is above its low. Pairs halve the chain of dependent operations. */
static float
accumulate (float *restrict values, int n, float *restrict lows)
{
  float sum = 0, low = 0;
  int j = 0;

  for (; j + 1 < n; j += 2) {
    float first = sum + values[j];
    sum += values[j] + values[j + 1];
    lows[j] = smaller (low, first);
    lows[j + 1] = low = smaller (low, smaller (first, sum));
    values[j] = first;
    values[j + 1] = sum;
  }
  if (j < n) {
    values[j] = sum += values[j];
    lows[j] = low = smaller (low, sum);
  }
  return sum - low;
}

static PlQueueTotals
queue_steadily (const PlQueueInput *input, int n, float *restrict queue, float *restrict departures)
{
  const float *restrict shape = input->shape, *restrict go = input->go, *restrict red = input->red;
  float scale = input->scale, per_vehicle = 1 / input->full_stop_queue;
  float waiting = 0, stops = 0, on_red = 0;

  /* From empty, the queue is the net inflow above its lowest point so far. The steady cycle starts
   * with what that leaves at the end, so no second round is needed. */
  for (int j = 0; j < n; j++)
    departures[j] = scale * shape[j] - go[j];
  float left_over = accumulate (departures, n, queue);
  for (int j = 0; j < n; j++)
    queue[j] = departures[j] - smaller (queue[j], -left_over);
  queue[-1] = left_over;
#pragma omp simd reduction(+ : waiting, stops, on_red)
  for (int j = 0; j < n; j++) {
    float arriving = scale * shape[j];
    float queued = smaller (larger (queue[j - 1], queue[j]) * per_vehicle, 1);
    departures[j] = larger (queue[j - 1] + arriving - queue[j], 0);
    waiting += queue[j];
    stops += arriving * larger (queued, red[j]);
    on_red += arriving * red[j];
  }
  return (PlQueueTotals){waiting, stops, on_red};
}

/* A value for each kind of cycle, from that with the longest green to that with the shortest. */
typedef float Kinds __attribute__ ((vector_size (KINDS * sizeof (float))));
typedef gint32 KindMasks __attribute__ ((vector_size (KINDS * sizeof (float))));

static inline Kinds
above_zero (Kinds values)
{
  return (Kinds) ((KindMasks) values & (values > 0));
}

static inline float
mean_of_kinds (Kinds values)
{
  return (values[0] + values[1] + values[2] + values[3]) / KINDS;
}

typedef struct {
  Kinds queue;
  Kinds stops;
} Round;

static inline Round
run_kinds (const PlQueueInput *input, int from, int to, Round round, Kinds *restrict queues)
{
  float per_vehicle = 1 / input->full_stop_queue;

  for (int j = from; j < to; j++) {
    float arriving = input->scale * input->shape[j], red = input->red[j];
    Kinds own_red = above_zero (KINDS * red - (Kinds){3, 2, 1, 0});
    own_red -= above_zero (own_red - 1);
    Kinds inflow = arriving - input->go[j] + input->varying_go * (own_red - red);
    /* Who comes is spared a stop by the green, unless the queue is long. */
    Kinds spared = above_zero (1 - round.queue * per_vehicle) * (1 - own_red);
    round.stops += arriving * (1 - spared);
    queues[j] = round.queue = above_zero (round.queue + inflow);
  }
  return round;
}

/* All start with @left_over, since what one kind leaves goes to any other. */
static Round
run_round (const PlQueueInput *input, int n, float left_over, Kinds *restrict queues)
{
  Round round = {.queue = left_over + (Kinds){0}};

  return run_kinds (input, 0, input->sure_end, run_kinds (input, input->sure_end, n, round, queues),
                    queues);
}

/* A mean green would hide that a platoon meets green in some cycles and red in others. */
static PlQueueTotals
queue_in_varying_green (const PlQueueInput *input, int n, float *restrict queue,
                        float *restrict departures)
{
  const float *restrict shape = input->shape, *restrict red = input->red;
  float scale = input->scale, waiting = 0, on_red = 0, left_over = 0;
  int first = input->sure_end;
  Kinds queues[PL_MAX_STEPS];
  Round round = run_round (input, n, 0, queues);

  if (mean_of_kinds (round.queue) > LEAST_LEFT_OVER) {
    left_over = mean_of_kinds (round.queue);
    round = run_round (input, n, left_over, queues);
  }
  for (int j = 0; j < n; j++)
    queue[j] = mean_of_kinds (queues[j]);
  queue[-1] = queue[n - 1];
#pragma omp simd reduction(+ : waiting, on_red)
  for (int j = 0; j < n; j++) {
    departures[j] = larger (queue[j - 1] + scale * shape[j] - queue[j], 0);
    waiting += queue[j];
    on_red += scale * shape[j] * red[j];
  }
  departures[first] = larger (left_over + scale * shape[first] - queue[first], 0);
  return (PlQueueTotals){waiting, mean_of_kinds (round.stops), on_red};
}

PlQueueTotals
pl_profile_queue (const PlQueueInput *input, int n, float *restrict queue,
                  float *restrict departures)
{
  return input->varying_go > 0 ? queue_in_varying_green (input, n, queue, departures)
                               : queue_steadily (input, n, queue, departures);
}

/* The HCM's gap flow on an empty road over that against @oncoming_per_s, as a series that
 * vectorizes. It holds for a follow-up time of 2.5 s. */
static inline float
gap_scarcity (float oncoming_per_s, float critical_gap_s)
{
  float x = oncoming_per_s * (0.5F * critical_gap_s - 0.625F + 0.125F * oncoming_per_s);
  float root = 1 + x * (1 + x * (0.5F + x * (1.0F / 6 + x * (1.0F / 20))));
  return root * root;
}

void
pl_profile_gaps (const PlQueueInput *oncoming, const float *departures, int n, double step_s,
                 double other_per_s, double critical_gap_s, float *restrict gaps)
{
  const float *restrict shape = oncoming->shape, *restrict go = oncoming->go;
  const float *restrict red = oncoming->red;
  float scale = oncoming->scale, per_s = (float) (1 / step_s), other = (float) other_per_s;
  float critical = (float) critical_gap_s, varies = oncoming->varying_go > 0;

  for (int j = 0; j < n; j++) {
    /* The share of the step without a queue is its unused capacity over what arrivals leave. */
    float arriving = scale * shape[j];
    float spare = larger (go[j] - arriving * (1 - varies * red[j]), 1e-4F);
    float unused = smaller (larger (go[j] - departures[j], 0), spare);
    float gap = unused / (spare * gap_scarcity (arriving * per_s + other, critical));
    gaps[j] = red[j] > 0.999F ? 1 : gap;
  }
}

/* The part of a step in which a straight line from @before to @after is above zero. */
static double
share_above_zero (double before, double after)
{
  if (before <= 0 && after <= 0)
    return 0;
  return (MAX (before, 0) + MAX (after, 0)) / (fabs (before) + fabs (after));
}

double
pl_profile_back_of_queue (const float *arrivals, const float *departures, const float *queue, int n,
                          double least_wait)
{
  int whole = MIN ((int) least_wait, n - 1), emptiest = 0;
  double part = MIN (least_wait - whole, 1), soon = 0, joined = 0, most = 0;

  for (int j = 1; j < n; j++)
    if (queue[j] < queue[emptiest])
      emptiest = j;
  for (int k = 1; k <= whole; k++)
    soon += departures[(emptiest + k) % n];
  /* A vehicle waits that long if the queue ahead of it outlasts the departures of that time. */
  int ahead = (emptiest + whole + 1) % n;
  double excess = queue[emptiest] - soon - part * departures[ahead];
  for (int k = 0, j = emptiest; k < n; k++) {
    double before = excess;
    j = j + 1 == n ? 0 : j + 1;
    soon += departures[ahead] - departures[j];
    ahead = ahead + 1 == n ? 0 : ahead + 1;
    excess = queue[j] - soon - part * departures[ahead];
    joined += arrivals[j] * share_above_zero (before, excess);
    most = MAX (most, joined);
    if (queue[j] < 1e-4)
      joined = 0;
  }
  return most;
}
