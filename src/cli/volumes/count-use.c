#include "cli/volumes/count-use.h"

#include "base/error.h"
#include "cli/count-results.h"
#include "cli/options/count-options.h"
#include "cli/volumes/peak-results.h"
#include "io/counts/account.h"
#include "io/counts/clock.h"
#include "io/volumes/apply.h"
#include "io/volumes/match.h"
#include "io/volumes/periods.h"
#include "model/members.h"

#include <glib/gi18n.h>
#include <string.h>

void
pl_cli_count_use_init (PlCliCountUse *use)
{
  const GOptionEntry entries[G_N_ELEMENTS (use->entries)] = {
      {"period", 0, 0, G_OPTION_ARG_STRING, &use->period,
       N_ ("Where to look for the peak: am, midday, pm, or such as 06:00-10:00"), N_ ("PERIOD")},
      {"date", 0, 0, G_OPTION_ARG_STRING, &use->date,
       N_ ("The day to use: typical, busiest, or such as 2026-03-10"), N_ ("DAY")},
      {"separately", 0, 0, G_OPTION_ARG_NONE, &use->separately,
       N_ ("Give each junction its own peak hour"), NULL},
      {"into", 0, 0, G_OPTION_ARG_FILENAME, &use->into,
       N_ ("Give the volumes to this street, and write it with -o"), N_ ("INPUT")},
      {"match", 0, 0, G_OPTION_ARG_STRING_ARRAY, &use->matches,
       N_ ("Pair a counted junction or a file with a signal’s ID or name; may be repeated"),
       N_ ("JUNCTION=SIGNAL")},
      G_OPTION_ENTRY_NULL};

  memcpy (use->entries, entries, sizeof entries);
}

void
pl_cli_count_use_clear (PlCliCountUse *use)
{
  g_free (use->period);
  g_free (use->date);
  g_free (use->into);
  g_strfreev (use->matches);
}

static gboolean
read_day (const char *text, guint32 *day, GError **error)
{
  g_autoptr (PlSheet) no_sheet = pl_sheet_from_clipboard ("");

  if (g_ascii_strcasecmp (text, "typical") == 0)
    *day = PL_TYPICAL_DAY;
  else if (g_ascii_strcasecmp (text, "busiest") == 0)
    *day = PL_BUSIEST_DAY;
  else
    *day = pl_calendar_parse_date (&(PlCalendar){.sheet = no_sheet}, text);
  return *day ||
         pl_fail (error, PL_ERROR_VALUE,
                  _ ("--date: “%s” is not typical, busiest or a date such as 2026-03-10"), text);
}

static int
find_day_part (const char *text)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);

  return pl_names_find ((const char *const[]){"am", "midday", "pm", NULL}, lower);
}

static gboolean
read_hours (const char *text, PlSchedule *hours, GError **error)
{
  int part = find_day_part (text);
  g_auto (GStrv) ends = g_strsplit (text, "-", -1);
  int from_minute = 0, to_minute = 0;

  if (part == PL_NONE && (g_strv_length (ends) != 2 || !pl_minute_parse (ends[0], &from_minute) ||
                          !pl_minute_parse (ends[1], &to_minute) || to_minute <= from_minute))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("--period: “%s” is not am, midday, pm or two times such as 06:00-10:00"),
                    text);
  *hours = part == PL_NONE ? pl_daily_hours (from_minute, to_minute) : pl_day_part_hours (part);
  return TRUE;
}

static int
find_signal (const PlProject *project, const char *text)
{
  int found = pl_project_find_signal (project, text), n_named = 0;

  if (found != PL_NONE)
    return found;
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (g_str_equal (pl_project_signal (project, signal)->name, text)) {
      found = signal;
      n_named++;
    }
  return n_named == 1 ? found : PL_NONE;
}

/* @chosen says of each site whether an earlier match named it. The others give the signal up. */
static gboolean
apply_match (PlCounts *counts, const PlProject *project, const char *match, gboolean *chosen,
             GError **error)
{
  const char *equals = strrchr (match, '=');
  g_autofree char *id = g_strndup (match, equals ? equals - match : 0);
  int signal = equals && project ? find_signal (project, equals + 1) : PL_NONE;
  gboolean valid = signal != PL_NONE || (equals && project && g_str_equal (equals + 1, "none"));
  gboolean found = FALSE;

  for (guint i = 0; valid && i < counts->sites->len; i++) {
    PlCountSite *site = counts->sites->pdata[i];
    if (g_str_equal (site->id, id) || g_str_equal (site->source, id)) {
      site->signal = signal;
      found = chosen[i] = TRUE;
    } else if (site->signal == signal && !chosen[i]) {
      site->signal = PL_NONE;
    }
  }
  return found || pl_fail (error, PL_ERROR_VALUE,
                           _ ("--match: “%s” is not a counted junction and a signal of the street "
                              "given by --into"),
                           match);
}

