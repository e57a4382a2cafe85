/* The attributes and the elements that all format versions have in common. */
#include "base/error.h"
#include "io/project/reader.h"
#include "io/text/packed.h"
#include "io/text/xml.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static const PlFormatDefaults *const defaults = &pl_format_defaults;

const char *
pl_attribute_text (PlAttributes attributes, const char *name)
{
  const char *value = pl_xml_attribute (attributes, name);

  return value ? value : "";
}

gboolean
pl_attribute_fail (PlAttributes attributes, const char *name, GError **error)
{
  return pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a possible value of “%s”"),
                  pl_attribute_text (attributes, name), name);
}

static int
fail_index (PlAttributes attributes, const char *name, GError **error)
{
  pl_attribute_fail (attributes, name, error);
  return PL_NONE;
}

int
pl_attribute_whole (PlAttributes attributes, const char *name, int min, int max, GError **error)
{
  gint64 number = 0;

  if (min > max ||
      !g_ascii_string_to_signed (pl_attribute_text (attributes, name), 10, min, max, &number, NULL))
    return fail_index (attributes, name, error);
  return (int) number;
}

int
pl_attribute_leg (PlAttributes attributes, const char *name, GError **error)
{
  int leg = pl_names_find (pl_leg_names, pl_attribute_text (attributes, name));

  return leg != PL_NONE ? leg : fail_index (attributes, name, error);
}

int
pl_attribute_signal (const PlReader *reader, PlAttributes attributes, GError **error)
{
  int signal = pl_project_find_signal (reader->project, pl_attribute_text (attributes, "signal"));

  return signal != PL_NONE ? signal : fail_index (attributes, "signal", error);
}

int
pl_attribute_turn (PlAttributes attributes, GError **error)
{
  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (g_ascii_strcasecmp (pl_attribute_text (attributes, "turn"), pl_turn_code (turn)) == 0)
      return turn;
  return fail_index (attributes, "turn", error);
}

gboolean
pl_reader_check_room (guint count, int limit, GError **error)
{
  return (int) count < limit ||
         pl_fail (error, PL_ERROR_LIMIT, _ ("there are more of these than the limit of %d"), limit);
}

gboolean
pl_attributes_check (PlAttributes attributes, const char *known, GError **error)
{
  return pl_attributes_parse (attributes, &(PlMember){0}, NULL, NULL, known, error);
}

gboolean
pl_reader_check_street (const PlReader *reader, int count, GError **error)
{
  if (reader->period || reader->plan)
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("controllers and signals must come before volumes and plans"));
  return pl_reader_check_room (count, PL_MAX_SIGNALS, error);
}

PlSignal *
pl_reader_add_signal (PlReader *reader)
{
  PlSignal signal = defaults->signal;

  signal.id = signal.name = g_intern_static_string ("");
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    signal.legs[leg].label = signal.legs[leg].street = signal.id;
  reader->signal = pl_project_n_signals (reader->project);
  pl_project_insert_signal (reader->project, reader->signal, &signal, NULL);
  return pl_project_edit_signal (reader->project, reader->signal);
}

static gboolean
start_report (PlReader *reader, PlAttributes attributes, GError **error)
{
  return pl_attributes_parse (attributes, pl_report_members, &reader->project->report,
                              &defaults->project.report, "", error);
}

static gboolean
start_saving (PlReader *reader, PlAttributes attributes, GError **error)
{
  return pl_attributes_parse (attributes, pl_saving_members, &reader->project->saving,
                              &defaults->project.saving, "", error);
}

static gboolean
start_volumes (PlReader *reader, PlAttributes attributes, GError **error)
{
  int n_signals = pl_project_n_signals (reader->project);
  PlDemand unstated = {0};

  if (!pl_reader_check_room (reader->project->periods->len, reader->is_packed ? 1 : PL_MAX_PLANS,
                             error))
    return FALSE;
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      unstated.counts[leg][turn] = defaults->count;
  reader->period = pl_period_new ("", 0);
  pl_shared_list_unref (reader->period->demands);
  reader->period->demands = pl_shared_list_new_filled (sizeof unstated, &unstated, n_signals);
  g_ptr_array_add (reader->project->periods, reader->period);
  return pl_attributes_parse (attributes, pl_period_members, reader->period, &defaults->period, "",
                              error);
}

static gboolean
start_hours (PlReader *reader, PlAttributes attributes, GError **error)
{
  PlSchedule *schedule = &reader->period->schedule;

  return pl_reader_check_room (schedule->count, PL_MAX_SPANS, error) &&
         pl_attributes_parse (attributes, pl_span_members, &schedule->at[schedule->count++],
                              &defaults->span, "", error);
}

