/* The grid's clipboard and its menus. */
#include "app/cells/cell-grid-private.h"
#include "app/cells/cell-grid.h"
#include "io/sheet/sheet.h"

#include <glib/gi18n-lib.h>

static GStrv
copy_texts (PlCellGrid *self, PlCellRange range)
{
  return pl_cell_table_copy (self->table, pl_document_get_project (self->document),
                             pl_cell_store_get_pending (self->store), range);
}

static void
copy_range (PlCellGrid *self, PlCellRange range)
{
  g_auto (GStrv) texts = copy_texts (self, range);
  g_autofree char *block = pl_sheet_format_clipboard (
      (const char *const *) texts, range.bottom - range.top + 1, range.right - range.left + 1);

  gdk_clipboard_set_text (gtk_widget_get_clipboard (GTK_WIDGET (self)), block);
}

static void
paste_text (PlCellGrid *self, const char *text)
{
  g_autoptr (PlSheet) sheet = pl_sheet_from_clipboard (text);
  int n_rows = pl_sheet_n_rows (sheet);
  int n_columns = pl_sheet_n_columns (sheet);

  if (n_rows == 0 || n_columns == 0)
    return;
  if (n_rows > PL_MAX_SIGNALS || n_columns > PL_MAX_SIGNALS) {
    pl_document_say (self->document, _ ("The copied block is larger than any table"));
    return;
  }
  g_autofree const char **texts = g_new (const char *, n_rows *n_columns);
  for (int i = 0; i < n_rows * n_columns; i++)
    texts[i] = pl_sheet_text (sheet, i / n_columns, i % n_columns);
  pl_cell_grid_write_block (self, texts, n_rows, n_columns, pl_cell_grid_selection (self));
}

static void
on_clipboard_read (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (PlCellGrid) self = data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) || pl_cell_grid_is_empty (self))
    return;
  if (text)
    paste_text (self, text);
  else
    pl_document_say (self->document, _ ("There is no text on the clipboard"));
}

/* With one row selected, the rest of the table is filled. */
static void
fill_down (PlCellGrid *self)
{
  PlCellRange range = pl_cell_grid_selection (self);
  g_auto (GStrv) texts =
      copy_texts (self, (PlCellRange){range.top, range.left, range.top, range.right});

  if (range.top == range.bottom && self->kind < PL_N_STREET_TABLES)
    range.bottom = self->table->n_rows - 1;
  pl_cell_grid_write_block (self, (const char *const *) texts, 1, range.right - range.left + 1,
                            range);
}

static void
on_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  PlCellGrid *self = PL_CELL_GRID (widget);

  if (pl_cell_grid_is_empty (self) || !pl_cell_grid_commit (self))
    return;
  if (g_str_equal (name, "grid.copy") || g_str_equal (name, "grid.cut"))
    copy_range (self, pl_cell_grid_selection (self));
  if (g_str_equal (name, "grid.clear") || g_str_equal (name, "grid.cut"))
    pl_cell_grid_write_block (self, (const char *[]){""}, 1, 1, pl_cell_grid_selection (self));
  else if (g_str_equal (name, "grid.paste"))
    gdk_clipboard_read_text_async (gtk_widget_get_clipboard (widget), NULL, on_clipboard_read,
                                   g_object_ref (self));
  else if (g_str_equal (name, "grid.fill-down"))
    fill_down (self);
  else if (g_str_equal (name, "grid.choose"))
    pl_cell_grid_write (self, g_variant_get_string (parameter, NULL));
  else if (g_str_equal (name, "grid.select-all")) {
    pl_cell_grid_move (self, (PlGridPlace){0, 0}, FALSE);
    self->corner = (PlGridPlace){self->table->n_rows - 1, self->table->n_columns - 1};
  }
}

void
pl_cell_grid_install_actions (GtkWidgetClass *widget_class)
{
  static const char *const names[] = {"grid.copy",  "grid.cut",       "grid.paste",
                                      "grid.clear", "grid.fill-down", "grid.select-all"};

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    gtk_widget_class_install_action (widget_class, names[i], NULL, on_action);
  gtk_widget_class_install_action (widget_class, "grid.choose", "s", on_action);
}

static void
pop_up (PlCellGrid *self, GMenu *menu)
{
  PlRect box = pl_cell_grid_box (self, self->cursor);

  g_clear_pointer (&self->popover, gtk_widget_unparent);
  self->popover = gtk_popover_menu_new_from_model (G_MENU_MODEL (menu));
  gtk_widget_set_parent (self->popover, GTK_WIDGET (self));
  gtk_popover_set_has_arrow (GTK_POPOVER (self->popover), FALSE);
  gtk_popover_set_pointing_to (
      GTK_POPOVER (self->popover),
      &(GdkRectangle){(int) box.x, (int) box.y, (int) box.width, (int) box.height});
  g_signal_connect_object (self->popover, "closed", G_CALLBACK (gtk_widget_grab_focus), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  gtk_popover_popup (GTK_POPOVER (self->popover));
}

void
pl_cell_grid_show_menu (PlCellGrid *self)
{
  static const char *const items[][3] = {{N_ ("_Copy"), "grid.copy", "<Control>c"},
                                         {N_ ("_Paste"), "grid.paste", "<Control>v"},
                                         {N_ ("C_lear"), "grid.clear", "Delete"},
                                         {N_ ("Fill _Down"), "grid.fill-down", "<Control>d"},
                                         {N_ ("Select _All"), "grid.select-all", "<Control>a"}};
  g_autoptr (GMenu) menu = g_menu_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (items); i++) {
    g_autoptr (GMenuItem) item = g_menu_item_new (_ (items[i][0]), items[i][1]);
    g_menu_item_set_attribute (item, "accel", "s", items[i][2]);
    g_menu_append_item (menu, item);
  }
  pop_up (self, menu);
}

static void
offer_choices (PlCellGrid *self, PlField field)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  for (int i = 0; pl_cell_grid_choice (self, field, i); i++) {
    g_autoptr (GMenuItem) item = g_menu_item_new (pl_cell_grid_choice (self, field, i), NULL);
    g_menu_item_set_action_and_target (item, "grid.choose", "s",
                                       pl_cell_grid_choice (self, field, i));
    g_menu_append_item (menu, item);
  }
  pop_up (self, menu);
}

void
pl_cell_grid_open_cell (PlCellGrid *self)
{
  PlInputCell cell = pl_cell_grid_cell (self, self->cursor);
  g_auto (PlCellValue) value = pl_cell_store_read (self->store, cell);

  if (value.state == PL_CELL_ABSENT)
    return;
  if (pl_field_kind (cell.field) == PL_KIND_FLAG) {
    pl_cell_grid_write (self, pl_cell_grid_choice (self, cell.field, !value.choice));
  } else if (pl_field_kind (cell.field) == PL_KIND_CHOICE) {
    offer_choices (self, cell.field);
  } else {
    pl_cell_grid_begin_editing (self);
    self->has_caret = TRUE;
    gtk_editable_set_position (GTK_EDITABLE (self->entry), -1);
  }
}
