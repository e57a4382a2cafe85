#include "cli/request.h"

#include "base/error.h"
#include "cli/command.h"
#include "edit/cells/cells.h"

#include <glib/gi18n.h>
#include <string.h>

#define MOST_THREADS 256

void
pl_cli_request_init (PlCliRequest *options)
{
  *options = (PlCliRequest){
      .entries = {
          {"cycle", 0, 0, G_OPTION_ARG_STRING, &options->cycle,
           N_ ("One cycle, or a range to search"), N_ ("S[:S[:STEP]]")},
          {"keep", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options->keep,
           N_ ("Any of cycle, splits, sequences, offsets; or none"), N_ ("LIST")},
          {"allow", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->allow,
           N_ ("The left-turn patterns allowed at a signal, such as 2=I,III"), N_ ("ID=LIST")},
          {"allow-cross", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->allow_cross,
           N_ ("The same on its cross street, such as 2=NBL,III; NBL means that this left leads"),
           N_ ("ID=LIST")},
          {"lock", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->lock,
           N_ ("Leave a signal's timing alone, or part of it, such as 2=offsets"),
           N_ ("ID[=LIST]")},
          {"time-limit", 0, 0, G_OPTION_ARG_STRING, &options->time_limit,
           N_ ("Stop with the best plan so far"), N_ ("SECONDS")},
          {"stop-weight", 0, 0, G_OPTION_ARG_STRING, &options->stop_weight,
           N_ ("The delay that one stop is worth"), N_ ("SECONDS")},
          {"favor", 0, 0, G_OPTION_ARG_STRING, &options->favor,
           N_ ("Count twice: arterial, outbound or inbound; or none"), N_ ("NAME")},
          {"half-cycles", 0, 0, G_OPTION_ARG_NONE, &options->half_cycles,
           N_ ("Allow further signals on half the cycle"), NULL},
          {"no-half-cycles", 0, 0, G_OPTION_ARG_NONE, &options->no_half_cycles,
           N_ ("Put no further signal on half the cycle"), NULL},
          {"min-band", 0, 0, G_OPTION_ARG_STRING, &options->min_band,
           N_ ("The least band each way, in seconds"), N_ ("OUT,IN")},
          {"band-ratio", 0, 0, G_OPTION_ARG_STRING, &options->band_ratio,
           N_ ("maxband: the inbound band over the outbound; 0 follows the volumes"), N_ ("RATIO")},
          {"speed-range", 0, 0, G_OPTION_ARG_STRING, &options->speed_range,
           N_ ("Band methods: how far the speed may stray"), N_ ("PERCENT")},
          {"clear-queues", 0, 0, G_OPTION_ARG_NONE, &options->clear_queues,
           N_ ("Band methods: start each green early for its standing queue"), NULL},
          {"threads", 0, 0, G_OPTION_ARG_STRING, &options->threads,
           N_ ("Use this many cores; the plan is the same"), N_ ("N")},
          G_OPTION_ENTRY_NULL}};
  pl_cli_settings_init (&options->review, PL_CLI_REVIEW_SETTINGS, options->entries);
}

void
pl_cli_request_clear (PlCliRequest *options)
{
  pl_cli_settings_clear (&options->review);
  for (const GOptionEntry *entry = options->entries; entry->long_name; entry++)
    if (entry->arg == G_OPTION_ARG_STRING)
      g_free (*(char **) entry->arg_data);
    else if (entry->arg != G_OPTION_ARG_NONE)
      g_strfreev (*(GStrv *) entry->arg_data);
}

static gboolean
read_cycle (const char *text, PlSettings *settings, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ":", -1);
  guint count = g_strv_length (parts);
  PlTime times[3] = {0, 0, PL_SECOND};
  gboolean valid = count >= 1 && count <= 3;

  for (guint i = 0; i < count && valid; i++)
    valid = pl_time_parse (parts[i], &times[i], NULL) && times[i] > 0 && times[i] % PL_SECOND == 0;
  if (!valid || (count > 1 && times[1] < times[0]))
    return pl_fail (
        error, PL_ERROR_VALUE,
        _ ("--cycle: “%s” is not a cycle such as 110 or a rising range such as 60:150:5, "
           "in whole seconds up to %d"),
        text, PL_MAX_CYCLE / PL_SECOND);
  settings->cycle_min = times[0];
  settings->cycle_max = times[count > 1];
  settings->cycle_step = times[2];
  settings->widen_cycles = FALSE;
  return TRUE;
}

static gboolean
add_kept (const char *option, const char *text, guint *keep, GError **error)
{
  static const struct {
    const char *name;
    PlKeep flag;
  } names[] = {{"none", PL_KEEP_NOTHING},   {"cycle", PL_KEEP_CYCLE},
               {"splits", PL_KEEP_SPLITS},  {"sequences", PL_KEEP_ORDER},
               {"sequence", PL_KEEP_ORDER}, {"offsets", PL_KEEP_OFFSET},
               {"offset", PL_KEEP_OFFSET}};
  g_auto (GStrv) words = g_strsplit (text, ",", -1);

  for (char **word = words; *word; word++) {
    gsize i = 0;
    while (i < G_N_ELEMENTS (names) && g_ascii_strcasecmp (g_strstrip (*word), names[i].name) != 0)
      i++;
    if (i == G_N_ELEMENTS (names))
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("%s: “%s” is not cycle, splits, sequences or offsets"), option, *word);
    *keep |= names[i].flag;
  }
  return TRUE;
}

