#include "app/editors/cell-grid-private.h"
#include "app/editors/problem-cells.h"
#include "app/widgets/support.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Wider columns than this would only make a row harder to follow. */
#define MOST_STRETCH 2.1

G_DEFINE_FINAL_TYPE_WITH_CODE (PlCellGrid, pl_cell_grid, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

enum { PROP_HADJUSTMENT = 1, PROP_VADJUSTMENT, PROP_HSCROLL_POLICY, PROP_VSCROLL_POLICY };

static guint cursor_changed;

static gboolean
is_empty (PlCellGrid *self)
{
  return self->table->cells->len == 0;
}

static gboolean
has_row_per_signal (PlCellGrid *self)
{
  return self->kind < PL_N_STREET_TABLES;
}

PlInputCell
pl_cell_grid_cell (PlCellGrid *self, PlGridPlace place)
{
  return pl_cell_table_at (self->table, place.row, place.column);
}

PlCellRange
pl_cell_grid_selection (PlCellGrid *self)
{
  return (PlCellRange){
      MIN (self->cursor.row, self->corner.row), MIN (self->cursor.column, self->corner.column),
      MAX (self->cursor.row, self->corner.row), MAX (self->cursor.column, self->corner.column)};
}

static PlGridPlace
clamp_place (PlCellGrid *self, PlGridPlace place)
{
  return (PlGridPlace){MAX (MIN (place.row, self->table->n_rows - 1), 0),
                       MAX (MIN (place.column, self->table->n_columns - 1), 0)};
}

/* The entry holds the cell's text even while it is unseen, for screen readers and input methods. */
void
pl_cell_grid_cancel_editing (PlCellGrid *self)
{
  self->editing = self->has_caret = FALSE;
  gtk_widget_set_opacity (self->entry, 0);
  gtk_widget_set_can_target (self->entry, FALSE);
  gtk_widget_remove_css_class (self->entry, "error");
  gtk_widget_set_sensitive (self->entry, !is_empty (self));
  g_clear_pointer (&self->error, g_free);
  if (!is_empty (self)) {
    PlInputCell cell = pl_cell_grid_cell (self, self->cursor);
    g_auto (PlCellValue) value = pl_cell_store_read (self->store, cell);
    cell.signal = MAX (cell.signal, 0);
    g_autofree char *name = pl_cell_dup_name (pl_document_get_project (self->document), cell);
    self->showing = TRUE;
    gtk_editable_set_text (GTK_EDITABLE (self->entry), value.text);
    gtk_editable_set_alignment (GTK_EDITABLE (self->entry),
                                pl_field_kind (cell.field) == PL_KIND_NUMBER);
    self->showing = FALSE;
    pl_widget_set_name_for_readers (self->entry, name);
  }
  gtk_widget_queue_allocate (GTK_WIDGET (self));
  gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit (self, cursor_changed, 0);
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

static void
show_error (PlCellGrid *self, const GError *error)
{
  g_free (self->error);
  self->error = g_strdup (error->message);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->entry), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  self->error, -1);
  gtk_widget_error_bell (GTK_WIDGET (self));
  g_signal_emit (self, cursor_changed, 0);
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
  self->corner = clamp_place (self, (PlGridPlace){range.bottom, range.right});
}

