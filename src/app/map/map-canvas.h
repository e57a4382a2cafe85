/* The map of a network: select, move, draw and join signals, lay routes, and pan and zoom.
 * Its keys and its menu use the window's actions, and the "street" ones of the page around it.
 *
 * Signal: "tool-changed" */
#pragma once

#include "app/document/document.h"
#include "app/map/map-modes.h"

#include <gtk/gtk.h>

#define PL_TYPE_MAP_CANVAS (pl_map_canvas_get_type ())
G_DECLARE_FINAL_TYPE (PlMapCanvas, pl_map_canvas, PL, MAP_CANVAS, GtkDrawingArea)

/* Call it once. @menu is about the selected signal. */
void pl_map_canvas_show (PlMapCanvas *self, PlDocument *document, GMenuModel *menu);

void pl_map_canvas_zoom (PlMapCanvas *self, double factor);
void pl_map_canvas_fit (PlMapCanvas *self);

void pl_map_canvas_set_look (PlMapCanvas *self, PlMapLook look);

/* The plan that it shows. */
const PlPlan *pl_map_canvas_get_plan (PlMapCanvas *self);

PlMapTool pl_map_canvas_get_tool (PlMapCanvas *self);
void pl_map_canvas_set_tool (PlMapCanvas *self, PlMapTool tool);
