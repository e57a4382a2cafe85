/* The top of a sheet of counts, in which the user points at the header's rows and at columns.
 *
 * Signals:
 *   "row-clicked" (row)
 *   "columns-chosen" () */
#pragma once

#include "io/counts/read/mapping.h"

#include <gtk/gtk.h>

#define PL_TYPE_SHEET_GRID (pl_sheet_grid_get_type ())
G_DECLARE_FINAL_TYPE (PlSheetGrid, pl_sheet_grid, PL, SHEET_GRID, GtkGrid)

/* Shows the rows of @sheet from the top, or from somewhat above @near_row. */
void pl_sheet_grid_show (PlSheetGrid *self, const PlSheet *sheet, int near_row);

/* Marks the header of @mapping, and writes over each column the role that was @found for it. */
void pl_sheet_grid_mark (PlSheetGrid *self, const PlCountMapping *mapping,
                         const PlCountRole *found);

/* One click chooses a column, and the next all up to another. FALSE if none is chosen. */
gboolean pl_sheet_grid_get_chosen (PlSheetGrid *self, int *first, int *last);
void pl_sheet_grid_choose_none (PlSheetGrid *self);

/* What the window calls a kind of column. */
const char *pl_role_kind_title (PlRoleKind kind);
