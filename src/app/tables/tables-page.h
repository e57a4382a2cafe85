/* The page that has all the input as tables of cells. */
#pragma once

#include "app/document/document.h"
#include "edit/cells/cell-tables.h"

#include <gtk/gtk.h>

/* Borrows @document. */
GtkWidget *pl_tables_page_new (PlDocument *document);

void pl_tables_page_show_cell (GtkWidget *page, PlCellTableKind kind, PlInputCell cell);
