#include "model/validate.h"

#include "base/error.h"
#include "model/control/zones.h"
#include "model/members.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Smaller values would be as good as a division by zero. */
#define MIN_LINK_M 0.1
#define MIN_SAT_FLOW_VPH 1.0
#define MAX_UNIX_TIME_S 1e11

/* Puts @place before the message and returns FALSE. */
static gboolean
fail_at (GError **error, const char *place)
{
  g_prefix_error (error, "%s: ", place);
  return FALSE;
}

static gboolean
check_movement (const PlMovement *movement, GError **error)
{
  if (!pl_members_check (pl_movement_members, movement, error))
    return FALSE;
  if (movement->exists && movement->lanes > 0 &&
      (movement->ideal_flow_vphpl < MIN_SAT_FLOW_VPH || movement->lane_width_m == 0 ||
       (movement->sat_flow_vph > 0 && movement->sat_flow_vph < MIN_SAT_FLOW_VPH)))
    return pl_fail (error, PL_ERROR_VALUE, _ ("lanes need a width and a saturation flow"));
  return TRUE;
}

static gboolean
check_leg (const PlProject *project, int index, int side, GError **error)
{
  const PlSignal *signal = pl_project_signal (project, index);
  const PlLeg *leg = &signal->legs[side];
  const PlRoad *road = pl_project_road (project, index, side);
  gboolean is_link = pl_project_neighbor (project, index, side) != PL_NONE;

  if (!pl_members_check (pl_leg_members, leg, error) ||
      !pl_members_check (pl_road_members, road, error))
    return FALSE;
  if (is_link && !leg->present)
    return pl_fail (error, PL_ERROR_VALUE, _ ("the leg toward the next signal is missing"));
  if (leg->present && road->speed_mps < PL_MIN_SPEED_MPS)
    return pl_fail (error, PL_ERROR_VALUE, _ ("the speed must be above 0"));
  if (is_link && road->length_m < MIN_LINK_M)
    return pl_fail (error, PL_ERROR_VALUE, _ ("the distance to the next signal must be above 0"));
  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (!check_movement (&leg->movements[turn], error))
      return fail_at (error, pl_turn_code (turn));
  return TRUE;
}

static gboolean
check_signal (const PlProject *project, int index, GError **error)
{
  const PlSignal *signal = pl_project_signal (project, index);

  if (!pl_members_check (pl_signal_members, signal, error))
    return FALSE;
  if (!*signal->id || pl_project_find_signal (project, signal->id) != index)
    return pl_fail (error, PL_ERROR_VALUE, _ ("its ID “%s” is empty or belongs to another signal"),
                    signal->id);
  if (signal->controller < 0 || signal->controller >= pl_project_n_controllers (project))
    return pl_fail (error, PL_ERROR_VALUE, _ ("there is no controller %d"), signal->controller + 1);
  for (int side = 0; side < PL_MAX_LEGS; side++) {
    const char *label = signal->legs[side].label;
    if (!check_leg (project, index, side, error))
      return fail_at (error, label && *label ? label : pl_leg_names[side]);
  }
  return TRUE;
}

static gboolean
check_controller (const PlProject *project, int index, GError **error)
{
  const char *id = pl_project_controller (project, index)->id;

  if (pl_project_first_signal (project, index) == PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("it runs no signal"));
  if (!*id || pl_project_find_controller (project, id) != index)
    return pl_fail (error, PL_ERROR_VALUE, _ ("its ID is empty or belongs to another controller"));
  return TRUE;
}

static gboolean
check_route (const PlProject *project, const PlRoute *route, GError **error)
{
  int gap = pl_route_find_gap (project, route);

  if (pl_route_n_stations (route) == 0 && pl_project_n_signals (project) > 0)
    return pl_fail (error, PL_ERROR_VALUE, _ ("it passes no signal"));
  for (int index = 0; index < pl_route_n_stations (route); index++) {
    PlStation station = pl_route_station (route, index);
    const char *name = pl_project_signal (project, station.signal)->name;
    if (pl_route_find_signal (route, station.signal) != index ||
        station.legs[PL_OUTBOUND] == station.legs[PL_INBOUND])
      return pl_fail (error, PL_ERROR_VALUE, _ ("it passes %s twice, or turns back there"), name);
    if (index == gap)
      return pl_fail (error, PL_ERROR_VALUE, _ ("no link leads to %s from the signal before"),
                      name);
  }
  return pl_members_check (pl_route_members, route, error);
}

static gboolean
check_phasing (const PlPhasing *phasing, GError **error)
{
  if (!phasing->used)
    return pl_fail (error, PL_ERROR_VALUE, _ ("it has no phases"));
  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    if (!pl_members_check (pl_phase_members, &phasing->phases[phase], error)) {
      g_prefix_error (error, _ ("phase %d: "), phase);
      return FALSE;
    }
  return pl_members_check (pl_phasing_members, phasing, error);
}

static gboolean
check_assignment (const PlAssignment *assignment, GError **error)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    g_assert (assignment->crosswalk_phases[leg] >= 0 &&
              assignment->crosswalk_phases[leg] <= PL_MAX_PHASES);
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (!pl_members_check (pl_movement_phases_members, &assignment->movements[leg][turn], error))
        return FALSE;
  }
  return TRUE;
}

