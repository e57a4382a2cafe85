/* Colors and sizes shared by every drawing. Lengths are in the user units of the cairo_t: pixels on
 * screen, points on paper. */
#pragma once

#include "model/street/network.h"
#include "model/street/signal.h"

#include <cairo.h>

typedef struct {
  double red, green, blue, alpha;
} PlColor;

typedef struct {
  double x, y, width, height;
} PlRect;

typedef enum { PL_THEME_LIGHT, PL_THEME_DARK, PL_THEME_PRINT } PlThemeKind;

typedef struct {
  double font_size;  /* of ordinary text; margins and marks scale with it */
  double line_width; /* of a thin line */
  PlColor background;
  PlColor surface; /* a panel or a table's head, just off the background */
  PlColor ink;
  PlColor muted; /* secondary text */
  PlColor grid;
  PlColor accent; /* selection */
  PlColor better;
  PlColor worse;
  PlColor road;
  PlColor road_marking;
  /* The lights differ in lightness, so they survive grayscale and color blindness. */
  PlColor green;
  PlColor early_green; /* expected, but not programmed */
  PlColor yellow;
  PlColor red;
  PlColor directions[PL_N_DIRECTIONS];
  PlColor drive;
} PlTheme;

/* Static. To follow the desktop's text size, copy it and change font_size. */
const PlTheme *pl_theme_get (PlThemeKind kind);

/* @color with its opacity multiplied by @alpha. */
PlColor pl_color_fade (PlColor color, double alpha);

/* From @from at a @share of 0 to @to at 1. */
PlColor pl_color_mix (PlColor from, PlColor to, double share);

void pl_set_color (cairo_t *cr, PlColor color);
void pl_fill_rect (cairo_t *cr, PlRect rect, PlColor color);
void pl_stroke_rect (cairo_t *cr, PlRect rect, PlColor color, double width);
void pl_stroke_line (cairo_t *cr, double x0, double y0, double x1, double y1, PlColor color,
                     double width);

/* Adds to the current path. */
void pl_path_rounded_rect (cairo_t *cr, PlRect rect, double radius);

gboolean pl_rect_contains (PlRect rect, double x, double y);
gboolean pl_rects_overlap (PlRect a, PlRect b);

/* @rect with @margin taken off every side; a negative one grows it. */
PlRect pl_rect_inset (PlRect rect, double margin);
