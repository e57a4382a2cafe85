#include "eval/actuation/detectors.h"

#include "model/street/links.h"
#include "timing/saturation.h"

#include <math.h>

#define CAR_LENGTH_M 5.0
/* A turn on red finds the cross street busy about half the time. */
#define ON_RED_FLOW_VPS (0.5 / PL_ON_RED_HEADWAY_S)
/* More than this never leaves a gap, and would only overflow the arithmetic. */
#define MOST_ARRIVALS_IN_A_GAP 20.0
#define MOST_ONCOMING_FLOW_RATIO 0.9

PlMovementPhases
pl_detectors_phases_of (const PlAssignment *assignment, const PlLaneGroup *group)
{
  const PlMovementPhases *movements = assignment->movements[group->leg];
  PlMovementPhases phases = movements[group->turn];

  for (int turn = 0; turn < PL_N_TURNS && !pl_phases_serving (&phases) && !phases.free_flow; turn++)
    if (group->turn_flow_vph[turn] > 0 && pl_phases_serving (&movements[turn]))
      phases = movements[turn];
  PlPhaseSet called = pl_phases_called (&phases);
  phases.called_phases =
      called & pl_phases_serving (&phases) ? called : called | pl_phases_serving (&phases);
  return phases;
}

static PlDetectedLanes
read_lanes (const PlProject *project, const PlPlan *plan, const PlDrivers *drivers, int index,
            const PlLaneGroups *groups, const PlLaneGroup *group)
{
  const PlSignal *signal = pl_project_signal (project, index);
  const PlMovement *movement = &signal->legs[group->leg].movements[group->turn];
  PlMovementPhases served = pl_detectors_phases_of (pl_plan_assignment (plan, index), group);
  int opposing = pl_signal_opposing_leg (signal, group->leg);
  const PlLaneGroup *oncoming =
      opposing == PL_NONE ? NULL : pl_lane_groups_find (groups, signal, opposing, PL_TURN_THROUGH);
  PlDetectedLanes lanes = {.arrival_vps = served.free_flow ? 0 : group->flow_vph / 3600,
                           .saturation_vps = group->sat_flow_vph / 3600,
                           .occupancy_s = (movement->detector_m + CAR_LENGTH_M) /
                                          pl_project_road (project, index, group->leg)->speed_mps,
                           .flowing = pl_phases_serving (&served),
                           .called = served.called_phases};

  if (oncoming && pl_turn_is_left (group->turn)) {
    double ratio = MIN (oncoming->flow_vph / oncoming->sat_flow_vph, MOST_ONCOMING_FLOW_RATIO);
    lanes.yielding = served.permitted_phases;
    lanes.flowing &= ~lanes.yielding;
    lanes.gap_vps =
        group->lanes *
        pl_gap_flow_vph (oncoming->flow_vph, pl_drivers_critical_gap_s (drivers, oncoming->lanes)) /
        3600;
    lanes.blocked = ratio / (1 - ratio);
    lanes.sneakers = drivers->sneakers * group->lanes;
  }
  if (pl_turn_is_right (group->turn) && movement->turn_on_red)
    lanes.on_red_vps = ON_RED_FLOW_VPS;
  return lanes;
}

/* So that the draws do not hang on how signals are stored and legs are numbered. */
static int
compare_lanes (gconstpointer first, gconstpointer second)
{
  const PlDetectedLanes *a = first, *b = second;

  if (a->called != b->called)
    return a->called < b->called ? -1 : 1;
  if (a->arrival_vps != b->arrival_vps)
    return a->arrival_vps < b->arrival_vps ? -1 : 1;
  return (a->saturation_vps > b->saturation_vps) - (a->saturation_vps < b->saturation_vps);
}

static GArray *
list_lanes (const PlProject *project, const PlPlan *plan, int controller, const PlDrivers *drivers)
{
  GArray *list = g_array_new (FALSE, FALSE, sizeof (PlDetectedLanes));
  PlLaneGroups groups;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    if (pl_project_signal (project, signal)->controller != controller)
      continue;
    pl_lane_groups_form (project, plan, signal, &groups);
    for (int i = 0; i < groups.count; i++) {
      PlDetectedLanes lanes = read_lanes (project, plan, drivers, signal, &groups, &groups.at[i]);
      if (lanes.arrival_vps > 0 && lanes.called)
        g_array_append_val (list, lanes);
    }
  }
  g_array_sort (list, compare_lanes);
  return list;
}

