#include "base/error.h"
#include "io/project/format.h"
#include "io/project/project-file.h"
#include "io/text/file.h"
#include "io/text/packed.h"
#include "io/text/xml.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef const char *const *Attributes;

/* Each pointer is to the record last opened. */
typedef struct {
  PlProject *project;
  const char *open[PL_MAX_XML_DEPTH + 1]; /* the names of the open elements, after "" */
  int depth;
  PlController *controller;
  PlSignal *signal;
  PlLeg *leg;
  PlVolumeSet *set;
  PlDemand *demand;
  PlPlan *plan;
  PlTiming *timing;
  PlDrive *drive;
} Reader;

static const PlFormatDefaults *const defaults = &pl_format_defaults;

static const char *
text_of (Attributes attributes, const char *name)
{
  const char *value = pl_xml_attribute (attributes, name);

  return value ? value : "";
}

static int
fail_key (Attributes attributes, const char *name, GError **error)
{
  pl_fail (error, PL_ERROR_VALUE, _ ("“%s” is not a possible value of “%s”"),
           text_of (attributes, name), name);
  return PL_NONE;
}

/* These three return PL_NONE on failure. */
static int
parse_number (Attributes attributes, const char *name, int min, int max, GError **error)
{
  gint64 number = 0;

  if (min > max ||
      !g_ascii_string_to_signed (text_of (attributes, name), 10, min, max, &number, NULL))
    return fail_key (attributes, name, error);
  return (int) number;
}

static int
parse_side (Attributes attributes, GError **error)
{
  int side = pl_names_find (pl_leg_names, text_of (attributes, "side"));

  return side != PL_NONE ? side : fail_key (attributes, "side", error);
}

static int
parse_turn (Attributes attributes, GError **error)
{
  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (g_ascii_strcasecmp (text_of (attributes, "turn"), pl_turn_code (turn)) == 0)
      return turn;
  return fail_key (attributes, "turn", error);
}

static gboolean
check_room (guint count, int limit, GError **error)
{
  return (int) count < limit ||
         pl_fail (error, PL_ERROR_LIMIT, _ ("there are more of these than the limit of %d"), limit);
}

/* For an element that is no record of the model. */
static gboolean
check_attributes (Attributes attributes, const char *known, GError **error)
{
  return pl_attributes_parse (attributes, &(PlMember){0}, NULL, NULL, known, error);
}

static gboolean
check_street_comes_first (const Reader *reader, GError **error)
{
  return (!reader->set && !reader->plan) ||
         pl_fail (error, PL_ERROR_FORMAT,
                  _ ("controllers and signals must come before volumes and plans"));
}

static gboolean
start_platoon (Reader *reader, Attributes attributes, GError **error)
{
  double version = 0;

  if (pl_number_parse (text_of (attributes, "version"), &version) &&
      version > PL_PROJECT_FORMAT_VERSION)
    return pl_fail (error, PL_ERROR_VERSION,
                    _ ("This project has format version %s, and this Platoon reads only up to "
                       "version %d. Open it with a newer Platoon"),
                    text_of (attributes, "version"), PL_PROJECT_FORMAT_VERSION);
  if (version < 1)
    return fail_key (attributes, "version", error) != PL_NONE;
  return pl_attributes_parse (attributes, pl_project_members, reader->project, &defaults->project,
                              " version ", error);
}

static gboolean
start_settings (Reader *reader, Attributes attributes, GError **error)
{
  return pl_attributes_parse (attributes, pl_settings_members, &reader->project->settings,
                              &defaults->project.settings, "", error);
}

static gboolean
start_report (Reader *reader, Attributes attributes, GError **error)
{
  return pl_attributes_parse (attributes, pl_report_members, &reader->project->report,
                              &defaults->project.report, "", error);
}

static gboolean
start_saving (Reader *reader, Attributes attributes, GError **error)
{
  return pl_attributes_parse (attributes, pl_saving_members, &reader->project->saving,
                              &defaults->project.saving, "", error);
}

static gboolean
start_controller (Reader *reader, Attributes attributes, GError **error)
{
  PlProject *project = reader->project;

  if (!check_street_comes_first (reader, error) ||
      !check_room (project->controllers->len, PL_MAX_SIGNALS, error))
    return FALSE;
  reader->controller = pl_project_controller (
      project, pl_project_add_controller (project, &defaults->controller, &defaults->timing));
  return pl_attributes_parse (attributes, pl_controller_members, reader->controller,
                              &defaults->controller, "", error);
}

