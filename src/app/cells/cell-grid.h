/* A spreadsheet over a table of cells. Only what is in sight is drawn, and one entry moves from
 * cell to cell, so the size of the street costs nothing. It belongs in a scrolled window.
 *
 * Signal: "cursor-changed", also when the status changes */
#pragma once

#include "app/cells/cell-store.h"

#define PL_TYPE_CELL_GRID (pl_cell_grid_get_type ())
G_DECLARE_FINAL_TYPE (PlCellGrid, pl_cell_grid, PL, CELL_GRID, GtkWidget)

/* Borrows @document. Has the actions grid.copy, grid.paste, grid.clear and grid.fill-down. */
PlCellGrid *pl_cell_grid_new (PlDocument *document, PlCellTableKind kind);

void pl_cell_grid_set_kind (PlCellGrid *self, PlCellTableKind kind);

/* FALSE if the table is empty. */
gboolean pl_cell_grid_get_cursor (PlCellGrid *self, PlInputCell *cell);

/* FALSE, with no move, if the table has no such cell. */
gboolean pl_cell_grid_set_cursor (PlCellGrid *self, PlInputCell cell);

/* What there is to say about the cursor's cell: why its text was refused, a problem or a hint. */
char *pl_cell_grid_dup_status (PlCellGrid *self, gboolean *is_trouble);
