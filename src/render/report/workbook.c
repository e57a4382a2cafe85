#include "render/report/workbook.h"

#include "eval/problems/problems.h"
#include "io/sheet/workbook.h"
#include "model/network/listing.h"
#include "render/canvas/wording.h"
#include "render/links/link-tables.h"
#include "render/report/private.h"
#include "render/review/benefit-tables.h"
#include "render/review/count-table.h"
#include "render/review/speed-table.h"
#include "render/review/worksheet-tables.h"
#include "render/sheets/sheet.h"
#include "render/tables/change-tables.h"
#include "render/tables/input-tables.h"
#include "render/tables/timing-tables.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Takes @table. The head is a single row, so that the worksheet can be sorted and filtered. */
static void
add_worksheet (PlWorkbook *workbook, PlTable *table)
{
  g_autoptr (PlTable) owned = table;

  if (pl_table_n_rows (owned) == 0)
    return;
  pl_workbook_add_sheet (workbook, table->title);
  for (int column = 0; column < pl_table_n_columns (table); column++) {
    g_autofree char *title = pl_column_full_title (pl_table_column (table, column));
    pl_workbook_add_heading (workbook, title);
  }
  pl_workbook_end_row (workbook);
  for (int row = 0; row < pl_table_n_rows (table); row++) {
    for (int column = 0; column < pl_table_n_columns (table); column++) {
      const PlCell *cell = pl_table_cell (table, row, column);
      if (isfinite (cell->number) || g_str_equal (cell->text, pl_number_fixed (NAN, 0).text))
        pl_workbook_add_number (workbook, cell->number, cell->decimals);
      else
        pl_workbook_add_text (workbook, cell->text);
    }
    pl_workbook_end_row (workbook);
  }
  if (table->note) {
    pl_workbook_end_row (workbook);
    pl_workbook_add_text (workbook, table->note);
    pl_workbook_end_row (workbook);
  }
}

static PlTable *
table_of_warnings (const PlBeforeAfter *pair)
{
  g_autoptr (GArray) problems =
      pl_problems_find (pair->project, pair->after, pair->after_evaluation);
  PlTable *table = pl_table_new (_ ("Warnings"));

  pl_table_add_column (table, NULL, _ ("Warning"), FALSE);
  for (guint i = 0; i < problems->len; i++) {
    pl_table_add_row (table, g_array_index (problems, PlProblem, i).signal);
    pl_table_add_text (table, g_array_index (problems, PlProblem, i).message);
  }
  return table;
}

static PlTable *
table_of_remarks (const PlProject *project, const PlPlan *plan)
{
  g_autoptr (GArray) signals = pl_project_list_first_sharers (project);
  PlTable *table = pl_table_new (_ ("Notes"));

  pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, _ ("Notes"), FALSE);
  for (guint place = 0; place < signals->len; place++) {
    int signal = g_array_index (signals, int, place);
    g_autoptr (GPtrArray) remarks =
        pl_controller_remarks (project, plan, pl_project_signal (project, signal)->controller);
    for (guint i = 0; i < remarks->len; i++) {
      pl_table_add_row (table, signal);
      pl_table_add_text (table, pl_signal_title (project, signal));
      pl_table_add_text (table, remarks->pdata[i]);
    }
  }
  return table;
}

GBytes *
pl_report_format_workbook (const PlProject *project, const PlPlan *plan,
                           const PlReportOptions *options, GError **error)
{
  g_autoptr (PlBeforeAfter) pair = pl_report_pair_new (project, plan, options, error);

  if (!pair)
    return NULL;
  g_autoptr (PlWorkbook) workbook = pl_workbook_new ();
  g_autoptr (PlBenefits) benefits = pl_benefits_new (project, plan);
  g_autoptr (PlWorksheets) worksheets = pl_worksheets_new (project, plan);
  add_worksheet (workbook, pl_table_of_street (pair));
  add_worksheet (workbook, pl_table_of_timing (project, plan));
  add_worksheet (workbook, pl_table_of_phases_with_actuation (project, plan));
  add_worksheet (workbook, pl_table_of_controllers (project, plan));
  add_worksheet (workbook, pl_table_of_directions (pair));
  add_worksheet (workbook, pl_table_of_routes (pair));
  add_worksheet (workbook, pl_table_of_signals (pair));
  add_worksheet (workbook, pl_table_of_approaches (pair));
  add_worksheet (workbook, pl_table_of_movements (pair));
  add_worksheet (workbook, pl_table_of_savings (benefits));
  add_worksheet (workbook, pl_table_of_schedule (project));
  add_worksheet (workbook, pl_table_of_volumes (project, plan));
  add_worksheet (workbook, pl_table_of_drives (project));
  add_worksheet (workbook, table_of_warnings (pair));
  add_worksheet (workbook, table_of_remarks (project, plan));
  if (pair->before)
    add_worksheet (workbook, pl_table_of_timing_before (project, pair->before));
  add_worksheet (workbook, pl_table_of_changes (pair));
  add_worksheet (workbook, pl_table_of_zones (pair));
  add_worksheet (workbook, pl_table_of_neighbors (pair));
  add_worksheet (workbook, pl_table_of_interference (pair));
  add_worksheet (workbook, pl_table_of_arrival_rates (pair));
  g_autoptr (GPtrArray) sheets = pl_sheet_tables_new (pair);
  for (guint i = 0; i < sheets->len; i++)
    add_worksheet (workbook, pl_table_copy (sheets->pdata[i]));
  add_worksheet (workbook, pl_table_of_speeds (pair));
  add_worksheet (workbook, pl_table_of_benefits (benefits));
  if (benefits->n_counting > 0)
    add_worksheet (workbook, pl_table_of_factors (project));
  add_worksheet (workbook, pl_table_of_counts (project));
  add_worksheet (workbook, pl_table_of_all_worksheets (worksheets));
  for (guint i = 0; options->simulation && i < options->simulation->len; i++)
    add_worksheet (workbook, pl_table_copy (options->simulation->pdata[i]));
  return pl_workbook_format_xlsx (workbook, error);
}
