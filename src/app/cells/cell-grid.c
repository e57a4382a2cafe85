#include "app/cells/cell-grid.h"

#include "app/cells/cell-grid-private.h"
#include "app/cells/problem-cells.h"
#include "app/widgets/support.h"

G_DEFINE_FINAL_TYPE_WITH_CODE (PlCellGrid, pl_cell_grid, GTK_TYPE_WIDGET,
                               G_IMPLEMENT_INTERFACE (GTK_TYPE_SCROLLABLE, NULL))

enum { PROP_HADJUSTMENT = 1, PROP_VADJUSTMENT, PROP_HSCROLL_POLICY, PROP_VSCROLL_POLICY };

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

PlGridPlace
pl_cell_grid_clamp (PlCellGrid *self, PlGridPlace place)
{
  return (PlGridPlace){MAX (MIN (place.row, self->table->n_rows - 1), 0),
                       MAX (MIN (place.column, self->table->n_columns - 1), 0)};
}

void
pl_cell_grid_move (PlCellGrid *self, PlGridPlace place, gboolean extend)
{
  self->corner = pl_cell_grid_clamp (self, place);
  self->reveal_cursor = TRUE;
  self->home_column = PL_NONE;
  if (!extend)
    self->cursor = self->corner;
  pl_cell_grid_cancel_editing (self);
  if (has_row_per_signal (self) && !pl_cell_grid_is_empty (self))
    pl_document_select_station (self->document, self->cursor.row);
}

const char *
pl_cell_grid_problem (PlCellGrid *self, PlGridPlace place)
{
  return g_hash_table_lookup (self->problems,
                              &g_array_index (self->table->cells, PlInputCell,
                                              place.row * self->table->n_columns + place.column));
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
  PlInputCell before =
      pl_cell_grid_is_empty (self) ? (PlInputCell){0} : pl_cell_grid_cell (self, self->cursor);
  int columns_before = self->table->n_columns;

  pl_cell_table_free (self->table);
  self->table = pl_cell_table_new (pl_document_get_project (self->document), self->kind, selected);
  find_problems (self);
  pl_cell_grid_measure_table (self);
  if (columns_before != self->table->n_columns &&
      pl_cell_table_find (self->table, before, &self->cursor.row, &self->cursor.column))
    self->corner = self->cursor;
  if (has_row_per_signal (self) && self->cursor.row != pl_document_get_station (self->document)) {
    self->cursor.row = pl_document_get_station (self->document);
    self->corner = self->cursor;
    self->reveal_cursor = TRUE;
  }
  self->cursor = pl_cell_grid_clamp (self, self->cursor);
  self->corner = pl_cell_grid_clamp (self, self->corner);
  if (!self->editing || pl_cell_grid_is_empty (self) ||
      !pl_cell_equal (before, pl_cell_grid_cell (self, self->cursor)))
    pl_cell_grid_cancel_editing (self);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

void
pl_cell_grid_set_kind (PlCellGrid *self, PlCellTableKind kind)
{
  pl_cell_grid_commit_or_give_up (self);
  self->kind = kind;
  refresh (self);
  pl_widget_set_name_for_readers (self, pl_cell_table_title (kind));
  pl_cell_grid_move (self, (PlGridPlace){self->cursor.row, 0}, FALSE);
}

gboolean
pl_cell_grid_get_cursor (PlCellGrid *self, PlInputCell *cell)
{
  if (!pl_cell_grid_is_empty (self))
    *cell = pl_cell_grid_cell (self, self->cursor);
  return !pl_cell_grid_is_empty (self);
}

gboolean
pl_cell_grid_set_cursor (PlCellGrid *self, PlInputCell cell)
{
  PlGridPlace place;

  pl_cell_grid_commit_or_give_up (self);
  if (!pl_cell_table_find (self->table, cell, &place.row, &place.column))
    return FALSE;
  pl_cell_grid_move (self, place, FALSE);
  return TRUE;
}

char *
pl_cell_grid_dup_status (PlCellGrid *self, gboolean *is_trouble)
{
  const char *trouble = self->error || pl_cell_grid_is_empty (self)
                            ? self->error
                            : pl_cell_grid_problem (self, self->cursor);

  *is_trouble = trouble != NULL;
  if (trouble || pl_cell_grid_is_empty (self))
    return g_strdup (trouble ? trouble : "");
  PlInputCell cell = pl_cell_grid_cell (self, self->cursor);
  g_autofree char *hint = pl_cell_dup_hint (pl_document_get_project (self->document), cell);
  if (!has_row_per_signal (self) || cell.signal < 0)
    return g_steal_pointer (&hint);
  g_autofree char *name = pl_cell_dup_name (pl_document_get_project (self->document), cell);
  return g_strdup_printf ("%s. %s", name, hint);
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

/* GTK's own would answer Shift+Tab by grabbing the focus again. */
static gboolean
pl_cell_grid_focus (GtkWidget *widget, GtkDirectionType direction)
{
  return !gtk_widget_get_focus_child (widget) && pl_cell_grid_grab_focus (widget);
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
  widget_class->focus = pl_cell_grid_focus;
  widget_class->grab_focus = pl_cell_grid_grab_focus;
  g_object_class_override_property (object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property (object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property (object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  g_object_class_override_property (object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  gtk_widget_class_set_css_name (widget_class, "cell-grid");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  pl_cell_grid_install_actions (widget_class);
  g_signal_new ("cursor-changed", PL_TYPE_CELL_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
}

static void
pl_cell_grid_init (PlCellGrid *self)
{
  self->problems = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  self->widths = g_array_new (FALSE, TRUE, sizeof (double));
  self->home_column = PL_NONE;
  self->stretch = 1;
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  pl_cell_grid_add_entry (self);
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
  g_signal_connect_object (document, "flush", G_CALLBACK (pl_cell_grid_commit_or_give_up), self,
                           G_CONNECT_SWAPPED);
  return self;
}
