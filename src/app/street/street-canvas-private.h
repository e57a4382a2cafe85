#pragma once

#include "app/document/document.h"
#include "render/map/street-view.h"

#include <gtk/gtk.h>

typedef struct _PlStreetCanvas PlStreetCanvas;

struct _PlStreetCanvas {
  GtkDrawingArea parent_instance;
  PlDocument *document;
  guint generation;
  PlTheme theme;
  GtkAdjustment *adjustment;
  gboolean scrolling; /* the adjustment is being set, not used */

  double origin_x;
  double scale;
  gboolean placed_by_hand; /* otherwise the view follows the street and the window's size */
  const char *first_id;    /* of the signal at origin_x */
  double second_m;         /* where the next one was, should the first be deleted */

  double ghost_m; /* where a click would add a signal, or NAN */
  PlStreetHit grabbed;
  PlProject *base; /* while a signal is dragged, the snapshot that the drag began on */
  double grab_origin_x;
  double pinch_scale;
  gboolean dragged;
  double pointer_x;

  GMenuModel *menu;
  GtkWidget *popover;
};

PlStreetView pl_street_canvas_view (PlStreetCanvas *self);

/* Keeps the point at @x where it is. */
void pl_street_canvas_set_scale (PlStreetCanvas *self, double scale, double x);
void pl_street_canvas_set_origin (PlStreetCanvas *self, double origin_x);

/* Takes @popover and points it at a part of the selected signal. */
void pl_street_canvas_pop_up (PlStreetCanvas *self, GtkWidget *popover, PlStreetPart part);

void pl_street_canvas_add_input (PlStreetCanvas *self);
void pl_street_canvas_add_bindings (GtkWidgetClass *widget_class);
