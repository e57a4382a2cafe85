#include "cli/count-results.h"

#include "cli/command.h"

#include <glib/gi18n.h>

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