static gboolean
match_counts (PlCounts *counts, const PlCliCountUse *use, const PlProject *project, GError **error)
{
  g_autofree gboolean *chosen = g_new0 (gboolean, counts->sites->len);

  if (project)
    pl_counts_match (counts, project);
  for (char **match = use->matches; match && *match; match++)
    if (!apply_match (counts, project, *match, chosen, error))
      return FALSE;
  if (!project)
    return TRUE;
  pl_counts_note_doubts (counts, project, counts->notes);
  return pl_counts_have_signals (counts) ||
         pl_fail (error, PL_ERROR_VALUE,
                  _ ("No counted junction matches a signal by its name, and the IDs that Platoon "
                     "makes up never match; pair them with --match JUNCTION=SIGNAL"));
}

/* Scripts that take am and pm for the halves of the day still get the peak of a midday count. */
static GPtrArray *
study_half_day (PlCounts *counts, const char *name, guint32 day, int period)
{
  int start = g_ascii_strcasecmp (name, "pm") == 0 ? PL_HALF_DAY : 0;
  PlCountChoice choice = {pl_daily_hours (start, start + PL_HALF_DAY), day};
  GPtrArray *studies = start || g_ascii_strcasecmp (name, "am") == 0
                           ? pl_counts_study_period (counts, &choice, period, NULL)
                           : NULL;

  if (studies)
    pl_warn (counts->notes->assumed,
             _ ("No hour was counted in the usual hours of “%s”, so that whole half of the day is "
                "searched."),
             name);
  return studies;
}

/* With --period or --plan there is one period to fill, and otherwise there are all. */
static GPtrArray *
make_studies (PlCounts *counts, const PlCliCountUse *use, const PlCliInput *input, GError **error)
{
  PlCountChoice choice = {.day = PL_BEST_DAY};

  if ((use->date && !read_day (use->date, &choice.day, error)) ||
      (use->period && !read_hours (use->period, &choice.hours, error)))
    return NULL;
  if (input->project && !use->period && !input->plan)
    return pl_counts_study_periods (counts, input->project, choice.day, counts->notes, error);
  int period = input->project ? pl_project_current_plan (input->project)->period : PL_NONE;
  if (input->project && !use->period)
    choice.hours = pl_period_search_hours (pl_project_period (input->project, period));
  GPtrArray *studies = pl_counts_study_period (counts, &choice, period, error);
  if (!studies && use->period &&
      (studies = study_half_day (counts, use->period, choice.day, period)))
    g_clear_error (error);
  return studies;
}

gboolean
pl_cli_use_counts (PlCounts *counts, const PlCliCountUse *use, PlCliInput *input,
                   const PlCliOutputs *outputs, GError **error)
{
  PlProject *project = input->project;

  if (!match_counts (counts, use, project, error)) {
    pl_cli_print_warnings (counts->notes->left_out);
    return FALSE;
  }
  if (!pl_cli_counts_check (counts, error))
    return FALSE;
  g_autoptr (GPtrArray) studies = make_studies (counts, use, input, error);
  if (!studies)
    return FALSE;
  if (project && !pl_counts_import (counts, studies, project, counts->notes)) {
    pl_cli_print_warnings (counts->notes->left_out);
    return pl_fail (error, PL_ERROR_VALUE, _ ("No signal was counted in the peak hour"));
  }
  if (project && !pl_cli_outputs_write (outputs, project, input->warnings, error))
    return FALSE;
  PlPeakResults results = {studies, project, use->separately};
  if (!project)
    pl_peak_results_explain (&results, counts->notes);
  pl_counts_note_omissions (counts, counts->notes);
  pl_warn_all (input->warnings, counts->notes->assumed);
  pl_warn_all (input->warnings, counts->notes->left_out);
  if (input->json) {
    PlJson *json = pl_json_new ();
    pl_peak_results_add_json (&results, json);
    pl_counts_add_account_json (counts, json);
    pl_json_strings (json, "warnings", input->warnings);
    pl_json_print (json);
  } else {
    pl_peak_results_print (&results);
    pl_counts_print_account (counts);
  }
  pl_cli_print_warnings (input->warnings);
  return TRUE;
}
