#include "base/error.h"
#include "io/project/format.h"
#include "io/project/project-file.h"
#include "io/text/file.h"
#include "io/text/packed.h"
#include "io/text/xml.h"
#include "model/control/origin.h"
#include "model/control/plan-list.h"
#include "model/control/zones.h"
#include "model/network/surroundings.h"
#include "model/street/links.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>

static const PlFormatDefaults *const defaults = &pl_format_defaults;

static void
open_tag (GString *out, int depth, const char *name)
{
  g_string_append_printf (out, "%*s<%s", 2 * depth, "", name);
}

/* Ends an element whose start tag was ended by ">\n" at @mark. */
static void
close_element (GString *out, int depth, const char *name, gsize mark)
{
  if (out->len == mark)
    g_string_insert_c (out, (gssize) mark - 2, '/');
  else
    g_string_append_printf (out, "%*s</%s>\n", 2 * depth, "", name);
}

/* Returns the mark for close_element(). */
static gsize
finish_tag (GString *out, const PlMember *members, gconstpointer record, gconstpointer base)
{
  pl_attributes_append (out, members, record, base);
  return g_string_append (out, ">\n")->len;
}

static void
finish_leaf (GString *out, const PlMember *members, gconstpointer record, gconstpointer base)
{
  pl_attributes_append (out, members, record, base);
  g_string_append (out, "/>\n");
}

static void
write_options (GString *out, const char *name, const PlMember *members, gconstpointer record,
               gconstpointer base)
{
  if (pl_members_equal (members, record, base))
    return;
  open_tag (out, 1, name);
  finish_leaf (out, members, record, base);
}

static void
append_text (GString *out, const char *name, const char *text)
{
  g_string_append_printf (out, " %s=\"", name);
  pl_xml_append_escaped (out, text);
  g_string_append_c (out, '"');
}

/* The start tag of an element that is no record of the model. Returns the mark. */
static gsize
finish_bare_tag (GString *out)
{
  return g_string_append (out, ">\n")->len;
}

static void
write_leg (GString *out, const PlLeg *leg, int side)
{
  static const PlLeg absent;

  if (pl_members_equal (pl_leg_members, leg, &absent))
    return;
  open_tag (out, 2, "leg");
  g_string_append_printf (out, " side=\"%s\"", pl_leg_names[side]);
  gsize mark = finish_tag (out, pl_leg_members, leg, &defaults->leg);
  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    if (pl_members_equal (pl_movement_members, &leg->movements[turn], &absent.movements[turn]))
      continue;
    open_tag (out, 3, "movement");
    g_string_append_printf (out, " turn=\"%s\"", pl_turn_code (turn));
    finish_leaf (out, pl_movement_members, &leg->movements[turn], &defaults->movement);
  }
  close_element (out, 2, "leg", mark);
}

static void
write_signal (GString *out, const PlProject *project, const PlSignal *signal)
{
  open_tag (out, 1, "signal");
  pl_attributes_append (out, pl_signal_members, signal, &defaults->signal);
  append_text (out, "controller", pl_project_controller (project, signal->controller)->id);
  gsize mark = finish_bare_tag (out);
  for (int side = 0; side < PL_MAX_LEGS; side++)
    write_leg (out, &signal->legs[side], side);
  close_element (out, 1, "signal", mark);
}

static void
write_link (GString *out, const PlProject *project, const PlLink *link)
{
  open_tag (out, 1, "link");
  gsize mark = finish_bare_tag (out);
  for (int i = 0; i < 2; i++) {
    open_tag (out, 2, "end");
    append_text (out, "signal", pl_project_signal (project, link->ends[i].signal)->id);
    append_text (out, "side", pl_leg_names[link->ends[i].leg]);
    finish_leaf (out, pl_road_members, &link->ends[i].road, &defaults->road);
  }
  for (int i = 0; i < link->n_bends; i++) {
    open_tag (out, 2, "bend");
    finish_leaf (out, pl_bend_members, &link->bends[i], &(PlBend){0});
  }
  close_element (out, 1, "link", mark);
}

static void
write_route (GString *out, const PlProject *project, const PlRoute *route)
{
  open_tag (out, 1, "route");
  gsize mark = finish_tag (out, pl_route_members, route, &defaults->route);
  for (int index = 0; index < pl_route_n_stations (route); index++) {
    PlStation station = pl_route_station (route, index);
    open_tag (out, 2, "station");
    append_text (out, "signal", pl_project_signal (project, station.signal)->id);
    append_text (out, "from", pl_leg_names[station.legs[PL_OUTBOUND]]);
    append_text (out, "to", pl_leg_names[station.legs[PL_INBOUND]]);
    g_string_append (out, "/>\n");
  }
  close_element (out, 1, "route", mark);
}

