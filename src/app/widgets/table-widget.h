/* Shows a PlTable, to be read and not edited. Its rows scroll under its head; to scroll sideways
 * it needs a scrolled window around it. On a page with other things, give it a "valign" of start.
 * Arrow keys choose a row, which screen readers then read out, and Ctrl+C copies the table for a
 * spreadsheet.
 *
 * Signals:
 *   "row-chosen" (row)     by a click or a key
 *   "row-activated" (row)  by a double click or Enter */
#pragma once

#include "render/tables/table.h"

#include <gtk/gtk.h>

#define PL_TYPE_TABLE_WIDGET (pl_table_widget_get_type ())
G_DECLARE_FINAL_TYPE (PlTableWidget, pl_table_widget, PL, TABLE_WIDGET, GtkWidget)

/* Takes @table, or hides with NULL. */
void pl_table_widget_show (PlTableWidget *self, PlTable *table);

/* @row may be PL_NONE. Emits nothing. */
void pl_table_widget_choose (PlTableWidget *self, int row);
