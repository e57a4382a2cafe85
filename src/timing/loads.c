#include "timing/loads.h"

#include "model/street/routes.h"
#include "timing/saturation.h"

#define GAP_SATURATION_CAP 0.95
/* However dense the oncoming traffic, lefts in a shared lane leave as sneakers. */
#define MAX_LEFT_EQUIVALENT 6.0
#define LEAST_GREEN_S 0.1

typedef struct {
  const PlProject *project;
  const PlPlan *plan;
  const PlDrivers *drivers;
  int signal;
  const PlPhasing *phasing;
  const PlTiming *timing;
  PlLayout layout;
  PlLaneGroups groups;
} Junction;

/* Rings run side by side, so only one ring's phases in each barrier add up. */
static PlPhaseSet
one_ring_per_barrier (const PlPhasing *phasing, PlPhaseSet phases)
{
  int rings[PL_MAX_BARRIERS + 1] = {0};

  for (int number = 0; (number = pl_phase_set_next (phases, number));) {
    const PlPhase *phase = &phasing->phases[number];
    if (!rings[phase->barrier])
      rings[phase->barrier] = phase->ring;
    else if (rings[phase->barrier] != phase->ring)
      phases &= ~PL_PHASE_BIT (number);
  }
  return phases;
}

static double
lost_time_s (const Junction *junction, const PlMovement *movement, PlPhaseSet phases)
{
  PlWindows windows =
      pl_windows_of_phases (junction->phasing, junction->timing, &junction->layout, phases);
  PlTime lost = 0;

  for (int i = 0; i < windows.count; i++)
    lost += MAX (0, windows.at[i].yellow + windows.at[i].all_red +
                        pl_drivers_lost_time_adjust (junction->drivers, movement));
  for (int number = 0; (number = pl_phase_set_next (phases, number));)
    lost += junction->phasing->phases[number].ped_lead;
  return pl_time_seconds (lost);
}

static PlPhaseSet
phases_of (const Junction *junction, int leg, PlTurn turn, PlService service)
{
  return pl_movement_phases (junction->project, junction->plan, junction->signal, leg, turn,
                             service);
}

static const PlLaneGroup *
opposing_group (const Junction *junction, int leg)
{
  const PlSignal *signal = pl_project_signal (junction->project, junction->signal);
  int opposing = pl_signal_opposing_leg (signal, leg);

  return opposing == PL_NONE
             ? NULL
             : pl_lane_groups_find (&junction->groups, signal, opposing, PL_TURN_THROUGH);
}

static double
gap_flow_vph (const Junction *junction, const PlLaneGroup *oncoming)
{
  return pl_gap_flow_vph (oncoming->flow_vph,
                          pl_drivers_critical_gap_s (junction->drivers, oncoming->lanes));
}

static PlLoad
make_load (const Junction *junction, const PlLaneGroup *group, int first_index)
{
  const PlSignal *signal = pl_project_signal (junction->project, junction->signal);
  const PlMovement *movement = &signal->legs[group->leg].movements[group->turn];
  const PlLaneGroup *oncoming = opposing_group (junction, group->leg);
  PlPhaseSet phases = phases_of (junction, group->leg, group->turn, PL_SERVICE_ANY);
  PlPhaseSet permitted = phases_of (junction, group->leg, group->turn, PL_SERVICE_PERMITTED);
  PlLoad load = {.flow_vph = pl_plan_assignment (junction->plan, junction->signal)
                                     ->movements[group->leg][group->turn]
                                     .free_flow
                                 ? 0
                                 : group->flow_vph,
                 .sat_flow_vph = group->sat_flow_vph,
                 .opposing = PL_NONE};

  if (oncoming && pl_turn_is_left (group->turn) && permitted) {
    phases &= ~permitted;
    load.permitted = one_ring_per_barrier (junction->phasing, permitted);
    load.permitted_lost_s = lost_time_s (junction, movement, load.permitted);
    load.gap_flow_vph = gap_flow_vph (junction, oncoming) * group->sat_flow_vph *
                        PL_HCM_LEFT_EQUIVALENT / movement->ideal_flow_vphpl;
    load.sneakers = junction->drivers->sneakers * group->lanes;
    load.opposing = first_index + (int) (oncoming - junction->groups.at);
  } else if (oncoming && group->flow_vph > 0 &&
             phases_of (junction, group->leg, PL_TURN_LEFT, PL_SERVICE_PERMITTED)) {
    double equivalent = movement->ideal_flow_vphpl / gap_flow_vph (junction, oncoming);
    load.sat_flow_vph /= 1 + group->turn_flow_vph[PL_TURN_LEFT] / group->flow_vph *
                                 (CLAMP (equivalent, 1, MAX_LEFT_EQUIVALENT) - 1);
  }
  load.phases = one_ring_per_barrier (junction->phasing, phases);
  load.lost_s = lost_time_s (junction, movement, load.phases);
  /* A right's arrow rides on another street's left; its own time comes with its through. */
  load.helped_by = pl_turn_is_right (group->turn) && (load.phases & permitted)
                       ? load.phases & permitted
                       : load.phases;
  return load;
}

