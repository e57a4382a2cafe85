/* The elements of format version 2. */
#include "base/error.h"
#include "io/project/reader.h"
#include "io/text/file.h"
#include "io/text/packed.h"
#include "model/control/origin.h"
#include "model/control/plan-list.h"
#include "model/control/zones.h"
#include "model/network/surroundings.h"
#include "model/street/links.h"
#include "model/validate.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>

typedef struct {
  PlLink link;
  int n_ends;
  PlRoute *route;
  /* Of the open surroundings: */
  PlProject *around;
  GArray *neighbors;
  gsize unpacked_bytes; /* of all so far */
  /* Of the open plan: */
  int n_zones;
  int zone_of[PL_MAX_SIGNALS];
  int masters[PL_MAX_SIGNALS];
} State;

static const PlFormatDefaults *const defaults = &pl_format_defaults;

static gpointer
new_state (void)
{
  State *state = g_new0 (State, 1);

  state->neighbors = g_array_new (FALSE, FALSE, sizeof (int));
  return state;
}

static void
free_state (gpointer data)
{
  State *state = data;

  g_clear_pointer (&state->around, pl_project_unref);
  g_array_unref (state->neighbors);
  g_free (state);
}

static int
find_controller (const PlReader *reader, PlAttributes attributes, const char *name, GError **error)
{
  int controller =
      pl_project_find_controller (reader->project, pl_attribute_text (attributes, name));

  if (controller == PL_NONE)
    pl_attribute_fail (attributes, name, error);
  return controller;
}

static gboolean
start_settings (PlReader *reader, PlAttributes attributes, GError **error)
{
  return pl_attributes_parse (attributes, pl_settings_members, &reader->project->settings,
                              &defaults->project.settings, "", error);
}

static gboolean
start_controller (PlReader *reader, PlAttributes attributes, GError **error)
{
  PlProject *project = reader->project;

  if (!pl_reader_check_street (reader, pl_project_n_controllers (project), error))
    return FALSE;
  PlController *controller =
      pl_project_edit_controller (project, pl_project_add_controller (project, "", PL_NONE));
  return pl_attributes_parse (attributes, pl_controller_members, controller, &defaults->controller,
                              "", error);
}

static gboolean
start_signal (PlReader *reader, PlAttributes attributes, GError **error)
{
  if (!pl_reader_check_street (reader, pl_project_n_signals (reader->project), error))
    return FALSE;
  PlSignal *signal = pl_reader_add_signal (reader);
  signal->controller = find_controller (reader, attributes, "controller", error);
  return signal->controller != PL_NONE &&
         pl_attributes_parse (attributes, pl_signal_members, signal, &defaults->signal,
                              " controller ", error);
}

static PlLeg *
open_leg (const PlReader *reader)
{
  return &pl_project_edit_signal (reader->project, reader->signal)->legs[reader->leg];
}

static gboolean
start_leg (PlReader *reader, PlAttributes attributes, GError **error)
{
  reader->leg = pl_attribute_leg (attributes, "side", error);
  return reader->leg != PL_NONE &&
         pl_attributes_parse (attributes, pl_leg_members, open_leg (reader), &defaults->leg,
                              " side ", error);
}

static gboolean
start_movement (PlReader *reader, PlAttributes attributes, GError **error)
{
  int turn = pl_attribute_turn (attributes, error);

  return turn != PL_NONE &&
         pl_attributes_parse (attributes, pl_movement_members, &open_leg (reader)->movements[turn],
                              &defaults->movement, " turn ", error);
}

static gboolean
start_link (PlReader *reader, PlAttributes attributes, GError **error)
{
  State *state = reader->state;

  state->n_ends = state->link.n_bends = 0;
  return pl_attributes_check (attributes, "", error);
}

static gboolean
start_link_end (PlReader *reader, PlAttributes attributes, GError **error)
{
  State *state = reader->state;

  if (!pl_reader_check_room (state->n_ends, 2, error))
    return FALSE;
  PlLinkEnd *end = &state->link.ends[state->n_ends++];
  end->signal = pl_attribute_signal (reader, attributes, error);
  end->leg = end->signal == PL_NONE ? PL_NONE : pl_attribute_leg (attributes, "side", error);
  if (end->leg == PL_NONE)
    return FALSE;
  if (pl_project_far_end (reader->project, end->signal, end->leg))
    return pl_fail (error, PL_ERROR_VALUE, _ ("that leg has a link already"));
  return pl_attributes_parse (attributes, pl_road_members, &end->road, &defaults->road,
                              " signal side ", error);
}

