/* Grids of text cells, read from CSV, .xlsx, .xls or the clipboard. */
#pragma once

#include <glib.h>

typedef struct PlSheet PlSheet;

void pl_sheet_free (PlSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSheet, pl_sheet_free)

/* Reads a file that may be delimited text. @encoding, unless NULL, overrules the guess of
 * pl_sheets_parse(). Workbooks and XML, which name their own, stay as they are. */
GBytes *pl_sheets_read_file (const char *path, const char *encoding, GError **error);

/* The PlSheets of a workbook, or the one of delimited text in any usual encoding. */
GPtrArray *pl_sheets_parse (GBytes *bytes, GError **error);

/* Refuses the HTML and the XML that many programs write under the name .xls. */
gboolean pl_sheets_check_not_markup (GBytes *bytes, GError **error);

/* A block copied from a spreadsheet: tabs between cells, a line for each row. Never NULL. */
PlSheet *pl_sheet_from_clipboard (const char *text);

/* The reverse, for @n_rows × @n_columns @cells given row by row; NULL is an empty cell. Text that a
 * spreadsheet would run as a formula is guarded, and pl_sheet_text() takes the guard off again. */
char *pl_sheet_format_clipboard (const char *const *cells, int n_rows, int n_columns);

/* Of a workbook's sheet; otherwise empty. */
const char *pl_sheet_name (const PlSheet *sheet);

/* Whether the workbook hides the sheet's tab. */
gboolean pl_sheet_is_hidden (const PlSheet *sheet);

/* The first of @sheets that @is_wanted accepts, or -1. A hidden one is taken only as the last
 * resort, since it is often an old copy. */
int pl_sheets_find (const GPtrArray *sheets, gboolean (*is_wanted) (const PlSheet *sheet));

/* Empty rows count, so that row n is the spreadsheet's row n + 1. */
int pl_sheet_n_rows (const PlSheet *sheet);

/* Of the widest row, and of one row. */
int pl_sheet_n_columns (const PlSheet *sheet);
int pl_sheet_row_length (const PlSheet *sheet, int row);

/* FALSE for a row of units under a header, among others. */
gboolean pl_sheet_row_has_digits (const PlSheet *sheet, int row);

/* UTF-8 without surrounding space; empty outside the grid. */
const char *pl_sheet_text (const PlSheet *sheet, int row, int column);

/* Reads a cell as a number, with the decimal mark that the sheet uses and any thousands
 * separators. Leaves @out alone on failure. */
gboolean pl_sheet_number (const PlSheet *sheet, int row, int column, double *out);
