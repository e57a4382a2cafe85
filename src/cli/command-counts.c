#include "base/error.h"
#include "cli/command.h"
#include "cli/count-results.h"
#include "cli/outputs.h"
#include "io/counts/clock.h"
#include "io/counts/counts.h"
#include "io/counts/words.h"

#include <glib/gi18n.h>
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
    period->to_minute = PL_HALF_DAY;
  else if (g_ascii_strcasecmp (options->period, "pm") == 0)
    period->from_minute = PL_HALF_DAY;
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
read_counts (char **paths, const Options *options, const PlCliInput *input, GError **error)
{
  const PlProject *project = input->project;
  g_autoptr (PlCounts) counts = pl_counts_new ();

  for (; *paths; paths++)
    if (!pl_counts_add_file (counts, *paths, input->encoding, error))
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

static gboolean
write_street (PlCounts *counts, const PlPeakHour *peak, PlCliInput *input,
              const PlCliOutputs *outputs, GError **error)
{
  for (guint i = 0; i < counts->sites->len; i++)
    if (((PlCountSite *) counts->sites->pdata[i])->signal == PL_NONE)
      pl_warn (counts->notes->left_out, _ ("%s matches no signal; see --match."),
               ((PlCountSite *) counts->sites->pdata[i])->id);
  if (!pl_counts_apply (counts, peak, input->project,
                        pl_project_current_plan (input->project)->period, counts->notes))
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
    pl_count_site_print_columns (counts->sites->pdata[i]);
  if (!read_period (options, &period, error) ||
      !pl_counts_find_peak (counts, period, &peak, error) ||
      (input->project && !write_street (counts, &peak, input, outputs, error)))
    return FALSE;
  g_autoptr (GArray) results = pl_count_results_list (counts, &peak, period, options->separately);
  pl_counts_note_unmapped (counts, counts->notes);
  pl_warn_all (input->warnings, counts->notes->assumed);
  pl_warn_all (input->warnings, counts->notes->left_out);
  if (input->json)
    pl_count_results_print_json (results, input->warnings);
  else
    pl_count_results_print_table (results);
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
  char **paths = pl_cli_operands (*argv, error);
  if (!paths || (options.into && !pl_cli_input_load_path (&input, options.into, error)))
    return FALSE;
  g_autoptr (PlCounts) counts = read_counts (paths, &options, &input, error);
  return counts && report (counts, &options, &input, &outputs, error);
}
