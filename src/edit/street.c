#include "edit/street.h"

#include "base/error.h"
#include "edit/controllers.h"
#include "edit/geometry/lane-use.h"
#include "edit/geometry/legs.h"
#include "edit/treatments.h"
#include "model/control/zones.h"
#include "model/defaults.h"
#include "model/street/bound.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean
check_spacing (const PlProject *project, double length_m, GError **error)
{
  double unit_m = pl_units_length_m (project->units);

  if (length_m >= PL_MIN_SPACING_M - 1e-9 && length_m <= PL_MAX_SPACING_M)
    return TRUE;
  return pl_fail (error, PL_ERROR_VALUE, _ ("Signals must be from %.0f to %.0f %s apart"),
                  ceil (PL_MIN_SPACING_M / unit_m), floor (PL_MAX_SPACING_M / unit_m),
                  pl_units_length_name (project->units));
}

static const char *
unused_name (const PlProject *project)
{
  for (int number = pl_project_n_signals (project) + 1;; number++) {
    g_autofree char *name = g_strdup_printf (_ ("Signal %d"), number);
    int signal = 0;
    while (signal < pl_project_n_signals (project) &&
           !g_str_equal (pl_project_signal (project, signal)->name, name))
      signal++;
    if (signal == pl_project_n_signals (project))
      return g_intern_string (name);
  }
}

/* The arterial looks as it does at @beside, which is NULL for the first signal. */
static PlSignal
make_signal (const PlProject *project, const PlStation *beside, gboolean comes_first)
{
  PlSignal signal = {.id = pl_project_unused_id (project),
                     .name = unused_name (project),
                     .allowed_orders = {PL_ALL_PATTERNS, PL_ALL_PATTERNS}};
  const PlSignal *neighbor = beside ? pl_project_signal (project, beside->signal) : NULL;
  const char *outbound =
      neighbor ? pl_leg_label (neighbor, beside->legs[PL_OUTBOUND]) : pl_bound_name (PL_BOUND_EB);
  double bearing_deg = !neighbor     ? 90
                       : comes_first ? neighbor->legs[beside->legs[PL_OUTBOUND]].bearing_deg + 180
                                     : neighbor->legs[beside->legs[PL_INBOUND]].bearing_deg;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    PlLeg *approach = &signal.legs[leg];
    *approach = leg < PL_LEG_EXTRA ? pl_default_leg (project, leg) : pl_absent_leg ();
    if (!approach->present)
      continue;
    approach->label = pl_compass_label (outbound, pl_leg_square_angle_deg (leg));
    approach->bearing_deg = pl_degrees_wrap (bearing_deg - pl_leg_square_angle_deg (leg));
  }
  for (int direction = 0; neighbor && direction < PL_N_DIRECTIONS; direction++) {
    PlLeg *approach = &signal.legs[pl_station_on_main_street (0).legs[direction]];
    int like = beside->legs[direction];
    if (!neighbor->legs[like].present)
      continue;
    approach->outside.speed_mps = pl_project_road (project, beside->signal, like)->speed_mps;
    approach->street = neighbor->legs[like].street;
  }
  return signal;
}

static gboolean
furnish (PlProject *project, PlStation station, const PlStation *beside, GError **error)
{
  PlSignal *signal = pl_project_edit_signal (project, station.signal);

  for (int leg = 0; leg < PL_LEG_EXTRA; leg++) {
    PlLanes lanes;
    if (!pl_lanes_parse (pl_default_lanes (project->practice, leg), &lanes, error) ||
        !pl_lane_use_apply (project, station.signal, leg, &lanes, error))
      return FALSE;
  }
  for (int direction = 0; beside && direction < PL_N_DIRECTIONS; direction++) {
    const PlLeg *like = &pl_project_signal (project, beside->signal)->legs[beside->legs[direction]];
    if (like->movements[PL_TURN_THROUGH].lanes > 0)
      signal->legs[station.legs[direction]].movements[PL_TURN_THROUGH].lanes =
          like->movements[PL_TURN_THROUGH].lanes;
  }
  return pl_edit_apply_preset (
      project, station.signal,
      project->practice == PL_PRACTICE_KOREAN ? PL_PRESET_SPLIT : PL_PRESET_EIGHT_PHASE, error);
}

