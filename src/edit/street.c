#include "edit/street.h"

#include "base/error.h"
#include "edit/controllers.h"
#include "edit/geometry/legs.h"
#include "edit/routes.h"
#include "model/control/zones.h"
#include "model/defaults.h"
#include "model/street/arterial.h"
#include "model/street/bound.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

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
make_signal (const PlProject *project, PlJunctionShape shape, const PlStation *beside,
             gboolean comes_first)
{
  PlSignal signal = {.id = pl_project_unused_id (project),
                     .name = unused_name (project),
                     .id_source = PL_ID_MADE_UP,
                     .allowed_orders = {PL_ALL_PATTERNS, PL_ALL_PATTERNS}};
  const PlSignal *neighbor = beside ? pl_project_signal (project, beside->signal) : NULL;
  const char *outbound = !neighbor ? pl_bound_name (PL_BOUND_EB)
                         : !comes_first && beside->legs[PL_INBOUND] >= PL_LEG_EXTRA
                             ? pl_compass_label (neighbor->legs[beside->legs[PL_INBOUND]].label, 0)
                             : pl_leg_label (neighbor, beside->legs[PL_OUTBOUND]);
  double bearing_deg = !neighbor     ? 90
                       : comes_first ? neighbor->legs[beside->legs[PL_OUTBOUND]].bearing_deg + 180
                                     : neighbor->legs[beside->legs[PL_INBOUND]].bearing_deg;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    PlLeg *approach = &signal.legs[leg];
    *approach = (shape.arriving | shape.leaving) >> leg & 1 ? pl_default_leg (project, leg)
                                                            : pl_absent_leg ();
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

static void
copy_arterial_lanes (PlProject *project, PlStation station, PlStation beside)
{
  PlSignal *signal = pl_project_edit_signal (project, station.signal);

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    const PlLeg *like = &pl_project_signal (project, beside.signal)->legs[beside.legs[direction]];
    PlLeg *approach = &signal->legs[station.legs[direction]];
    if (like->movements[PL_TURN_THROUGH].lanes > 0)
      approach->movements[PL_TURN_THROUGH].lanes = like->movements[PL_TURN_THROUGH].lanes;
    approach->median_bus_lanes = like->median_bus_lanes;
    approach->curb_bus_lanes = like->curb_bus_lanes;
  }
}

static double
link_length_m (const PlProject *project, int link)
{
  return pl_route_road (project, pl_project_arterial (project), link, PL_OUTBOUND)->length_m;
}

static void
set_link_length (PlProject *project, const PlRoute *route, int link, double length_m)
{
  PlStation from = pl_route_station (route, link);

  pl_project_set_link_length (project, from.signal, from.legs[PL_INBOUND], length_m);
}

/* Puts an inner @station on the map, at a @share of the @course between its neighbors. */
static void
place_on_course (PlProject *project, const PlRoute *route, int station, const PlCourse *course,
                 double share)
{
  PlStation before = pl_route_station (route, station - 1),
            here = pl_route_station (route, station);
  PlSignal *signal = pl_project_edit_signal (project, here.signal);
  PlCourse parts[2];
  PlBend place = pl_course_split (course, share, &parts[0], &parts[1]);

  signal->east_m = place.east_m;
  signal->north_m = place.north_m;
  pl_link_set_course (project, before.signal, before.legs[PL_INBOUND], &parts[0]);
  pl_link_set_course (project, here.signal, here.legs[PL_INBOUND], &parts[1]);
}

static gboolean
check_room (const PlProject *project, int at, double behind_m, double ahead_m, GError **error)
{
  int count = pl_route_n_stations (pl_project_arterial (project));

  if (pl_project_n_signals (project) >= PL_MAX_SIGNALS)
    return pl_fail (error, PL_ERROR_LIMIT, _ ("A street can have at most %d signals"),
                    PL_MAX_SIGNALS);
  if ((at > 0 && !pl_spacing_check (project, behind_m, error)) ||
      (at < count && !pl_spacing_check (project, ahead_m, error)))
    return FALSE;
  if (count == 0 || (at > 0 && at < count))
    return TRUE;
  PlStation end = pl_project_station (project, MAX (at - 1, 0));
  int next =
      pl_project_neighbor (project, end.signal, end.legs[at == 0 ? PL_OUTBOUND : PL_INBOUND]);
  return next == PL_NONE ||
         pl_fail (error, PL_ERROR_VALUE,
                  _ ("Past %s the street leads on to %s, so there is no room for a new end"),
                  pl_project_signal (project, end.signal)->name,
                  pl_project_signal (project, next)->name);
}

