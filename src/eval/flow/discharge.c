#include "eval/flow/discharge.h"

#include "eval/flow/bays.h"
#include "timing/saturation.h"

#include <string.h>

/* Who waits less than this in a moving queue counts as part of a stop. */
#define FULL_STOP_WAIT_S 3.0
#define LEAST_CAPACITY 0.01
/* Some through drivers take the curb lane however many turn from it. */
#define MOST_RIGHTS_IN_A_SHARED_LANE 0.6

typedef struct {
  const PlJunction *junction;
  const PlSignalGreens *greens;
  const PlSteps *steps;
  PlDischarge *discharges;
  double sneakers;
} Signal;

static double
vehicles_per_period (double vph, const PlSteps *steps)
{
  return vph * steps->period_s / 3600;
}

PlQueueInput
pl_discharge_input (const PlStream *stream, const PlDischarge *discharge, const PlSteps *steps,
                    const float *shape)
{
  double demand = vehicles_per_period (stream->group.flow_vph, steps);

  return (PlQueueInput){.shape = shape,
                        .scale = (float) MIN (demand, discharge->capacity),
                        .go = discharge->go,
                        .red = discharge->red,
                        .varying_go = discharge->varying_go,
                        .sure_end = discharge->sure_end,
                        .full_stop_queue =
                            (float) (stream->group.sat_flow_vph / 3600 * FULL_STOP_WAIT_S)};
}

static PlPainted
paint_greens (const Signal *signal, const PlStream *stream, PlPhaseSet phases, float *green,
              float *go, double sneakers)
{
  return pl_signal_greens_paint (signal->greens, phases, stream->lost_time_adjust, green, go,
                                 sneakers);
}

/* What a stream gains by holding @phases, in which it leaves at @rate_vph. */
static void
add_reserve (const Signal *signal, PlPhaseSet phases, double rate_vph, PlPainted painted,
             PlDischarge *discharge)
{
  double reserve = rate_vph / 3600 * pl_signal_greens_spare_s (signal->greens, phases);

  if (painted.called_end == PL_NONE || reserve <= 0)
    return;
  discharge->reserve += reserve;
  discharge->called_end = painted.called_end;
}

/* A phase does not gap out on a queue, so the mean green must not leave one while there is more. */
static void
draw_on_reserve (const PlStream *stream, const PlSteps *steps, PlDischarge *discharge)
{
  double served = discharge->capacity > LEAST_CAPACITY ? discharge->capacity : 0;
  double wanted = vehicles_per_period (stream->group.flow_vph, steps) - served;
  double drawn = MIN (wanted, discharge->reserve);

  if (drawn <= 0)
    return;
  discharge->go[discharge->called_end] += (float) drawn;
  discharge->capacity += drawn;
  discharge->reserve -= drawn;
}

static void
paint_stream (const Signal *signal, const PlStream *stream, PlDischarge *discharge)
{
  int n = signal->steps->n;
  float per_step = (float) (signal->steps->step_s / 3600);
  float rate = (float) stream->group.sat_flow_vph * per_step;
  float green[PL_MAX_STEPS];
  PlPhaseSet phases = stream->free_flow ? 0 : stream->phases;
  PlPainted painted = paint_greens (signal, stream, phases, green, NULL, 0);

  *discharge = (PlDischarge){discharge->go,
                             discharge->red,
                             discharge->gap_go,
                             .called_end = PL_NONE,
                             .sure_end = painted.sure_end,
                             .wait_factor = pl_signal_greens_wait_factor (
                                 signal->greens, stream->gap_phases ? stream->gap_phases : phases)};
  if (painted.sure_end != PL_NONE && !pl_stream_waits_for_gaps (stream))
    discharge->varying_go = rate;
  add_reserve (signal, phases & stream->called, stream->group.sat_flow_vph, painted, discharge);
  if (stream->free_flow)
    pl_profile_paint (green, n, 0, n);
  for (int j = 0; j < n; j++) {
    float share = green[j] < 1 ? green[j] : 1;
    discharge->go[j] = rate * share;
    discharge->red[j] = 1 - share;
  }
  if (stream->fed_share < 1 && painted.n_greens > 0) {
    double n_greens = MAX (painted.n_greens, signal->greens->n_cycles);
    double green_s = (pl_profile_sum (discharge->go, n) + discharge->reserve) * 3600 /
                     stream->group.sat_flow_vph;
    discharge->feed_loss = n_greens * pl_bay_feed_loss (stream, green_s / n_greens);
  }
  if (pl_stream_waits_for_gaps (stream)) {
    float gap_rate = (float) stream->gap_flow_vph * per_step;
    painted = paint_greens (signal, stream, stream->gap_phases, green, discharge->go,
                            signal->sneakers * stream->group.lanes);
    add_reserve (signal, stream->gap_phases & stream->called, stream->even_gap_flow_vph, painted,
                 discharge);
    for (int j = 0; j < n; j++) {
      float share = green[j] < discharge->red[j] ? green[j] : discharge->red[j];
      discharge->gap_go[j] = gap_rate * share;
      discharge->red[j] -= share;
    }
  }
  discharge->capacity = MAX (pl_profile_sum (discharge->go, n), LEAST_CAPACITY);
}