/* It joins the zone of the signal @beside, if there is one, and runs its cycle. */
static int
add_empty_controller (PlProject *project, const char *id, int beside)
{
  int index = pl_project_add_controller (
      project, id, beside == PL_NONE ? PL_NONE : pl_project_signal (project, beside)->controller);

  for (int number = 0; number < (int) project->plans->len; number++) {
    PlPlan *plan = pl_project_edit_plan (project, number);
    PlTime cycle = pl_section_cycle (project, plan, beside, PL_NONE);
    pl_plan_edit_timing (plan, index)->cycle = cycle ? cycle : pl_default_cycle (project->practice);
    pl_plan_edit_phasing (plan, index)->control = pl_default_control (project->practice);
  }
  return index;
}

/* Links the stations @link and @link + 1. */
static void
join_stations (PlProject *project, int link)
{
  PlStation from = pl_project_station (project, link), to = pl_project_station (project, link + 1);

  pl_project_link_legs (project, from.signal, from.legs[PL_INBOUND], to.signal,
                        to.legs[PL_OUTBOUND]);
}

static double
link_length_m (const PlProject *project, int link)
{
  return pl_route_road (project, pl_project_arterial (project), link, PL_OUTBOUND)->length_m;
}

static void
set_link_length (PlProject *project, int link, double length_m)
{
  PlStation from = pl_project_station (project, link);

  pl_project_set_link_length (project, from.signal, from.legs[PL_INBOUND], length_m);
}

/* Puts @station on the map by its links: between its neighbors, or out from the only one. */
static void
place_station (PlProject *project, int station)
{
  const PlRoute *route = pl_project_arterial (project);
  int last = pl_route_n_stations (route) - 1;

  if (station == 0 || station == last) {
    if (last > 0)
      pl_route_place_signal (project, route, station, station == 0 ? 1 : last - 1);
    return;
  }
  const PlSignal *from = pl_project_signal (project, pl_route_station (route, station - 1).signal);
  const PlSignal *to = pl_project_signal (project, pl_route_station (route, station + 1).signal);
  PlSignal *signal = pl_project_edit_signal (project, pl_route_station (route, station).signal);
  double behind_m = link_length_m (project, station - 1);
  double share = behind_m / (behind_m + link_length_m (project, station));

  signal->east_m = from->east_m + share * (to->east_m - from->east_m);
  signal->north_m = from->north_m + share * (to->north_m - from->north_m);
}

static gboolean
make_room (PlProject *project, int at, double behind_m, double ahead_m, GError **error)
{
  int count = pl_route_n_stations (pl_project_arterial (project));

  if (pl_project_n_signals (project) >= PL_MAX_SIGNALS)
    return pl_fail (error, PL_ERROR_LIMIT, _ ("A street can have at most %d signals"),
                    PL_MAX_SIGNALS);
  if ((at > 0 && !check_spacing (project, behind_m, error)) ||
      (at < count && !check_spacing (project, ahead_m, error)))
    return FALSE;
  if (count == 0)
    return TRUE;
  PlStation beside = pl_project_station (project, MAX (at - 1, 0));
  int leg = beside.legs[at == 0 ? PL_OUTBOUND : PL_INBOUND];
  pl_project_unlink (project, beside.signal, leg);
  return pl_project_signal (project, beside.signal)->legs[leg].present ||
         pl_edit_set_leg_use (project, beside.signal, leg, PL_LEG_USE_TWO_WAY, error);
}

