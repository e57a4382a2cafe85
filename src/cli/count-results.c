#include "cli/count-results.h"

#include "base/error.h"
#include "cli/command.h"
#include "cli/json.h"

#include <glib/gi18n.h>
#include <math.h>

/* One junction's result. */
typedef struct {
  const PlCountSite *site;
  PlPeakHour peak;
  PlSiteHour hour;
} Result;

GArray *
pl_count_results_list (const PlCounts *counts, const PlPeakHour *common, PlCountPeriod period,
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

void
pl_count_results_print_json (const GArray *results, const GPtrArray *warnings)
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

void
pl_count_results_print_table (const GArray *results)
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

void
pl_count_site_print_columns (const PlCountSite *site)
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