static gboolean
check_period (const PlProject *project, const PlPeriod *period, GError **error)
{
  g_assert (pl_shared_list_length (period->demands) == pl_project_n_signals (project));
  g_assert (period->schedule.count <= PL_MAX_SPANS);
  for (int span = 0; span < period->schedule.count; span++)
    if (!pl_members_check (pl_span_members, &period->schedule.at[span], error))
      return FALSE;
  for (int index = 0; index < pl_project_n_signals (project); index++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++) {
        const PlSignal *signal = pl_project_signal (project, index);
        if (!pl_members_check (pl_count_members,
                               &pl_period_demand (period, index)->counts[leg][turn], error)) {
          fail_at (error, pl_signal_movement_name (signal, leg, turn).text);
          return fail_at (error, signal->name);
        }
      }
  return TRUE;
}

static gboolean
check_timing (const PlTiming *timing, GError **error)
{
  for (int phase = 0; phase < PL_PHASE_SLOTS; phase++)
    if (timing->splits[phase] < 0 || timing->splits[phase] > PL_MAX_CYCLE)
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("the split of phase %d is not from 0 to %d seconds"), phase,
                      PL_MAX_CYCLE / PL_SECOND);
  return pl_members_check (pl_timing_members, timing, error);
}

static gboolean
check_plan (const PlProject *project, const PlPlan *plan, GError **error)
{
  g_assert (pl_plan_n_controllers (plan) == pl_project_n_controllers (project));
  g_assert (pl_shared_list_length (plan->assignments) == pl_project_n_signals (project));
  if (!pl_members_check (pl_plan_members, plan, error))
    return FALSE;
  if (plan->period >= (int) project->periods->len)
    return pl_fail (error, PL_ERROR_VALUE, _ ("there is no period %d"), plan->period + 1);
  for (int index = 0; index < pl_project_n_controllers (project); index++)
    if (!check_phasing (pl_plan_phasing (plan, index), error) ||
        !check_timing (pl_plan_timing (plan, index), error))
      return fail_at (error, pl_project_controller_name (project, index));
  for (int index = 0; index < pl_project_n_signals (project); index++)
    if (!check_assignment (pl_plan_assignment (plan, index), error))
      return fail_at (error, pl_project_signal (project, index)->name);
  int parted = pl_route_find_parted_controller (project, plan, pl_project_arterial (project));
  /* The zones of a network need not follow its routes. */
  if (parted != PL_NONE && pl_project_is_one_street (project))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("the cut before %s lies between two signals of one controller"),
                    pl_project_signal (project, pl_project_station (project, parted).signal)->name);
  return TRUE;
}

static gboolean
check_drive (const PlDrive *drive, GError **error)
{
  for (guint i = 0; i < drive->points->len; i++) {
    const PlTrackPoint *point = &g_array_index (drive->points, PlTrackPoint, i);
    if (!(fabs (point->latitude_deg) <= 90 && fabs (point->longitude_deg) <= 180 &&
          fabs (point->time_s) < MAX_UNIX_TIME_S) ||
        (i > 0 && point->time_s <= point[-1].time_s))
      return pl_fail (error, PL_ERROR_VALUE, _ ("point %u is off the map or out of order"), i + 1);
  }
  return pl_members_check (pl_drive_members, drive, error);
}

static gboolean
check_whole (const PlProject *project, GError **error)
{
  if (pl_project_n_signals (project) > PL_MAX_SIGNALS ||
      MAX (MAX (project->plans->len, project->periods->len), project->drives->len) > PL_MAX_PLANS)
    return pl_fail (error, PL_ERROR_LIMIT,
                    _ ("A project may hold %d signals, and %d each of plans, periods and drives"),
                    PL_MAX_SIGNALS, PL_MAX_PLANS);
  if (!pl_members_check (pl_project_members, project, error) ||
      !pl_members_check (pl_settings_members, &project->settings, error) ||
      !pl_members_check (pl_report_members, &project->report, error) ||
      !pl_members_check (pl_saving_members, &project->saving, error))
    return FALSE;
  if (project->routes->len == 0)
    return pl_fail (error, PL_ERROR_VALUE, _ ("The project has no route"));
  if (project->current_route >= pl_project_n_routes (project))
    return pl_fail (error, PL_ERROR_VALUE, _ ("The project has no route %d"),
                    project->current_route + 1);
  if (project->current_plan >= (int) project->plans->len)
    return pl_fail (error, PL_ERROR_VALUE, _ ("The project has no plan %d"),
                    project->current_plan + 1);
  return TRUE;
}

gboolean
pl_project_validate (const PlProject *project, GError **error)
{
  if (!check_whole (project, error))
    return FALSE;
  for (int index = 0; index < pl_project_n_signals (project); index++)
    if (!check_signal (project, index, error))
      return fail_at (error, pl_project_signal (project, index)->name);
  for (int index = 0; index < pl_project_n_controllers (project); index++)
    if (!check_controller (project, index, error)) {
      g_prefix_error (error, _ ("Controller %s: "), pl_project_controller (project, index)->id);
      return FALSE;
    }
  for (int index = 0; index < (int) project->routes->len; index++)
    if (!check_route (project, pl_project_route (project, index), error)) {
      g_prefix_error (error, _ ("Route %d: "), index + 1);
      return FALSE;
    }
  for (int index = 0; index < (int) project->periods->len; index++)
    if (!check_period (project, pl_project_period (project, index), error))
      return fail_at (error, pl_project_period (project, index)->name);
  for (int index = 0; index < (int) project->plans->len; index++)
    if (!check_plan (project, pl_project_plan (project, index), error))
      return fail_at (error, pl_project_plan (project, index)->name);
  for (guint index = 0; index < project->drives->len; index++) {
    const PlDrive *drive = project->drives->pdata[index];
    if (!check_drive (drive, error))
      return fail_at (error, drive->name);
  }
  return TRUE;
}
