#pragma once

#include "app/cells/cell-store.h"
#include "render/canvas/theme.h"

#include <gtk/gtk.h>

typedef struct _PlCellGrid PlCellGrid;

/* In font sizes. */
#define PL_GRID_PADDING 0.55
#define PL_GRID_CHEVRON_WIDTH 1.2
#define PL_GRID_ICON_SIZE 1.6

typedef struct {
  int row, column;
} PlGridPlace;

struct _PlCellGrid {
  GtkWidget parent_instance;
  PlDocument *document;
  PlCellStore *store;
  PlCellTableKind kind;
  PlCellTable *table;
  GHashTable *problems; /* messages, by the address of their cell in the table */

  GtkAdjustment *adjustments[2]; /* by GtkOrientation */
  GArray *widths;                /* the least of each column, as doubles */
  double stretch;                /* what each is multiplied by */
  double title_width;
  double head_height;
  double row_height;
  gboolean reveal_cursor; /* at the next allocation */

  PlGridPlace cursor;
  PlGridPlace corner; /* of the selection, across from the cursor */
  int home_column;    /* where a run of Tabs began, for Enter to return to; or PL_NONE */

  GtkWidget *entry; /* holds the focus always, but is seen only while editing */
  GtkWidget *popover;
  gboolean showing;
  gboolean editing;
  gboolean has_caret; /* the arrow keys move within the text */
  char *error;
};

static inline gboolean
pl_cell_grid_is_empty (PlCellGrid *self)
{
  return self->table->cells->len == 0;
}

static inline const char *
pl_cell_grid_choice (PlCellGrid *self, PlField field, int index)
{
  return pl_field_choice (field, pl_document_get_project (self->document)->practice, index);
}

/* Each signal's phases are its own, so the Timing table shows their movements in the cells. */
static inline gboolean
pl_cell_grid_shows_icon (PlCellGrid *self, PlInputCell cell)
{
  return self->kind == PL_CELLS_TIMING && cell.field == PL_FIELD_SPLIT;
}

/* cell-grid.c */
PlInputCell pl_cell_grid_cell (PlCellGrid *self, PlGridPlace place);
PlCellRange pl_cell_grid_selection (PlCellGrid *self);
PlGridPlace pl_cell_grid_clamp (PlCellGrid *self, PlGridPlace place);
void pl_cell_grid_move (PlCellGrid *self, PlGridPlace place, gboolean extend);
const char *pl_cell_grid_problem (PlCellGrid *self, PlGridPlace place);

/* cell-grid-entry.c */
void pl_cell_grid_add_entry (PlCellGrid *self);
void pl_cell_grid_begin_editing (PlCellGrid *self);
void pl_cell_grid_cancel_editing (PlCellGrid *self);
gboolean pl_cell_grid_commit (PlCellGrid *self);
void pl_cell_grid_commit_or_give_up (PlCellGrid *self);
gboolean pl_cell_grid_write (PlCellGrid *self, const char *text);
void pl_cell_grid_write_block (PlCellGrid *self, const char *const *texts, int n_rows,
                               int n_columns, PlCellRange range);

/* cell-grid-layout.c */
void pl_cell_grid_measure_table (PlCellGrid *self);
int pl_cell_grid_group_end (PlCellGrid *self, int first);
double pl_cell_grid_column_x (PlCellGrid *self, int column);
double pl_cell_grid_row_y (PlCellGrid *self, int row);
PlRect pl_cell_grid_range_box (PlCellGrid *self, PlCellRange range);
PlRect pl_cell_grid_box (PlCellGrid *self, PlGridPlace place);
/* The row is PL_NONE over the column heads, and the column over the row titles. */
PlGridPlace pl_cell_grid_place_at (PlCellGrid *self, double x, double y);
void pl_cell_grid_measure (GtkWidget *widget, GtkOrientation orientation, int for_size,
                           int *minimum, int *natural, int *minimum_baseline,
                           int *natural_baseline);
void pl_cell_grid_size_allocate (GtkWidget *widget, int width, int height, int baseline);

/* cell-grid-paint.c */
void pl_cell_grid_paint (PlCellGrid *self, cairo_t *cr);

/* cell-grid-keys.c */
void pl_cell_grid_add_keys (PlCellGrid *self);

/* cell-grid-pointer.c */
void pl_cell_grid_add_pointer (PlCellGrid *self);

/* cell-grid-actions.c */
void pl_cell_grid_install_actions (GtkWidgetClass *widget_class);
/* Toggles a flag, offers the choices or begins to edit. */
void pl_cell_grid_open_cell (PlCellGrid *self);
void pl_cell_grid_show_menu (PlCellGrid *self);