static gboolean
start_phase (Reader *reader, Attributes attributes, GError **error)
{
  int phase = parse_number (attributes, "number", 1, PL_MAX_PHASES, error);

  if (phase == PL_NONE)
    return FALSE;
  reader->controller->used |= PL_PHASE_BIT (phase);
  return pl_attributes_parse (attributes, pl_phase_members, &reader->controller->phases[phase],
                              &defaults->phase, " number ", error);
}

static gboolean
start_signal (Reader *reader, Attributes attributes, GError **error)
{
  GArray *signals = reader->project->signals;

  if (!check_street_comes_first (reader, error) ||
      !check_room (signals->len, PL_MAX_SIGNALS, error))
    return FALSE;
  g_array_append_vals (signals, &defaults->signal, 1);
  reader->signal = pl_project_signal (reader->project, (int) signals->len - 1);
  for (int side = 0; side < PL_MAX_LEGS; side++)
    reader->signal->legs[side].label = reader->signal->legs[side].street =
        g_intern_static_string ("");
  return pl_attributes_parse (attributes, pl_signal_members, reader->signal, &defaults->signal, "",
                              error);
}

static gboolean
start_leg (Reader *reader, Attributes attributes, GError **error)
{
  int side = parse_side (attributes, error);

  if (side == PL_NONE)
    return FALSE;
  reader->leg = &reader->signal->legs[side];
  return pl_attributes_parse (attributes, pl_leg_members, reader->leg, &defaults->leg, " side ",
                              error);
}

static gboolean
start_movement (Reader *reader, Attributes attributes, GError **error)
{
  int turn = parse_turn (attributes, error);

  return turn != PL_NONE &&
         pl_attributes_parse (attributes, pl_movement_members, &reader->leg->movements[turn],
                              &defaults->movement, " turn ", error);
}

static gboolean
start_volumes (Reader *reader, Attributes attributes, GError **error)
{
  int n_signals = pl_project_n_signals (reader->project);

  if (!check_room (reader->project->volume_sets->len, PL_MAX_PLANS, error))
    return FALSE;
  reader->set = pl_volume_set_new ("", n_signals);
  g_ptr_array_add (reader->project->volume_sets, reader->set);
  for (int signal = 0; signal < n_signals; signal++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++)
        pl_volume_set_demand (reader->set, signal)->counts[leg][turn] = defaults->count;
  return pl_attributes_parse (attributes, pl_volume_set_members, reader->set, &defaults->volume_set,
                              "", error);
}

static gboolean
start_hours (Reader *reader, Attributes attributes, GError **error)
{
  PlSchedule *schedule = &reader->set->schedule;

  return check_room (schedule->count, PL_MAX_SPANS, error) &&
         pl_attributes_parse (attributes, pl_span_members, &schedule->at[schedule->count++],
                              &defaults->span, "", error);
}

static gboolean
start_demand (Reader *reader, Attributes attributes, GError **error)
{
  int signal = pl_project_find_signal (reader->project, text_of (attributes, "signal"));

  if (signal == PL_NONE)
    return fail_key (attributes, "signal", error) != PL_NONE;
  reader->demand = pl_volume_set_demand (reader->set, signal);
  return check_attributes (attributes, " signal ", error);
}

static gboolean
start_count (Reader *reader, Attributes attributes, GError **error)
{
  int side = parse_side (attributes, error);
  int turn = side == PL_NONE ? PL_NONE : parse_turn (attributes, error);

  return turn != PL_NONE &&
         pl_attributes_parse (attributes, pl_count_members, &reader->demand->counts[side][turn],
                              &defaults->count, " side turn ", error);
}

static gboolean
start_plan (Reader *reader, Attributes attributes, GError **error)
{
  if (!check_room (reader->project->plans->len, PL_MAX_PLANS, error))
    return FALSE;
  reader->plan = pl_plan_new ("", pl_project_n_controllers (reader->project));
  g_ptr_array_add (reader->project->plans, reader->plan);
  return pl_attributes_parse (attributes, pl_plan_members, reader->plan, &defaults->plan, "",
                              error);
}

static gboolean
start_timing (Reader *reader, Attributes attributes, GError **error)
{
  int number = parse_number (attributes, "controller", 1, (int) reader->plan->timings->len, error);

  if (number == PL_NONE)
    return FALSE;
  reader->timing = pl_plan_timing (reader->plan, number - 1);
  return pl_attributes_parse (attributes, pl_timing_members, reader->timing, &defaults->timing,
                              " controller ", error);
}

