/* A PlTable drawn to a given width, a range of rows at a time. */
#pragma once

#include "render/canvas/theme.h"
#include "render/tables/table.h"

typedef struct {
  PlTable *table;
  const PlTheme *theme;
  double font_size; /* smaller than the theme's where that makes the table fit */
  double width;
  double heading_height; /* of the upper part of the head; 0 without headings */
  double head_height;
  double row_height;
  double indent;    /* of columns of text */
  double *lefts;    /* of each column, and the right edge of the last */
  gboolean *marked; /* for each column: it leaves room for marks of change */
} PlFittedTable;

/* Takes @table. */
PlFittedTable *pl_fitted_table_new (PlTable *table, const PlTheme *theme, double width);
void pl_fitted_table_free (PlFittedTable *fitted);

/* Of the head and @n_rows rows. */
double pl_fitted_table_height (const PlFittedTable *fitted, int n_rows);

void pl_fitted_table_draw (const PlFittedTable *fitted, cairo_t *cr, double x, double y,
                           int first_row, int n_rows);
