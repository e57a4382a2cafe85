#include "render/review/count-table.h"

#include <glib/gi18n-lib.h>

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
  return table;
}
