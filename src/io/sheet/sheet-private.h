/* For the readers that fill sheets, and the export that writes a file back in its own dialect. */
#pragma once

#include "io/sheet/sheet.h"
#include "io/text/text.h"

#define PL_MAX_COLUMNS 16384
#define PL_MAX_ROWS (1 << 22)

struct PlSheet {
  char *name;
  GString *texts;     /* of all cells, each ended by a NUL; it begins with the empty one */
  GArray *cells;      /* guint32 offsets into the texts, row by row */
  GArray *row_starts; /* guint32 indices into the cells */
  int n_columns;
  int point_votes; /* cells that can only have a decimal point */
  int comma_votes;
  char usual_mark; /* the decimal mark where no cell tells; 0 if neither is likely */
  char delimiter;  /* 0 in a workbook */
  const char *encoding;
  gboolean dates_from_1904;
  gboolean hidden;
};

PlSheet *pl_sheet_new (const char *name);

/* Cells must come row by row and from left to right. */
gboolean pl_sheet_append (PlSheet *sheet, int row, int column, const char *text, GError **error);

/* '.', ',' or 0. */
char pl_sheet_decimal_mark (const PlSheet *sheet);

/* "C12", as a spreadsheet calls the cell. */
char *pl_sheet_cell_name (int row, int column);
