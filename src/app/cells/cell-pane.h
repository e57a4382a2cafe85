/* A scrolling grid, with a line about its cell and a bar for a timing that does not add up. */
#pragma once

#include "app/cells/cell-grid.h"

#define PL_TYPE_CELL_PANE (pl_cell_pane_get_type ())
G_DECLARE_FINAL_TYPE (PlCellPane, pl_cell_pane, PL, CELL_PANE, GtkBox)

/* Gives the pane its grid, which it returns. Call it once. */
PlCellGrid *pl_cell_pane_show (PlCellPane *self, PlDocument *document, PlCellTableKind kind);
