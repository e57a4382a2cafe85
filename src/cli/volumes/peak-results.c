#include "cli/volumes/peak-results.h"

#include "base/error.h"
#include "cli/command.h"
#include "io/volumes/days.h"
#include "io/volumes/match.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* One junction's result. */
typedef struct {
  const PlCountSite *site;
  PlPeakHour peak;
  PlSiteHour hour;
} Result;

static GArray *
list_results (const PlPeakResults *all, const PlCountStudy *study, PlNotes *notes)
{
  GArray *results = g_array_new (FALSE, FALSE, sizeof (Result));

  for (guint i = 0; i < study->counts->sites->len; i++) {
    Result result = {.site = study->counts->sites->pdata[i], .peak = study->peak};
    gboolean shared =
        !all->separately && pl_count_site_hour (result.site, &result.peak, &result.hour);
    if (!shared && (!pl_count_study_find_own_peak (study, i, &result.peak) ||
                    !pl_count_site_hour (result.site, &result.peak, &result.hour))) {
      pl_warn (notes ? notes->left_out : NULL, _ ("%s has no whole hour of counts in this period."),
               result.site->id);
      continue;
    }
    if (!result.site->bin_minutes)
      result.peak = (PlPeakHour){PL_NONE, 0, 0};
    if (notes)
      pl_site_hour_explain (&result.hour, result.site->id, notes);
    g_array_append_val (results, result);
  }
  return results;
}

void
pl_peak_results_explain (const PlPeakResults *results, PlNotes *notes)
{
  for (guint i = 0; i < results->studies->len; i++) {
    pl_count_study_explain (results->studies->pdata[i], notes);
    g_array_unref (list_results (results, results->studies->pdata[i], notes));
  }
}

static const PlSignal *
signal_of (const PlPeakResults *all, const PlCountSite *site)
{
  return !all->project || site->signal == PL_NONE ? NULL
                                                  : pl_project_signal (all->project, site->signal);
}

static void
add_text (PlJson *json, const char *key, PlText text)
{
  pl_json_string (json, key, *text.text ? text.text : NULL);
}

