#include "cli/command.h"
#include "cli/json.h"
#include "cli/outputs.h"
#include "io/count-words.h"
#include "io/counts.h"
#include "model/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

typedef struct {
  char *period;
  char *date;
  GStrv maps;
  gboolean separately;
  char *into;
  GStrv matches;
} Options;

static void
clear_options (Options *options)
{
  g_free (options->period);
  g_free (options->date);
  g_strfreev (options->maps);
  g_free (options->into);
  g_strfreev (options->matches);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, clear_options)

static gboolean
read_period (const Options *options, PlCountPeriod *period, GError **error)
{
  g_auto (GStrv) ends = g_strsplit (options->period ? options->period : "", "-", -1);
  g_autoptr (PlSheet) no_sheet = pl_sheet_from_clipboard ("");

  *period = PL_WHOLE_DAY;
  if (options->date &&
      !(period->day = pl_calendar_parse_date (&(PlCalendar){no_sheet, FALSE}, options->date)))
    return pl_fail (error, PL_ERROR_VALUE, _ ("--date: “%s” is not a date such as 2026-03-10"),
                    options->date);
  if (!options->period)
    return TRUE;
  if (g_ascii_strcasecmp (options->period, "am") == 0)
    period->to_minute = 12 * 60;
  else if (g_ascii_strcasecmp (options->period, "pm") == 0)
    period->from_minute = 12 * 60;
  else if (g_strv_length (ends) != 2 || !pl_minute_parse (ends[0], &period->from_minute) ||
           !pl_minute_parse (ends[1], &period->to_minute) ||
           period->to_minute <= period->from_minute)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("--period: “%s” is not am, pm or two times such as 06:00-10:00"),
                    options->period);
  return TRUE;
}

/* A heading is named whole, or by one of its parts: an approach keeps its columns' own turns. */
static gboolean
has_heading (const PlCountColumn *column, const char *name)
{
  g_auto (GStrv) parts = g_strsplit (column->heading, " / ", -1);

  return g_str_equal (column->heading, name) || g_strv_contains ((const char *const *) parts, name);
}

static gboolean
apply_map (PlCounts *counts, const char *map, GError **error)
{
  const char *equals = strrchr (map, '=');
  g_autofree char *name = g_strndup (map, equals ? equals - map : 0);
  int bound = equals ? pl_bound_parse (equals + 1) : PL_NONE;
  int turn = equals && bound == PL_NONE ? pl_words_turn (equals + 1, &bound) : PL_NONE;
  gboolean found = FALSE;

  if (!equals || turn >= PL_N_TURNS || (bound == PL_NONE && !g_str_equal (equals + 1, "none")))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("--map: “%s” is not like HEADING=NBL, HEADING=NB or HEADING=none"), map);
  for (guint i = 0; i < counts->sites->len; i++) {
    const GArray *columns = ((PlCountSite *) counts->sites->pdata[i])->columns;
    for (guint index = 0; index < columns->len; index++) {
      PlCountColumn *column = &g_array_index (columns, PlCountColumn, index);
      if (!has_heading (column, name))
        continue;
      found = TRUE;
      column->bound = bound;
      column->turn = turn == PL_NONE ? column->turn : turn;
    }
  }
  return found || pl_fail (error, PL_ERROR_VALUE, _ ("--map: no column is called “%s”"), name);
}

static gboolean
apply_match (PlCounts *counts, const PlProject *project, const char *match, GError **error)
{
  const char *equals = strrchr (match, '=');
  g_autofree char *id = g_strndup (match, equals ? equals - match : 0);
  int signal = equals && project ? pl_project_find_signal (project, equals + 1) : PL_NONE;
  gboolean found = FALSE;

  for (guint i = 0; signal != PL_NONE && i < counts->sites->len; i++) {
    PlCountSite *site = counts->sites->pdata[i];
    if (g_str_equal (site->id, id)) {
      site->signal = signal;
      found = TRUE;
    } else if (site->signal == signal && g_str_equal (site->id, equals + 1)) {
      site->signal = PL_NONE;
    }
  }
  return found || pl_fail (error, PL_ERROR_VALUE,
                           _ ("--match: “%s” is not a counted junction and a signal of the street "
                              "given by --into"),
                           match);
}

