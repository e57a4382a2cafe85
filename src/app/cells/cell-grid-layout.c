/* Where the grid's cells lie. */

#include "app/cells/cell-grid-private.h"
#include "app/cells/cell-grid.h"
#include "app/widgets/support.h"
#include "render/canvas/label.h"

#include <math.h>

/* In font sizes. */
#define ROW_HEIGHT 2.0
#define GROUP_HEIGHT 1.7
#define NUMBER_WIDTH 3.6
#define PHASE_WIDTH 3.2 /* three times for each of eight phases fit a laptop's screen */
#define TEXT_WIDTH 6.0
#define WIDEST_TEXT 16.0

/* Wider texts further down are cut short rather than measured at every keystroke. */
#define MEASURED_ROWS 30

/* Wider columns than this would only make a row harder to follow. */
#define MOST_STRETCH 2.1
/* A scrolled window asks for no room for a scrollbar that comes and goes. */
#define SCROLLBAR_PX 26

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
    for (int i = 0; pl_cell_grid_choice (self, cell.field, i); i++)
      if (self->kind != PL_CELLS_PHASES || i == value.choice) /* eight phases must fit */
        width = fmax (width, pl_label_width (style, pl_cell_grid_choice (self, cell.field, i)));
    return width + (PL_GRID_CHEVRON_WIDTH + 1.5 * PL_GRID_PADDING) * style->size;
  case PL_KIND_TEXT:
    if (cell.field != PL_FIELD_STREET || self->kind < PL_N_STREET_TABLES)
      width = pl_label_width (style, value.text) + 2.2 * PL_GRID_PADDING * style->size;
    return CLAMP (width,
                  (cell.field == PL_FIELD_NAME || cell.field == PL_FIELD_COORDINATES ? 2 : 1) *
                      TEXT_WIDTH * style->size,
                  WIDEST_TEXT * style->size);
  default:
    if (pl_cell_grid_shows_icon (self, cell))
      return (PHASE_WIDTH + PL_GRID_ICON_SIZE) * style->size;
    return (cell.phase > 0 ? PHASE_WIDTH : NUMBER_WIDTH) * style->size;
  }
}

/* The first column past the group that begins at @first. */
int
pl_cell_grid_group_end (PlCellGrid *self, int first)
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
  *width =
      pl_label_width (style, pl_cell_table_column (self->table, column)->title) +
      (2 * PL_GRID_PADDING + (self->kind == PL_CELLS_PHASES ? PL_GRID_ICON_SIZE : 0)) * style->size;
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
    end = pl_cell_grid_group_end (self, first);
    double share = (pl_label_width (&style, group) + 2 * PL_GRID_PADDING * em) / (end - first);
    for (int column = first; column < end; column++)
      *width_of (self, column) = fmax (*width_of (self, column), share);
    if (*group)
      self->head_height = self->row_height + round (GROUP_HEIGHT * em);
  }
  for (int row = 0; row < self->table->n_rows; row++)
    if (row < MEASURED_ROWS || row == self->table->n_rows - 1)
      widest_title =
          fmax (widest_title, pl_label_width (&style, self->table->row_titles->pdata[row]));
  self->title_width = ceil (fmin (widest_title, WIDEST_TEXT * em) + 3 * PL_GRID_PADDING * em);
}

static double
columns_width (PlCellGrid *self)
{
  double width = 0;

  for (int column = 0; column < self->table->n_columns; column++)
    width += *width_of (self, column);
  return width;
}

double
pl_cell_grid_column_x (PlCellGrid *self, int column)
{
  double x = 0;

  for (int before = 0; before < MIN (column, self->table->n_columns); before++)
    x += *width_of (self, before);
  return round (self->title_width + x * self->stretch -
                gtk_adjustment_get_value (self->adjustments[GTK_ORIENTATION_HORIZONTAL]));
}

double
pl_cell_grid_row_y (PlCellGrid *self, int row)
{
  return round (self->head_height + row * self->row_height -
                gtk_adjustment_get_value (self->adjustments[GTK_ORIENTATION_VERTICAL]));
}

PlRect
pl_cell_grid_range_box (PlCellGrid *self, PlCellRange range)
{
  double x = pl_cell_grid_column_x (self, range.left);
  double y = pl_cell_grid_row_y (self, range.top);

  return (PlRect){x, y, pl_cell_grid_column_x (self, range.right + 1) - x,
                  pl_cell_grid_row_y (self, range.bottom + 1) - y};
}

PlRect
pl_cell_grid_box (PlCellGrid *self, PlGridPlace place)
{
  return pl_cell_grid_range_box (self,
                                 (PlCellRange){place.row, place.column, place.row, place.column});
}

PlGridPlace
pl_cell_grid_place_at (PlCellGrid *self, double x, double y)
{
  PlGridPlace place = {PL_NONE, PL_NONE};

  if (y >= self->head_height)
    place.row = MIN ((int) ((y - pl_cell_grid_row_y (self, 0)) / self->row_height),
                     self->table->n_rows - 1);
  while (x >= self->title_width && place.column + 1 < self->table->n_columns &&
         x >= pl_cell_grid_column_x (self, place.column + 1))
    place.column++;
  return place;
}

void
pl_cell_grid_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                      int *natural, int *minimum_baseline, int *natural_baseline)
{
  PlCellGrid *self = PL_CELL_GRID (widget);

  *minimum = 0;
  *natural = (int) ceil (orientation == GTK_ORIENTATION_HORIZONTAL
                             ? self->title_width + columns_width (self) + SCROLLBAR_PX
                             : self->head_height + self->table->n_rows * self->row_height);
}

/* Sets the range of an adjustment, and brings the span from @start into sight if it has a size. */
static void
configure (GtkAdjustment *adjustment, double content, double page, double start, double size)
{
  double value = gtk_adjustment_get_value (adjustment);

  page = fmax (page, 1);
  if (size > 0)
    value = fmin (fmax (value, value + start + size - page), value + start);
  gtk_adjustment_configure (adjustment, CLAMP (value, 0, fmax (content - page, 0)), 0,
                            fmax (content, page), 30, 0.9 * page, page);
}

void
pl_cell_grid_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PlCellGrid *self = PL_CELL_GRID (widget);
  double least = columns_width (self);
  int entry_width = 0;
  int entry_height = 0;

  self->stretch = CLAMP ((width - self->title_width) / fmax (least, 1), 1, MOST_STRETCH);
  PlRect shown = self->reveal_cursor ? pl_cell_grid_box (self, self->corner) : (PlRect){0};
  self->reveal_cursor = FALSE;
  configure (self->adjustments[GTK_ORIENTATION_HORIZONTAL], floor (least * self->stretch),
             width - self->title_width, shown.x - self->title_width, shown.width);
  configure (self->adjustments[GTK_ORIENTATION_VERTICAL], self->table->n_rows * self->row_height,
             height - self->head_height, shown.y - self->head_height, shown.height);

  PlRect box = pl_cell_grid_box (self, self->cursor);
  gtk_widget_measure (self->entry, GTK_ORIENTATION_HORIZONTAL, -1, &entry_width, NULL, NULL, NULL);
  gtk_widget_measure (self->entry, GTK_ORIENTATION_VERTICAL, -1, &entry_height, NULL, NULL, NULL);
  gtk_widget_size_allocate (self->entry,
                            &(GtkAllocation){(int) box.x, (int) box.y,
                                             MAX ((int) box.width, entry_width),
                                             MAX ((int) box.height, entry_height)},
                            -1);
  if (self->popover)
    gtk_popover_present (GTK_POPOVER (self->popover));
}
