/* Makes today's model of a version 1 file. */
#include "edit/phasing/crosswalks.h"
#include "io/project/version-1.h"
#include "io/utdf/actuation.h"
#include "model/control/zones.h"
#include "model/defaults.h"
#include "model/street/bound.h"
#include "model/street/routes.h"
#include "model/validate.h"

#include <math.h>

static const PlV1Controller *
controller_of (const PlV1File *file, int controller)
{
  return &g_array_index (file->controllers, PlV1Controller, controller);
}

static PlSettings
upgrade_settings (const PlV1Settings *old)
{
  return (PlSettings){.method = old->method,
                      .cycle_min = old->cycle_min,
                      .cycle_max = old->cycle_max,
                      .cycle_step = old->cycle_step,
                      .widen_cycles = old->widen_cycles,
                      .half_cycles = old->half_cycles,
                      .keep = old->keep,
                      .stop_weight_s = old->stop_weight_s,
                      .favor = old->favor,
                      .band_ratio = old->band_ratio,
                      .speed_range_pct = old->speed_range_pct,
                      .clear_queues = old->clear_queues,
                      .orders_by_period = TRUE};
}

static PlPhasing
upgrade_phasing (const PlV1Controller *old)
{
  PlPhasing phasing = {.used = old->used,
                       .pedestrian_phases = old->pedestrian_phases,
                       .hold_phases = old->hold_phases,
                       .reference = old->reference,
                       .reference_phases = old->reference_phases,
                       .control = old->actuated ? PL_CONTROL_ACTUATED : PL_CONTROL_PRETIMED};

  for (int number = 0; (number = pl_phase_set_next (old->used, number));) {
    const PlV1Phase *phase = &old->phases[number];
    phasing.phases[number] = (PlPhase){.barrier = phase->barrier,
                                       .ring = phase->ring,
                                       .min_green = phase->min_green,
                                       .yellow = phase->yellow,
                                       .all_red = phase->all_red,
                                       .walk = phase->walk,
                                       .ped_clear = phase->ped_clear,
                                       .ped_lead = phase->ped_lead,
                                       .ped_may_exceed = phase->ped_may_exceed,
                                       .min_split = phase->min_split,
                                       .accepted_split = phase->accepted_split,
                                       .recall = phase->recall,
                                       .passage = PL_DEFAULT_PASSAGE,
                                       .force_off = old->floating_force_offs ? PL_FORCE_OFF_FLOATING
                                                                             : PL_FORCE_OFF_FIXED};
  }
  return phasing;
}

static PlLeg
upgrade_leg (const PlV1Leg *old, double outbound_deg)
{
  if (!old->label)
    return pl_absent_leg ();
  PlLeg leg = {.present = old->present,
               .label = old->label,
               .street = old->street,
               .grade_pct = old->grade_pct,
               .crosswalk_m = old->crosswalk_m,
               .bearing_deg =
                   old->present ? pl_degrees_swap_compass (outbound_deg + old->angle_deg) : 0,
               .outside = {old->length_m, old->speed_mps}};

  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    const PlV1Movement *movement = &old->movements[turn];
    leg.movements[turn] = (PlMovement){.exists = movement->exists,
                                       .to_leg = movement->to_leg,
                                       .lanes = movement->lanes,
                                       .shares_left = movement->shares_left,
                                       .shares_right = movement->shares_right,
                                       .bay_lanes = movement->bay_lanes,
                                       .lane_width_m = movement->lane_width_m,
                                       .bay_length_m = movement->bay_length_m,
                                       .ideal_flow_vphpl = movement->ideal_flow_vphpl,
                                       .sat_flow_vph = movement->sat_flow_vph,
                                       .lost_time_adjust = movement->lost_time_adjust,
                                       .turn_on_red = movement->turn_on_red,
                                       .detector_m = movement->exists ? PL_DEFAULT_DETECTOR_M : 0};
  }
  return leg;
}

