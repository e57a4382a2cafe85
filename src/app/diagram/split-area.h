#pragma once

#include "app/document/document.h"

#include <gtk/gtk.h>

/* The rings of the selected signal. Dragging the end of a phase, or the arrow keys, change its
 * splits. Borrows @document. */
#define PL_TYPE_SPLIT_AREA (pl_split_area_get_type ())
G_DECLARE_FINAL_TYPE (PlSplitArea, pl_split_area, PL, SPLIT_AREA, GtkDrawingArea)

GtkWidget *pl_split_area_new (PlDocument *document);
