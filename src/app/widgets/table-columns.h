/* Fills a GtkColumnView with a PlTable: its columns, their widths and the cells. */
#pragma once

#include "render/tables/table.h"

#include <gtk/gtk.h>

/* The space on each side of a cell's text, as in the style sheet. */
#define PL_TABLE_PADDING 8

typedef struct PlTableColumns PlTableColumns;

/* Gives @view a GtkSingleSelection as its model. The result lasts as long as @view. */
PlTableColumns *pl_table_columns_new (GtkColumnView *view);

/* Borrows @table until the next call. The cells that are there are used again, which is what keeps
 * a drag fast. */
void pl_table_columns_show (PlTableColumns *self, const PlTable *table);

/* The rows of a long table come into the model a few at a time. This brings in @row at once. */
void pl_table_columns_reach (PlTableColumns *self, int row);

/* The widget at the top of a column. */
GtkWidget *pl_table_columns_get_title (PlTableColumns *self, int column);
