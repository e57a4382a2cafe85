/* Typing into the grid, through the one entry that moves from cell to cell. */

#include "app/cells/cell-grid-private.h"
#include "app/cells/cell-grid.h"
#include "app/widgets/support.h"
#include "model/street/arterial.h"

/* The entry holds the cell's text even while it is unseen, for screen readers and input methods. */
void
pl_cell_grid_cancel_editing (PlCellGrid *self)
{
  self->editing = self->has_caret = FALSE;
  gtk_widget_set_opacity (self->entry, 0);
  gtk_widget_set_can_target (self->entry, FALSE);
  gtk_widget_remove_css_class (self->entry, "error");
  gtk_widget_set_sensitive (self->entry, !pl_cell_grid_is_empty (self));
  g_clear_pointer (&self->error, g_free);
  if (!pl_cell_grid_is_empty (self)) {
    PlInputCell cell = pl_cell_grid_cell (self, self->cursor);
    g_auto (PlCellValue) value = pl_cell_store_read (self->store, cell);
    if (cell.signal == PL_NONE)
      cell.signal = pl_arterial_signal (pl_document_get_project (self->document), 0);
    g_autofree char *name = pl_cell_dup_name (pl_document_get_project (self->document), cell);
    self->showing = TRUE;
    /* A syllable that has just been typed cannot go in again; see hangul.c. */
    if (!g_str_equal (gtk_editable_get_text (GTK_EDITABLE (self->entry)), value.text))
      gtk_editable_set_text (GTK_EDITABLE (self->entry), value.text);
    gtk_editable_set_alignment (GTK_EDITABLE (self->entry),
                                pl_field_kind (cell.field) == PL_KIND_NUMBER);
    self->showing = FALSE;
    pl_widget_set_name_for_readers (self->entry, name);
  }
  gtk_widget_queue_allocate (GTK_WIDGET (self));
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "cursor-changed");
}

void
pl_cell_grid_begin_editing (PlCellGrid *self)
{
  self->editing = TRUE;
  self->corner = self->cursor;
  self->reveal_cursor = TRUE;
  gtk_widget_set_opacity (self->entry, 1);
  gtk_widget_set_can_target (self->entry, TRUE);
  gtk_widget_queue_allocate (GTK_WIDGET (self));
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_text_changed (PlCellGrid *self)
{
  if (!self->showing && !self->editing)
    pl_cell_grid_begin_editing (self);
}

/* An input method may report that it holds nothing after the cursor has moved on. */
static void
on_preedit_changed (PlCellGrid *self, const char *preedit)
{
  if (*preedit)
    on_text_changed (self);
}

static void
show_error (PlCellGrid *self, const GError *error)
{
  g_free (self->error);
  self->error = g_strdup (error->message);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  self->error, -1);
  gtk_widget_error_bell (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "cursor-changed");
}

gboolean
pl_cell_grid_write (PlCellGrid *self, const char *text)
{
  g_autoptr (GError) error = NULL;

  if (!pl_cell_store_write (self->store, pl_cell_grid_cell (self, self->cursor), text, &error)) {
    show_error (self, error);
    return FALSE;
  }
  pl_cell_grid_cancel_editing (self);
  return TRUE;
}

gboolean
pl_cell_grid_commit (PlCellGrid *self)
{
  if (!self->editing)
    return TRUE;
  g_autofree char *text = g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->entry)));
  if (pl_cell_grid_write (self, text))
    return TRUE;
  gtk_widget_add_css_class (self->entry, "error");
  gtk_editable_select_region (GTK_EDITABLE (self->entry), 0, -1);
  return FALSE;
}

void
pl_cell_grid_write_block (PlCellGrid *self, const char *const *texts, int n_rows, int n_columns,
                          PlCellRange range)
{
  g_autoptr (GError) error = NULL;

  pl_cell_grid_cancel_editing (self);
  if (!pl_cell_store_paste (self->store, self->table, texts, n_rows, n_columns, &range, &error)) {
    show_error (self, error);
    return;
  }
  pl_cell_grid_move (self, (PlGridPlace){range.top, range.left}, FALSE);
  self->corner = pl_cell_grid_clamp (self, (PlGridPlace){range.bottom, range.right});
}

/* Text that cannot be written does not hold the focus captive. */
void
pl_cell_grid_commit_or_give_up (PlCellGrid *self)
{
  if (!pl_cell_grid_commit (self)) {
    pl_document_say (self->document, "%s", self->error);
    pl_cell_grid_cancel_editing (self);
  }
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
on_focus_leave (PlCellGrid *self)
{
  /* Another window may only be a glance at the count sheet. */
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));

  if (root && gtk_window_is_active (GTK_WINDOW (root)))
    pl_cell_grid_commit_or_give_up (self);
}

void
pl_cell_grid_add_entry (PlCellGrid *self)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->entry =
      g_object_new (GTK_TYPE_ENTRY, "width-chars", 1, "enable-undo", FALSE, "opacity", 0.0, NULL);
  gtk_widget_set_parent (self->entry, GTK_WIDGET (self));
  g_signal_connect_swapped (self->entry, "changed", G_CALLBACK (on_text_changed), self);
  g_signal_connect_swapped (gtk_editable_get_delegate (GTK_EDITABLE (self->entry)),
                            "preedit-changed", G_CALLBACK (on_preedit_changed), self);
  g_signal_connect_swapped (focus, "enter", G_CALLBACK (gtk_widget_queue_draw), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_focus_leave), self);
  gtk_widget_add_controller (self->entry, focus);
}
