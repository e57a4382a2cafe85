#include "app/cells/cell-pane.h"

#include "app/widgets/support.h"

struct _PlCellPane {
  GtkBox parent_instance;
  PlCellStore *store;
  gboolean shows_pending;
  GtkScrolledWindow *scroller;
  GtkLabel *status;
  GtkWidget *pending_bar;
  GtkLabel *pending_error;
};

G_DEFINE_FINAL_TYPE (PlCellPane, pl_cell_pane, GTK_TYPE_BOX)

static void
on_cursor_changed (PlCellPane *self, PlCellGrid *grid)
{
  gboolean is_trouble = FALSE;
  g_autofree char *status = pl_cell_grid_dup_status (grid, &is_trouble);
  g_autofree char *pending_error =
      self->shows_pending ? pl_cell_store_dup_pending_error (self->store) : NULL;

  gtk_label_set_text (self->status, status);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->status), *status ? status : NULL);
  pl_widget_set_class (self->status, "error", is_trouble);
  pl_widget_set_class (self->status, "dim-label", !is_trouble);
  gtk_label_set_text (self->pending_error, pending_error ? pending_error : "");
  gtk_widget_set_visible (self->pending_bar, pending_error != NULL);
}

static void
on_balance (PlCellPane *self)
{
  gtk_widget_grab_focus (gtk_scrolled_window_get_child (self->scroller));
  pl_cell_store_balance_pending (self->store);
}

static void
on_discard (PlCellPane *self)
{
  gtk_widget_grab_focus (gtk_scrolled_window_get_child (self->scroller));
  pl_cell_store_discard_pending (self->store);
}

PlCellGrid *
pl_cell_pane_show (PlCellPane *self, PlDocument *document, PlCellTableKind kind)
{
  PlCellGrid *grid = pl_cell_grid_new (document, kind);

  self->store = pl_cell_store_of (document);
  gtk_scrolled_window_set_propagate_natural_width (self->scroller, kind == PL_CELLS_APPROACHES);
  self->shows_pending = kind != PL_CELLS_APPROACHES;
  gtk_scrolled_window_set_child (self->scroller, GTK_WIDGET (grid));
  g_signal_connect_object (grid, "cursor-changed", G_CALLBACK (on_cursor_changed), self,
                           G_CONNECT_SWAPPED);
  return grid;
}

static void
pl_cell_pane_class_init (PlCellPaneClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCE ("cells/cell-pane.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlCellPane, scroller);
  gtk_widget_class_bind_template_child (widget_class, PlCellPane, status);
  gtk_widget_class_bind_template_child (widget_class, PlCellPane, pending_bar);
  gtk_widget_class_bind_template_child (widget_class, PlCellPane, pending_error);
  gtk_widget_class_bind_template_callback (widget_class, on_balance);
  gtk_widget_class_bind_template_callback (widget_class, on_discard);
}

static void
pl_cell_pane_init (PlCellPane *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
