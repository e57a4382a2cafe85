/* Small plots from plain arrays. Each paints its whole area, background included. */
#pragma once

#include "render/canvas/theme.h"

typedef struct {
  double x, y;
  gboolean hollow; /* passed over, as a cycle too short for the demand is */
} PlPlotPoint;

/* A curve to pick a point from: the objective against the cycle, or delay against band. */
typedef struct {
  const char *x_title;
  const char *y_title;
  const PlPlotPoint *points; /* by rising x */
  int n_points;
  int chosen;                  /* ringed and labeled; or PL_NONE */
  int hovered;                 /* labeled; or PL_NONE */
  const char *hollow_title;    /* explains hollow points where there are any; may be NULL */
  const char *reference_title; /* names a level line, such as the existing plan's; NULL for none */
  double reference_y;
  const char
      *own_title; /* names a point apart from the curve, whose label it gets; NULL for none */
  PlPlotPoint own;
  const char *empty_text; /* shown when there are no points; may be NULL */
} PlCurve;

void pl_curve_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlCurve *curve);

/* The point that a click at @x, @y picks, or PL_NONE outside the axes. */
int pl_curve_hit (const PlTheme *theme, PlRect area, const PlCurve *curve, double x, double y);

/* Where point @index is drawn. */
void pl_curve_locate (const PlTheme *theme, PlRect area, const PlCurve *curve, int index, double *x,
                      double *y);

typedef enum {
  PL_MARK_OUTAGE = 1 << 0,
  PL_MARK_OUTLIER = 1 << 1,
  PL_MARK_OTHER_PEAK = 1 << 2, /* of another period */
} PlIntervalMark;

/* The traffic counted over a day. Times are minutes after midnight. */
typedef struct {
  const int *starts_min;  /* of each interval, rising; there may be gaps */
  const double *vehicles; /* in each interval */
  int n_intervals;
  int interval_min;
  int peak_start_min; /* the hour to mark, or PL_NONE */
  const guint *marks; /* PlIntervalMarks of each interval; may be NULL */
} PlDayCounts;

void pl_day_counts_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlDayCounts *counts);
