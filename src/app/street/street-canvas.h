/* The street from above: click to add a signal, drag to move it, and pan and zoom.
 * Its keys and its menu use the "street" actions of the page around it. */
#pragma once

#include "app/document/document.h"
#include "render/map/street-view.h"

#include <gtk/gtk.h>

#define PL_TYPE_STREET_CANVAS (pl_street_canvas_get_type ())
G_DECLARE_FINAL_TYPE (PlStreetCanvas, pl_street_canvas, PL, STREET_CANVAS, GtkDrawingArea)

/* Call it once. @menu is about the selected signal. */
void pl_street_canvas_show (PlStreetCanvas *self, PlDocument *document, GMenuModel *menu);

GtkAdjustment *pl_street_canvas_get_adjustment (PlStreetCanvas *self);
void pl_street_canvas_zoom (PlStreetCanvas *self, double factor);
void pl_street_canvas_fit (PlStreetCanvas *self);

/* Opens an entry over the selected signal's name or spacing. */
void pl_street_canvas_ask (PlStreetCanvas *self, PlStreetPart part);
