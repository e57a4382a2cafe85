#include "render/tables/simulation-table.h"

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
