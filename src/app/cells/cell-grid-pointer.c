/* What the pointer does in the grid. */

#include "app/cells/cell-grid-private.h"
#include "app/cells/cell-grid.h"

/* A head selects its whole column, and a title its whole row. */
static void
select_at (PlCellGrid *self, PlGridPlace place, gboolean extend)
{
  pl_cell_grid_move (self, place, extend);
  if (place.row == PL_NONE)
    self->corner.row = self->table->n_rows - 1;
  if (place.column == PL_NONE)
    self->corner.column = self->table->n_columns - 1;
}

static gboolean
is_selected (PlCellGrid *self, PlGridPlace place)
{
  PlCellRange range = pl_cell_grid_selection (self);

  return place.row >= range.top && place.row <= range.bottom && place.column >= range.left &&
         place.column <= range.right;
}

static void
on_pressed (PlCellGrid *self, int n_press, double x, double y, GtkGesture *gesture)
{
  GdkModifierType state =
      gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture));
  gboolean secondary =
      gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture)) == GDK_BUTTON_SECONDARY;

  if (pl_cell_grid_is_empty (self) ||
      (self->editing && pl_rect_contains (pl_cell_grid_box (self, self->cursor), x, y)))
    return;
  gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->entry));
  if (!pl_cell_grid_commit (self))
    return;
  PlGridPlace place = pl_cell_grid_place_at (self, x, y);
  if (!secondary || !is_selected (self, place))
    select_at (self, place, (state & GDK_SHIFT_MASK) != 0);
  if (secondary)
    pl_cell_grid_show_menu (self);
}

/* One click is enough on a check box or on the arrow of a choice. */
static void
on_released (PlCellGrid *self, int n_press, double x, double y, GtkGesture *gesture)
{
  PlRect box = pl_cell_grid_box (self, self->cursor);

  if (self->editing || pl_cell_grid_is_empty (self) || !pl_rect_contains (box, x, y) ||
      gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture)) != GDK_BUTTON_PRIMARY)
    return;
  PlFieldKind kind = pl_field_kind (pl_cell_grid_cell (self, self->cursor).field);
  double from_right = box.x + box.width - x;
  if (kind == PL_KIND_FLAG ? ABS (from_right - box.width / 2) < box.height / 2
                           : n_press == 2 || (kind == PL_KIND_CHOICE && from_right < box.height))
    pl_cell_grid_open_cell (self);
}

static void
on_dragged (PlCellGrid *self, double dx, double dy, GtkGestureDrag *drag)
{
  double x = 0;
  double y = 0;

  gtk_gesture_drag_get_start_point (drag, &x, &y);
  if (self->editing || pl_cell_grid_is_empty (self) || ABS (dx) + ABS (dy) < 4)
    return;
  PlGridPlace from = pl_cell_grid_place_at (self, x, y);
  PlGridPlace to = pl_cell_grid_place_at (self, MAX (x + dx, self->title_width),
                                          MAX (y + dy, self->head_height));
  select_at (self,
             (PlGridPlace){from.row == PL_NONE ? PL_NONE : to.row,
                           from.column == PL_NONE ? PL_NONE : to.column},
             TRUE);
}

static gboolean
on_tooltip (PlCellGrid *self, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  PlGridPlace place = pl_cell_grid_place_at (self, x, y);

  if (place.row == PL_NONE || place.column == PL_NONE ||
      !pl_rect_contains (pl_cell_grid_box (self, place), x, y) ||
      !pl_cell_grid_problem (self, place))
    return FALSE;
  gtk_tooltip_set_text (tooltip, pl_cell_grid_problem (self, place));
  return TRUE;
}

void
pl_cell_grid_add_pointer (PlCellGrid *self)
{
  GtkGesture *click = gtk_gesture_click_new ();
  GtkGesture *drag = gtk_gesture_drag_new ();

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), 0);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), self);
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_dragged), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  g_signal_connect (self, "query-tooltip", G_CALLBACK (on_tooltip), NULL);
}
