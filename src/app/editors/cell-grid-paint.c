/* Where the grid's cells lie, and how they look. */
#include "app/editors/cell-grid-private.h"
#include "app/widgets/support.h"
#include "render/label.h"

#include <math.h>

/* In font sizes. */
#define ROW_HEIGHT 2.0
#define GROUP_HEIGHT 1.7
#define PADDING 0.55
#define NUMBER_WIDTH 3.6
#define TEXT_WIDTH 6.0
#define WIDEST_TEXT 16.0
#define CHEVRON_WIDTH 1.2

/* Wider texts further down are cut short rather than measured at every keystroke. */
#define MEASURED_ROWS 30

static double *
width_of (PlCellGrid *self, int column)
{
  return &g_array_index (self->widths, double, column);
}

static double
measure_cell (PlCellGrid *self, const PlLabelStyle *style, PlInputCell cell)
{
  g_auto (PlCellValue) value = pl_cell_store_read (self->store, cell);
  double width = 0;

  switch (pl_field_kind (cell.field)) {
  case PL_KIND_CHOICE:
    for (int i = 0; pl_field_choice (cell.field, i); i++)
      if (self->kind != PL_CELLS_PHASES || i == value.choice) /* eight phases must fit */
        width = fmax (width, pl_label_width (style, pl_field_choice (cell.field, i)));
    return width + (CHEVRON_WIDTH + 1.5 * PADDING) * style->size;
  case PL_KIND_TEXT:
    if (cell.field != PL_FIELD_STREET || self->kind < PL_N_STREET_TABLES)
      width = pl_label_width (style, value.text) + 2.2 * PADDING * style->size;
    return CLAMP (width,
                  (cell.field == PL_FIELD_NAME || cell.field == PL_FIELD_COORDINATES ? 2 : 1) *
                      TEXT_WIDTH * style->size,
                  WIDEST_TEXT * style->size);
  default:
    return NUMBER_WIDTH * style->size;
  }
}

/* The first column past the group that begins at @first. */
static int
group_end (PlCellGrid *self, int first)
{
  int end = first + 1;

  while (end < self->table->n_columns &&
         g_str_equal (pl_cell_table_column (self->table, end)->group,
                      pl_cell_table_column (self->table, first)->group))
    end++;
  return end;
}

static void
measure_column (PlCellGrid *self, PlLabelStyle *style, int column)
{
  double *width = width_of (self, column);

  style->bold = TRUE;
  *width = pl_label_width (style, pl_cell_table_column (self->table, column)->title) +
           2 * PADDING * style->size;
  style->bold = FALSE;
  for (int row = 0; row < MIN (self->table->n_rows, MEASURED_ROWS); row++) {
    PlInputCell cell = pl_cell_table_at (self->table, row, column);
    if (row == 0 || self->kind >= PL_N_STREET_TABLES || pl_field_kind (cell.field) == PL_KIND_TEXT)
      *width = fmax (*width, measure_cell (self, style, cell));
  }
}

void
pl_cell_grid_measure_table (PlCellGrid *self)
{
  PlTheme theme = pl_widget_theme (GTK_WIDGET (self));
  PlLabelStyle style = pl_label_style (&theme);
  double em = theme.font_size;
  double widest_title = em;

  self->row_height = self->head_height = round (ROW_HEIGHT * em);
  g_array_set_size (self->widths, self->table->n_columns);
  for (int column = 0; column < self->table->n_columns; column++)
    measure_column (self, &style, column);
  for (int first = 0, end = 0; first < self->table->n_columns; first = end) {
    const char *group = pl_cell_table_column (self->table, first)->group;
    end = group_end (self, first);
    double share = (pl_label_width (&style, group) + 2 * PADDING * em) / (end - first);
    for (int column = first; column < end; column++)
      *width_of (self, column) = fmax (*width_of (self, column), share);
    if (*group)
      self->head_height = self->row_height + round (GROUP_HEIGHT * em);
  }
  for (int row = 0; row < self->table->n_rows; row++)
    if (row < MEASURED_ROWS || row == self->table->n_rows - 1)
      widest_title =
          fmax (widest_title, pl_label_width (&style, self->table->row_titles->pdata[row]));
  self->title_width = ceil (fmin (widest_title, WIDEST_TEXT * em) + 3 * PADDING * em);
}

