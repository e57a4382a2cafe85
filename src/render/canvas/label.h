/* Text on a drawing. It is always plain text, never markup, and takes the same room on screen and
 * on paper. Any thread may call. */
#pragma once

#include "render/canvas/theme.h"

typedef enum { PL_ALIGN_START, PL_ALIGN_CENTER, PL_ALIGN_END } PlAlign;

/* The height of one line, in font sizes. */
#define PL_LINE_HEIGHT 1.3

typedef struct {
  double size;
  PlColor color;
  gboolean bold;
  PlAlign align;    /* which of left edge, middle and right edge lies on the anchor */
  PlAlign valign;   /* likewise top, middle and bottom */
  double max_width; /* 0 for any; longer text ends in an ellipsis */
  gboolean wrap;    /* break at max_width and at line ends instead */
  double angle_rad; /* clockwise about the anchor */
  PlColor plate;    /* painted behind the text, unless transparent */
} PlLabelStyle;

/* Ordinary text in the theme's ink, hanging from its top left corner. */
PlLabelStyle pl_label_style (const PlTheme *theme);

/* The box that pl_label_draw() would fill, before it is turned. */
PlRect pl_label_measure (const PlLabelStyle *style, double x, double y, const char *text);

double pl_label_width (const PlLabelStyle *style, const char *text);

/* The least max_width at which wrapping splits no word. */
double pl_label_longest_word (const PlLabelStyle *style, const char *text);

/* Returns the same box. Clears the current path. */
PlRect pl_label_draw (cairo_t *cr, const PlLabelStyle *style, double x, double y, const char *text);
