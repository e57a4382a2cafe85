#include "render/review/count-table.h"

#include "model/network/listing.h"
#include "model/network/uncounted.h"
#include "model/street/arterial.h"
#include "model/street/titles.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>

/* The sentences on signals whose volumes are not as they were counted, or NULL. */
static char *
describe_exceptions (const PlProject *project)
{
  GString *text = g_string_new (NULL);

  for (int index = 0; index < (int) project->periods->len; index++) {
    const char *name = pl_project_period (project, index)->name;
    g_autofree char *uncounted = pl_project_dup_uncounted (project, index);
    g_autofree char *balanced = pl_project_dup_balanced (project, index);
    if (uncounted)
      g_string_append_printf (g_string_append (text, text->len ? " " : ""),
                              _ ("Without a count in “%s”: %s."), name, uncounted);
    if (balanced)
      g_string_append_printf (g_string_append (text, text->len ? " " : ""),
                              _ ("Balanced in “%s”: %s."), name, balanced);
  }
  return g_string_free (text, text->len == 0);
}

PlTable *
pl_table_of_counts (const PlProject *project)
{
  PlTable *table = pl_table_new (_ ("Traffic counts"));

  pl_table_add_column (table, NULL, _ ("Period"), FALSE);
  pl_table_add_column (table, NULL, _ ("Dates counted"), FALSE);
  pl_table_add_column (table, NULL, _ ("Peak hour"), FALSE);
  for (int index = 0; index < (int) project->periods->len; index++) {
    const PlPeriod *period = pl_project_period (project, index);
    pl_table_add_row (table, PL_NONE);
    pl_table_add_text (table, period->name);
    pl_table_add_text (table, *period->count_dates ? period->count_dates : _ ("Not recorded"));
    pl_table_add_text (table, *period->peak_hour ? period->peak_hour : _ ("Not recorded"));
  }
  table->note = describe_exceptions (project);
  return table;
}

static void
add_volume_change (PlTable *table, const PlProject *project, int signal, int leg, PlTurn turn,
                   double before_vph, double after_vph)
{
  PlRow *row = pl_table_add_row (table, signal);

  row->leg = leg;
  row->turn = turn;
  pl_table_add_text (table, pl_signal_title (project, signal));
  pl_table_add_text (table,
                     pl_movement_title (pl_project_signal (project, signal), leg, turn).text);
  pl_table_add_number (table, before_vph, 0);
  pl_table_add_number (table, after_vph, 0);
  pl_table_add_number (table, after_vph - before_vph, 0);
  pl_table_add_number (table, 100 * (after_vph - before_vph) / before_vph, 1);
}

PlTable *
pl_table_of_volume_changes (const PlProject *before, const PlProject *after, int period)
{
  PlTable *table = pl_table_new (_ ("Changes to the volumes"));
  g_autoptr (GArray) stations = pl_project_list_stations (after);

  pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, _ ("Movement"), FALSE);
  pl_table_add_column (table, _ ("Volume (veh/h)"), C_ ("volume", "Unbalanced"), TRUE);
  pl_table_add_column (table, _ ("Volume (veh/h)"), C_ ("volume", "Balanced"), TRUE);
  pl_table_add_column (table, _ ("Change"), _ ("veh/h"), TRUE);
  pl_table_add_column (table, _ ("Change"), _ ("%"), TRUE);
  for (guint i = 0; i < stations->len; i++) {
    PlStation station = g_array_index (stations, PlStation, i);
    const PlDemand *was = pl_period_demand (pl_project_period (before, period), station.signal);
    const PlDemand *is = pl_period_demand (pl_project_period (after, period), station.signal);
    for (int move = 0; move < PL_MAX_LEGS * PL_N_TURNS; move++) {
      int leg = pl_station_leg_on (station, move / PL_N_TURNS), turn = move % PL_N_TURNS;
      if (was->counts[leg][turn].volume_vph != is->counts[leg][turn].volume_vph)
        add_volume_change (table, after, station.signal, leg, turn,
                           was->counts[leg][turn].volume_vph, is->counts[leg][turn].volume_vph);
    }
  }
  return table;
}
