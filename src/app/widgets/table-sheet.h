/* The geometry and the painting of a table view. */
#pragma once

#include "render/tables/table.h"

#include <gtk/gtk.h>

typedef struct PlTableSheet PlTableSheet;

/* Borrows both. Measures @table in the font of @widget. */
PlTableSheet *pl_table_sheet_new (GtkWidget *widget, const PlTable *table);
void pl_table_sheet_free (PlTableSheet *sheet);

/* The least width cuts long names short. */
void pl_table_sheet_get_width (const PlTableSheet *sheet, int *least, int *natural);

int pl_table_sheet_head_height (const PlTableSheet *sheet);
int pl_table_sheet_row_height (const PlTableSheet *sheet);

/* Paints what lies from @top to @bottom, with the head at @top. */
void pl_table_sheet_paint (PlTableSheet *sheet, GtkSnapshot *snapshot, int top, int bottom,
                           int chosen_row);