static gboolean
start_demand (PlReader *reader, PlAttributes attributes, GError **error)
{
  int signal = pl_attribute_signal (reader, attributes, error);

  if (signal == PL_NONE)
    return FALSE;
  reader->demand = pl_period_edit_demand (reader->period, signal);
  return pl_attributes_parse (attributes, pl_demand_members, reader->demand, &(PlDemand){0},
                              " signal ", error);
}

static gboolean
start_count (PlReader *reader, PlAttributes attributes, GError **error)
{
  int side = pl_attribute_leg (attributes, "side", error);
  int turn = side == PL_NONE ? PL_NONE : pl_attribute_turn (attributes, error);

  return turn != PL_NONE &&
         pl_attributes_parse (attributes, pl_count_members, &reader->demand->counts[side][turn],
                              &defaults->count, " side turn ", error);
}

gboolean
pl_reader_start_plan (PlReader *reader, PlAttributes attributes, GError **error)
{
  if (!pl_reader_check_room (reader->project->plans->len, PL_MAX_PLANS, error))
    return FALSE;
  reader->plan = pl_plan_new ("", pl_project_n_controllers (reader->project),
                              pl_project_n_signals (reader->project));
  g_ptr_array_add (reader->project->plans, reader->plan);
  return pl_attributes_parse (attributes, pl_plan_members, reader->plan, &defaults->plan, "",
                              error);
}

static gboolean
start_split (PlReader *reader, PlAttributes attributes, GError **error)
{
  int phase = pl_attribute_whole (attributes, "phase", 1, PL_MAX_PHASES, error);
  int position = phase == PL_NONE
                     ? PL_NONE
                     : pl_attribute_whole (attributes, "position", 0, G_MAXUINT8, error);

  if (position == PL_NONE || !pl_attributes_check (attributes, " phase seconds position ", error))
    return FALSE;
  PlTiming *timing = pl_plan_edit_timing (reader->plan, reader->controller);
  timing->positions[phase] = position;
  return pl_time_parse (pl_attribute_text (attributes, "seconds"), &timing->splits[phase], error);
}

static gboolean
start_drive (PlReader *reader, PlAttributes attributes, GError **error)
{
  if (!pl_reader_check_room (reader->project->drives->len, PL_MAX_PLANS, error))
    return FALSE;
  reader->drive = pl_drive_new ("");
  g_ptr_array_add (reader->project->drives, reader->drive);
  return pl_attributes_parse (attributes, pl_drive_members, reader->drive, &defaults->drive, "",
                              error);
}

static gboolean
end_drive (PlReader *reader, const char *text, GError **error)
{
  PlDrive *drive = reader->drive;
  static const char spaces[] = " \t\r\n";

  while (text[strspn (text, spaces)]) {
    double numbers[3];
    for (int i = 0; i < 3; i++) {
      text += strspn (text, spaces);
      g_autofree char *word = g_strndup (text, strcspn (text, spaces));
      if (!pl_number_parse (word, &numbers[i]))
        return pl_fail (error, PL_ERROR_VALUE, _ ("point %u of the drive is not three numbers"),
                        drive->points->len + 1);
      text += strlen (word);
    }
    PlTrackPoint point = {numbers[0], numbers[1], numbers[2]};
    g_array_append_val (drive->points, point);
  }
  return TRUE;
}

gboolean
pl_reader_start_source (const PlReader *reader, const GBytes *source, PlAttributes attributes,
                        GError **error)
{
  return pl_reader_check_room (source != NULL, reader->is_packed ? 0 : 1, error) &&
         pl_attributes_check (attributes, "", error);
}

gboolean
pl_reader_end_source (PlReader *reader, GBytes **source, const char *text, GError **error)
{
  *source = pl_packed_parse (text);
  reader->source_bytes += *source ? g_bytes_get_size (*source) : 0;
  return (*source && reader->source_bytes <= PL_MAX_SOURCE_BYTES) ||
         pl_fail (
             error, PL_ERROR_FORMAT,
             _ ("the copy of the imported file is damaged or too large; the project opens if the "
                "element “source-utdf” is deleted"));
}

static gboolean
start_source (PlReader *reader, PlAttributes attributes, GError **error)
{
  return pl_reader_start_source (reader, reader->project->source_utdf, attributes, error);
}

static gboolean
end_source (PlReader *reader, const char *text, GError **error)
{
  return pl_reader_end_source (reader, &reader->project->source_utdf, text, error);
}

const PlElement pl_common_elements[] = {
    {"platoon", "report", start_report, NULL},
    {"platoon", "saving", start_saving, NULL},
    {"platoon", "volumes", start_volumes, NULL},
    {"volumes", "hours", start_hours, NULL},
    {"volumes", "demand", start_demand, NULL},
    {"demand", "count", start_count, NULL},
    {"timing", "split", start_split, NULL},
    {"platoon", "drive", start_drive, end_drive},
    {"platoon", "source-utdf", start_source, end_source},
    {0},
};