static gboolean
start_split (Reader *reader, Attributes attributes, GError **error)
{
  int phase = parse_number (attributes, "phase", 1, PL_MAX_PHASES, error);
  int position =
      phase == PL_NONE ? PL_NONE : parse_number (attributes, "position", 0, G_MAXUINT8, error);

  if (position == PL_NONE || !check_attributes (attributes, " phase seconds position ", error))
    return FALSE;
  reader->timing->positions[phase] = position;
  return pl_time_parse (text_of (attributes, "seconds"), &reader->timing->splits[phase], error);
}

static gboolean
start_drive (Reader *reader, Attributes attributes, GError **error)
{
  if (!check_room (reader->project->drives->len, PL_MAX_PLANS, error))
    return FALSE;
  reader->drive = pl_drive_new ("");
  g_ptr_array_add (reader->project->drives, reader->drive);
  return pl_attributes_parse (attributes, pl_drive_members, reader->drive, &defaults->drive, "",
                              error);
}

static gboolean
start_source (Reader *reader, Attributes attributes, GError **error)
{
  return check_room (reader->project->source_utdf != NULL, 1, error) &&
         check_attributes (attributes, "", error);
}

static const struct {
  const char *parent;
  const char *name;
  gboolean (*start) (Reader *reader, Attributes attributes, GError **error);
} elements[] = {
    {"", "platoon", start_platoon},
    {"platoon", "settings", start_settings},
    {"platoon", "report", start_report},
    {"platoon", "saving", start_saving},
    {"platoon", "controller", start_controller},
    {"controller", "phase", start_phase},
    {"platoon", "signal", start_signal},
    {"signal", "leg", start_leg},
    {"leg", "movement", start_movement},
    {"platoon", "volumes", start_volumes},
    {"volumes", "hours", start_hours},
    {"volumes", "demand", start_demand},
    {"demand", "count", start_count},
    {"platoon", "plan", start_plan},
    {"plan", "timing", start_timing},
    {"timing", "split", start_split},
    {"platoon", "drive", start_drive},
    {"platoon", "source-utdf", start_source},
};

static gboolean
on_start (gpointer data, const char *name, Attributes attributes, GError **error)
{
  Reader *reader = data;

  for (gsize i = 0; i < G_N_ELEMENTS (elements); i++) {
    if (!g_str_equal (elements[i].name, name) ||
        !g_str_equal (elements[i].parent, reader->open[reader->depth]))
      continue;
    reader->open[++reader->depth] = elements[i].name;
    if (elements[i].start (reader, attributes, error))
      return TRUE;
    if (reader->depth > 1)
      g_prefix_error (error, "<%s>: ", name);
    return FALSE;
  }
  if (reader->depth > 0)
    return pl_fail (error, PL_ERROR_FORMAT, _ ("the element “%s” is unknown here"), name);
  if (g_str_equal (name, "gpx"))
    return pl_fail (error, PL_ERROR_FORMAT,
                    _ ("This is a GPX track. Open the street first, and then add it as a drive"));
  return pl_fail (error, PL_ERROR_FORMAT, _ ("This is XML, but not a Platoon project"));
}

static gboolean
parse_points (PlDrive *drive, const char *text, GError **error)
{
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

static gboolean
on_end (gpointer data, const char *name, const char *text, GError **error)
{
  Reader *reader = data;

  reader->depth--;
  if (g_str_equal (name, "drive"))
    return parse_points (reader->drive, text, error);
  if (!g_str_equal (name, "source-utdf"))
    return TRUE;
  reader->project->source_utdf = pl_packed_parse (text);
  return reader->project->source_utdf ||
         pl_fail (
             error, PL_ERROR_FORMAT,
             _ ("the copy of the imported file is damaged or too large; the project opens if the "
                "element “source-utdf” is deleted"));
}

PlProject *
pl_project_file_parse (GBytes *bytes, GError **error)
{
  g_autoptr (PlProject) project = pl_project_new ();
  Reader reader = {.project = project, .open = {""}};

  g_ptr_array_set_size (project->volume_sets, 0);
  g_ptr_array_set_size (project->plans, 0);
  project->settings = defaults->project.settings;
  project->report = defaults->project.report;
  project->saving = defaults->project.saving;
  if (!pl_xml_walk (bytes, &(PlXmlHandler){on_start, on_end}, &reader, error) ||
      !pl_project_validate (project, error))
    return NULL;
  return g_steal_pointer (&project);
}

PlProject *
pl_project_file_load (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = pl_file_read (path, error);
  PlProject *project = bytes ? pl_project_file_parse (bytes, error) : NULL;

  if (bytes && !project)
    pl_file_prefix_error (error, path);
  return project;
}
