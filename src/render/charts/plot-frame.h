/* The axes and titles that the small plots share. */
#pragma once

#include "render/canvas/label.h"

typedef struct {
  double low, high, step;
} PlAxis;

typedef struct {
  const PlTheme *theme;
  PlRect area, plot;
  PlAxis x, y;
} PlFrame;

/* An axis of round numbers that holds @low to @high in at most about @n_steps steps. */
PlAxis pl_axis_make (double low, double high, double n_steps);

/* As many as show a @step. */
int pl_step_decimals (double step);

PlLabelStyle pl_plot_style (const PlTheme *theme, PlAlign align, PlAlign valign);

/* Lays out the plot and its upright axis; the caller sets the other. */
PlFrame pl_frame_make (const PlTheme *theme, PlRect area, double low, double high,
                       gboolean with_keys);

double pl_frame_x (const PlFrame *frame, double value);
double pl_frame_y (const PlFrame *frame, double value);
void pl_frame_draw (cairo_t *cr, const PlFrame *frame, const char *x_title, const char *y_title,
                    gboolean x_is_time_of_day);
void pl_plot_draw_empty (cairo_t *cr, const PlTheme *theme, PlRect area, const char *text);
