#include "base/error.h"
#include "io/project/format.h"
#include "io/project/project-file.h"
#include "io/text/file.h"
#include "io/text/packed.h"
#include "io/text/xml.h"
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
write_controller (GString *out, const PlController *controller)
{
  open_tag (out, 1, "controller");
  gsize mark = finish_tag (out, pl_controller_members, controller, &defaults->controller);
  for (int phase = 0; (phase = pl_phase_set_next (controller->used, phase));) {
    open_tag (out, 2, "phase");
    g_string_append_printf (out, " number=\"%d\"", phase);
    finish_leaf (out, pl_phase_members, &controller->phases[phase], &defaults->phase);
  }
  close_element (out, 1, "controller", mark);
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
write_signal (GString *out, const PlSignal *signal)
{
  open_tag (out, 1, "signal");
  gsize mark = finish_tag (out, pl_signal_members, signal, &defaults->signal);
  for (int side = 0; side < PL_MAX_LEGS; side++)
    write_leg (out, &signal->legs[side], side);
  close_element (out, 1, "signal", mark);
}

static void
write_demand (GString *out, const PlSignal *signal, const PlDemand *demand)
{
  open_tag (out, 2, "demand signal=\"");
  pl_xml_append_escaped (out, signal->id);
  gsize mark = g_string_append (out, "\">\n")->len;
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

static void
write_volume_set (GString *out, const PlProject *project, const PlVolumeSet *set)
{
  open_tag (out, 1, "volumes");
  gsize mark = finish_tag (out, pl_volume_set_members, set, &defaults->volume_set);
  for (int span = 0; span < set->schedule.count; span++) {
    open_tag (out, 2, "hours");
    finish_leaf (out, pl_span_members, &set->schedule.at[span], &defaults->span);
  }
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    write_demand (out, pl_project_signal (project, signal), pl_volume_set_demand (set, signal));
  close_element (out, 1, "volumes", mark);
}

static void
write_timing (GString *out, const PlTiming *timing, int controller)
{
  open_tag (out, 2, "timing");
  g_string_append_printf (out, " controller=\"%d\"", controller + 1);
  gsize mark = finish_tag (out, pl_timing_members, timing, &defaults->timing);
  for (int phase = 1; phase <= PL_MAX_PHASES; phase++) {
    if (!timing->splits[phase] && !timing->positions[phase])
      continue;
    open_tag (out, 3, "split");
    g_string_append_printf (out, " phase=\"%d\" seconds=\"%s\" position=\"%d\"/>\n", phase,
                            pl_time_text (timing->splits[phase]).text, timing->positions[phase]);
  }
  close_element (out, 2, "timing", mark);
}

static void
write_plan (GString *out, const PlPlan *plan)
{
  open_tag (out, 1, "plan");
  gsize mark = finish_tag (out, pl_plan_members, plan, &defaults->plan);
  for (int controller = 0; controller < (int) plan->timings->len; controller++)
    write_timing (out, pl_plan_timing (plan, controller), controller);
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
  for (int index = 0; index < pl_project_n_controllers (project); index++)
    write_controller (out, pl_project_controller (project, index));
  for (int index = 0; index < pl_project_n_signals (project); index++)
    write_signal (out, pl_project_signal (project, index));
  for (int index = 0; index < (int) project->volume_sets->len; index++)
    write_volume_set (out, project, pl_project_volume_set (project, index));
  for (int index = 0; index < (int) project->plans->len; index++)
    write_plan (out, pl_project_plan (project, index));
  for (guint index = 0; index < project->drives->len; index++)
    write_drive (out, project->drives->pdata[index]);
  if (project->source_utdf) {
    g_string_append (out, "  <source-utdf>\n");
    pl_packed_append (out, project->source_utdf);
    g_string_append (out, "  </source-utdf>\n");
  }
  close_element (out, 0, "platoon", mark);
  return g_string_free_to_bytes (out);
}

gboolean
pl_project_file_save (const PlProject *project, const char *path, GError **error)
{
  /* A file that would not open again must not take the place of one that does. */
  if (!pl_project_validate (project, error))
    return FALSE;
  g_autoptr (GBytes) bytes = pl_project_file_format (project);
  if (g_bytes_get_size (bytes) > PL_MAX_INPUT_BYTES)
    return pl_fail (error, PL_ERROR_LIMIT,
                    _ ("The project is larger than the limit of %d MB. Remove some drives"),
                    (int) (PL_MAX_INPUT_BYTES >> 20));
  return pl_file_write_bytes (path, bytes, error);
}