/* Every route over the link that @added now parts gets a station there. */
static void
add_to_routes (PlProject *project, PlStation added)
{
  const PlLinkEnd *behind = pl_project_far_end (project, added.signal, added.legs[PL_OUTBOUND]);

  for (int index = 0; index < pl_project_n_routes (project); index++) {
    PlRoute *route = pl_project_edit_route (project, index);
    int gap = pl_route_find_gap (project, route);
    PlStation station = added;
    if (gap == PL_NONE)
      continue;
    if (pl_route_station (route, gap).signal == behind->signal)
      station = (PlStation){added.signal, {added.legs[PL_INBOUND], added.legs[PL_OUTBOUND]}};
    g_array_insert_val (route->stations, gap, station);
  }
}

/* Links the new station @at to its neighbors, and puts it on the map. */
static void
link_station (PlProject *project, int at, double behind_m, double ahead_m, const PlCourse *course)
{
  const PlRoute *route = pl_project_arterial (project);
  int last = pl_route_n_stations (route) - 1;

  for (int link = MAX (at - 1, 0); link <= at && link < last; link++) {
    PlStation from = pl_route_station (route, link), to = pl_route_station (route, link + 1);
    pl_project_link_legs (project, from.signal, from.legs[PL_INBOUND], to.signal,
                          to.legs[PL_OUTBOUND]);
    set_link_length (project, route, link, link < at ? behind_m : ahead_m);
  }
  if (at > 0 && at < last) {
    place_on_course (project, route, at, course, behind_m / (behind_m + ahead_m));
    add_to_routes (project, pl_route_station (route, at));
  } else if (last > 0) {
    pl_route_place_signal (project, route, at, at == 0 ? 1 : last - 1);
  }
}

/* The @station next to a new one. In a network it may be a corner, and only the street
 * toward the new one counts. */
static PlStation
station_beside (const PlProject *project, int station, gboolean comes_first, gboolean in_network)
{
  PlStation beside = pl_project_station (project, station);
  PlDirection toward = comes_first ? PL_OUTBOUND : PL_INBOUND;

  if (in_network)
    beside.legs[pl_direction_opposite (toward)] = pl_leg_facing (beside.legs[toward]);
  return beside;
}

/* A new signal on a one-way street is one-way too. */
static gboolean
follow_one_way (PlProject *project, PlStation station, PlStation beside, gboolean comes_first,
                GError **error)
{
  PlDirection toward = comes_first ? PL_OUTBOUND : PL_INBOUND;
  PlLegUse use = pl_leg_use (pl_project_signal (project, beside.signal), beside.legs[toward]);

  return pl_edit_set_leg_use (project, station.signal, station.legs[pl_direction_opposite (toward)],
                              pl_leg_use_opposite (use), error) &&
         pl_edit_set_leg_use (project, station.signal, station.legs[toward], use, error);
}

/* The streets of a network differ too much for one typical volume. */
static void
copy_through_volumes (PlProject *project, PlStation station, PlStation beside)
{
  for (int period = 0; period < (int) project->periods->len; period++)
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      PlDemand *demand = pl_project_edit_demand (project, period, station.signal);
      double volume_vph = pl_period_demand (pl_project_period (project, period), beside.signal)
                              ->counts[beside.legs[direction]][PL_TURN_THROUGH]
                              .volume_vph;
      if (volume_vph > 0)
        demand->counts[station.legs[direction]][PL_TURN_THROUGH].volume_vph = volume_vph;
    }
}

/* Frees the leg of @beside toward a new signal. @course is that of the link that it had. */
static gboolean
open_leg (PlProject *project, PlStation beside, gboolean comes_first, PlCourse *course,
          GError **error)
{
  int leg = beside.legs[comes_first ? PL_OUTBOUND : PL_INBOUND];

  if (pl_project_far_end (project, beside.signal, leg))
    *course = pl_course_of_link (project, beside.signal, leg);
  pl_project_unlink (project, beside.signal, leg);
  return pl_project_signal (project, beside.signal)->legs[leg].present ||
         pl_edit_set_leg_use (project, beside.signal, leg, PL_LEG_USE_TWO_WAY, error);
}

/* Makes a signal the arterial's station @at. The second @part of a junction joins the controller
 * before it. */