/* A signal that no route passes, as while it is being added, goes by its own main street. */
static PlStation
find_station (const PlProject *project, int signal)
{
  for (int index = 0; index < (int) project->routes->len; index++) {
    const PlRoute *route = pl_project_route (project, index);
    int station = pl_route_find_signal (route, signal);
    if (station != PL_NONE)
      return pl_route_station (route, station);
  }
  return pl_station_on_main_street (signal);
}

static void
add_junction (PlLoads *loads, Junction *junction)
{
  PlStation station = find_station (junction->project, junction->signal);
  int first_index = (int) loads->loads->len;

  pl_lane_groups_form (junction->project, junction->plan, junction->signal, &junction->groups);
  for (int i = 0; i < junction->groups.count; i++) {
    const PlLaneGroup *group = &junction->groups.at[i];
    int direction = pl_station_direction_on (station, group->leg);
    PlLoad load = make_load (junction, group, first_index);
    g_array_append_val (loads->loads, load);
    if (group->turn == PL_TURN_THROUGH)
      loads->through_phases |= load.phases;
    if (direction != PL_NONE &&
        (int) group->turn == pl_station_turn (junction->project, station, direction))
      loads->arterial_phases |= load.phases;
  }
}

PlLoads *
pl_loads_new (const PlProject *project, const PlPlan *plan, int controller, const PlTiming *timing)
{
  PlLoads *loads = g_new0 (PlLoads, 1);
  Junction junction = {.project = project,
                       .plan = plan,
                       .drivers = pl_drivers (project->settings.drivers),
                       .phasing = pl_plan_phasing (plan, controller),
                       .timing = timing};

  loads->loads = g_array_new (FALSE, FALSE, sizeof (PlLoad));
  pl_layout_compute (junction.phasing, timing, &junction.layout);
  for (; junction.signal < pl_project_n_signals (project); junction.signal++)
    if (pl_project_signal (project, junction.signal)->controller == controller)
      add_junction (loads, &junction);
  for (guint i = 0; i < loads->loads->len; i++) {
    PlLoad *load = &g_array_index (loads->loads, PlLoad, i);
    PlPhaseSet oncoming =
        load->opposing == PL_NONE ? 0 : g_array_index (loads->loads, PlLoad, load->opposing).phases;
    load->depends = load->phases | load->permitted | oncoming;
    if (!load->helped_by)
      load->helped_by = load->permitted | oncoming;
  }
  return loads;
}

void
pl_loads_free (PlLoads *loads)
{
  if (!loads)
    return;
  g_array_unref (loads->loads);
  g_free (loads);
}

static double
effective_green_s (PlPhaseSet phases, double lost_s, const PlTime *splits)
{
  PlTime total = 0;

  for (int number = 0; (number = pl_phase_set_next (phases, number));)
    total += splits[number];
  return MAX (total * (1.0 / PL_SECOND) - lost_s, 0);
}

/* The permitted green that is left once the oncoming queue has cleared. */
static double
unblocked_green_s (const PlLoad *load, const PlLoad *oncoming, const PlTime *splits, double cycle_s)
{
  double oncoming_s = effective_green_s (oncoming->phases, oncoming->lost_s, splits);
  double spare_vph = oncoming->sat_flow_vph - oncoming->flow_vph;

  if (spare_vph <= 0)
    return 0;
  double clear_s = oncoming->flow_vph * (cycle_s - oncoming_s) / spare_vph;
  double permitted_s = effective_green_s (load->permitted, load->permitted_lost_s, splits);
  return CLAMP (oncoming_s - clear_s, 0, permitted_s);
}

double
pl_load_saturation (const PlLoads *loads, int index, const PlTime splits[PL_PHASE_SLOTS],
                    PlTime cycle)
{
  const PlLoad *load = &g_array_index (loads->loads, PlLoad, index);
  double cycle_s = cycle * (1.0 / PL_SECOND);

  if (load->flow_vph <= 0 || !load->depends)
    return 0;
  double served = load->sat_flow_vph *
                  MAX (effective_green_s (load->phases, load->lost_s, splits), LEAST_GREEN_S);
  if (!load->permitted)
    return load->flow_vph * cycle_s / served;
  const PlLoad *oncoming = &g_array_index (loads->loads, PlLoad, load->opposing);
  served = (load->phases ? served : 0) + 3600 * load->sneakers +
           load->gap_flow_vph * unblocked_green_s (load, oncoming, splits, cycle_s);
  double saturation = load->flow_vph * cycle_s / served;
  return load->phases ? saturation : MIN (saturation, GAP_SATURATION_CAP);
}

double
pl_loads_saturation (const PlLoads *loads, const PlTiming *timing)
{
  double highest = 0;

  for (int index = 0; index < (int) loads->loads->len; index++) {
    double saturation = pl_load_saturation (loads, index, timing->splits, timing->cycle);
    highest = MAX (highest, saturation);
  }
  return highest;
}