static PlCounts *
read_counts (char **paths, const Options *options, const PlProject *project, GError **error)
{
  g_autoptr (PlCounts) counts = pl_counts_new ();

  if (!*paths) {
    pl_fail (error, PL_ERROR_VALUE, _ ("Name a file to read; see “platoon-cli %s --help”"),
             "counts");
    return NULL;
  }
  for (; *paths; paths++)
    if (!pl_counts_add_file (counts, *paths, error))
      return NULL;
  for (char **map = options->maps; map && *map; map++)
    if (!apply_map (counts, *map, error))
      return NULL;
  if (project)
    pl_counts_match (counts, project);
  for (char **match = options->matches; match && *match; match++)
    if (!apply_match (counts, project, *match, error))
      return NULL;
  return g_steal_pointer (&counts);
}

/* One junction's result. */
typedef struct {
  const PlCountSite *site;
  PlPeakHour peak;
  PlSiteHour hour;
} Result;

static GArray *
list_results (const PlCounts *counts, const PlPeakHour *common, PlCountPeriod period,
              gboolean separately)
{
  GArray *results = g_array_new (FALSE, FALSE, sizeof (Result));

  for (guint i = 0; i < counts->sites->len; i++) {
    Result result = {.site = counts->sites->pdata[i], .peak = *common};
    g_autoptr (GPtrArray) alone = g_ptr_array_new ();
    g_ptr_array_add (alone, counts->sites->pdata[i]);
    /* A junction that was counted at other times than the rest gets its own peak. */
    gboolean shared = !separately && pl_count_site_hour (result.site, &result.peak, &result.hour);
    if (!shared && (!pl_counts_find_peak (&(PlCounts){alone, NULL}, period, &result.peak, NULL) ||
                    !pl_count_site_hour (result.site, &result.peak, &result.hour))) {
      pl_warn (counts->notes->left_out, _ ("%s has no whole hour of counts in this period."),
               result.site->id);
      continue;
    }
    if (!result.site->bin_minutes)
      result.peak = (PlPeakHour){PL_NONE, 0, 0};
    pl_site_hour_explain (&result.hour, result.site->id, counts->notes);
    g_array_append_val (results, result);
  }
  return results;
}

static PlText
date_text (guint32 day)
{
  PlText text = {""};
  GDate date;

  g_date_clear (&date, 1);
  if (day) {
    g_date_set_julian (&date, day);
    g_date_strftime (text.text, sizeof text.text, "%Y-%m-%d", &date);
  }
  return text;
}

static void
add_figures (PlJson *json, const char *key, const double figures[PL_N_BOUNDS][PL_N_TURNS])
{
  pl_json_object (json, key);
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      if (!isnan (figures[bound][turn]))
        pl_json_number (json, pl_bound_movement_name (bound, turn).text, figures[bound][turn], 1);
  pl_json_close (json);
}

