/* A timing sheet for each controller. */
#include "render/report/private.h"

#include "render/sheets/sheet.h"

static void
draw_sheet (const PlReport *report, const PlBlock *block, cairo_t *cr)
{
  pl_sheet_page_draw (report->sheets->pdata[block->first], cr, block->box.x, block->box.y);
}

void
pl_report_add_timing_sheets (PlReport *report)
{
  report->sheets =
      pl_sheet_pages_new (report->pair, &report->theme, report->body.width, report->body.height);
  for (guint i = 0; i < report->sheets->len; i++)
    pl_report_add_block (report, draw_sheet, report->body.height)->first = (int) i;
}