static PlText
start_text (const PlPeakHour *peak)
{
  return peak->start_minute == PL_NONE ? (PlText){""} : pl_minute_text (peak->start_minute);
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
add_junctions (PlJson *json, const PlPeakResults *all, const PlCountStudy *study)
{
  g_autoptr (GArray) results = list_results (all, study, NULL);

  pl_json_array (json, "junctions");
  for (guint i = 0; i < results->len; i++) {
    const Result *result = &g_array_index (results, Result, i);
    const PlSignal *signal = signal_of (all, result->site);
    pl_json_object (json, NULL);
    pl_json_string (json, "id", result->site->id);
    if (all->project)
      pl_json_string (json, "signal", signal ? signal->id : NULL);
    add_text (json, "date", pl_count_date_text (result->peak.day));
    pl_json_number (json, "days", result->hour.n_days, 0);
    add_text (json, "peak_start", start_text (&result->peak));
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
}

static void
add_flags (PlJson *json, const GArray *flags)
{
  pl_json_array (json, "flags");
  for (guint i = 0; i < flags->len; i++) {
    const PlCountFlag *flag = &g_array_index (flags, PlCountFlag, i);
    pl_json_object (json, NULL);
    pl_json_string (json, "kind", flag->kind == PL_FLAG_OUTAGE ? "outage" : "outlier");
    pl_json_string (json, "junction", flag->site->id);
    add_text (json, "of", pl_count_flag_subject (flag));
    add_text (json, "date", pl_count_date_text (flag->day));
    add_text (json, "from", pl_minute_text (flag->from_minute));
    add_text (json, "to", pl_minute_text (flag->to_minute));
    pl_json_number (json, "counted_vph", flag->counted_vph, 0);
    pl_json_number (json, "usual_vph", flag->usual_vph, 0);
    pl_json_close (json);
  }
  pl_json_close (json);
}

static void
add_period (PlJson *json, const PlPeakResults *all, const PlCountStudy *study)
{
  const PlPeriod *period = pl_project_period (all->project, study->period);

  pl_json_object (json, NULL);
  pl_json_string (json, "name", period->name);
  add_text (json, "peak_start", start_text (&study->peak));
  add_junctions (json, all, study);
  pl_json_array (json, "no_count");
  for (int signal = 0; signal < pl_project_n_signals (all->project); signal++)
    if (pl_period_lacks_count (period, signal))
      pl_json_string (json, NULL, pl_project_signal (all->project, signal)->id);
  pl_json_close (json);
  pl_json_close (json);
}

void
pl_peak_results_add_json (const PlPeakResults *results, PlJson *json)
{
  const PlCountStudy *first = results->studies->pdata[0];

  add_junctions (json, results, first);
  add_flags (json, first->flags);
  if (!results->project)
    return;
  pl_json_array (json, "periods");
  for (guint i = 0; i < results->studies->len; i++)
    add_period (json, results, results->studies->pdata[i]);
  pl_json_close (json);
}

static char *
dup_start (const Result *result)
{
  PlText start = start_text (&result->peak);
  int n_days = result->hour.n_days;

  if (result->peak.start_minute == PL_NONE)
    return g_strdup ("–");
  if (result->peak.day == PL_TYPICAL_DAY)
    return g_strdup_printf (ngettext ("%s, from %d day", "%s, median of %d days", n_days),
                            start.text, n_days);
  return g_strchug (g_strjoin (" ", pl_count_date_text (result->peak.day).text, start.text, NULL));
}

/* Moves the volumes of each approach under the name of the leg that took them. */
static void
use_signal_names (Result *result, const PlSignal *signal)
{
  PlSiteHour counted = result->hour;
  int legs[PL_N_BOUNDS], names[PL_MAX_LEGS];

  pl_count_site_find_legs (result->site, signal, legs);
  pl_bounds_of_signal (signal, names);
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    for (int turn = 0; legs[bound] != PL_NONE && names[legs[bound]] != bound && turn < PL_N_TURNS;
         turn++)
      result->hour.volume_vph[bound][turn] = NAN;
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    if (legs[bound] != PL_NONE)
      memcpy (result->hour.volume_vph[names[legs[bound]]], counted.volume_vph[bound],
              sizeof counted.volume_vph[bound]);
}

static void
print_study (const PlPeakResults *all, const PlCountStudy *study)
{
  g_autoptr (GArray) results = list_results (all, study, NULL);
  Result *rows = (Result *) (gpointer) results->data;
  const char *title = _ ("Peak hour volumes (veh/h)");
  g_autofree char *named =
      all->project
          ? g_strjoin (": ", pl_project_period (all->project, study->period)->name, title, NULL)
          : NULL;
  g_autoptr (PlTable) table = pl_table_new (named ? named : title);
  gboolean counted[PL_N_BOUNDS * PL_N_TURNS] = {FALSE};

  for (guint i = 0; i < results->len; i++)
    if (signal_of (all, rows[i].site))
      use_signal_names (&rows[i], signal_of (all, rows[i].site));
  pl_table_add_column (table, NULL, _ ("Junction"), FALSE);
  if (all->project)
    pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, _ ("Peak hour from"), FALSE);
  pl_table_add_column (table, NULL, _ ("Total"), TRUE);
  pl_table_add_column (table, NULL, _ ("PHF"), TRUE);
  for (int move = 0; move < PL_N_BOUNDS * PL_N_TURNS; move++) {
    for (guint i = 0; i < results->len; i++)
      counted[move] |= !isnan (rows[i].hour.volume_vph[move / PL_N_TURNS][move % PL_N_TURNS]);
    if (counted[move])
      pl_table_add_column (
          table, NULL, pl_bound_movement_name (move / PL_N_TURNS, move % PL_N_TURNS).text, TRUE);
  }
  for (guint i = 0; i < results->len; i++) {
    g_autofree char *start = dup_start (&rows[i]);
    const PlSignal *signal = signal_of (all, rows[i].site);
    pl_table_add_row (table, PL_NONE);
    pl_table_add_text (table, rows[i].site->id);
    if (all->project)
      pl_table_add_text (table, signal ? signal->name : "–");
    pl_table_add_text (table, start);
    pl_table_add_number (table, rows[i].hour.total_vph, 0);
    pl_table_add_number (table, rows[i].hour.phf, 3);
    for (int move = 0; move < PL_N_BOUNDS * PL_N_TURNS; move++)
      if (counted[move])
        pl_table_add_number (table, rows[i].hour.volume_vph[move / PL_N_TURNS][move % PL_N_TURNS],
                             0);
  }
  pl_cli_print_table (table);
}

void
pl_peak_results_print (const PlPeakResults *results)
{
  for (guint i = 0; i < results->studies->len; i++)
    print_study (results, results->studies->pdata[i]);
}