static void
write_demand (GString *out, const PlSignal *signal, const PlDemand *demand)
{
  open_tag (out, 2, "demand");
  append_text (out, "signal", signal->id);
  gsize mark = finish_tag (out, pl_demand_members, demand, &(PlDemand){0});
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      if (pl_members_equal (pl_count_members, &demand->counts[leg][turn], &defaults->count))
        continue;
      open_tag (out, 3, "count");
      g_string_append_printf (out, " side=\"%s\" turn=\"%s\"", pl_leg_names[leg],
                              pl_turn_code (turn));
      finish_leaf (out, pl_count_members, &demand->counts[leg][turn], &defaults->count);
    }
  close_element (out, 2, "demand", mark);
}

/* The signals around are a project of their own, packed, so that their IDs and plan stay apart. */
static void
write_surroundings (GString *out, const PlSurroundings *surroundings)
{
  g_autoptr (GBytes) around = pl_project_file_format (surroundings->project);

  g_string_append (out, "    <surroundings>\n      <packed-project>\n");
  pl_packed_append (out, around);
  g_string_append (out, "      </packed-project>\n");
  for (guint i = 0; i < surroundings->neighbors->len; i++) {
    int signal = g_array_index (surroundings->neighbors, int, i);
    open_tag (out, 3, "neighbor");
    append_text (out, "signal", pl_project_signal (surroundings->project, signal)->id);
    g_string_append (out, "/>\n");
  }
  g_string_append (out, "    </surroundings>\n");
}

static void
write_source (GString *out, int depth, GBytes *source)
{
  if (!source)
    return;
  open_tag (out, depth, "source-utdf");
  gsize mark = finish_bare_tag (out);
  pl_packed_append (out, source);
  close_element (out, depth, "source-utdf", mark);
}

static void
write_period (GString *out, const PlProject *project, const PlPeriod *period)
{
  open_tag (out, 1, "volumes");
  gsize mark = finish_tag (out, pl_period_members, period, &defaults->period);
  for (int span = 0; span < period->schedule.count; span++) {
    open_tag (out, 2, "hours");
    finish_leaf (out, pl_span_members, &period->schedule.at[span], &defaults->span);
  }
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    write_demand (out, pl_project_signal (project, signal), pl_period_demand (period, signal));
  if (period->surroundings)
    write_surroundings (out, period->surroundings);
  write_source (out, 2, period->source_utdf);
  close_element (out, 1, "volumes", mark);
}

static void
write_assignment (GString *out, const PlSignal *signal, const PlAssignment *assignment)
{
  open_tag (out, 5, "assignment");
  append_text (out, "signal", signal->id);
  gsize mark = finish_tag (out, pl_assignment_members, assignment, &defaults->assignment);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      const PlMovementPhases *phases = &assignment->movements[leg][turn];
      if (!signal->legs[leg].movements[turn].exists ||
          pl_members_equal (pl_movement_phases_members, phases, &defaults->movement_phases))
        continue;
      open_tag (out, 6, "movement");
      append_text (out, "side", pl_leg_names[leg]);
      append_text (out, "turn", pl_turn_code (turn));
      finish_leaf (out, pl_movement_phases_members, phases, &defaults->movement_phases);
    }
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (assignment->crosswalk_phases[leg]) {
      open_tag (out, 6, "crosswalk");
      g_string_append_printf (out, " side=\"%s\" phase=\"%d\"/>\n", pl_leg_names[leg],
                              assignment->crosswalk_phases[leg]);
    }
  close_element (out, 5, "assignment", mark);
}

static void
write_phasing (GString *out, const PlProject *project, const PlPlan *plan, int controller)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);

  open_tag (out, 4, "phasing");
  gsize mark = finish_tag (out, pl_phasing_members, phasing, &defaults->phasing);
  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));) {
    open_tag (out, 5, "phase");
    g_string_append_printf (out, " number=\"%d\"", phase);
    finish_leaf (out, pl_phase_members, &phasing->phases[phase], &defaults->phase);
  }
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_signal (project, signal)->controller == controller)
      write_assignment (out, pl_project_signal (project, signal),
                        pl_plan_assignment (plan, signal));
  close_element (out, 4, "phasing", mark);
}

/* A phasing that an earlier plan has too is written only there. */
static void
write_timing (GString *out, const PlProject *project, int number, int controller)
{
  const PlPlan *plan = pl_project_plan (project, number);
  const PlTiming *timing = pl_plan_timing (plan, controller);
  int holder = 0;

  while (holder < number &&
         !pl_plans_share_phasing (project, pl_project_plan (project, holder), plan, controller))
    holder++;
  open_tag (out, 3, "timing");
  append_text (out, "controller", pl_project_controller (project, controller)->id);
  if (holder < number)
    g_string_append_printf (out, " phasing-of-plan=\"%d\"", holder + 1);
  gsize mark = finish_tag (out, pl_timing_members, timing, &defaults->timing);
  for (int phase = 1; phase <= PL_MAX_PHASES; phase++) {
    if (!timing->splits[phase] && !timing->positions[phase])
      continue;
    open_tag (out, 4, "split");
    g_string_append_printf (out, " phase=\"%d\" seconds=\"%s\" position=\"%d\"/>\n", phase,
                            pl_time_text (timing->splits[phase]).text, timing->positions[phase]);
  }
  if (holder == number)
    write_phasing (out, project, plan, controller);
  close_element (out, 3, "timing", mark);
}

