#include "eval/actuation/calls.h"

#include "timing/saturation.h"

#include <math.h>

/* Less than this of a queue is a vehicle that is as good as gone. */
#define WAITING_VEHICLES 0.5

void
pl_calls_init (PlCalls *calls, const PlDetectors *detectors)
{
  *calls = (PlCalls){detectors, .queues = g_new0 (PlWaiting, detectors->n_lanes)};
}

void
pl_calls_clear (PlCalls *calls)
{
  g_free (calls->queues);
}

static PlDraw
draw_at (const PlDraw *draws, PlMoment moment)
{
  return draws[moment.cycle % PL_RUN_CYCLES];
}

/* Random arrivals have no memory: another cycle's draw counts from the last look. */
static double
arriving_since_s (const PlWaiting *waiting, PlMoment now)
{
  return waiting->empty.cycle == now.cycle ? waiting->since_s
                                           : MAX (waiting->since_s, waiting->empty.time_s);
}

static void
find_empty (PlWaiting *waiting, PlMoment now)
{
  waiting->since_s = arriving_since_s (waiting, now);
  waiting->empty = now;
}

/* The vehicles that have come since the last green, or were left by it. */
static double
count_come (const PlCalls *calls, int index, PlMoment now)
{
  const PlDetectedLanes *lanes = &calls->detectors->lanes[index];
  const PlWaiting *queue = &calls->queues[index];
  double span_s = now.time_s - arriving_since_s (queue, now),
         expected = lanes->arrival_vps * span_s;

  if (lanes->on_red_vps > 0)
    expected = MIN (expected, lanes->arrival_vps / lanes->on_red_vps +
                                  MAX (0, lanes->arrival_vps - lanes->on_red_vps) * span_s);
  return queue->left_over + pl_draw_arrivals (draw_at (lanes->draws, now), expected);
}

/* The vehicles that the green of @phase has had room for by @time_s. */
static double
count_room (const PlCalls *calls, int index, int phase, double time_s)
{
  const PlDetectedLanes *lanes = &calls->detectors->lanes[index];
  double red_s = calls->green_from_s[phase] - calls->queues[index].since_s;
  double green_s = time_s - calls->green_from_s[phase] + MIN (red_s, 0);

  if (pl_phase_set_has (lanes->yielding, phase))
    return lanes->gap_vps * MAX (0, green_s - lanes->blocked * MAX (red_s, 0));
  return lanes->saturation_vps * MAX (0, green_s);
}

static double
count_waiting (const PlCalls *calls, int index, PlMoment now)
{
  const PlDetectedLanes *lanes = &calls->detectors->lanes[index];
  double queue = count_come (calls, index, now);
  int phase = pl_phase_set_next (calls->green & (lanes->flowing | lanes->yielding), 0);

  if (!phase)
    return queue;
  queue = MAX (0, queue - count_room (calls, index, phase, now.time_s));
  /* Even with gaps to spare, a left stands waiting for one for a share of the time. */
  if (pl_phase_set_has (lanes->yielding, phase) &&
      draw_at (lanes->draws, now).until_first * (lanes->gap_vps - lanes->arrival_vps) <
          lanes->arrival_vps)
    return MAX (queue, 1);
  return queue;
}

void
pl_calls_start_green (PlCalls *calls, int phase, double time_s)
{
  calls->green |= PL_PHASE_BIT (phase);
  calls->green_from_s[phase] = time_s;
}

/* Drivers use as much of the yellow as they lose in starting. */
void
pl_calls_end_green (PlCalls *calls, int phase, PlMoment end)
{
  const PlDetectedPhase *detected = calls->detectors->phases[phase];

  calls->green &= ~PL_PHASE_BIT (phase);
  for (int i = 0; i < detected->n_served; i++) {
    int index = detected->served[i];
    const PlDetectedLanes *lanes = &calls->detectors->lanes[index];
    double room = count_room (calls, index, phase, end.time_s) +
                  (pl_phase_set_has (lanes->yielding, phase) ? lanes->sneakers : 0);
    double left_over = count_come (calls, index, end) - room;
    calls->queues[index].left_over = left_over >= WAITING_VEHICLES ? left_over : 0;
    calls->queues[index].since_s =
        MAX (calls->queues[index].since_s, end.time_s + PL_START_UP_LOSS_S);
  }
}

