/* Shows a PlTable, to be read and not edited. Put it somewhere inside a scrolled window: it draws
 * only the rows in sight and keeps its head there. Arrow keys choose a row, which screen readers
 * then read out, and Ctrl+C copies the table for a spreadsheet.
 *
 * Signals:
 *   "row-chosen" (row)     by a click or a key
 *   "row-activated" (row)  by a double click or Enter */
#pragma once

#include "render/tables/table.h"

#include <gtk/gtk.h>

#define PL_TYPE_TABLE_VIEW (pl_table_view_get_type ())
G_DECLARE_FINAL_TYPE (PlTableView, pl_table_view, PL, TABLE_VIEW, GtkWidget)

/* Takes @table, which may be NULL. */
void pl_table_view_show (PlTableView *self, PlTable *table);

/* @row may be PL_NONE. Emits nothing. */
void pl_table_view_choose (PlTableView *self, int row);