static int
insert_signal (PlProject *project, PlJunctionKind kind, int part, int at, double behind_m,
               double ahead_m, GError **error)
{
  int count = pl_route_n_stations (pl_project_arterial (project));
  gboolean in_network = !pl_project_is_one_street (project);
  PlStation beside = count > 0 ? station_beside (project, MAX (at - 1, 0), at == 0, in_network)
                               : (PlStation){.signal = PL_NONE};
  PlJunctionShape shape = pl_junction_shape (kind, part);
  PlCourse course = {0};
  PlDemand demand;

  if (!check_room (project, at, behind_m, ahead_m, error) ||
      (count > 0 && !open_leg (project, beside, at == 0, &course, error)))
    return PL_NONE;
  PlSignal signal = make_signal (project, shape, count > 0 ? &beside : NULL, at == 0);
  /* A street is stored in its order, so that a file reads as the street does. */
  PlStation station =
      pl_station_on_main_street (at < count && !in_network ? pl_project_station (project, at).signal
                                                           : pl_project_n_signals (project));
  if (at > 0 && at < count) {
    PlStation next = pl_project_station (project, at);
    signal.legs[station.legs[PL_OUTBOUND]].outside.speed_mps =
        pl_project_road (project, next.signal, next.legs[PL_OUTBOUND])->speed_mps;
  }
  signal.controller = part > 0 ? pl_project_signal (project, beside.signal)->controller
                               : pl_edit_add_empty_controller (project, signal.id, beside.signal);
  pl_default_demand (project->practice, &demand);
  pl_project_insert_signal (project, station.signal, &signal, &demand);
  beside.signal += beside.signal >= station.signal;
  g_array_insert_val (pl_project_edit_route (project, project->current_route)->stations, at,
                      station);
  link_station (project, at, behind_m, ahead_m, &course);
  if (in_network)
    copy_through_volumes (project, station, beside);
  if (!pl_junction_lay_lanes (project, station.signal, shape, error))
    return PL_NONE;
  if (count > 0)
    copy_arterial_lanes (project, station, beside);
  if (kind == PL_JUNCTION_DIAMOND)
    return station.signal;
  return pl_junction_finish (project, station.signal, kind, part, error) &&
                 (!in_network || follow_one_way (project, station, beside, at == 0, error))
             ? station.signal
             : PL_NONE;
}

static gboolean
check_two_way (const PlProject *project, int at, GError **error)
{
  PlStation beside = pl_project_station (project, MAX (at - 1, 0));
  PlLegUse use = pl_leg_use (pl_project_signal (project, beside.signal),
                             beside.legs[at == 0 ? PL_OUTBOUND : PL_INBOUND]);

  return use == PL_LEG_USE_TWO_WAY || use == PL_LEG_USE_NONE ||
         pl_fail (error, PL_ERROR_VALUE, _ ("A diamond interchange needs a two-way street"));
}

/* Between two signals the place is that of its middle, and at an end that of its nearer ramp. */
static int
insert_diamond (PlProject *project, int at, double behind_m, double ahead_m, GError **error)
{
  int count = pl_route_n_stations (pl_project_arterial (project));
  double length_m = pl_diamond_length_m (project);
  double room_m = at > 0 && at < count ? length_m / 2 : 0;

  if (count > 0 && !check_two_way (project, at, error))
    return PL_NONE;
  if (room_m > 0 && MIN (behind_m, ahead_m) < room_m + PL_MIN_SPACING_M) {
    pl_fail (error, PL_ERROR_VALUE,
             _ ("There is no room here for a diamond interchange, which is %.0f %s long"),
             length_m / pl_units_length_m (project->units), pl_units_length_name (project->units));
    return PL_NONE;
  }
  if (insert_signal (project, PL_JUNCTION_DIAMOND, 0, at, behind_m - room_m,
                     ahead_m - room_m + length_m, error) == PL_NONE ||
      insert_signal (project, PL_JUNCTION_DIAMOND, 1, at + 1, length_m, ahead_m - room_m, error) ==
          PL_NONE)
    return PL_NONE;
  for (int part = 0; part < 2; part++)
    if (!pl_junction_finish (project, pl_arterial_signal (project, at + part), PL_JUNCTION_DIAMOND,
                             part, error))
      return PL_NONE;
  return pl_arterial_signal (project, at);
}

static int
insert_junction (PlProject *project, PlJunctionKind kind, int at, double behind_m, double ahead_m,
                 GError **error)
{
  return kind == PL_JUNCTION_DIAMOND
             ? insert_diamond (project, at, behind_m, ahead_m, error)
             : insert_signal (project, kind, 0, at, behind_m, ahead_m, error);
}

int
pl_edit_add_junction (PlProject *project, PlJunctionKind kind, double position_m, GError **error)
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
  return insert_junction (project, kind, index, position_m - behind_m, ahead_m - position_m, error);
}

