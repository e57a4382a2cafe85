/* The grid's keys, which are a spreadsheet's. */
#include "app/cells/cell-grid-private.h"
#include "app/cells/cell-grid.h"

static gboolean
is_absent (PlCellGrid *self, PlGridPlace place)
{
  g_auto (PlCellValue) value = pl_cell_store_read (self->store, pl_cell_grid_cell (self, place));
  return value.state == PL_CELL_ABSENT;
}

static gboolean
leave (PlCellGrid *self, int step)
{
  g_signal_emit_by_name (gtk_widget_get_root (GTK_WIDGET (self)), "move-focus",
                         step > 0 ? GTK_DIR_TAB_FORWARD : GTK_DIR_TAB_BACKWARD);
  return TRUE;
}

/* Along the row and on into the next, past the cells that take nothing. */
static gboolean
tab (PlCellGrid *self, int step)
{
  int n_columns = self->table->n_columns;
  int home = self->home_column == PL_NONE ? self->cursor.column : self->home_column;

  for (int i = self->cursor.row * n_columns + self->cursor.column + step;
       i >= 0 && i < (int) self->table->cells->len; i += step) {
    PlGridPlace place = {i / n_columns, i % n_columns};
    if (is_absent (self, place))
      continue;
    gboolean same_row = place.row == self->cursor.row;
    pl_cell_grid_move (self, place, FALSE);
    self->home_column = same_row ? home : PL_NONE;
    return TRUE;
  }
  return leave (self, step);
}

/* Down, and back to the column in which the row's typing began. */
static gboolean
enter (PlCellGrid *self, int step)
{
  gboolean returns = self->home_column != PL_NONE;
  PlGridPlace place = {self->cursor.row + step, returns ? self->home_column : self->cursor.column};

  for (; place.row >= 0 && place.row < self->table->n_rows; place.row += step)
    if (returns || !is_absent (self, place)) {
      pl_cell_grid_move (self, place, FALSE);
      break;
    }
  return TRUE;
}

static gboolean
find_destination (PlCellGrid *self, guint key, gboolean far, PlGridPlace *place)
{
  int page =
      MAX ((int) (gtk_adjustment_get_page_size (self->adjustments[GTK_ORIENTATION_VERTICAL]) /
                  self->row_height),
           1);
  int stride = far ? G_MAXINT16 : 1;

  switch (key) {
  case GDK_KEY_Left:
  case GDK_KEY_Right:
    place->column += key == GDK_KEY_Left ? -stride : stride;
    return TRUE;
  case GDK_KEY_Up:
  case GDK_KEY_Down:
    place->row += key == GDK_KEY_Up ? -stride : stride;
    return TRUE;
  case GDK_KEY_Page_Up:
  case GDK_KEY_Page_Down:
    place->row += key == GDK_KEY_Page_Up ? -page : page;
    return TRUE;
  case GDK_KEY_Home:
  case GDK_KEY_End:
    place->column = key == GDK_KEY_Home ? 0 : G_MAXINT16;
    place->row = far ? place->column : place->row;
    return TRUE;
  default:
    return FALSE;
  }
}

/* Keys that mean something else inside a text. */
static gboolean
run_command (PlCellGrid *self, guint key, GdkModifierType modifiers)
{
  static const struct {
    guint key;
    GdkModifierType modifiers;
    const char *action;
  } commands[] = {{GDK_KEY_c, GDK_CONTROL_MASK, "grid.copy"},
                  {GDK_KEY_x, GDK_CONTROL_MASK, "grid.cut"},
                  {GDK_KEY_v, GDK_CONTROL_MASK, "grid.paste"},
                  {GDK_KEY_Insert, GDK_SHIFT_MASK, "grid.paste"},
                  {GDK_KEY_a, GDK_CONTROL_MASK, "grid.select-all"},
                  {GDK_KEY_d, GDK_CONTROL_MASK, "grid.fill-down"},
                  {GDK_KEY_Delete, 0, "grid.clear"}};

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (commands[i].key == key && commands[i].modifiers == modifiers)
      return gtk_widget_activate_action (GTK_WIDGET (self), commands[i].action, NULL);
  if (key == GDK_KEY_F2 || key == GDK_KEY_space ||
      (key == GDK_KEY_Down && modifiers == GDK_ALT_MASK))
    pl_cell_grid_open_cell (self);
  else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && modifiers == GDK_SHIFT_MASK))
    pl_cell_grid_show_menu (self);
  else
    return FALSE;
  return TRUE;
}

static guint
plain_key (guint key)
{
  static const guint pairs[][2] = {
      {GDK_KEY_KP_Enter, GDK_KEY_Return}, {GDK_KEY_ISO_Left_Tab, GDK_KEY_Tab},
      {GDK_KEY_KP_Left, GDK_KEY_Left},    {GDK_KEY_KP_Right, GDK_KEY_Right},
      {GDK_KEY_KP_Up, GDK_KEY_Up},        {GDK_KEY_KP_Down, GDK_KEY_Down},
      {GDK_KEY_KP_Delete, GDK_KEY_Delete}};

  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    if (pairs[i][0] == key)
      return pairs[i][1];
  return gdk_keyval_to_lower (key);
}

/* Typing replaces a cell. It is emptied now, since an input method answers only after more keys. */
static gboolean
pass_to_text (PlCellGrid *self, guint keyval, GdkModifierType modifiers)
{
  gboolean types =
      keyval == GDK_KEY_BackSpace || g_unichar_isprint (gdk_keyval_to_unicode (keyval));

  if (!self->editing && types && !(modifiers & ~GDK_SHIFT_MASK)) {
    pl_cell_grid_begin_editing (self);
    gtk_editable_set_text (GTK_EDITABLE (self->entry), "");
  }
  return FALSE;
}

static gboolean
on_key (PlCellGrid *self, guint keyval, guint keycode, GdkModifierType state)
{
  GdkModifierType modifiers = state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK | GDK_ALT_MASK);
  gboolean shift = (modifiers & GDK_SHIFT_MASK) != 0;
  gboolean control = (modifiers & GDK_CONTROL_MASK) != 0;
  guint key = plain_key (keyval);
  PlGridPlace place = shift ? self->corner : self->cursor;

  if (key == GDK_KEY_Tab)
    return !pl_cell_grid_commit (self) || (control ? leave : tab) (self, shift ? -1 : 1);
  if (key == GDK_KEY_Return)
    return !pl_cell_grid_commit (self) || enter (self, shift ? -1 : 1);
  if (key == GDK_KEY_Escape && (self->editing || self->error)) {
    pl_cell_grid_cancel_editing (self);
    return TRUE;
  }
  if (!self->editing && run_command (self, key, modifiers))
    return TRUE;
  if (modifiers & GDK_ALT_MASK || !find_destination (self, key, control, &place) ||
      (self->has_caret && key != GDK_KEY_Up && key != GDK_KEY_Down))
    return pass_to_text (self, keyval, modifiers);
  if (pl_cell_grid_commit (self))
    pl_cell_grid_move (self, place, shift);
  return TRUE;
}

void
pl_cell_grid_add_keys (PlCellGrid *self)
{
  GtkEventController *keys = gtk_event_controller_key_new ();

  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (self->entry, keys);
}
