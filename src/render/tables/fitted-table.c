#include "render/tables/fitted-table.h"

#include "render/canvas/label.h"

#include <math.h>

/* In font sizes. */
#define PAD 0.45
#define MARK 0.85
#define ROW 1.48

#define SMALLEST_SCALE 0.72

/* Fills @widths at a font size of 1 and returns their sum. Titles may wrap if @tight. */
static double
measure_columns (PlFittedTable *fitted, gboolean tight, double *widths)
{
  const PlTable *table = fitted->table;
  PlLabelStyle bold = {.size = 1, .bold = TRUE};
  double total = 0;

  for (int column = 0; column < pl_table_n_columns (table); column++) {
    const char *title = pl_table_column (table, column)->title;
    widths[column] = tight ? pl_label_longest_word (&bold, title) : pl_label_width (&bold, title);
    for (int row = 0; row < pl_table_n_rows (table); row++) {
      const PlCell *cell = pl_table_cell (table, row, column);
      PlLabelStyle style = {.size = 1, .bold = pl_table_row (table, row)->total || cell->poor};
      widths[column] = fmax (widths[column], pl_label_width (&style, cell->text));
      fitted->marked[column] |= cell->change != PL_CHANGE_NONE;
    }
    widths[column] += 2 * PAD + MARK * fitted->marked[column];
  }
  for (int first = 0, last = 0; first < pl_table_n_columns (table); first = last + 1) {
    double lacking = pl_label_width (&bold, pl_table_column (table, first)->heading) + 2 * PAD;
    last = pl_table_heading_end (table, first) - 1;
    for (int column = first; column <= last; column++)
      lacking -= widths[column];
    for (int column = first; column <= last; column++) {
      widths[column] += fmax (0, lacking) / (last - first + 1);
      total += widths[column];
    }
  }
  return total;
}

/* Narrows the widest columns, which hold names, until the sum is @room. */
static void
narrow_widest (double *widths, int n_columns, double room)
{
  double low = 0, high = room;

  for (int round = 0; round < 40; round++) {
    double cap = (low + high) / 2, total = 0;
    for (int column = 0; column < n_columns; column++)
      total += fmin (widths[column], cap);
    *(total > room ? &high : &low) = cap;
  }
  for (int column = 0; column < n_columns; column++)
    widths[column] = fmin (widths[column], low);
}

static PlLabelStyle
column_style (const PlFittedTable *fitted, int column, double *x)
{
  double em = fitted->font_size;
  gboolean figures = pl_table_column (fitted->table, column)->figures;
  double left = fitted->lefts[column] + PAD * em;
  double right = fitted->lefts[column + 1] - (PAD + MARK * fitted->marked[column]) * em;

  /* Text stands off from figures before it, as far as its room allows. */
  if (!figures && column > 0)
    left += fitted->indent;
  *x = figures ? right : left;
  return (PlLabelStyle){.size = em,
                        .color = fitted->theme->ink,
                        .align = figures ? PL_ALIGN_END : PL_ALIGN_START,
                        .valign = PL_ALIGN_CENTER,
                        .max_width = fmax (em / 2, right - left + 0.01 * em)};
}

static PlLabelStyle
title_style (const PlFittedTable *fitted, int column, double *x)
{
  PlLabelStyle style = column_style (fitted, column, x);

  style.bold = style.wrap = TRUE;
  style.valign = PL_ALIGN_END;
  return style;
}

static void
size_head (PlFittedTable *fitted)
{
  double em = fitted->font_size;

  for (int column = 0; column < pl_table_n_columns (fitted->table); column++)
    if (*pl_table_column (fitted->table, column)->heading)
      fitted->heading_height = ROW * em;
  for (int column = 0; column < pl_table_n_columns (fitted->table); column++) {
    const PlColumn *head = pl_table_column (fitted->table, column);
    double x = 0;
    PlLabelStyle style = title_style (fitted, column, &x);
    fitted->head_height =
        fmax (fitted->head_height, pl_label_measure (&style, 0, 0, head->title).height + 0.4 * em +
                                       (*head->heading ? ROW * em : 0));
  }
}

PlFittedTable *
pl_fitted_table_new (PlTable *table, const PlTheme *theme, double width)
{
  int n_columns = pl_table_n_columns (table);
  g_autofree double *widths = g_new0 (double, n_columns);
  PlFittedTable *fitted = g_new0 (PlFittedTable, 1);

  *fitted = (PlFittedTable){.table = table, .theme = theme, .width = width};
  fitted->lefts = g_new0 (double, n_columns + 1);
  fitted->marked = g_new0 (gboolean, n_columns);
  double total = measure_columns (fitted, FALSE, widths);
  if (total * theme->font_size > width)
    total = measure_columns (fitted, TRUE, widths);
  fitted->font_size = CLAMP (width / total, SMALLEST_SCALE * theme->font_size, theme->font_size);
  double room = width / fitted->font_size;
  if (total > room + 1e-9)
    narrow_widest (widths, n_columns, room);
  double spare = fmax (0, room - total) / n_columns;
  for (int column = 0; column < n_columns; column++)
    fitted->lefts[column + 1] =
        fitted->lefts[column] + (widths[column] + spare) * fitted->font_size;
  fitted->indent = fmin (spare, 1.2) * fitted->font_size;
  fitted->row_height = ROW * fitted->font_size;
  size_head (fitted);
  return fitted;
}

