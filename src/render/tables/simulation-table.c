#include "render/tables/simulation-table.h"

#include "model/network/listing.h"
#include "render/canvas/wording.h"
#include "render/tables/before-after.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
add_spread (PlTable *table, const PlSpread *spread, int decimals)
{
  pl_table_add_number (table, spread->mean, decimals);
  pl_table_add_number (table, spread->deviation, decimals);
}

PlTable *
pl_table_of_simulation (const GArray *outcomes)
{
  const char *const headings[] = {_ ("Delay per trip (s)"), _ ("Stops per trip"),
                                  _ ("Change in delay (s)")};
  PlTable *table = pl_table_new (_ ("Measured in SUMO"));

  pl_table_add_column (table, NULL, _ ("Plan"), FALSE);
  for (guint i = 0; i < G_N_ELEMENTS (headings); i++) {
    pl_table_add_column (table, headings[i], _ ("Mean"), TRUE);
    pl_table_add_column (table, headings[i], _ ("Deviation"), TRUE);
  }
  pl_table_add_column (table, NULL, _ ("Trips"), TRUE);
  pl_table_add_column (table, NULL, _ ("Stuck"), TRUE);
  for (guint i = 0; i < outcomes->len; i++) {
    const PlSimOutcome *outcome = &g_array_index (outcomes, PlSimOutcome, i);
    pl_table_add_row (table, PL_NONE);
    pl_table_add_text (table, outcome->plan_name);
    add_spread (table, &outcome->delay_s, 1);
    add_spread (table, &outcome->stops, 2);
    add_spread (table, i > 0 ? &outcome->delay_change_s : &(PlSpread){NAN, NAN, NAN, NAN}, 1);
    pl_table_add_number (table, outcome->trips, 0);
    pl_table_add_number (table, outcome->stuck, 0);
  }
  table->note = g_strdup (_ ("The deviation is the standard deviation between runs. Stuck vehicles "
                             "had to be lifted out of a jam or never finished, which makes the "
                             "delay look smaller than it is."));
  return table;
}

static PlPairedTable
start_breakdown (const PlProject *project, const GArray *outcomes, const char *title)
{
  return (PlPairedTable){pl_table_new (title), project, outcomes->len > 1};
}

static void
add_spread_columns (const PlPairedTable *builder, const char *title)
{
  pl_paired_add_column (builder, title);
  pl_paired_add_column (builder, _ ("Deviation"));
}

static void
add_spreads (const PlPairedTable *builder, const PlSpread *before, const PlSpread *after,
             int decimals)
{
  pl_paired_add_figures (builder, before->mean, after->mean, decimals, PL_LESS_IS_BETTER);
  if (builder->paired)
    pl_table_add_number (builder->table, before->deviation, 1);
  pl_table_add_number (builder->table, after->deviation, 1);
}

static PlTable *
table_of_routes (const PlProject *project, const GArray *outcomes)
{
  const PlSimOutcome *first = &g_array_index (outcomes, PlSimOutcome, 0);
  const PlSimOutcome *last = &first[outcomes->len - 1];
  PlPairedTable builder = start_breakdown (project, outcomes, _ ("By route in SUMO"));

  pl_table_add_column (builder.table, NULL, _ ("Route"), FALSE);
  pl_table_add_column (builder.table, NULL, _ ("Direction"), FALSE);
  add_spread_columns (&builder, _ ("Travel time (s)"));
  for (int index = 0; index < pl_project_n_routes (project); index++)
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      const PlRoute *route = pl_project_route (project, index);
      if (pl_route_n_stations (route) < 2)
        continue;
      pl_table_add_row (builder.table, PL_NONE);
      pl_table_add_text (builder.table, pl_route_label (project, route));
      pl_table_add_text (builder.table, pl_route_direction_label (project, route, direction));
      add_spreads (&builder, &first->travel_s[index][direction], &last->travel_s[index][direction],
                   0);
    }
  builder.table->note = g_strdup (
      _ ("The mean times on a route’s links are added up, from its first stop line to its last. A "
         "dash means that on some link no vehicle followed it, as against a one-way street."));
  return builder.table;
}

static PlTable *
table_of_zones (const PlProject *project, const GArray *outcomes)
{
  const PlSimOutcome *first = &g_array_index (outcomes, PlSimOutcome, 0);
  const PlSimOutcome *last = &first[outcomes->len - 1];
  PlPairedTable builder = start_breakdown (project, outcomes, _ ("By zone in SUMO"));
  g_autoptr (GArray) zones = pl_plan_list_zones (project, pl_project_current_plan (project));

  pl_table_add_column (builder.table, NULL, _ ("Zone"), TRUE);
  add_spread_columns (&builder, _ ("Delay (s)"));
  for (guint i = 0; i < zones->len; i++) {
    int zone = g_array_index (zones, int, i);
    pl_table_add_row (builder.table, PL_NONE);
    pl_table_add_number (builder.table, i + 1, 0);
    add_spreads (&builder, &first->zone_delay_s[zone], &last->zone_delay_s[zone], 1);
  }
  builder.table->note =
      g_strdup_printf (_ ("The zones are those of “%s”. Delay is all the time that a vehicle loses "
                          "on its way to one signal and through it."),
                       last->plan_name);
  return builder.table;
}

GPtrArray *
pl_tables_of_simulation (const PlProject *project, const GArray *outcomes,
                         const GPtrArray *warnings)
{
  GPtrArray *tables = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_table_free);
  PlTable *trips = pl_table_of_simulation (outcomes);

  /* There they stay with the figures that they qualify. */
  for (guint i = 0; warnings && i < warnings->len; i++) {
    g_autofree char *before = trips->note;
    trips->note = g_strconcat (before, "\n\n", warnings->pdata[i], NULL);
  }
  g_ptr_array_add (tables, trips);
  if (g_array_index (outcomes, PlSimOutcome, 0).travel_s) {
    g_ptr_array_add (tables, table_of_routes (project, outcomes));
    g_ptr_array_add (tables, table_of_zones (project, outcomes));
  }
  return tables;
}