/* The gaps in the oncoming through if it arrives evenly. */
static void
find_even_gaps (const Signal *signal, const PlStream *stream, float *gaps)
{
  const PlSteps *steps = signal->steps;
  PlQueueInput oncoming =
      pl_discharge_input (&signal->junction->streams[stream->opposing],
                          &signal->discharges[stream->opposing], steps, steps->even);
  float queue[PL_MAX_STEPS + 1], departures[PL_MAX_STEPS];

  pl_profile_queue (&oncoming, steps->n, queue + 1, departures);
  pl_profile_gaps (&oncoming, departures, steps->n, steps->step_s,
                   stream->opposing_right_vph / 3600, stream->critical_gap_s, gaps);
}

/* The share of its capacity that a group keeps when waiting lefts stand in one of its lanes. That
 * lane is theirs for the share of its green that they need, and the rest use the other lanes. */
static double
shared_lane_factor (const Signal *signal, const PlStream *stream, const PlDischarge *discharge)
{
  const PlSteps *steps = signal->steps;
  const PlLaneGroup *group = &stream->group;
  float gaps[PL_MAX_STEPS], permitted[PL_MAX_STEPS];
  double n_greens = paint_greens (signal, stream, stream->gap_phases, permitted, NULL, 0).n_greens;
  double left_share = MIN (1, stream->left_vph * group->lanes / group->flow_vph);
  double left_capacity = n_greens * MIN (signal->sneakers, 1 + left_share);
  double gap_rate = stream->gap_flow_vph * steps->step_s / 3600;

  find_even_gaps (signal, stream, gaps);
  for (int j = 0; j < steps->n; j++)
    left_capacity +=
        permitted[j] * gaps[j] * gap_rate + (1 - permitted[j]) * discharge->go[j] / group->lanes;
  double left_v_c = vehicles_per_period (stream->left_vph, steps) / left_capacity;
  double free_v_c = vehicles_per_period (group->flow_vph, steps) / discharge->capacity;
  double v_c = free_v_c * (1 - stream->left_vph / group->flow_vph) + left_v_c / group->lanes;
  return MIN (1, free_v_c / MAX (v_c, left_v_c));
}

/* Gaps come by chance, so there is a wait even with gaps to spare: the time between @n_chances in
 * @span_s, unless the end of that span comes first. */
static double
wait_for_chance_s (double span_s, double n_chances)
{
  return span_s / (n_chances + 2);
}

static void
add_turns_on_red (const Signal *signal, const PlStream *stream, PlDischarge *discharge)
{
  const PlSteps *steps = signal->steps;
  float chances[PL_MAX_STEPS];
  int n = steps->n;

  memcpy (chances, discharge->red, n * sizeof *chances);
  for (int i = 0; i < signal->junction->n_streams; i++) {
    const PlDischarge *other = &signal->discharges[i];
    if (!(stream->merges_with >> i & 1))
      continue;
    float busy =
        (float) MIN (1, vehicles_per_period (signal->junction->streams[i].group.flow_vph, steps) /
                            other->capacity);
    /* Merging needs longer gaps than the stream itself, so it closes faster than it fills. */
    float closed = 1 - (1 - busy) * (1 - busy) * (1 - busy);
    for (int j = 0; j < n; j++)
      chances[j] *= 1 - closed * (1 - other->red[j]) * (other->go[j] > 0);
  }
  double rate = steps->step_s / PL_ON_RED_HEADWAY_S;
  double red_s = pl_profile_sum (discharge->red, n) * steps->step_s;
  double supply = rate * pl_profile_sum (chances, n);
  /* In a shared lane, turns on red end when the first vehicle that must wait gets to the front. */
  double share = MIN (stream->on_red_share,
                      pl_turn_is_right (stream->group.turn) ? 1 : MOST_RIGHTS_IN_A_SHARED_LANE);
  if (share < 1 && supply > 0) {
    double in_a_row = signal->greens->n_cycles * share / (1 - share);
    double on_red = stream->group.turn_flow_vph[PL_TURN_RIGHT] / 3600 * red_s;
    rate *= MIN (1, in_a_row * on_red / (in_a_row + on_red) / supply);
  }
  for (int j = 0; j < n; j++)
    discharge->go[j] += (float) rate * chances[j];
  discharge->capacity += rate * pl_profile_sum (chances, n);
  if (pl_turn_is_right (stream->group.turn))
    discharge->on_red_wait_s =
        wait_for_chance_s (red_s / signal->greens->n_cycles, supply / signal->greens->n_cycles);
}