double
pl_cell_grid_columns_width (PlCellGrid *self)
{
  double width = 0;

  for (int column = 0; column < self->table->n_columns; column++)
    width += *width_of (self, column);
  return width;
}

static double
column_x (PlCellGrid *self, int column)
{
  double x = 0;

  for (int before = 0; before < MIN (column, self->table->n_columns); before++)
    x += *width_of (self, before);
  return round (self->title_width + x * self->stretch -
                gtk_adjustment_get_value (self->adjustments[GTK_ORIENTATION_HORIZONTAL]));
}

static double
row_y (PlCellGrid *self, int row)
{
  return round (self->head_height + row * self->row_height -
                gtk_adjustment_get_value (self->adjustments[GTK_ORIENTATION_VERTICAL]));
}

static PlRect
range_box (PlCellGrid *self, PlCellRange range)
{
  double x = column_x (self, range.left);
  double y = row_y (self, range.top);

  return (PlRect){x, y, column_x (self, range.right + 1) - x, row_y (self, range.bottom + 1) - y};
}

PlRect
pl_cell_grid_box (PlCellGrid *self, PlGridPlace place)
{
  return range_box (self, (PlCellRange){place.row, place.column, place.row, place.column});
}

PlGridPlace
pl_cell_grid_place_at (PlCellGrid *self, double x, double y)
{
  PlGridPlace place = {PL_NONE, PL_NONE};

  if (y >= self->head_height)
    place.row = MIN ((int) ((y - row_y (self, 0)) / self->row_height), self->table->n_rows - 1);
  while (x >= self->title_width && place.column + 1 < self->table->n_columns &&
         x >= column_x (self, place.column + 1))
    place.column++;
  return place;
}

const char *
pl_cell_grid_problem (PlCellGrid *self, PlGridPlace place)
{
  return g_hash_table_lookup (self->problems,
                              &g_array_index (self->table->cells, PlInputCell,
                                              place.row * self->table->n_columns + place.column));
}

static void
paint_check (cairo_t *cr, const PlTheme *theme, PlRect box, gboolean checked)
{
  double size = round (1.1 * theme->font_size);
  PlRect check = {round (box.x + (box.width - size) / 2), round (box.y + (box.height - size) / 2),
                  size, size};

  pl_set_color (cr, checked ? theme->accent : pl_color_fade (theme->muted, 0.6));
  pl_path_rounded_rect (cr, pl_rect_inset (check, checked ? 0 : 0.75), 0.25 * size);
  cairo_set_line_width (cr, 1.5);
  if (!checked) {
    cairo_stroke (cr);
    return;
  }
  cairo_fill (cr);
  pl_set_color (cr, theme->background);
  cairo_move_to (cr, check.x + 0.22 * size, check.y + 0.52 * size);
  cairo_rel_line_to (cr, 0.2 * size, 0.2 * size);
  cairo_rel_line_to (cr, 0.37 * size, -0.42 * size);
  cairo_stroke (cr);
}

static void
paint_triangle (cairo_t *cr, PlColor color, double x, double y, double width, double tip_x,
                double height)
{
  cairo_move_to (cr, x, y);
  cairo_rel_line_to (cr, width, 0);
  cairo_line_to (cr, x + tip_x, y + height);
  pl_set_color (cr, color);
  cairo_fill (cr);
}