/* Makes a signal the arterial's station @at. */
static int
insert_signal (PlProject *project, int at, double behind_m, double ahead_m, GError **error)
{
  int count = pl_route_n_stations (pl_project_arterial (project));
  PlDemand demand;

  if (!make_room (project, at, behind_m, ahead_m, error))
    return PL_NONE;
  PlStation beside =
      count > 0 ? pl_project_station (project, MAX (at - 1, 0)) : (PlStation){.signal = PL_NONE};
  PlSignal signal = make_signal (project, count > 0 ? &beside : NULL, at == 0);
  /* Stored in the street's order, so that a file reads as the street does. */
  PlStation station = pl_station_on_main_street (
      at < count ? pl_project_station (project, at).signal : pl_project_n_signals (project));
  if (at > 0 && at < count) {
    PlStation next = pl_project_station (project, at);
    signal.legs[station.legs[PL_OUTBOUND]].outside.speed_mps =
        pl_project_road (project, next.signal, next.legs[PL_OUTBOUND])->speed_mps;
  }
  signal.controller = add_empty_controller (project, signal.id, beside.signal);
  pl_default_demand (project->practice, &demand);
  pl_project_insert_signal (project, station.signal, &signal, &demand);
  g_array_insert_val (pl_project_edit_route (project, 0)->stations, at, station);
  for (int link = MAX (at - 1, 0); link <= at && link < count; link++) {
    join_stations (project, link);
    set_link_length (project, link, link < at ? behind_m : ahead_m);
  }
  place_station (project, at);
  if (count > 0)
    beside = pl_project_station (project, at == 0 ? 1 : at - 1);
  return furnish (project, station, count > 0 ? &beside : NULL, error) ? station.signal : PL_NONE;
}

int
pl_edit_add_signal (PlProject *project, double position_m, GError **error)
{
  int count = pl_route_n_stations (pl_project_arterial (project));
  int index = 0;
  double behind_m = 0;
  double ahead_m = 0;

  while (index < count && ahead_m <= position_m) {
    behind_m = ahead_m;
    if (++index < count)
      ahead_m += link_length_m (project, index - 1);
  }
  return insert_signal (project, index, position_m - behind_m, ahead_m - position_m, error);
}

int
pl_edit_append_signal (PlProject *project, double spacing_m, GError **error)
{
  int count = pl_route_n_stations (pl_project_arterial (project));

  if (spacing_m == 0)
    spacing_m = count > 1 ? link_length_m (project, count - 2) : pl_default_spacing_m (project);
  return insert_signal (project, count, spacing_m, 0, error);
}

void
pl_edit_move_signal (PlProject *project, int signal, double position_m)
{
  const PlRoute *route = pl_project_arterial (project);
  int at = pl_route_find_signal (route, signal);
  gboolean has_behind = at > 0;
  gboolean has_ahead = at + 1 < pl_route_n_stations (route);
  double behind_m = has_behind ? link_length_m (project, at - 1) : 0;
  double ahead_m = has_ahead ? link_length_m (project, at) : 0;
  double shift_m = position_m - pl_route_position_m (project, route, at);

  if (has_behind)
    shift_m =
        CLAMP (shift_m, MIN (PL_MIN_SPACING_M - behind_m, 0), MAX (PL_MAX_SPACING_M - behind_m, 0));
  if (has_ahead)
    shift_m =
        CLAMP (shift_m, MIN (ahead_m - PL_MAX_SPACING_M, 0), MAX (ahead_m - PL_MIN_SPACING_M, 0));
  if (has_behind)
    set_link_length (project, at - 1, behind_m + shift_m);
  if (has_ahead)
    set_link_length (project, at, ahead_m - shift_m);
  place_station (project, at);
}

gboolean
pl_edit_set_spacing (PlProject *project, int signal, double length_m, GError **error)
{
  const PlRoute *route = pl_project_arterial (project);
  int at = pl_route_find_signal (route, signal);

  g_assert (at > 0);
  if (!check_spacing (project, length_m, error))
    return FALSE;
  const PlSignal *from = pl_project_signal (project, pl_route_station (route, at - 1).signal);
  double stretch = length_m / link_length_m (project, at - 1) - 1;
  double east_m = stretch * (pl_project_signal (project, signal)->east_m - from->east_m);
  double north_m = stretch * (pl_project_signal (project, signal)->north_m - from->north_m);
  for (int later = at; later < pl_route_n_stations (route); later++) {
    PlSignal *moved = pl_project_edit_signal (project, pl_route_station (route, later).signal);
    moved->east_m += east_m;
    moved->north_m += north_m;
  }
  set_link_length (project, at - 1, length_m);
  return TRUE;
}