/* Text that cannot be written does not hold the focus captive. */
static void
commit_or_give_up (PlCellGrid *self)
{
  if (!pl_cell_grid_commit (self)) {
    pl_tell (self, self->error);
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
    commit_or_give_up (self);
}

void
pl_cell_grid_move (PlCellGrid *self, PlGridPlace place, gboolean extend)
{
  self->corner = clamp_place (self, place);
  self->reveal_cursor = TRUE;
  self->home_column = PL_NONE;
  if (!extend)
    self->cursor = self->corner;
  pl_cell_grid_cancel_editing (self);
  if (has_row_per_signal (self) && !is_empty (self))
    pl_document_select (self->document, self->cursor.row);
}

static void
find_problems (PlCellGrid *self)
{
  const PlProject *project = pl_document_get_project (self->document);
  const GArray *problems = pl_document_get_problems (self->document);

  g_hash_table_remove_all (self->problems);
  for (int i = (int) problems->len - 1; i >= 0; i--) {
    const PlProblem *problem = &g_array_index (problems, PlProblem, i);
    PlCellTableKind kind;
    PlGridPlace place;
    if (pl_cell_table_find (self->table, pl_problem_cell (project, problem, &kind), &place.row,
                            &place.column))
      g_hash_table_insert (self->problems,
                           &g_array_index (self->table->cells, PlInputCell,
                                           place.row * self->table->n_columns + place.column),
                           g_strdup (problem->message));
  }
}

static void
refresh (PlCellGrid *self)
{
  int selected = pl_document_get_selected (self->document);
  PlInputCell before = is_empty (self) ? (PlInputCell){0} : pl_cell_grid_cell (self, self->cursor);
  int columns_before = self->table->n_columns;

  pl_cell_table_free (self->table);
  self->table = pl_cell_table_new (pl_document_get_project (self->document), self->kind, selected);
  find_problems (self);
  pl_cell_grid_measure_table (self);
  if (columns_before != self->table->n_columns &&
      pl_cell_table_find (self->table, before, &self->cursor.row, &self->cursor.column))
    self->corner = self->cursor;
  if (has_row_per_signal (self) && self->cursor.row != selected) {
    self->cursor.row = selected;
    self->corner = self->cursor;
    self->reveal_cursor = TRUE;
  }
  self->cursor = clamp_place (self, self->cursor);
  self->corner = clamp_place (self, self->corner);
  if (!self->editing || is_empty (self) ||
      !pl_cell_equal (before, pl_cell_grid_cell (self, self->cursor)))
    pl_cell_grid_cancel_editing (self);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

void
pl_cell_grid_set_kind (PlCellGrid *self, PlCellTableKind kind)
{
  commit_or_give_up (self);
  self->kind = kind;
  refresh (self);
  pl_widget_set_name_for_readers (self, pl_cell_table_title (kind));
  pl_cell_grid_move (self, (PlGridPlace){self->cursor.row, 0}, FALSE);
}

gboolean
pl_cell_grid_get_cursor (PlCellGrid *self, PlInputCell *cell)
{
  if (!is_empty (self))
    *cell = pl_cell_grid_cell (self, self->cursor);
  return !is_empty (self);
}

gboolean
pl_cell_grid_set_cursor (PlCellGrid *self, PlInputCell cell)
{
  PlGridPlace place;

  commit_or_give_up (self);
  if (!pl_cell_table_find (self->table, cell, &place.row, &place.column))
    return FALSE;
  pl_cell_grid_move (self, place, FALSE);
  return TRUE;
}

char *
pl_cell_grid_dup_status (PlCellGrid *self, gboolean *is_trouble)
{
  const char *trouble =
      self->error || is_empty (self) ? self->error : pl_cell_grid_problem (self, self->cursor);

  *is_trouble = trouble != NULL;
  if (trouble || is_empty (self))
    return g_strdup (trouble ? trouble : "");
  PlInputCell cell = pl_cell_grid_cell (self, self->cursor);
  if (!has_row_per_signal (self) || cell.signal < 0)
    return g_strdup (pl_field_hint (cell.field));
  g_autofree char *name = pl_cell_dup_name (pl_document_get_project (self->document), cell);
  return g_strdup_printf ("%s. %s", name, pl_field_hint (cell.field));
}

static void
pl_cell_grid_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                      int *natural, int *minimum_baseline, int *natural_baseline)
{
  PlCellGrid *self = PL_CELL_GRID (widget);

  *minimum = 0;
  *natural = (int) ceil (orientation == GTK_ORIENTATION_HORIZONTAL
                             ? self->title_width + pl_cell_grid_columns_width (self)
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

static void
pl_cell_grid_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PlCellGrid *self = PL_CELL_GRID (widget);
  double least = pl_cell_grid_columns_width (self);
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

static void
pl_cell_grid_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PlCellGrid *self = PL_CELL_GRID (widget);
  cairo_t *cr =
      gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, gtk_widget_get_width (widget),
                                                                gtk_widget_get_height (widget)));

  pl_cell_grid_paint (self, cr);
  cairo_destroy (cr);
  gtk_widget_snapshot_child (widget, self->entry, snapshot);
}

static gboolean
pl_cell_grid_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (PL_CELL_GRID (widget)->entry);
}

static void
on_scrolled (GtkWidget *widget)
{
  gtk_widget_queue_allocate (widget);
  gtk_widget_queue_draw (widget);
}