static void
write_zone (GString *out, const PlProject *project, int number, int zone)
{
  const PlPlan *plan = pl_project_plan (project, number);
  int master = g_array_index (plan->zones, PlZone, zone).master;

  open_tag (out, 2, "zone");
  if (master != PL_NONE)
    append_text (out, "master", pl_project_controller (project, master)->id);
  gsize mark = finish_bare_tag (out);
  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++)
    if (pl_zone_of (plan, controller) == zone)
      write_timing (out, project, number, controller);
  close_element (out, 2, "zone", mark);
}

static void
write_origin (GString *out, const PlPlanOrigin *origin)
{
  open_tag (out, 2, "origin");
  gsize mark = finish_tag (out, pl_origin_members, origin, &(PlPlanOrigin){0});
  for (guint i = 0; i < origin->curve->len; i++) {
    open_tag (out, 3, "tried");
    finish_leaf (out, pl_cycle_point_members, &g_array_index (origin->curve, PlCyclePoint, i),
                 &(PlCyclePoint){0});
  }
  close_element (out, 2, "origin", mark);
}

static void
write_plan (GString *out, const PlProject *project, int number)
{
  const PlPlan *plan = pl_project_plan (project, number);

  open_tag (out, 1, "plan");
  gsize mark = finish_tag (out, pl_plan_members, plan, &defaults->plan);
  for (int zone = 0; zone < (int) plan->zones->len; zone++)
    write_zone (out, project, number, zone);
  if (plan->origin)
    write_origin (out, plan->origin);
  close_element (out, 1, "plan", mark);
}

static void
write_drive (GString *out, const PlDrive *drive)
{
  open_tag (out, 1, "drive");
  gsize mark = finish_tag (out, pl_drive_members, drive, &defaults->drive);
  for (guint i = 0; i < drive->points->len; i++) {
    const PlTrackPoint *point = &g_array_index (drive->points, PlTrackPoint, i);
    g_string_append_printf (out, "    %s %s %s\n", pl_number_text (point->time_s).text,
                            pl_number_text (point->latitude_deg).text,
                            pl_number_text (point->longitude_deg).text);
  }
  close_element (out, 1, "drive", mark);
}

GBytes *
pl_project_file_format (const PlProject *project)
{
  GString *out = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");

  g_string_append_printf (out, "<platoon version=\"%d\"", PL_PROJECT_FORMAT_VERSION);
  gsize mark = finish_tag (out, pl_project_members, project, &defaults->project);
  write_options (out, "settings", pl_settings_members, &project->settings,
                 &defaults->project.settings);
  write_options (out, "report", pl_report_members, &project->report, &defaults->project.report);
  write_options (out, "saving", pl_saving_members, &project->saving, &defaults->project.saving);
  for (int index = 0; index < pl_project_n_controllers (project); index++) {
    open_tag (out, 1, "controller");
    finish_leaf (out, pl_controller_members, pl_project_controller (project, index),
                 &defaults->controller);
  }
  for (int index = 0; index < pl_project_n_signals (project); index++)
    write_signal (out, project, pl_project_signal (project, index));
  for (int index = 0; index < pl_project_n_links (project); index++)
    write_link (out, project, pl_project_link (project, index));
  for (int index = 0; index < (int) project->routes->len; index++)
    write_route (out, project, pl_project_route (project, index));
  for (int index = 0; index < (int) project->periods->len; index++)
    write_period (out, project, pl_project_period (project, index));
  for (int index = 0; index < (int) project->plans->len; index++)
    write_plan (out, project, index);
  for (guint index = 0; index < project->drives->len; index++)
    write_drive (out, project->drives->pdata[index]);
  write_source (out, 1, project->source_utdf);
  close_element (out, 0, "platoon", mark);
  return g_string_free_to_bytes (out);
}

static gsize
count_source_bytes (const PlProject *project)
{
  gsize total = project->source_utdf ? g_bytes_get_size (project->source_utdf) : 0;

  for (int period = 0; period < (int) project->periods->len; period++)
    if (pl_project_period (project, period)->source_utdf)
      total += g_bytes_get_size (pl_project_period (project, period)->source_utdf);
  return total;
}

gboolean
pl_project_file_save (const PlProject *project, const char *path, GError **error)
{
  /* A file that would not open again must not take the place of one that does. */
  if (!pl_project_validate (project, error))
    return FALSE;
  if (count_source_bytes (project) > PL_MAX_SOURCE_BYTES)
    return pl_fail (error, PL_ERROR_LIMIT,
                    _ ("The periods’ UTDF files are together larger than the limit of %d MB. "
                       "Delete a period"),
                    (int) (PL_MAX_SOURCE_BYTES >> 20));
  g_autoptr (GBytes) bytes = pl_project_file_format (project);
  if (g_bytes_get_size (bytes) > PL_MAX_INPUT_BYTES)
    return pl_fail (error, PL_ERROR_LIMIT,
                    _ ("The project is larger than the limit of %d MB. Remove some drives"),
                    (int) (PL_MAX_INPUT_BYTES >> 20));
  return pl_file_write_bytes (path, bytes, error);
}