static void
extend_road (PlRoad *downstream, PlRoad upstream)
{
  double travel_s = pl_road_travel_s (downstream) + pl_road_travel_s (&upstream);

  downstream->length_m += upstream.length_m;
  if (upstream.speed_mps != downstream->speed_mps)
    downstream->speed_mps = downstream->length_m / travel_s;
}

void
pl_edit_delete_signal (PlProject *project, int signal)
{
  const PlRoute *route = pl_project_arterial (project);
  int at = pl_route_find_signal (route, signal);
  gboolean is_inner = at > 0 && at + 1 < pl_route_n_stations (route);

  for (int direction = 0; is_inner && direction < PL_N_DIRECTIONS; direction++) {
    PlStation next = pl_route_station (route, direction == PL_OUTBOUND ? at + 1 : at - 1);
    PlRoad first_part =
        *pl_project_road (project, signal, pl_route_station (route, at).legs[direction]);
    extend_road (pl_project_edit_road (project, next.signal, next.legs[direction]), first_part);
  }
  pl_edit_release_controller (project, signal);
  pl_project_remove_signal (project, signal);
  if (is_inner)
    join_stations (project, at - 1);
}

gboolean
pl_edit_rename_signal (PlProject *project, int signal, const char *name, GError **error)
{
  PlSignal *junction = pl_project_edit_signal (project, signal);
  g_autofree char *trimmed =
      g_strstrip (g_strdelimit (g_utf8_make_valid (name, -1), "\t\r\n", ' '));

  if (*trimmed == '\0')
    return pl_fail (error, PL_ERROR_VALUE, _ ("A signal needs a name"));
  for (int leg = PL_LEG_RIGHT; leg < PL_MAX_LEGS; leg++)
    if (junction->legs[leg].present && g_str_equal (junction->legs[leg].street, junction->name))
      junction->legs[leg].street = g_intern_string (trimmed);
  junction->name = g_intern_string (trimmed);
  return TRUE;
}

void
pl_edit_set_heading (PlProject *project, const char *label)
{
  if (pl_project_n_signals (project) == 0)
    return;
  PlStation first = pl_project_station (project, 0);
  double turn_deg = pl_compass_heading_deg (label) -
                    pl_compass_heading_deg (pl_leg_label (pl_project_signal (project, first.signal),
                                                          first.legs[PL_OUTBOUND]));
  double cosine = cos (turn_deg * G_PI / 180), sine = sin (turn_deg * G_PI / 180);
  for (int index = 0; index < pl_project_n_signals (project); index++) {
    PlSignal *signal = pl_project_edit_signal (project, index);
    double east_m = signal->east_m;
    signal->east_m = east_m * cosine - signal->north_m * sine;
    signal->north_m = east_m * sine + signal->north_m * cosine;
    pl_signal_rotate (signal, turn_deg);
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      if (signal->legs[leg].present)
        signal->legs[leg].label = pl_compass_label (signal->legs[leg].label, turn_deg + 180);
  }
}

void
pl_edit_set_practice (PlProject *project, PlPractice practice)
{
  double old_vphpl = pl_default_ideal_flow_vphpl (project->practice);

  pl_settings_follow_practice (&project->settings, project->practice, practice);
  project->practice = practice;
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++) {
        PlMovement *movement = &pl_project_edit_signal (project, signal)->legs[leg].movements[turn];
        if (movement->ideal_flow_vphpl == old_vphpl)
          movement->ideal_flow_vphpl = pl_default_ideal_flow_vphpl (practice);
      }
}

gboolean
pl_edit_set_growth (PlProject *project, int period, double factor, GError **error)
{
  if (!(factor >= PL_MIN_GROWTH && factor <= PL_MAX_GROWTH))
    return pl_fail (error, PL_ERROR_VALUE, _ ("A growth factor must be from %s to %s"),
                    pl_number_text (PL_MIN_GROWTH).text, pl_number_text (PL_MAX_GROWTH).text);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    PlDemand *demand = pl_project_edit_demand (project, period, signal);
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++)
        demand->counts[leg][turn].growth = factor;
  }
  return TRUE;
}