static gboolean
start_bend (PlReader *reader, PlAttributes attributes, GError **error)
{
  PlLink *link = &((State *) reader->state)->link;

  return pl_reader_check_room (link->n_bends, PL_MAX_BENDS, error) &&
         pl_attributes_parse (attributes, pl_bend_members, &link->bends[link->n_bends++],
                              &(PlBend){0}, "", error);
}

static gboolean
end_link (PlReader *reader, const char *text, GError **error)
{
  const State *state = reader->state;
  const PlLinkEnd *ends = state->link.ends;

  if (state->n_ends < 2 || ends[0].signal == ends[1].signal)
    return pl_fail (error, PL_ERROR_VALUE, _ ("a link needs an end at each of two signals"));
  for (int i = 0; i < 2; i++)
    *pl_project_edit_road (reader->project, ends[i].signal, ends[i].leg) = ends[i].road;
  pl_project_link_legs (reader->project, ends[0].signal, ends[0].leg, ends[1].signal, ends[1].leg);
  *pl_project_edit_link (reader->project, pl_project_n_links (reader->project) - 1) = state->link;
  return TRUE;
}

static gboolean
start_route (PlReader *reader, PlAttributes attributes, GError **error)
{
  State *state = reader->state;

  if (!pl_reader_check_room (reader->project->routes->len, PL_MAX_ROUTES, error))
    return FALSE;
  state->route = pl_route_new ("");
  g_ptr_array_add (reader->project->routes, state->route);
  return pl_attributes_parse (attributes, pl_route_members, state->route, &defaults->route, "",
                              error);
}

static gboolean
start_station (PlReader *reader, PlAttributes attributes, GError **error)
{
  static const char *const names[PL_N_DIRECTIONS] = {"from", "to"};
  const State *state = reader->state;
  PlStation station = {.signal = pl_attribute_signal (reader, attributes, error)};

  if (station.signal == PL_NONE ||
      !pl_reader_check_room (state->route->stations->len, PL_MAX_SIGNALS, error))
    return FALSE;
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    station.legs[direction] = pl_attribute_leg (attributes, names[direction], error);
    if (station.legs[direction] == PL_NONE)
      return FALSE;
  }
  g_array_append_val (state->route->stations, station);
  return pl_attributes_check (attributes, " signal from to ", error);
}

static gboolean
start_surroundings (PlReader *reader, PlAttributes attributes, GError **error)
{
  State *state = reader->state;

  g_clear_pointer (&state->around, pl_project_unref);
  g_array_set_size (state->neighbors, 0);
  return pl_reader_check_room (reader->period->surroundings != NULL, reader->is_packed ? 0 : 1,
                               error) &&
         pl_attributes_check (attributes, "", error);
}

static gboolean
start_packed_project (PlReader *reader, PlAttributes attributes, GError **error)
{
  return pl_reader_check_room (((State *) reader->state)->around != NULL, 1, error) &&
         pl_attributes_check (attributes, "", error);
}

static gboolean
fail_surroundings (GError **error)
{
  return pl_fail (error, PL_ERROR_FORMAT,
                  _ ("the neighboring signals are damaged or too large; the project opens if the "
                     "element “surroundings” is deleted"));
}

static gboolean
end_packed_project (PlReader *reader, const char *text, GError **error)
{
  State *state = reader->state;
  g_autoptr (GBytes) bytes = pl_packed_parse (text);

  state->unpacked_bytes += bytes ? g_bytes_get_size (bytes) : 0;
  if (bytes && state->unpacked_bytes <= PL_MAX_INPUT_BYTES)
    state->around = pl_reader_parse (bytes, TRUE, NULL);
  /* Nobody can mend their plan, so it must be sound. */
  return (state->around &&
          pl_plan_check (state->around, pl_project_current_plan (state->around), NULL)) ||
         fail_surroundings (error);
}

static gboolean
start_neighbor (PlReader *reader, PlAttributes attributes, GError **error)
{
  State *state = reader->state;

  if (!state->around)
    return fail_surroundings (error);
  int signal = pl_attribute_signal (&(PlReader){.project = state->around}, attributes, error);
  if (signal == PL_NONE)
    return FALSE;
  for (guint i = 0; i < state->neighbors->len; i++)
    if (g_array_index (state->neighbors, int, i) == signal)
      return pl_attribute_fail (attributes, "signal", error);
  g_array_append_val (state->neighbors, signal);
  return pl_attributes_check (attributes, " signal ", error);
}