static void
pl_cell_grid_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  PlCellGrid *self = PL_CELL_GRID (object);

  if (id != PROP_HADJUSTMENT && id != PROP_VADJUSTMENT)
    return;
  GtkAdjustment **slot = &self->adjustments[id - PROP_HADJUSTMENT];
  GtkAdjustment *adjustment = g_value_get_object (value);
  if (*slot)
    g_signal_handlers_disconnect_by_data (*slot, self);
  g_clear_object (slot);
  *slot = g_object_ref_sink (adjustment ? adjustment : gtk_adjustment_new (0, 0, 0, 0, 0, 0));
  g_signal_connect_object (*slot, "value-changed", G_CALLBACK (on_scrolled), self,
                           G_CONNECT_SWAPPED);
}

static void
pl_cell_grid_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id == PROP_HADJUSTMENT || id == PROP_VADJUSTMENT)
    g_value_set_object (value, PL_CELL_GRID (object)->adjustments[id - PROP_HADJUSTMENT]);
  else
    g_value_set_enum (value, GTK_SCROLL_MINIMUM);
}

static void
pl_cell_grid_dispose (GObject *object)
{
  PlCellGrid *self = PL_CELL_GRID (object);

  self->editing = FALSE;
  g_clear_pointer (&self->popover, gtk_widget_unparent);
  g_clear_pointer (&self->entry, gtk_widget_unparent);
  G_OBJECT_CLASS (pl_cell_grid_parent_class)->dispose (object);
}

static void
pl_cell_grid_finalize (GObject *object)
{
  PlCellGrid *self = PL_CELL_GRID (object);

  pl_cell_table_free (self->table);
  g_hash_table_unref (self->problems);
  g_array_unref (self->widths);
  g_object_unref (self->adjustments[0]);
  g_object_unref (self->adjustments[1]);
  g_free (self->error);
  G_OBJECT_CLASS (pl_cell_grid_parent_class)->finalize (object);
}

static void
pl_cell_grid_class_init (PlCellGridClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->set_property = pl_cell_grid_set_property;
  object_class->get_property = pl_cell_grid_get_property;
  object_class->dispose = pl_cell_grid_dispose;
  object_class->finalize = pl_cell_grid_finalize;
  widget_class->measure = pl_cell_grid_measure;
  widget_class->size_allocate = pl_cell_grid_size_allocate;
  widget_class->snapshot = pl_cell_grid_snapshot;
  widget_class->grab_focus = pl_cell_grid_grab_focus;
  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  gtk_widget_class_set_css_name (widget_class, "cell-grid");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  pl_cell_grid_install_actions (widget_class);
  cursor_changed = g_signal_new ("cursor-changed", PL_TYPE_CELL_GRID, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
pl_cell_grid_init (PlCellGrid *self)
{
  GtkEventController *focus = gtk_event_controller_focus_new ();

  self->problems = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->widths = g_array_new (FALSE, TRUE, sizeof (double));
  self->home_column = PL_NONE;
  self->stretch = 1;
  self->entry =
      g_object_new (GTK_TYPE_ENTRY, "width-chars", 1, "enable-undo", FALSE, "opacity", 0.0, NULL);
  gtk_widget_set_parent (self->entry, GTK_WIDGET (self));
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  g_signal_connect_swapped (self->entry, "changed", G_CALLBACK (on_text_changed), self);
  g_signal_connect_swapped (gtk_editable_get_delegate (GTK_EDITABLE (self->entry)),
                            "preedit-changed", G_CALLBACK (on_text_changed), self);
  g_signal_connect_swapped (focus, "enter", G_CALLBACK (gtk_widget_queue_draw), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_focus_leave), self);
  gtk_widget_add_controller (self->entry, focus);
  pl_cell_grid_add_keys (self);
  pl_cell_grid_add_pointer (self);
  pl_widget_follow_theme (GTK_WIDGET (self));
}

PlCellGrid *
pl_cell_grid_new (PlDocument *document, PlCellTableKind kind)
{
  PlCellGrid *self = g_object_new (PL_TYPE_CELL_GRID, NULL);

  self->document = document;
  self->store = pl_cell_store_of (document);
  self->kind = kind;
  self->table = pl_cell_table_new (pl_document_get_project (document), kind,
                                   pl_document_get_selected (document));
  pl_cell_grid_measure_table (self);
  pl_widget_set_name_for_readers (self, pl_cell_table_title (kind));
  pl_cell_store_watch (document, self, G_CALLBACK (refresh));
  g_signal_connect_object (document, "flush", G_CALLBACK (commit_or_give_up), self,
                           G_CONNECT_SWAPPED);
  return self;
}