/* Traffic that holds a green. */
typedef struct {
  double arrival_vps;
  double in_a_gap; /* the arrivals that are expected in a gap that is long enough to end it */
} Holding;

static Holding
find_holding (const PlDetectors *detectors, int number)
{
  const PlDetectedPhase *phase = detectors->phases[number];
  double passage_s = pl_time_seconds (detectors->phasing->phases[number].passage);
  Holding holding = {0};

  for (int i = 0; i < phase->n_calling; i++) {
    const PlDetectedLanes *lanes = &detectors->lanes[phase->calling[i]];
    holding.arrival_vps += lanes->arrival_vps;
    holding.in_a_gap += lanes->arrival_vps * (passage_s + lanes->occupancy_s);
  }
  return holding;
}

/* Adams's mean wait for a gap in random traffic. */
static double
until_gap_s (Holding holding)
{
  double arrivals = MIN (holding.in_a_gap, MOST_ARRIVALS_IN_A_GAP);

  return holding.arrival_vps > 0 ? (expm1 (arrivals) - arrivals) / holding.arrival_vps : 0;
}

/* Either the gap is there at once, or the wait for it is about exponential. */
static void
draw_extensions (PlDetectedPhase *phase, Holding holding, const PlDraw *draws)
{
  double held_share = -expm1 (-holding.in_a_gap);
  double mean_s = until_gap_s (holding), log_share = log (held_share);

  for (int i = 0; i < PL_RUN_CYCLES && held_share > 0; i++)
    phase->extensions_s[i] =
        (float) (MAX (0, draws[i].until_first + log_share) * mean_s / held_share);
}

static PlDetectedPhase *
new_phase (const PlDetectors *detectors, int number)
{
  PlDetectedPhase *phase = g_new0 (PlDetectedPhase, 1);
  const PlPhase *programmed = &detectors->phasing->phases[number];

  phase->calling = g_new (int, detectors->n_lanes);
  phase->served = g_new (int, detectors->n_lanes);
  for (int i = 0; i < detectors->n_lanes; i++) {
    const PlDetectedLanes *lanes = &detectors->lanes[i];
    if (pl_phase_set_has (lanes->called, number))
      phase->calling[phase->n_calling++] = i;
    if (pl_phase_set_has (lanes->flowing | lanes->yielding, number))
      phase->served[phase->n_served++] = i;
  }
  if (programmed->walk + programmed->ped_clear > 0)
    phase->pushes_per_s = programmed->ped_calls_per_h / 3600.0;
  return phase;
}

PlDetectors *
pl_detectors_new (const PlProject *project, const PlPlan *plan, int controller,
                  const PlDrivers *drivers)
{
  PlDetectors *detectors = g_new0 (PlDetectors, 1);
  GArray *lanes = list_lanes (project, plan, controller, drivers);
  int order = 0;
  PlPhaseSet used = pl_plan_phasing (plan, controller)->used;
  Holding holdings[PL_PHASE_SLOTS];

  detectors->phasing = pl_plan_phasing (plan, controller);
  detectors->n_lanes = (int) lanes->len;
  detectors->lanes = (PlDetectedLanes *) g_array_free (lanes, FALSE);
  for (int i = 0; i < detectors->n_lanes; i++)
    detectors->lanes[i].draws = pl_draws (order++);
  for (int number = 0; (number = pl_phase_set_next (used, number));) {
    PlDetectedPhase *phase = detectors->phases[number] = new_phase (detectors, number);
    holdings[number] = find_holding (detectors, number);
    phase->pushes = pl_draws (order++);
    draw_extensions (phase, holdings[number], pl_draws (order++));
  }
  for (int number = 0; (number = pl_phase_set_next (used, number));)
    for (int other = 0; (other = pl_phase_set_next (used, other));) {
      Holding both = {holdings[number].arrival_vps + holdings[other].arrival_vps,
                      holdings[number].in_a_gap + holdings[other].in_a_gap};
      detectors->phases[number]->shared_gap_s[other] =
          (float) MAX (0, until_gap_s (both) - until_gap_s (holdings[number]));
    }
  return detectors;
}

void
pl_detectors_free (PlDetectors *detectors)
{
  if (!detectors)
    return;
  for (int number = 0; number < PL_PHASE_SLOTS; number++)
    if (detectors->phases[number]) {
      g_free (detectors->phases[number]->calling);
      g_free (detectors->phases[number]->served);
      g_free (detectors->phases[number]);
    }
  g_free (detectors->lanes);
  g_free (detectors);
}