static gboolean
end_surroundings (PlReader *reader, const char *text, GError **error)
{
  const State *state = reader->state;

  if (state->neighbors->len == 0)
    return fail_surroundings (error);
  reader->period->surroundings = pl_surroundings_new (state->around, state->neighbors);
  return TRUE;
}

static gboolean
start_period_source (PlReader *reader, PlAttributes attributes, GError **error)
{
  return pl_reader_start_source (reader, reader->period->source_utdf, attributes, error);
}

static gboolean
end_period_source (PlReader *reader, const char *text, GError **error)
{
  return pl_reader_end_source (reader, &reader->period->source_utdf, text, error);
}

static gboolean
start_origin (PlReader *reader, PlAttributes attributes, GError **error)
{
  if (!pl_reader_check_room (reader->plan->origin != NULL, 1, error))
    return FALSE;
  reader->plan->origin = pl_plan_origin_new ();
  return pl_attributes_parse (attributes, pl_origin_members, reader->plan->origin,
                              &(PlPlanOrigin){0}, "", error);
}

static gboolean
start_tried (PlReader *reader, PlAttributes attributes, GError **error)
{
  GArray *curve = reader->plan->origin->curve;
  PlCyclePoint point = {0};

  if (!pl_reader_check_room (curve->len, PL_MAX_CYCLE, error) ||
      !pl_attributes_parse (attributes, pl_cycle_point_members, &point, &(PlCyclePoint){0}, "",
                            error))
    return FALSE;
  if (curve->len > 0 &&
      point.cycle_s <= g_array_index (curve, PlCyclePoint, curve->len - 1).cycle_s)
    return pl_attribute_fail (attributes, "cycle", error);
  g_array_append_val (curve, point);
  return TRUE;
}

static gboolean
start_plan (PlReader *reader, PlAttributes attributes, GError **error)
{
  State *state = reader->state;

  state->n_zones = 0;
  for (int controller = 0; controller < PL_MAX_SIGNALS; controller++)
    state->zone_of[controller] = PL_NONE;
  return pl_reader_start_plan (reader, attributes, error);
}

static gboolean
end_plan (PlReader *reader, const char *text, GError **error)
{
  const State *state = reader->state;

  for (int controller = 0; controller < pl_plan_n_controllers (reader->plan); controller++)
    if (state->zone_of[controller] == PL_NONE)
      return pl_fail (error, PL_ERROR_VALUE, _ ("the plan has no timing for controller %s"),
                      pl_project_controller (reader->project, controller)->id);
  pl_zones_assign (reader->plan, state->zone_of);
  for (int zone = 0; zone < state->n_zones; zone++) {
    int master = state->masters[zone];
    if (master != PL_NONE && state->zone_of[master] != zone)
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("controller %s is the master of a zone that it is not in"),
                      pl_project_controller (reader->project, master)->id);
    if (master != PL_NONE)
      pl_zone_set_master (reader->plan, master, TRUE);
  }
  return TRUE;
}

static gboolean
start_zone (PlReader *reader, PlAttributes attributes, GError **error)
{
  State *state = reader->state;
  gboolean has_master = *pl_attribute_text (attributes, "master") != '\0';

  if (!pl_reader_check_room (state->n_zones, pl_plan_n_controllers (reader->plan), error))
    return FALSE;
  int master = has_master ? find_controller (reader, attributes, "master", error) : PL_NONE;
  state->masters[state->n_zones++] = master;
  return (!has_master || master != PL_NONE) && pl_attributes_check (attributes, " master ", error);
}

static gboolean
start_timing (PlReader *reader, PlAttributes attributes, GError **error)
{
  State *state = reader->state;
  const PlProject *project = reader->project;

  reader->controller = find_controller (reader, attributes, "controller", error);
  if (reader->controller == PL_NONE)
    return FALSE;
  if (state->zone_of[reader->controller] != PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("that controller has a timing already"));
  state->zone_of[reader->controller] = state->n_zones - 1;
  if (*pl_attribute_text (attributes, "phasing-of-plan")) {
    int number =
        pl_attribute_whole (attributes, "phasing-of-plan", 1, (int) project->plans->len - 1, error);
    if (number == PL_NONE)
      return FALSE;
    pl_plan_take_phasing (project, reader->plan, pl_project_plan (project, number - 1),
                          reader->controller);
  }
  return pl_attributes_parse (attributes, pl_timing_members,
                              pl_plan_edit_timing (reader->plan, reader->controller),
                              &defaults->timing, " controller phasing-of-plan ", error);
}

