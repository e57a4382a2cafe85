#include "eval/flow/discharge.h"

#include "timing/layout.h"
#include "timing/saturation.h"

#include <string.h>

/* Each turn on red moves up, stops and looks. */
#define ON_RED_HEADWAY_S 5.5

/* Who waits less than this in a moving queue counts as part of a stop. */
#define FULL_STOP_WAIT_S 3.0
#define LEAST_CAPACITY 0.01

typedef struct {
  const PlJunction *junction;
  const PlPhasing *phasing;
  PlTiming timing; /* starting at 0 */
  PlLayout layout;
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
                        .full_stop_queue =
                            (float) (stream->group.sat_flow_vph / 3600 * FULL_STOP_WAIT_S)};
}

/* Paints the effective greens of @phases into @green and, unless it is NULL, adds @sneakers to @go
 * as each of them ends. Returns how many greens a period has. */
static int
paint_greens (const Signal *signal, const PlStream *stream, PlPhaseSet phases, float *green,
              float *go, double sneakers)
{
  const PlSteps *steps = signal->steps;
  PlWindows windows =
      pl_windows_of_phases (signal->phasing, &signal->timing, &signal->layout, phases);
  int repeats = (int) (steps->period_s / pl_time_seconds (windows.cycle) + 0.5);

  memset (green, 0, steps->n * sizeof *green);
  for (int i = 0; i < windows.count * repeats; i++) {
    const PlWindow *window = &windows.at[i % windows.count];
    PlTime start = window->start + i / windows.count * windows.cycle;
    double from = (pl_time_seconds (start) + PL_START_UP_LOSS_S) / steps->step_s;
    double length =
        pl_effective_green_s (window, windows.cycle, stream->lost_time_adjust) / steps->step_s;
    /* A part step is exact only while a queue stands, so it goes at the start of the green. */
    int end = (int) (from + length + 0.5);
    pl_profile_paint (green, steps->n, end - length, length);
    if (go)
      go[(end + steps->n - 1) % steps->n] += (float) sneakers;
  }
  return windows.count * repeats;
}

static void
paint_stream (const Signal *signal, const PlStream *stream, PlDischarge *discharge)
{
  int n = signal->steps->n;
  float per_step = (float) (signal->steps->step_s / 3600);
  float rate = (float) stream->group.sat_flow_vph * per_step;
  float green[PL_MAX_STEPS];

  paint_greens (signal, stream, stream->free_flow ? 0 : stream->phases, green, NULL, 0);
  if (stream->free_flow)
    pl_profile_paint (green, n, 0, n);
  for (int j = 0; j < n; j++) {
    float share = green[j] < 1 ? green[j] : 1;
    discharge->go[j] = rate * share;
    discharge->red[j] = 1 - share;
  }
  if (pl_stream_waits_for_gaps (stream)) {
    float gap_rate = (float) stream->gap_flow_vph * per_step;
    paint_greens (signal, stream, stream->gap_phases, green, discharge->go,
                  signal->sneakers * stream->group.lanes);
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
  int n_greens = paint_greens (signal, stream, stream->gap_phases, permitted, NULL, 0);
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
    float closed = 1 - (1 - busy) * (1 - busy);
    for (int j = 0; j < n; j++)
      chances[j] *= 1 - closed * (1 - other->red[j]) * (other->go[j] > 0);
  }
  double rate = steps->step_s / ON_RED_HEADWAY_S;
  double supply = rate * pl_profile_sum (chances, n);
  /* In a shared lane, turns on red end when the first vehicle that must wait gets to the front. */
  if (stream->on_red_share < 1 && supply > 0) {
    double reds = steps->period_s / pl_time_seconds (signal->timing.cycle);
    rate *= MIN (1, reds * stream->on_red_share / (1 - stream->on_red_share) / supply);
  }
  double wanted = vehicles_per_period (stream->group.turn_flow_vph[PL_TURN_RIGHT], steps);
  if (!pl_turn_is_right (stream->group.turn) && supply > 0)
    rate = MIN (rate, steps->step_s / ON_RED_HEADWAY_S * 0.5 * wanted / supply);
  for (int j = 0; j < n; j++)
    discharge->go[j] += (float) rate * chances[j];
  discharge->capacity += rate * pl_profile_sum (chances, n);
}

void
pl_discharge_add_gaps (const PlDischarge *discharge, const float *gaps, int n, PlDischarge *sum)
{
  double sure = discharge->capacity;

  for (int j = 0; j < n; j++)
    sum->go[j] = discharge->go[j] + discharge->gap_go[j] * gaps[j];
  sum->capacity = MAX (pl_profile_sum (sum->go, n), LEAST_CAPACITY);
  sum->gap_capacity = sum->capacity - sure;
}

void
pl_discharge_compute (const PlStreetModel *model, int station, const PlTiming *timing,
                      const PlSteps *steps, PlDischarge *discharges)
{
  const PlJunction *junction = &model->junctions[station];
  Signal here = {junction,
                 pl_plan_phasing (model->plan, junction->controller),
                 *timing,
                 .steps = steps,
                 .discharges = discharges,
                 .sneakers = model->drivers->sneakers};
  double factors[PL_MAX_GROUPS];
  float gaps[PL_MAX_STEPS];

  here.timing.start = 0;
  pl_layout_compute (here.phasing, timing, &here.layout);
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
  }
  for (int i = 0; i < junction->n_streams; i++) {
    const PlStream *stream = &junction->streams[i];
    if (!pl_stream_waits_for_gaps (stream) || pl_stage_is_left (stream->stage))
      continue;
    find_even_gaps (&here, stream, gaps);
    pl_discharge_add_gaps (&discharges[i], gaps, steps->n, &discharges[i]);
  }
  for (int i = 0; i < junction->n_streams; i++)
    if (junction->streams[i].on_red_share > 0 && !junction->streams[i].free_flow)
      add_turns_on_red (&here, &junction->streams[i], &discharges[i]);
}