static void
print_json (const GArray *results, const GPtrArray *warnings)
{
  PlJson *json = pl_json_new ();

  pl_json_array (json, "junctions");
  for (guint i = 0; i < results->len; i++) {
    const Result *result = &g_array_index (results, Result, i);
    PlText start = pl_minute_text (result->peak.start_minute), date = date_text (result->peak.day);
    pl_json_object (json, NULL);
    pl_json_string (json, "id", result->site->id);
    pl_json_string (json, "date", result->peak.day ? date.text : NULL);
    pl_json_string (json, "peak_start", result->peak.start_minute == PL_NONE ? NULL : start.text);
    pl_json_number (json, "total_vph", result->hour.total_vph, 1);
    pl_json_number (json, "phf", result->hour.phf, 4);
    add_figures (json, "volumes", result->hour.volume_vph);
    add_figures (json, "heavy_pct", result->hour.heavy_pct);
    pl_json_object (json, "pedestrians");
    for (int bound = 0; bound < PL_N_BOUNDS; bound++)
      if (!isnan (result->hour.pedestrians_per_h[bound]))
        pl_json_number (json, pl_bound_name (bound), result->hour.pedestrians_per_h[bound], 1);
    pl_json_close (json);
    pl_json_close (json);
  }
  pl_json_close (json);
  pl_json_strings (json, "warnings", warnings);
  pl_json_print (json);
}

static void
print_volumes (const GArray *results)
{
  g_autoptr (PlTable) table = pl_table_new (_ ("Peak hour volumes (veh/h)"));
  const Result *all = (const Result *) (gconstpointer) results->data;
  gboolean counted[PL_N_BOUNDS * PL_N_TURNS] = {FALSE};

  pl_table_add_column (table, NULL, _ ("Junction"), FALSE);
  pl_table_add_column (table, NULL, _ ("Peak hour from"), FALSE);
  pl_table_add_column (table, NULL, _ ("Total"), TRUE);
  pl_table_add_column (table, NULL, _ ("PHF"), TRUE);
  for (int move = 0; move < PL_N_BOUNDS * PL_N_TURNS; move++) {
    for (guint i = 0; i < results->len; i++)
      counted[move] |= !isnan (all[i].hour.volume_vph[move / PL_N_TURNS][move % PL_N_TURNS]);
    if (counted[move])
      pl_table_add_column (
          table, NULL, pl_bound_movement_name (move / PL_N_TURNS, move % PL_N_TURNS).text, TRUE);
  }
  for (guint i = 0; i < results->len; i++) {
    g_autofree char *start = g_strjoin (" ", date_text (all[i].peak.day).text,
                                        pl_minute_text (all[i].peak.start_minute).text, NULL);
    pl_table_add_row (table, PL_NONE);
    pl_table_add_text (table, all[i].site->id);
    pl_table_add_text (table, all[i].peak.start_minute == PL_NONE ? "–" : g_strchug (start));
    pl_table_add_number (table, all[i].hour.total_vph, 0);
    pl_table_add_number (table, all[i].hour.phf, 3);
    for (int move = 0; move < PL_N_BOUNDS * PL_N_TURNS; move++)
      if (counted[move])
        pl_table_add_number (table, all[i].hour.volume_vph[move / PL_N_TURNS][move % PL_N_TURNS],
                             0);
  }
  pl_cli_print_table (table);
}

static void
print_mapping (const PlCountSite *site)
{
  g_autoptr (PlTable) table = pl_table_new (site->id);

  pl_table_add_column (table, NULL, _ ("Column"), FALSE);
  pl_table_add_column (table, NULL, _ ("Read as"), FALSE);
  pl_table_add_column (table, NULL, _ ("Total"), TRUE);
  for (guint i = 0; i < site->columns->len; i++) {
    const PlCountColumn *column = &g_array_index (site->columns, PlCountColumn, i);
    pl_table_add_row (table, PL_NONE);
    pl_table_add_text (table, column->heading);
    pl_table_add_text (table, column->kind == PL_COLUMN_PEDESTRIANS ? _ ("Pedestrians")
                              : column->bound == PL_NONE || column->turn == PL_NONE
                                  ? _ ("Left out")
                                  : pl_bound_movement_name (column->bound, column->turn).text);
    pl_table_add_number (table, column->total, 0);
  }
  pl_cli_print_table (table);
}