/* Version 1 knew the compass only by the legs' labels. */
static double
outbound_heading_deg (const PlV1Signal *old)
{
  for (int i = 0; i < PL_MAX_LEGS; i++) {
    const PlV1Leg *leg = &old->legs[pl_leg_facing (i)];
    if (leg->present && pl_bound_parse (leg->label) != PL_NONE)
      return round (pl_compass_heading_deg (leg->label) + 180 - leg->angle_deg);
  }
  return 0;
}

static PlSignal
upgrade_signal (const PlV1Signal *old)
{
  PlSignal signal = {.id = old->id,
                     .name = old->name,
                     .controller = old->controller,
                     .city_center = old->city_center,
                     .has_location = old->has_location,
                     .latitude_deg = old->latitude_deg,
                     .longitude_deg = old->longitude_deg,
                     .allowed_orders = {old->allowed_patterns, PL_ALL_PATTERNS}};

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    signal.legs[leg] = upgrade_leg (&old->legs[leg], outbound_heading_deg (old));
  return signal;
}

static PlAssignment
upgrade_assignment (const PlV1Signal *old)
{
  PlAssignment assignment = {.flashing_yellow_arrow = old->flashing_yellow_arrow};

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      const PlV1Movement *movement = &old->legs[leg].movements[turn];
      if (old->legs[leg].present && movement->exists)
        assignment.movements[leg][turn] =
            (PlMovementPhases){.protected_phases = movement->protected_phases,
                               .permitted_phases = movement->permitted_phases,
                               .sat_flow_permitted_vph = movement->sat_flow_permitted_vph,
                               .free_flow = movement->free_flow};
    }
  return assignment;
}

static void
upgrade_street (const PlV1File *file, PlProject *project)
{
  PlRoute *route = pl_route_new ("");

  project->settings = upgrade_settings (&file->settings);
  route->min_band_s[PL_OUTBOUND] = file->settings.min_band_outbound_s;
  route->min_band_s[PL_INBOUND] = file->settings.min_band_inbound_s;
  g_ptr_array_add (project->routes, route);
  for (int index = 0; index < (int) file->controllers->len; index++)
    *pl_project_edit_controller (project, index) = (PlController){
        controller_of (file, index)->id, controller_of (file, index)->runs_other_junctions};
  for (int index = 0; index < (int) file->signals->len; index++) {
    *pl_project_edit_signal (project, index) =
        upgrade_signal (&g_array_index (file->signals, PlV1Signal, index));
    pl_route_append (project, 0, pl_station_on_main_street (index));
    if (index > 0)
      pl_route_place_signal (project, route, index, index - 1);
  }
  pl_project_mend_controller_ids (project);
}

static const PlV1Timing *
timing_of (const PlV1File *file, int plan, int controller)
{
  return &g_array_index (file->timings, PlV1Timing, plan * file->controllers->len + controller);
}

static void
upgrade_timings (const PlV1File *file, int number, PlPlan *plan)
{
  for (int index = 0; index < pl_plan_n_controllers (plan); index++) {
    const PlV1Timing *old = timing_of (file, number, index);
    PlTiming *timing = pl_plan_edit_timing (plan, index);
    timing->cycle = old->cycle;
    timing->start = old->start;
    timing->uncoordinated = old->uncoordinated;
    timing->locks = old->locks;
  }
}

/* Of several masters between two cuts, offsets counted from the last that was coordinated. */
static void
upgrade_zones (const PlV1File *file, const PlProject *project, int number, PlPlan *plan)
{
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (timing_of (file, number, pl_project_signal (project, signal)->controller)->starts_group)
      pl_route_set_cut_before (project, plan, pl_project_arterial (project), signal, TRUE);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    int index = pl_project_signal (project, signal)->controller;
    if (controller_of (file, index)->master &&
        (!pl_plan_timing (plan, index)->uncoordinated || pl_zone_master (plan, index) == PL_NONE))
      pl_zone_set_master (plan, index, TRUE);
  }
}

/* Version 1 held one force-off mode for a controller: floating if any phase's was. Where the file's
 * modes do not come to that, the engineer had changed it. */
