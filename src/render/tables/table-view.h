/* A PlTable drawn to a given width, a range of rows at a time. */
#pragma once

#include "render/canvas/theme.h"
#include "render/tables/table.h"

typedef struct {
  PlTable *table;
  const PlTheme *theme;
  double font_size; /* smaller than the theme's where that makes the table fit */
  double width;
  double group_height; /* of the upper part of the head; 0 without groups */
  double head_height;
  double row_height;
  double indent;    /* of columns of text */
  double *lefts;    /* of each column, and the right edge of the last */
  gboolean *marked; /* for each column: it leaves room for marks of change */
} PlTableView;

/* Takes @table. */
PlTableView *pl_table_view_new (PlTable *table, const PlTheme *theme, double width);
void pl_table_view_free (PlTableView *view);

/* Of the head and @n_rows rows. */
double pl_table_view_height (const PlTableView *view, int n_rows);

void pl_table_view_draw (const PlTableView *view, cairo_t *cr, double x, double y, int first_row,
                         int n_rows);