static void
paint_cell (PlCellGrid *self, cairo_t *cr, const PlTheme *theme, PlGridPlace place)
{
  PlInputCell cell = pl_cell_grid_cell (self, place);
  PlFieldKind kind = pl_field_kind (cell.field);
  g_auto (PlCellValue) value = pl_cell_store_read (self->store, cell);
  PlRect box = pl_cell_grid_box (self, place);
  PlLabelStyle style = pl_label_style (theme);
  double em = theme->font_size;
  double right = box.x + box.width;
  double middle = box.y + box.height / 2;

  if (value.state == PL_CELL_ABSENT || value.state == PL_CELL_PENDING)
    pl_fill_rect (cr, box,
                  value.state == PL_CELL_ABSENT ? theme->surface
                                                : pl_color_fade (theme->yellow, 0.25));
  if (pl_cell_grid_problem (self, place)) {
    pl_fill_rect (cr, box, pl_color_fade (theme->worse, 0.1));
    paint_triangle (cr, theme->worse, box.x, box.y, 0.6 * em, 0, 0.6 * em);
  }
  if (value.state == PL_CELL_ABSENT)
    return;
  if (kind == PL_KIND_FLAG) {
    paint_check (cr, theme, box, value.choice);
    return;
  }
  if (kind == PL_KIND_CHOICE)
    paint_triangle (cr, pl_color_fade (theme->muted, 0.7), right - 1.1 * em, middle - 0.15 * em,
                    0.6 * em, 0.3 * em, 0.35 * em);
  style.color = value.state == PL_CELL_DERIVED ? pl_color_fade (theme->muted, 0.85) : theme->ink;
  style.align = kind == PL_KIND_NUMBER ? PL_ALIGN_END : PL_ALIGN_START;
  style.valign = PL_ALIGN_CENTER;
  style.max_width = box.width - (PADDING + (kind == PL_KIND_CHOICE ? CHEVRON_WIDTH : 0.2)) * em;
  if (*value.text)
    pl_label_draw (cr, &style, kind == PL_KIND_NUMBER ? right - PADDING * em : box.x + PADDING * em,
                   middle, value.text);
}

static gboolean
begins_block (PlCellGrid *self, int column)
{
  if (column == 0 || column == self->table->n_columns || self->kind >= PL_N_STREET_TABLES)
    return FALSE;
  PlInputCell before = pl_cell_table_at (self->table, 0, column - 1);
  PlInputCell cell = pl_cell_table_at (self->table, 0, column);
  return before.field != cell.field ||
         (cell.turn != PL_NONE && before.leg != cell.leg && cell.field != PL_FIELD_TURN_ON_RED &&
          cell.field != PL_FIELD_FREE_FLOW);
}

static void
paint_column_line (PlCellGrid *self, cairo_t *cr, const PlTheme *theme, int column, double top,
                   double bottom)
{
  double x = column_x (self, column) - 0.5;

  pl_stroke_line (cr, x, top, x, bottom,
                  begins_block (self, column) ? pl_color_mix (theme->grid, theme->muted, 0.45)
                                              : theme->grid,
                  1);
}

static void
paint_body (PlCellGrid *self, cairo_t *cr, const PlTheme *theme, PlCellRange seen)
{
  PlRect box = range_box (self, seen);
  gboolean focused = gtk_widget_get_state_flags (self->entry) & GTK_STATE_FLAG_FOCUS_WITHIN;
  PlRect selection = range_box (self, pl_cell_grid_selection (self));
  PlRect cursor = pl_cell_grid_box (self, self->cursor);

  for (int row = seen.top; row <= seen.bottom; row++) {
    for (int column = seen.left; column <= seen.right; column++)
      paint_cell (self, cr, theme, (PlGridPlace){row, column});
    pl_fill_rect (cr, (PlRect){box.x, row_y (self, row + 1) - 1, box.width, 1}, theme->grid);
  }
  for (int column = seen.left + 1; column <= seen.right + 1; column++)
    paint_column_line (self, cr, theme, column, box.y, box.y + box.height);
  if (selection.width > cursor.width || selection.height > cursor.height)
    pl_fill_rect (cr, selection, pl_color_fade (theme->accent, 0.16));
  if (focused || self->kind != PL_CELLS_APPROACHES)
    pl_stroke_rect (cr, pl_rect_inset (cursor, 1),
                    pl_color_fade (theme->accent, focused ? 1 : 0.35), 2);
}

