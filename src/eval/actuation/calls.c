#include "eval/actuation/calls.h"

#include "model/street/links.h"
#include "timing/saturation.h"

#include <math.h>

#define SEED 1
#define CAR_LENGTH_M 5.0
/* A turn on red stops and looks, and finds the cross street busy about half the time. */
#define ON_RED_FLOW_VPS (0.5 / 5.5)
/* No lane serves this much, so more would only take longer to count. */
#define MOST_LANE_FLOW_VPS 1.0
/* Less than this of a queue is a vehicle that is as good as gone. */
#define WAITING_VEHICLES 0.5

/* One lane group. Rates are in vehicles a second. */
typedef struct {
  double arrival_vps;
  double saturation_vps;
  double gap_vps; /* of a left in its permitted phases */
  double on_red_vps;
  double sneakers;
  double occupancy_s; /* for which a passing vehicle is on the detector */
  PlPhaseSet flowing, yielding, called;
  double next_arrival_s;
  double queue;
} Lanes;

struct PlCalls {
  const PlPhasing *phasing;
  GArray *lanes;
  GRand *chance;
  double now_s;
  /* Each phase's latest effective green, and the next push of its button. */
  double from_s[PL_PHASE_SLOTS], to_s[PL_PHASE_SLOTS], pushed_s[PL_PHASE_SLOTS];
};

static double
draw_headway_s (PlCalls *calls, double rate_per_s)
{
  return rate_per_s > 0 ? -log (1 - g_rand_double (calls->chance)) / rate_per_s : INFINITY;
}

static Lanes
read_lanes (const PlProject *project, const PlPlan *plan, int index, const PlLaneGroups *groups,
            const PlLaneGroup *group)
{
  const PlSignal *signal = pl_project_signal (project, index);
  const PlMovement *movement = &signal->legs[group->leg].movements[group->turn];
  const PlMovementPhases *served =
      &pl_plan_assignment (plan, index)->movements[group->leg][group->turn];
  int opposing = pl_signal_opposing_leg (signal, group->leg);
  const PlLaneGroup *oncoming =
      opposing == PL_NONE ? NULL : pl_lane_groups_find (groups, signal, opposing, PL_TURN_THROUGH);
  Lanes lanes = {
      .arrival_vps =
          served->free_flow ? 0 : MIN (group->flow_vph / 3600, group->lanes * MOST_LANE_FLOW_VPS),
      .saturation_vps = group->sat_flow_vph / 3600,
      .occupancy_s = (movement->detector_m + CAR_LENGTH_M) /
                     pl_project_road (project, index, group->leg)->speed_mps,
      .flowing = pl_phases_serving (served),
      .called = pl_phases_called (served)};

  if (oncoming && pl_turn_is_left (group->turn)) {
    lanes.yielding = served->permitted_phases;
    lanes.flowing &= ~lanes.yielding;
    lanes.gap_vps = group->lanes * pl_gap_flow_vph (oncoming->flow_vph) / 3600;
    lanes.sneakers = PL_SNEAKERS * group->lanes;
  }
  if (pl_turn_is_right (group->turn) && movement->turn_on_red)
    lanes.on_red_vps = ON_RED_FLOW_VPS;
  return lanes;
}

static void
add_signal (PlCalls *calls, const PlProject *project, const PlPlan *plan, int signal)
{
  PlLaneGroups groups;

  pl_lane_groups_form (project, plan, signal, &groups);
  for (int i = 0; i < groups.count; i++) {
    Lanes lanes = read_lanes (project, plan, signal, &groups, &groups.at[i]);
    if (lanes.arrival_vps > 0 && lanes.called)
      g_array_append_val (calls->lanes, lanes);
  }
}

/* So that the draws do not hang on how signals are stored and legs are numbered. */
static int
compare_lanes (gconstpointer first, gconstpointer second)
{
  const Lanes *a = first, *b = second;

  if (a->called != b->called)
    return a->called < b->called ? -1 : 1;
  return (a->arrival_vps > b->arrival_vps) - (a->arrival_vps < b->arrival_vps);
}

static Lanes *
lanes_at (const PlCalls *calls, guint index)
{
  return &g_array_index (calls->lanes, Lanes, index);
}

static void
await_pedestrian (PlCalls *calls, int phase, double time_s)
{
  calls->pushed_s[phase] =
      time_s + draw_headway_s (calls, calls->phasing->phases[phase].ped_calls_per_h / 3600.0);
}

PlCalls *
pl_calls_new (const PlProject *project, const PlPlan *plan, int controller)
{
  PlCalls *calls = g_new0 (PlCalls, 1);

  calls->phasing = pl_plan_phasing (plan, controller);
  calls->lanes = g_array_new (FALSE, FALSE, sizeof (Lanes));
  calls->chance = g_rand_new_with_seed (SEED);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_signal (project, signal)->controller == controller)
      add_signal (calls, project, plan, signal);
  g_array_sort (calls->lanes, compare_lanes);
  for (guint i = 0; i < calls->lanes->len; i++)
    lanes_at (calls, i)->next_arrival_s = draw_headway_s (calls, lanes_at (calls, i)->arrival_vps);
  for (int phase = 0; (phase = pl_phase_set_next (calls->phasing->used, phase));)
    await_pedestrian (calls, phase, 0);
  return calls;
}

