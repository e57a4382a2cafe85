/* A curve to pick a point from, with a click or with the arrow keys and Enter.
 *
 * Signal: "picked" (index) */
#pragma once

#include "render/charts/plot.h"

#include <gtk/gtk.h>

#define PL_TYPE_CURVE_VIEW (pl_curve_view_get_type ())
G_DECLARE_FINAL_TYPE (PlCurveView, pl_curve_view, PL, CURVE_VIEW, GtkDrawingArea)

/* Copies the points of @curve. Its texts must be static, as translations are. */
void pl_curve_view_show (PlCurveView *self, const PlCurve *curve);

double pl_curve_view_get_x (PlCurveView *self, int index);