static void
paint_column_heads (PlCellGrid *self, cairo_t *cr, const PlTheme *theme, PlRect area)
{
  PlCellRange selection = pl_cell_grid_selection (self);
  PlLabelStyle style = pl_label_style (theme);
  double top = self->head_height - self->row_height;

  pl_fill_rect (cr, (PlRect){0, 0, area.width, self->head_height}, theme->surface);
  style.align = style.valign = PL_ALIGN_CENTER;
  style.bold = TRUE;
  for (int column = 0; column < self->table->n_columns; column++) {
    PlRect box = pl_cell_grid_box (self, (PlGridPlace){0, column});
    style.color =
        column >= selection.left && column <= selection.right ? theme->accent : theme->ink;
    pl_label_draw (cr, &style, box.x + box.width / 2, top + self->row_height / 2,
                   pl_cell_table_column (self->table, column)->title);
    paint_column_line (self, cr, theme, column + 1,
                       group_end (self, column) == column + 1 ? 0 : top, self->head_height);
  }
  style.bold = FALSE;
  style.color = theme->muted;
  for (int first = 0, end = 0; first < self->table->n_columns && top > 0; first = end) {
    end = group_end (self, first);
    double left = fmax (column_x (self, first), self->title_width);
    double right = fmin (column_x (self, end), area.width);
    style.max_width = right - left;
    if (style.max_width > theme->font_size)
      pl_label_draw (cr, &style, (left + right) / 2, top / 2 + 1,
                     pl_cell_table_column (self->table, first)->group);
  }
}

static void
paint_row_titles (PlCellGrid *self, cairo_t *cr, const PlTheme *theme, PlCellRange seen,
                  PlRect area)
{
  PlCellRange selection = pl_cell_grid_selection (self);
  PlLabelStyle style = pl_label_style (theme);

  pl_fill_rect (cr, (PlRect){0, 0, self->title_width, area.height}, theme->surface);
  style.valign = PL_ALIGN_CENTER;
  style.max_width = self->title_width - 2 * PADDING * theme->font_size;
  for (int row = seen.top; row <= seen.bottom; row++) {
    style.color = row >= selection.top && row <= selection.bottom ? theme->accent : theme->ink;
    pl_label_draw (cr, &style, 1.5 * PADDING * theme->font_size,
                   row_y (self, row) + self->row_height / 2, self->table->row_titles->pdata[row]);
  }
  pl_fill_rect (cr, (PlRect){0, 0, self->title_width, self->head_height}, theme->surface);
  pl_fill_rect (cr, (PlRect){self->title_width - 1, 0, 1, area.height}, theme->grid);
  pl_fill_rect (cr, (PlRect){0, self->head_height - 1, area.width, 1}, theme->grid);
}

void
pl_cell_grid_paint (PlCellGrid *self, cairo_t *cr)
{
  PlTheme theme = pl_widget_theme (GTK_WIDGET (self));
  PlRect area = pl_widget_area (GTK_WIDGET (self));
  PlGridPlace first = pl_cell_grid_place_at (self, self->title_width, self->head_height);
  PlGridPlace last = pl_cell_grid_place_at (self, area.width, area.height);
  PlCellRange seen = {MAX (first.row, 0), MAX (first.column, 0), last.row, last.column};

  pl_fill_rect (cr, area, theme.background);
  if (self->table->cells->len == 0)
    return;
  paint_body (self, cr, &theme, seen);
  paint_column_heads (self, cr, &theme, area);
  paint_row_titles (self, cr, &theme, seen, area);
}