static void
keep_chosen_force_offs (const PlV1Controller *old, PlPhasing *phasing)
{
  if (!old->floating_force_offs == !pl_phasing_forced_off (phasing, PL_FORCE_OFF_FLOATING))
    return;
  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    phasing->phases[phase].force_off =
        old->floating_force_offs ? PL_FORCE_OFF_FLOATING : PL_FORCE_OFF_FIXED;
}

static gboolean
has_same_link (const PlProject *project, const PlProject *source, int signal)
{
  return g_str_equal (pl_project_signal (project, signal)->legs[PL_LEG_BEHIND].label,
                      pl_project_signal (source, signal)->legs[PL_LEG_BEHIND].label) &&
         pl_project_road (project, signal, PL_LEG_BEHIND)->length_m ==
             pl_project_road (source, signal, PL_LEG_BEHIND)->length_m;
}

/* The imported file knows where the signals are, unless the street has been changed since. */
static void
recover_map (const PlUtdfNetwork *network, PlProject *project)
{
  int count = pl_project_n_signals (project);
  g_autofree const char **ids = g_new0 (const char *, count + 1);

  for (int index = 0; index < count; index++)
    ids[index] = pl_project_signal (project, index)->id;
  g_autoptr (PlProject) source = pl_utdf_network_import (network, ids, NULL, NULL);
  for (int index = 0; index < count; index++)
    if (!source || !has_same_link (project, source, index))
      return;
  for (int index = 0; index < count; index++) {
    const PlSignal *original = pl_project_signal (source, index);
    PlSignal *signal = pl_project_edit_signal (project, index);
    int leg = signal->legs[PL_LEG_AHEAD].present ? PL_LEG_AHEAD : PL_LEG_BEHIND;
    signal->east_m = original->east_m;
    signal->north_m = original->north_m;
    if (original->legs[leg].present)
      pl_signal_rotate (signal, signal->legs[leg].bearing_deg - original->legs[leg].bearing_deg);
  }
}

/* Version 1 did not read these, but kept the file that has them. */
static void
recover_from_source (const PlV1File *file, PlProject *project, PlPlan *plan)
{
  g_autoptr (PlUtdfNetwork) network =
      project->source_utdf ? pl_utdf_network_parse (project->source_utdf, NULL) : NULL;

  if (!network)
    return;
  recover_map (network, project);
  pl_utdf_read_actuation (network, project, plan, NULL);
  for (int index = 0; index < pl_plan_n_controllers (plan); index++)
    keep_chosen_force_offs (controller_of (file, index), pl_plan_edit_phasing (plan, index));
}

static void
share_phasings (PlProject *project, const PlPlan *source)
{
  for (int number = 0; number < (int) project->plans->len; number++) {
    PlPlan *plan = pl_project_edit_plan (project, number);
    for (int index = 0; index < pl_project_n_controllers (project); index++)
      pl_shared_list_share (&plan->phasings, source->phasings, index);
    for (int index = 0; index < pl_project_n_signals (project); index++)
      pl_shared_list_share (&plan->assignments, source->assignments, index);
  }
}

gboolean
pl_v1_upgrade (const PlV1File *file, PlProject *project, GError **error)
{
  g_autoptr (PlPlan) phased =
      pl_plan_new ("", (int) file->controllers->len, (int) file->signals->len);

  upgrade_street (file, project);
  for (int index = 0; index < (int) file->controllers->len; index++)
    *pl_plan_edit_phasing (phased, index) = upgrade_phasing (controller_of (file, index));
  for (int index = 0; index < (int) file->signals->len; index++)
    *pl_plan_edit_assignment (phased, index) =
        upgrade_assignment (&g_array_index (file->signals, PlV1Signal, index));
  share_phasings (project, phased);
  for (int number = 0; number < (int) project->plans->len; number++)
    upgrade_timings (file, number, pl_project_edit_plan (project, number));
  if (!pl_project_validate (project, error))
    return FALSE;

  PlPlan *current = pl_project_edit_current_plan (project);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    pl_crosswalks_complete (project, current, signal);
  recover_from_source (file, project, current);
  share_phasings (project, current);
  for (int number = 0; number < (int) project->plans->len; number++)
    upgrade_zones (file, project, number, pl_project_edit_plan (project, number));
  return TRUE;
}