gboolean
pl_calls_vehicle (PlCalls *calls, int phase, PlMoment now)
{
  const PlDetectedPhase *detected = calls->detectors->phases[phase];

  for (int i = 0; i < detected->n_calling; i++) {
    int index = detected->calling[i];
    const PlDetectedLanes *lanes = &calls->detectors->lanes[index];
    if (count_waiting (calls, index, now) >= WAITING_VEHICLES)
      return TRUE;
    if (!(calls->green & (lanes->flowing | lanes->yielding)))
      find_empty (&calls->queues[index], now);
  }
  return FALSE;
}

gboolean
pl_calls_pedestrian (PlCalls *calls, int phase, PlMoment now)
{
  const PlDetectedPhase *detected = calls->detectors->phases[phase];
  PlWaiting *people = &calls->people[phase];

  if (detected->pushes_per_s * (now.time_s - arriving_since_s (people, now)) >
      draw_at (detected->pushes, now).until_first)
    return TRUE;
  find_empty (people, now);
  return FALSE;
}

void
pl_calls_show_walk (PlCalls *calls, int phase, double time_s)
{
  calls->people[phase].since_s = time_s;
}

/* The HCM's two parts: the slowest queue clears, and then arrivals on any lane hold the green for
 * as long as they come within the passage time of each other. */
double
pl_calls_until_gap_s (const PlCalls *calls, int phase, PlMoment start)
{
  const PlDetectedPhase *detected = calls->detectors->phases[phase];
  double green_s = 0;

  for (int i = 0; i < detected->n_calling; i++) {
    int index = detected->calling[i];
    const PlDetectedLanes *lanes = &calls->detectors->lanes[index];
    gboolean yields = pl_phase_set_has (lanes->yielding, phase);
    double spare_vps = (yields ? lanes->gap_vps : lanes->saturation_vps) - lanes->arrival_vps;
    /* The first to yield waits inside the junction, off the detector. */
    double queue = count_waiting (calls, index, start) - (yields ? lanes->sneakers : 0);
    double blocked_s =
        yields ? lanes->blocked * MAX (0, start.time_s - calls->queues[index].since_s) : 0;
    if (queue < WAITING_VEHICLES)
      continue;
    if (spare_vps <= 0)
      return INFINITY;
    green_s = MAX (green_s, PL_START_UP_LOSS_S + blocked_s +
                                (queue + lanes->arrival_vps * blocked_s) / spare_vps);
  }
  return green_s + detected->extensions_s[start.cycle % PL_RUN_CYCLES] +
         pl_time_seconds (calls->detectors->phasing->phases[phase].passage);
}

double
pl_calls_until_shared_gap_s (const PlCalls *calls, int phase, int last)
{
  return calls->detectors->phases[last]->shared_gap_s[phase];
}

/* The first to come has waited since then, and the others for half of that on average. */
double
pl_calls_waited_s2 (const PlCalls *calls, int phase, PlMoment start)
{
  const PlDetectedPhase *detected = calls->detectors->phases[phase];
  double waited_veh_s = 0, arrival_vps = 0;

  for (int i = 0; i < detected->n_served; i++) {
    const PlDetectedLanes *lanes = &calls->detectors->lanes[detected->served[i]];
    if ((lanes->flowing | lanes->yielding) != PL_PHASE_BIT (phase))
      continue;
    double first_s = MAX (0, start.time_s + PL_START_UP_LOSS_S -
                                 arriving_since_s (&calls->queues[detected->served[i]], start) -
                                 draw_at (lanes->draws, start).until_first / lanes->arrival_vps);
    waited_veh_s += first_s * (1 + lanes->arrival_vps * first_s / 2);
    arrival_vps += lanes->arrival_vps;
  }
  return arrival_vps > 0 ? waited_veh_s / arrival_vps : 0;
}