void
pl_calls_free (PlCalls *calls)
{
  g_array_unref (calls->lanes);
  g_rand_free (calls->chance);
  g_free (calls);
}

/* Phases of two rings may be green together, which does not let traffic go twice. */
static double
green_between_s (const PlCalls *calls, PlPhaseSet phases, double from_s, double to_s)
{
  double green_s = 0;

  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    green_s += MAX (0, MIN (to_s, calls->to_s[phase]) - MAX (from_s, calls->from_s[phase]));
  return MIN (green_s, to_s - from_s);
}

static void
discharge (const PlCalls *calls, Lanes *lanes, double from_s, double to_s)
{
  if (lanes->queue == 0)
    return;
  double leaving = lanes->saturation_vps * green_between_s (calls, lanes->flowing, from_s, to_s) +
                   lanes->gap_vps * green_between_s (calls, lanes->yielding, from_s, to_s);

  lanes->queue = MAX (0, lanes->queue - MAX (leaving, lanes->on_red_vps * (to_s - from_s)));
}

void
pl_calls_advance (PlCalls *calls, double time_s)
{
  if (time_s <= calls->now_s)
    return;
  for (guint i = 0; i < calls->lanes->len; i++) {
    Lanes *lanes = lanes_at (calls, i);
    double since_s = calls->now_s;
    while (lanes->next_arrival_s < time_s) {
      discharge (calls, lanes, since_s, lanes->next_arrival_s);
      since_s = lanes->next_arrival_s;
      lanes->queue++;
      lanes->next_arrival_s += draw_headway_s (calls, lanes->arrival_vps);
    }
    discharge (calls, lanes, since_s, time_s);
  }
  calls->now_s = time_s;
}

void
pl_calls_start_green (PlCalls *calls, int phase, double time_s)
{
  calls->from_s[phase] = time_s + PL_START_UP_LOSS_S;
  calls->to_s[phase] = INFINITY;
  if (pl_calls_pedestrian (calls, phase))
    await_pedestrian (calls, phase, time_s);
}

void
pl_calls_end_green (PlCalls *calls, int phase, double time_s)
{
  /* Drivers use as much of the yellow as they lose in starting. */
  calls->to_s[phase] = time_s + PL_START_UP_LOSS_S;
  for (guint i = 0; i < calls->lanes->len; i++) {
    Lanes *lanes = lanes_at (calls, i);
    if (pl_phase_set_has (lanes->yielding, phase))
      lanes->queue = MAX (0, lanes->queue - lanes->sneakers);
  }
}

gboolean
pl_calls_vehicle (const PlCalls *calls, int phase)
{
  for (guint i = 0; i < calls->lanes->len; i++)
    if (pl_phase_set_has (lanes_at (calls, i)->called, phase) &&
        lanes_at (calls, i)->queue >= WAITING_VEHICLES)
      return TRUE;
  return FALSE;
}

gboolean
pl_calls_pedestrian (const PlCalls *calls, int phase)
{
  return calls->pushed_s[phase] <= calls->now_s;
}

/* The HCM's two parts: the slowest queue clears, and then arrivals on any lane hold the green for
 * as long as they come within the passage time of each other. */
double
pl_calls_until_gap_s (PlCalls *calls, int phase, double start_s, double most_s)
{
  double passage_s = pl_time_seconds (calls->phasing->phases[phase].passage);
  double green_s = 0, arrival_vps = 0, occupied = 0;

  for (guint i = 0; i < calls->lanes->len; i++) {
    const Lanes *lanes = lanes_at (calls, i);
    if (!pl_phase_set_has (lanes->called, phase))
      continue;
    double rate_vps =
        pl_phase_set_has (lanes->yielding, phase) ? lanes->gap_vps : lanes->saturation_vps;
    double queue = lanes->queue + lanes->arrival_vps * (start_s - calls->now_s);
    if (lanes->queue >= WAITING_VEHICLES)
      green_s = MAX (green_s, rate_vps > lanes->arrival_vps
                                  ? PL_START_UP_LOSS_S + queue / (rate_vps - lanes->arrival_vps)
                                  : most_s);
    arrival_vps += lanes->arrival_vps;
    occupied += lanes->arrival_vps * lanes->occupancy_s;
  }
  while (arrival_vps > 0 && green_s < most_s) {
    double headway_s = draw_headway_s (calls, arrival_vps);
    if (headway_s > passage_s + occupied / arrival_vps)
      break;
    green_s += headway_s;
  }
  return MIN (green_s + passage_s, most_s);
}
