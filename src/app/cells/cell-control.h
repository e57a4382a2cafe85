/* Ties an ordinary control to a cell of the selected signal, both ways. */
#pragma once

#include "app/cells/cell-store.h"

/* @control is editable text, or has a "selected" or an "active" property. The signal of @cell is
 * ignored, and its leg is a PL_SIDE_. Text is written on Enter and on leaving; Escape takes it
 * back. */
void pl_cell_control_bind (PlDocument *document, gpointer control, PlInputCell cell);