static gboolean
start_phasing (PlReader *reader, PlAttributes attributes, GError **error)
{
  PlPhasing *phasing = pl_plan_edit_phasing (reader->plan, reader->controller);

  if (phasing->used)
    return pl_fail (error, PL_ERROR_VALUE, _ ("that timing has a phasing already"));
  return pl_attributes_parse (attributes, pl_phasing_members, phasing, &defaults->phasing, "",
                              error);
}

static gboolean
start_phase (PlReader *reader, PlAttributes attributes, GError **error)
{
  PlPhasing *phasing = pl_plan_edit_phasing (reader->plan, reader->controller);
  int phase = pl_attribute_whole (attributes, "number", 1, PL_MAX_PHASES, error);

  if (phase == PL_NONE)
    return FALSE;
  phasing->used |= PL_PHASE_BIT (phase);
  return pl_attributes_parse (attributes, pl_phase_members, &phasing->phases[phase],
                              &defaults->phase, " number ", error);
}

static PlAssignment *
open_assignment (const PlReader *reader)
{
  return pl_plan_edit_assignment (reader->plan, reader->signal);
}

static gboolean
start_assignment (PlReader *reader, PlAttributes attributes, GError **error)
{
  reader->signal = pl_attribute_signal (reader, attributes, error);
  if (reader->signal == PL_NONE)
    return FALSE;
  if (pl_project_signal (reader->project, reader->signal)->controller != reader->controller)
    return pl_attribute_fail (attributes, "signal", error);
  return pl_attributes_parse (attributes, pl_assignment_members, open_assignment (reader),
                              &defaults->assignment, " signal ", error);
}

static gboolean
start_served (PlReader *reader, PlAttributes attributes, GError **error)
{
  int leg = pl_attribute_leg (attributes, "side", error);
  int turn = leg == PL_NONE ? PL_NONE : pl_attribute_turn (attributes, error);

  if (turn == PL_NONE)
    return FALSE;
  if (!pl_project_signal (reader->project, reader->signal)->legs[leg].movements[turn].exists)
    return pl_attribute_fail (attributes, "turn", error);
  return pl_attributes_parse (attributes, pl_movement_phases_members,
                              &open_assignment (reader)->movements[leg][turn],
                              &defaults->movement_phases, " side turn ", error);
}

static gboolean
start_crosswalk (PlReader *reader, PlAttributes attributes, GError **error)
{
  int leg = pl_attribute_leg (attributes, "side", error);
  int phase =
      leg == PL_NONE ? PL_NONE : pl_attribute_whole (attributes, "phase", 1, PL_MAX_PHASES, error);

  if (phase == PL_NONE)
    return FALSE;
  if (!pl_phase_set_has (pl_plan_phasing (reader->plan, reader->controller)->used, phase))
    return pl_attribute_fail (attributes, "phase", error);
  open_assignment (reader)->crosswalk_phases[leg] = phase;
  return pl_attributes_check (attributes, " side phase ", error);
}

static gboolean
finish (PlReader *reader, GError **error)
{
  return pl_project_validate (reader->project, error);
}

static const PlElement elements[] = {
    {"platoon", "settings", start_settings, NULL},
    {"platoon", "controller", start_controller, NULL},
    {"platoon", "signal", start_signal, NULL},
    {"signal", "leg", start_leg, NULL},
    {"leg", "movement", start_movement, NULL},
    {"platoon", "link", start_link, end_link},
    {"link", "end", start_link_end, NULL},
    {"link", "bend", start_bend, NULL},
    {"platoon", "route", start_route, NULL},
    {"route", "station", start_station, NULL},
    {"volumes", "surroundings", start_surroundings, end_surroundings},
    {"surroundings", "packed-project", start_packed_project, end_packed_project},
    {"surroundings", "neighbor", start_neighbor, NULL},
    {"volumes", "source-utdf", start_period_source, end_period_source},
    {"platoon", "plan", start_plan, end_plan},
    {"plan", "origin", start_origin, NULL},
    {"origin", "tried", start_tried, NULL},
    {"plan", "zone", start_zone, NULL},
    {"zone", "timing", start_timing, NULL},
    {"timing", "phasing", start_phasing, NULL},
    {"phasing", "phase", start_phase, NULL},
    {"phasing", "assignment", start_assignment, NULL},
    {"assignment", "movement", start_served, NULL},
    {"assignment", "crosswalk", start_crosswalk, NULL},
    {0},
};

const PlFormatVersion pl_format_version_2 = {elements, new_state, free_state, finish};