static void
add_gaps (const PlStream *stream, const float *sure_go, const float *gaps, const PlSteps *steps,
          PlDischarge *discharge)
{
  const float *gap_go = discharge->gap_go;
  float *go = discharge->go, chances = 0, squares = 0;
  int n = steps->n;

#pragma omp simd reduction(+ : chances, squares)
  for (int j = 0; j < n; j++) {
    float chance = gap_go[j] * gaps[j];
    go[j] = sure_go[j] + chance;
    chances += chance;
    squares += chance * chance;
  }
  discharge->capacity += chances;
  discharge->gap_capacity = chances;
  if (squares <= 0)
    return;
  /* The wait through an oncoming platoon is in the queue already, so only the open time counts. The
   * second term brings the wait to Adams's, which is 0 on an empty road. */
  double wait_s = wait_for_chance_s (chances * chances / squares * steps->step_s,
                                     chances / stream->group.lanes);
  double follow_up_s = 3600 * stream->group.lanes / stream->gap_flow_vph;
  discharge->gap_wait_s = MAX (0, wait_s - follow_up_s * follow_up_s / wait_s);
}

void
pl_discharge_add_gaps (const PlStream *stream, const PlDischarge *discharge, const float *gaps,
                       const PlSteps *steps, PlDischarge *sum)
{
  float *go = sum->go;

  *sum = *discharge;
  sum->go = go;
  add_gaps (stream, discharge->go, gaps, steps, sum);
  draw_on_reserve (stream, steps, sum);
}

void
pl_discharge_compute (const PlJunction *junction, const PlDrivers *drivers,
                      const PlSignalGreens *greens, PlDischarge *discharges)
{
  const PlSteps *steps = greens->steps;
  Signal here = {junction, greens, steps, discharges, drivers->sneakers};
  double factors[PL_MAX_GROUPS];
  float gaps[PL_MAX_STEPS];

  for (int i = 0; i < junction->n_streams; i++)
    paint_stream (&here, &junction->streams[i], &discharges[i]);
  /* Two shared lanes may oppose each other: judge both before slowing either. */
  for (int i = 0; i < junction->n_streams; i++) {
    const PlStream *stream = &junction->streams[i];
    factors[i] = stream->gap_phases && !pl_stream_waits_for_gaps (stream)
                     ? shared_lane_factor (&here, stream, &discharges[i])
                     : 1;
  }
  for (int i = 0; i < junction->n_streams; i++) {
    for (int j = 0; j < steps->n && factors[i] < 1; j++)
      discharges[i].go[j] *= (float) factors[i];
    discharges[i].capacity *= factors[i];
    discharges[i].reserve *= factors[i];
    discharges[i].feed_loss *= factors[i];
    discharges[i].varying_go *= (float) factors[i];
  }
  for (int i = 0; i < junction->n_streams; i++) {
    const PlStream *stream = &junction->streams[i];
    if (!pl_stream_waits_for_gaps (stream) || stream->stage == PL_STAGE_LEFT)
      continue;
    find_even_gaps (&here, stream, gaps);
    add_gaps (stream, discharges[i].go, gaps, steps, &discharges[i]);
  }
  for (int i = 0; i < junction->n_streams; i++)
    if (junction->streams[i].on_red_share > 0 && !junction->streams[i].free_flow)
      add_turns_on_red (&here, &junction->streams[i], &discharges[i]);
  for (int i = 0; i < junction->n_streams; i++)
    if (junction->streams[i].stage != PL_STAGE_LEFT)
      draw_on_reserve (&junction->streams[i], steps, &discharges[i]);
}
