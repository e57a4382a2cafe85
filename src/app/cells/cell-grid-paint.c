/* How the grid looks. */
#include "app/cells/cell-grid-private.h"
#include "app/cells/cell-grid.h"
#include "app/widgets/support.h"
#include "render/canvas/label.h"
#include "render/canvas/phase-icon.h"

#include <math.h>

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

/* The movements of a cell's phase, from @x on and in the middle of the row at @top. */
static void
paint_phase (PlCellGrid *self, cairo_t *cr, const PlTheme *theme, PlInputCell cell, double x,
             double top)
{
  const PlProject *project = pl_document_get_project (self->document);
  double size = PL_GRID_ICON_SIZE * theme->font_size;

  pl_phase_icon_draw (cr, (PlRect){x, top + (self->row_height - size) / 2, size, size}, project,
                      pl_project_current_plan (project), cell.signal, cell.phase, theme->muted);
}

/* The table of a controller's phases also has those that run only its other junction. */
static PlInputCell
head_cell (PlCellGrid *self, int column)
{
  const PlProject *project = pl_document_get_project (self->document);
  PlInputCell cell = pl_cell_table_at (self->table, 0, column);
  int partner = pl_project_find_partner (project, cell.signal);

  if (partner != PL_NONE &&
      !pl_phase_icon_count_approaches (project, pl_project_current_plan (project), cell.signal,
                                       cell.phase))
    cell.signal = partner;
  return cell;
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
  if (pl_cell_grid_shows_icon (self, cell))
    paint_phase (self, cr, theme, cell, box.x + 0.3 * em, box.y);
  if (kind == PL_KIND_CHOICE)
    paint_triangle (cr, pl_color_fade (theme->muted, 0.7), right - 1.1 * em, middle - 0.15 * em,
                    0.6 * em, 0.3 * em, 0.35 * em);
  style.color = value.state == PL_CELL_DERIVED ? pl_color_fade (theme->muted, 0.85) : theme->ink;
  style.align = kind == PL_KIND_NUMBER ? PL_ALIGN_END : PL_ALIGN_START;
  style.valign = PL_ALIGN_CENTER;
  style.max_width =
      box.width - (PL_GRID_PADDING + (kind == PL_KIND_CHOICE ? PL_GRID_CHEVRON_WIDTH : 0.2)) * em;
  if (*value.text)
    pl_label_draw (cr, &style,
                   kind == PL_KIND_NUMBER ? right - PL_GRID_PADDING * em
                                          : box.x + PL_GRID_PADDING * em,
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
  double x = pl_cell_grid_column_x (self, column) - 0.5;

  pl_stroke_line (cr, x, top, x, bottom,
                  begins_block (self, column) ? pl_color_mix (theme->grid, theme->muted, 0.45)
                                              : theme->grid,
                  1);
}

static void
paint_body (PlCellGrid *self, cairo_t *cr, const PlTheme *theme, PlCellRange seen)
{
  PlRect box = pl_cell_grid_range_box (self, seen);
  gboolean focused = gtk_widget_get_state_flags (self->entry) & GTK_STATE_FLAG_FOCUS_WITHIN;
  PlRect selection = pl_cell_grid_range_box (self, pl_cell_grid_selection (self));
  PlRect cursor = pl_cell_grid_box (self, self->cursor);

  for (int row = seen.top; row <= seen.bottom; row++) {
    for (int column = seen.left; column <= seen.right; column++)
      paint_cell (self, cr, theme, (PlGridPlace){row, column});
    pl_fill_rect (cr, (PlRect){box.x, pl_cell_grid_row_y (self, row + 1) - 1, box.width, 1},
                  theme->grid);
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
    double icon = self->kind == PL_CELLS_PHASES ? PL_GRID_ICON_SIZE * theme->font_size : 0;
    PlRect title =
        pl_label_draw (cr, &style, box.x + (box.width - icon) / 2, top + self->row_height / 2,
                       pl_cell_table_column (self->table, column)->title);
    if (icon > 0)
      paint_phase (self, cr, theme, head_cell (self, column),
                   title.x + title.width + 0.2 * theme->font_size, top);
    paint_column_line (self, cr, theme, column + 1,
                       pl_cell_grid_group_end (self, column) == column + 1 ? 0 : top,
                       self->head_height);
  }
  style.bold = FALSE;
  style.color = theme->muted;
  for (int first = 0, end = 0; first < self->table->n_columns && top > 0; first = end) {
    end = pl_cell_grid_group_end (self, first);
    double left = fmax (pl_cell_grid_column_x (self, first), self->title_width);
    double right = fmin (pl_cell_grid_column_x (self, end), area.width);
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
  style.max_width = self->title_width - 2 * PL_GRID_PADDING * theme->font_size;
  for (int row = seen.top; row <= seen.bottom; row++) {
    style.color = row >= selection.top && row <= selection.bottom ? theme->accent : theme->ink;
    pl_label_draw (cr, &style, 1.5 * PL_GRID_PADDING * theme->font_size,
                   pl_cell_grid_row_y (self, row) + self->row_height / 2,
                   self->table->row_titles->pdata[row]);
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
  if (pl_cell_grid_is_empty (self))
    return;
  paint_body (self, cr, &theme, seen);
  paint_column_heads (self, cr, &theme, area);
  paint_row_titles (self, cr, &theme, seen, area);
}