void
pl_fitted_table_free (PlFittedTable *fitted)
{
  pl_table_free (fitted->table);
  g_free (fitted->lefts);
  g_free (fitted->marked);
  g_free (fitted);
}

double
pl_fitted_table_height (const PlFittedTable *fitted, int n_rows)
{
  return fitted->head_height + n_rows * fitted->row_height;
}

static void
draw_head (const PlFittedTable *fitted, cairo_t *cr)
{
  const PlTable *table = fitted->table;
  const PlTheme *theme = fitted->theme;
  double em = fitted->font_size;

  pl_fill_rect (cr, (PlRect){0, 0, fitted->width, fitted->head_height}, theme->surface);
  for (int first = 0, last = 0; first < pl_table_n_columns (table); first = last + 1) {
    last = pl_table_heading_end (table, first) - 1;
    double left = fitted->lefts[first] + PAD * em + fitted->indent * 0.8;
    double right = fitted->lefts[last + 1] - PAD * em;
    PlLabelStyle style = {.size = em,
                          .color = theme->ink,
                          .bold = TRUE,
                          .align = PL_ALIGN_CENTER,
                          .max_width = fitted->lefts[last + 1] - fitted->lefts[first]};
    if (!*pl_table_column (table, first)->heading)
      continue;
    pl_label_draw (cr, &style, (left + right) / 2, 0.15 * em,
                   pl_table_column (table, first)->heading);
    pl_stroke_line (cr, left, fitted->heading_height, right, fitted->heading_height, theme->muted,
                    0.6 * theme->line_width);
  }
  for (int column = 0; column < pl_table_n_columns (table); column++) {
    double x = 0;
    PlLabelStyle style = title_style (fitted, column, &x);
    pl_label_draw (cr, &style, x, fitted->head_height - 0.2 * em,
                   pl_table_column (table, column)->title);
  }
  pl_stroke_line (cr, 0, fitted->head_height, fitted->width, fitted->head_height, theme->ink,
                  theme->line_width);
}

/* Light on dark, so that it stands out in a gray print too. */
static void
draw_poor_grade (const PlFittedTable *fitted, cairo_t *cr, PlLabelStyle style, double x, double y,
                 const char *text)
{
  PlRect box = pl_label_measure (&style, x, y, text);
  double em = fitted->font_size;

  pl_path_rounded_rect (
      cr, (PlRect){box.x - 0.3 * em, y - 0.58 * em, box.width + 0.6 * em, 1.16 * em}, 0.2 * em);
  pl_set_color (cr, fitted->theme->worse);
  cairo_fill (cr);
  style.color = fitted->theme->background;
  pl_label_draw (cr, &style, x, y, text);
}

static void
draw_cell (const PlFittedTable *fitted, cairo_t *cr, int row, int column, double y)
{
  const PlCell *cell = pl_table_cell (fitted->table, row, column);
  const PlColor colors[] = {[PL_CHANGE_NONE] = fitted->theme->ink,
                            [PL_CHANGE_BETTER] = fitted->theme->better,
                            [PL_CHANGE_WORSE] = fitted->theme->worse,
                            [PL_CHANGE_OTHER] = fitted->theme->ink};
  double x = 0;
  PlLabelStyle style = column_style (fitted, column, &x);

  style.bold = pl_table_row (fitted->table, row)->total || cell->poor;
  style.color = colors[cell->change];
  if (cell->poor)
    draw_poor_grade (fitted, cr, style, x, y, cell->text);
  else
    pl_label_draw (cr, &style, x, y, cell->text);
  if (cell->change == PL_CHANGE_NONE)
    return;
  style.size *= 0.58;
  style.align = PL_ALIGN_START;
  pl_label_draw (cr, &style, x + (cell->poor ? 0.45 : 0.25) * fitted->font_size, y,
                 pl_cell_mark (cell));
}

void
pl_fitted_table_draw (const PlFittedTable *fitted, cairo_t *cr, double x, double y, int first_row,
                      int n_rows)
{
  const PlTable *table = fitted->table;
  const PlTheme *theme = fitted->theme;

  cairo_save (cr);
  cairo_translate (cr, x, y);
  draw_head (fitted, cr);
  for (int i = 0; i < n_rows; i++) {
    int row = first_row + i;
    double bottom = pl_fitted_table_height (fitted, i + 1);
    gboolean ends_block =
        i + 1 == n_rows || pl_table_row (table, row + 1)->total ||
        (pl_table_row (table, row)->leg != PL_NONE && !pl_table_row_continues (table, row + 1));
    for (int column = i > 0 && pl_table_row_continues (table, row);
         column < pl_table_n_columns (table); column++)
      draw_cell (fitted, cr, row, column, bottom - fitted->row_height / 2);
    pl_stroke_line (
        cr, !ends_block && pl_table_row_continues (table, row + 1) ? fitted->lefts[1] : 0, bottom,
        fitted->width, bottom, ends_block ? theme->muted : theme->grid, 0.8 * theme->line_width);
  }
  cairo_restore (cr);
}
