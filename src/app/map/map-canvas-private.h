#pragma once

#include "app/document/document.h"
#include "app/map/map-modes.h"

#include <gtk/gtk.h>

typedef struct _PlMapCanvas PlMapCanvas;

struct _PlMapCanvas {
  GtkDrawingArea parent_instance;
  PlDocument *document;
  guint generation;
  PlTheme theme;
  PlMapLook look;
  PlMapTool tool;

  PlBend center;
  double scale;
  gboolean placed_by_hand; /* otherwise the view follows the network and the window's size */
  int revealed;            /* the selected signal that was last brought into sight */

  PlMapPoint pointer;
  gboolean has_pointer;
  gboolean pressed;
  gboolean dragged;
  PlMapPoint press;
  PlBend press_center;
  int grabbed;     /* the signal that a drag moves or draws from, or PL_NONE to pan */
  PlProject *base; /* while a signal is moved, the snapshot that the drag began on */
  double pinch_scale;

  GMenuModel *menu;
  GtkWidget *popover;
};

PlNetworkView pl_map_canvas_view (PlMapCanvas *self);
void pl_map_canvas_set_center (PlMapCanvas *self, PlBend center);

/* Keeps the place at @point where it is. */
void pl_map_canvas_set_scale (PlMapCanvas *self, double scale, PlMapPoint point);

/* Opens the menu of the selected signal. */
void pl_map_canvas_pop_up (PlMapCanvas *self);
