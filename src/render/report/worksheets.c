/* The report's appendix, with a worksheet for each signal. */
#include "render/report/private.h"

#include "render/review/worksheet-tables.h"

/* As much lower as its rows may get to keep a worksheet on one page. */
#define TIGHTEST_ROWS 0.8

static void
add_worksheet (PlReport *report, PlTable *table)
{
  PlFittedTable *fitted = pl_fitted_table_new (table, &report->theme, report->body.width);
  int n_rows = pl_table_n_rows (table);
  double note = pl_report_note_height (report, table->note);
  double room = report->body.height - pl_report_heading_height (report) - fitted->head_height -
                note - report->theme.font_size / 2;

  g_ptr_array_add (report->tables, fitted);
  if (n_rows == 0)
    return;
  fitted->row_height =
      CLAMP (room / n_rows, TIGHTEST_ROWS * fitted->row_height, fitted->row_height);
  pl_report_add_heading (report, table->title, pl_fitted_table_height (fitted, n_rows) + note);
  pl_report_add_rows (report, fitted, 0, n_rows - 1);
  pl_report_add_note (report, table->note);
  pl_report_add_gap (report);
}

void
pl_report_add_worksheets (PlReport *report)
{
  g_autoptr (PlWorksheets) sheets = pl_worksheets_new (report->pair->project, report->pair->after);

  for (guint i = 0; i < report->stations->len; i++)
    add_worksheet (report,
                   pl_table_of_worksheet (sheets, g_array_index (report->stations, PlStation, i)));
}
