/* Writes tables as .xlsx or CSV, the same in every locale. Text always stays text. */
#pragma once

#include <glib.h>

typedef struct PlWorkbook PlWorkbook;

PlWorkbook *pl_workbook_new (void);
void pl_workbook_free (PlWorkbook *workbook);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlWorkbook, pl_workbook_free)

/* Starts a sheet. Any name will do: it is made legal and unique. Columns are sized to fit. */
void pl_workbook_add_sheet (PlWorkbook *workbook, const char *name);

/* Each of these fills the next cell of the current row. */
void pl_workbook_add_heading (PlWorkbook *workbook, const char *text);
void pl_workbook_add_text (PlWorkbook *workbook, const char *text);

/* Shown with @decimals places, or as it is if that is negative. NAN leaves the cell empty. */
void pl_workbook_add_number (PlWorkbook *workbook, double value, int decimals);

void pl_workbook_end_row (PlWorkbook *workbook);

GBytes *pl_workbook_format_xlsx (const PlWorkbook *workbook, GError **error);

/* UTF-8 with a byte-order mark, which Excel needs; an empty line between sheets. */
GBytes *pl_workbook_format_csv (const PlWorkbook *workbook);

/* Atomic. Writes CSV if @path ends in .csv, and otherwise .xlsx. */
gboolean pl_workbook_save (const PlWorkbook *workbook, const char *path, GError **error);