static gboolean
read_cycle_and_keep (const PlCliRequest *options, const PlPlan *start, PlSettings *settings,
                     GError **error)
{
  PlTime common = pl_plan_common_cycle (start);

  if (options->cycle && !read_cycle (options->cycle, settings, error))
    return FALSE;
  settings->keep &= options->keep ? 0 : options->cycle ? ~(guint) PL_KEEP_CYCLE : PL_KEEP_ALL;
  for (char **list = options->keep; list && *list; list++)
    if (!add_kept ("--keep", *list, &settings->keep, error))
      return FALSE;
  if (options->cycle && (settings->keep & PL_KEEP_CYCLE) &&
      (common < settings->cycle_min || common > settings->cycle_max))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("--keep cycle holds %s s, which --cycle %s rules out"),
                    pl_time_text (common).text, options->cycle);
  return TRUE;
}

static gboolean
read_min_band (const char *text, PlRequest *request, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, ",", -1);

  if (g_strv_length (parts) != PL_N_DIRECTIONS)
    return pl_fail (error, PL_ERROR_VALUE, _ ("--min-band: “%s” is not two widths such as 20,15"),
                    text);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    if (!pl_cli_number ("--min-band", g_strstrip (parts[direction]), 0,
                        pl_time_seconds (PL_MAX_CYCLE), &request->min_band_s[direction], error))
      return FALSE;
  return TRUE;
}

static int
find_signal (const PlProject *project, const char *option, const char *id, GError **error)
{
  int signal = pl_project_find_signal (project, id);

  if (signal == PL_NONE)
    pl_fail (error, PL_ERROR_VALUE, _ ("%s: the street has no signal with the ID “%s”"), option,
             id);
  return signal;
}

static gboolean
read_allow (const char *option, PlField field, const char *text, PlProject *project, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, "=", 2);

  if (g_strv_length (parts) != 2)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("%s: “%s” is not a signal and its patterns, such as 2=I,III"), option, text);
  int signal = find_signal (project, option, g_strstrip (parts[0]), error);
  g_autoptr (PlPendingTimings) none = pl_pending_new ();
  return signal != PL_NONE &&
         pl_cell_write (project, none, pl_cell_of_signal (field, signal), parts[1], error);
}

static gboolean
read_lock (const char *text, const PlProject *project, PlPlan *start, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text, "=", 2);
  gboolean whole = g_strv_length (parts) < 2;
  g_auto (GStrv) ids = g_strsplit (whole ? text : parts[0], ",", -1);
  guint locks = whole ? PL_KEEP_ALL : PL_KEEP_NOTHING;

  if (!whole && !add_kept ("--lock", parts[1], &locks, error))
    return FALSE;
  if (!ids[0])
    return find_signal (project, "--lock", "", error) != PL_NONE;
  for (char **id = ids; *id; id++) {
    int signal = find_signal (project, "--lock", g_strstrip (*id), error);
    if (signal == PL_NONE)
      return FALSE;
    pl_project_edit_timing_at (project, start, signal)->locks |= locks;
  }
  return TRUE;
}

static gboolean
read_numbers (const PlCliRequest *options, PlRequest *request, GError **error)
{
  PlSettings *settings = &request->settings;
  double threads = 0;

  if (!pl_cli_number ("--time-limit", options->time_limit, 1e-6, 1e6, &request->time_limit_s,
                      error) ||
      !pl_cli_number ("--stop-weight", options->stop_weight, 0, 1000, &settings->stop_weight_s,
                      error) ||
      !pl_cli_number ("--band-ratio", options->band_ratio, 0, 100, &settings->band_ratio, error) ||
      !pl_cli_number ("--speed-range", options->speed_range, 0, 50, &settings->speed_range_pct,
                      error) ||
      !pl_cli_number ("--threads", options->threads, 1, MOST_THREADS, &threads, error))
    return FALSE;
  request->threads = (int) threads;
  return TRUE;
}

PlPlan *
pl_cli_request_read (const PlCliRequest *options, PlProject *project, PlRequest *request,
                     GError **error)
{
  g_autoptr (PlPlan) start = pl_plan_copy (pl_project_current_plan (project));
  PlSettings *settings = &request->settings;

  *request = (PlRequest){0};
  if (!pl_cli_settings_read (&options->review, &project->settings, error))
    return NULL;
  pl_request_read_project (request, project);
  settings->clear_queues |= options->clear_queues;
  if (!pl_cli_switch ("half-cycles", options->half_cycles, options->no_half_cycles,
                      &settings->half_cycles, error) ||
      !read_cycle_and_keep (options, start, settings, error) ||
      !read_numbers (options, request, error) ||
      (options->favor && !pl_favor_parse (options->favor, &settings->favor, error)) ||
      (options->min_band && !read_min_band (options->min_band, request, error)))
    return NULL;
  for (char **text = options->allow; text && *text; text++)
    if (!read_allow ("--allow", PL_FIELD_PATTERNS, *text, project, error))
      return NULL;
  for (char **text = options->allow_cross; text && *text; text++)
    if (!read_allow ("--allow-cross", PL_FIELD_CROSS_PATTERNS, *text, project, error))
      return NULL;
  for (char **text = options->lock; text && *text; text++)
    if (!read_lock (*text, project, start, error))
      return NULL;
  project->settings.stop_weight_s = settings->stop_weight_s;
  project->settings.favor = settings->favor;
  return g_steal_pointer (&start);
}

void
pl_cli_restore_locks (const PlProject *project, PlPlan *plan)
{
  for (int index = 0; index < pl_project_n_controllers (project); index++)
    pl_plan_edit_timing (plan, index)->locks =
        pl_plan_timing (pl_project_current_plan (project), index)->locks;
}