/* That of the last link which does not lie within an interchange. */
static double
usual_spacing_m (const PlProject *project)
{
  for (int station = pl_route_n_stations (pl_project_arterial (project)) - 1; station > 0;
       station--)
    if (pl_project_signal (project, pl_arterial_signal (project, station))->controller !=
        pl_project_signal (project, pl_arterial_signal (project, station - 1))->controller)
      return link_length_m (project, station - 1);
  return pl_default_spacing_m (project);
}

int
pl_edit_append_junction (PlProject *project, PlJunctionKind kind, double spacing_m, GError **error)
{
  return insert_junction (project, kind, pl_route_n_stations (pl_project_arterial (project)),
                          spacing_m != 0 ? spacing_m : usual_spacing_m (project), 0, error);
}

int
pl_edit_add_signal (PlProject *project, double position_m, GError **error)
{
  return pl_edit_add_junction (project, PL_JUNCTION_FOUR_LEGS, position_m, error);
}

int
pl_edit_append_signal (PlProject *project, double spacing_m, GError **error)
{
  return pl_edit_append_junction (project, PL_JUNCTION_FOUR_LEGS, spacing_m, error);
}

gboolean
pl_edit_move_signal (PlProject *project, int signal, double position_m, GError **error)
{
  const PlRoute *route = pl_project_arterial (project);
  int at = pl_route_find_signal (route, signal);

  if (!pl_project_is_one_street (project))
    return pl_fail (error, PL_ERROR_VALUE, _ ("In a network, signals are moved on the map"));
  PlStation station = pl_route_station (route, at);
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
  if (has_behind && has_ahead) {
    PlCourse course =
        pl_course_through (project, signal, station.legs[PL_OUTBOUND], station.legs[PL_INBOUND]);
    set_link_length (project, route, at - 1, behind_m + shift_m);
    set_link_length (project, route, at, ahead_m - shift_m);
    place_on_course (project, route, at, &course, (behind_m + shift_m) / (behind_m + ahead_m));
  } else if (has_behind || has_ahead) {
    pl_edit_stretch_link (project, signal, station.legs[has_behind ? PL_OUTBOUND : PL_INBOUND],
                          has_behind ? behind_m + shift_m : ahead_m - shift_m);
  }
  return TRUE;
}

gboolean
pl_edit_set_spacing (PlProject *project, int signal, double length_m, GError **error)
{
  int at = pl_route_find_signal (pl_project_arterial (project), signal);

  if (at <= 0)
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s has no signal before it on the route"),
                    pl_project_signal (project, signal)->name);
  if (!pl_spacing_check (project, length_m, error))
    return FALSE;
  pl_edit_stretch_link (project, signal, pl_project_station (project, at).legs[PL_OUTBOUND],
                        length_m);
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

/* Makes one link of the two on the legs of @station, unless one is missing or they lead to the same
 * signal. */
static void
bypass (PlProject *project, PlStation station)
{
  const PlLinkEnd *behind = pl_project_far_end (project, station.signal, station.legs[PL_OUTBOUND]);
  const PlLinkEnd *ahead = pl_project_far_end (project, station.signal, station.legs[PL_INBOUND]);

  if (!behind || !ahead || behind->signal == ahead->signal)
    return;
  PlLinkEnd ends[PL_N_DIRECTIONS] = {[PL_OUTBOUND] = *ahead, [PL_INBOUND] = *behind};
  PlCourse course = pl_course_through (project, station.signal, station.legs[PL_OUTBOUND],
                                       station.legs[PL_INBOUND]);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    PlRoad first_part = *pl_project_road (project, station.signal, station.legs[direction]);
    extend_road (pl_project_edit_road (project, ends[direction].signal, ends[direction].leg),
                 first_part);
  }
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_project_unlink (project, station.signal, station.legs[direction]);
  PlLinkEnd from = ends[PL_INBOUND], to = ends[PL_OUTBOUND];
  pl_project_link_legs (project, from.signal, from.leg, to.signal, to.leg);
  pl_link_set_course (project, from.signal, from.leg, &course);
}

void
pl_edit_delete_signal (PlProject *project, int signal)
{
  if (pl_project_is_one_street (project))
    bypass (project, pl_arterial_station (project, signal));
  /* Streets run on across the junction. A route that turned there is parted. */
  for (int leg = 0; leg < PL_LEG_EXTRA; leg += 2)
    bypass (project, (PlStation){signal, {leg, pl_leg_facing (leg)}});
  pl_edit_release_controller (project, signal);
  pl_project_remove_signal (project, signal);
  pl_edit_mend_routes (project);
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
  pl_edit_turn_map (project, turn_deg);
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
