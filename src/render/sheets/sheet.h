/* The timing sheets of a report, laid out for printing and as tables for a workbook. */
#pragma once

#include "render/canvas/theme.h"
#include "render/tables/before-after.h"

typedef struct PlSheetPage PlSheetPage;

/* The pages of every controller, to fill a box of this size. They borrow @pair and @theme. */
GPtrArray *pl_sheet_pages_new (const PlBeforeAfter *pair, const PlTheme *theme, double width,
                               double height);

void pl_sheet_page_draw (const PlSheetPage *page, cairo_t *cr, double x, double y);

/* The PlTables of the same content, each with the rows of all controllers. Some may have none. */
GPtrArray *pl_sheet_tables_new (const PlBeforeAfter *pair);