static gboolean
write_street (PlCounts *counts, const PlPeakHour *peak, PlCliInput *input,
              const PlCliOutputs *outputs, GError **error)
{
  for (guint i = 0; i < counts->sites->len; i++)
    if (((PlCountSite *) counts->sites->pdata[i])->signal == PL_NONE)
      pl_warn (counts->notes->left_out, _ ("%s matches no signal; see --match."),
               ((PlCountSite *) counts->sites->pdata[i])->id);
  if (!pl_counts_apply (counts, peak, input->project,
                        pl_project_current_plan (input->project)->volume_set, counts->notes))
    return pl_fail (
        error, PL_ERROR_VALUE,
        _ ("No counted junction matches a signal; pair them with --match JUNCTION=SIGNAL"));
  return pl_cli_outputs_write (outputs, input->project, input->warnings, error);
}

static gboolean
report (PlCounts *counts, const Options *options, PlCliInput *input, const PlCliOutputs *outputs,
        GError **error)
{
  PlCountPeriod period;
  PlPeakHour peak;

  for (guint i = 0; input->verbose && !input->json && i < counts->sites->len; i++)
    print_mapping (counts->sites->pdata[i]);
  if (!read_period (options, &period, error) ||
      !pl_counts_find_peak (counts, period, &peak, error) ||
      (input->project && !write_street (counts, &peak, input, outputs, error)))
    return FALSE;
  g_autoptr (GArray) results = list_results (counts, &peak, period, options->separately);
  pl_counts_note_unmapped (counts, counts->notes);
  pl_warn_all (input->warnings, counts->notes->assumed);
  pl_warn_all (input->warnings, counts->notes->left_out);
  if (input->json)
    print_json (results, input->warnings);
  else
    print_volumes (results);
  pl_cli_print_warnings (input->warnings);
  return TRUE;
}

gboolean
pl_command_counts (char ***argv, GError **error)
{
  g_auto (Options) options = {0};
  g_auto (PlCliInput) input = {0};
  g_auto (PlCliOutputs) outputs = {0};
  const GOptionEntry entries[] = {
      {"period", 0, 0, G_OPTION_ARG_STRING, &options.period,
       N_ ("Where to look for the peak: am, pm, or such as 06:00-10:00"), N_ ("PERIOD")},
      {"date", 0, 0, G_OPTION_ARG_STRING, &options.date, N_ ("Use this day only"),
       N_ ("YYYY-MM-DD")},
      {"separately", 0, 0, G_OPTION_ARG_NONE, &options.separately,
       N_ ("Give each junction its own peak hour"), NULL},
      {"map", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.maps,
       N_ ("Say what a column holds; --verbose lists them; may be repeated"), N_ ("HEADING=NBL")},
      {"into", 0, 0, G_OPTION_ARG_FILENAME, &options.into,
       N_ ("Give the volumes to this street, and write it with -o"), N_ ("INPUT")},
      {"match", 0, 0, G_OPTION_ARG_STRING_ARRAY, &options.matches,
       N_ ("Pair a counted junction with a signal's ID; may be repeated"), N_ ("JUNCTION=SIGNAL")},
      G_OPTION_ENTRY_NULL};

  pl_cli_input_init (&input);
  pl_cli_outputs_init (&outputs);
  if (!pl_cli_parse (argv, _ ("FILE…"),
                     _ ("Finds the peak hour, the volumes and the PHF in turning-movement counts."),
                     (const GOptionEntry *const[]){entries, input.entries, outputs.entries, NULL},
                     error) ||
      !pl_cli_outputs_check (&outputs, error))
    return FALSE;
  if (options.into ? options.separately : outputs.paths || outputs.table_path)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("To write a street, name it with --into, and leave out --separately"));
  if (options.into &&
      !pl_cli_input_load (&input, (char *[]){(*argv)[0], options.into, NULL}, error))
    return FALSE;
  g_autoptr (PlCounts) counts =
      read_counts (*argv + 1 + (g_strcmp0 ((*argv)[1], "--") == 0), &options, input.project, error);
  return counts && report (counts, &options, &input, &outputs, error);
}
