#include "app/widgets/table-columns.h"

#include "app/widgets/support.h"
#include "io/text/text.h"

#define LEAST_NAME_WIDTH 240
/* GtkColumnView makes the widgets of 200 rows at once, which takes ten times as long as those in
 * sight. So it is given a screenful at first, and the others between frames. */
#define BATCH_ROWS 32
#define MOST_KEPT_WIDTHS 2000

typedef struct {
  PlTableColumns *owner;
  int index;
  int mark_width;    /* the room for a sign of change, right of the figures */
  int natural_chars; /* of a column of names, which are cut short where room is scarce */
  int line_height;   /* of such a column, or -1 */
  GPtrArray *items;  /* the GtkListItems that show a row */
} Column;

struct PlTableColumns {
  GtkColumnView *view;
  GtkStringList *rows; /* only their number counts */
  GPtrArray *columns;  /* Column; each belongs to its factory */
  const PlTable *table;
  guint batch_id;
  GHashTable *widths; /* of plain texts, which a drag would otherwise measure at every step */
  guint font_serial;
  PangoAttrList *plain, *bold; /* to measure text as the style sheet sets it */
};

static PangoAttrList *
attributes_new (PangoWeight weight)
{
  PangoAttrList *attributes = pango_attr_list_new ();

  pango_attr_list_insert (attributes, pango_attr_font_features_new ("tnum"));
  pango_attr_list_insert (attributes, pango_attr_weight_new (weight));
  return attributes;
}

static void
show_cell (GtkListItem *item, const Column *column)
{
  const PlTable *table = column->owner->table;
  int row = (int) gtk_list_item_get_position (item);
  const PlCell *cell = pl_table_cell (table, row, column->index);
  const char *mark = pl_cell_mark (cell);
  g_autofree char *text = g_strconcat (cell->text, *mark ? " " : "", mark, NULL);
  GtkInscription *child = GTK_INSCRIPTION (gtk_list_item_get_child (item));
  gboolean continues = pl_table_row_continues (table, row);

  gtk_inscription_set_text (child, text);
  gtk_inscription_set_xalign (child, pl_table_column (table, column->index)->figures ? 1 : 0);
  gtk_inscription_set_nat_chars (child, column->natural_chars);
  /* An inscription that is cut short ignores its yalign, so it is given just its line. */
  gtk_widget_set_size_request (GTK_WIDGET (child), -1, column->line_height);
  gtk_widget_set_valign (GTK_WIDGET (child),
                         column->line_height > 0 ? GTK_ALIGN_CENTER : GTK_ALIGN_FILL);
  gtk_widget_set_margin_end (GTK_WIDGET (child), *mark ? 0 : column->mark_width);
  pl_widget_set_class (child, "total", pl_table_row (table, row)->total || cell->poor);
  pl_widget_set_class (gtk_widget_get_parent (GTK_WIDGET (child)), "poor", cell->poor);
  pl_widget_set_class (child, "success", cell->change == PL_CHANGE_BETTER);
  pl_widget_set_class (child, "error", cell->change == PL_CHANGE_WORSE);
  pl_widget_set_class (child, "repeated", continues && column->index == 0);
  pl_widget_set_class (gtk_widget_get_parent (GTK_WIDGET (child)), "continues", continues);
}

/* Not a label, which would lay out its text to be measured, in sight or not. The style sheet
 * gives the height. The first column names the signals, which differ at both ends. */
static void
on_setup (Column *column, GtkListItem *item)
{
  gtk_list_item_set_child (
      item, g_object_new (GTK_TYPE_INSCRIPTION, "min-chars", 0, "min-lines", 0, "text-overflow",
                          column->index == 0 ? GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_MIDDLE
                                             : GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END,
                          NULL));
}

static void
on_bind (Column *column, GtkListItem *item)
{
  g_ptr_array_add (column->items, item);
  show_cell (item, column);
}

static void
on_unbind (Column *column, GtkListItem *item)
{
  g_ptr_array_remove_fast (column->items, item);
}

static void
free_column (gpointer column)
{
  g_ptr_array_unref (((Column *) column)->items);
  g_free (column);
}

static void
add_column (PlTableColumns *self)
{
  Column *column = g_new0 (Column, 1);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkColumnViewColumn) shown = gtk_column_view_column_new (NULL, factory);

  *column = (Column){.owner = self, .index = (int) self->columns->len, .items = g_ptr_array_new ()};
  g_ptr_array_add (self->columns, column);
  g_object_set_data_full (G_OBJECT (factory), "column", column, free_column);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (on_setup), column);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (on_bind), column);
  g_signal_connect_swapped (factory, "unbind", G_CALLBACK (on_unbind), column);
  gtk_column_view_column_set_expand (shown, TRUE);
  gtk_column_view_append_column (self->view, shown);
}

static GtkColumnViewColumn *
dup_view_column (PlTableColumns *self, guint index)
{
  return g_list_model_get_item (gtk_column_view_get_columns (self->view), index);
}

static void
remove_last_column (PlTableColumns *self)
{
  g_autoptr (GtkColumnViewColumn) last = dup_view_column (self, self->columns->len - 1);

  g_ptr_array_remove_index (self->columns, self->columns->len - 1);
  gtk_column_view_remove_column (self->view, last);
}

/* GTK has no call for this, and none to align a title. */
GtkWidget *
pl_table_columns_get_title (PlTableColumns *self, int column)
{
  GtkWidget *header = gtk_widget_get_first_child (GTK_WIDGET (self->view));
  GtkWidget *title = gtk_widget_get_first_child (header);

  while (column-- > 0)
    title = gtk_widget_get_next_sibling (title);
  return title;
}

static int
text_width (PangoLayout *layout, PangoAttrList *attributes, const char *text)
{
  int width = 0;

  pango_layout_set_attributes (layout, attributes);
  pango_layout_set_text (layout, text, -1);
  pango_layout_get_pixel_size (layout, &width, NULL);
  return width;
}

static int
plain_width (const PlTableColumns *self, PangoLayout *layout, const char *text)
{
  if (!g_hash_table_contains (self->widths, text))
    g_hash_table_insert (self->widths, g_strdup (text),
                         GINT_TO_POINTER (text_width (layout, self->plain, text)));
  return GPOINTER_TO_INT (g_hash_table_lookup (self->widths, text));
}

static void
forget_stale_widths (PlTableColumns *self, PangoLayout *layout)
{
  guint serial = pango_context_get_serial (pango_layout_get_context (layout));

  if (serial != self->font_serial || g_hash_table_size (self->widths) > MOST_KEPT_WIDTHS)
    g_hash_table_remove_all (self->widths);
  self->font_serial = serial;
}

/* Over all rows, so that a column keeps its width while they scroll. */
static int
measure_cells (Column *column, PangoLayout *layout)
{
  const PlTableColumns *self = column->owner;
  gboolean figures = pl_table_column (self->table, column->index)->figures;
  const char *previous = "";
  gsize longest = 0;
  int widest = 0;

  column->mark_width = 0;
  for (int row = 0; row < pl_table_n_rows (self->table); row++) {
    const PlCell *cell = pl_table_cell (self->table, row, column->index);
    gboolean total = pl_table_row (self->table, row)->total;
    gsize length = strlen (cell->text);
    /* Digits are all of one width, so only a longer figure can be wider. */
    if (total ||
        (figures && !isnan (cell->number) ? length > longest : !g_str_equal (cell->text, previous)))
      widest = MAX (widest, total ? text_width (layout, self->bold, cell->text)
                                  : plain_width (self, layout, cell->text));
    longest = isnan (cell->number) ? longest : MAX (longest, length);
    previous = cell->text;
    if (*pl_cell_mark (cell) && column->mark_width == 0)
      column->mark_width = plain_width (self, layout, " ▲");
  }
  return widest + 2; /* against rounding, which would put an ellipsis in a figure */
}

/* Other scripts come from other fonts, whose lines may be taller. */
static int
measure_line (const Column *column, PangoLayout *layout)
{
  const PlTable *table = column->owner->table;
  const char *sample = "0";
  int height = 0;

  for (int row = 0; row < pl_table_n_rows (table) && !pl_text_has_hangul (sample); row++)
    if (!g_str_is_ascii (pl_table_cell (table, row, column->index)->text))
      sample = pl_table_cell (table, row, column->index)->text;
  pango_layout_set_text (layout, sample, (int) strcspn (sample, "\r\n"));
  pango_layout_get_pixel_size (layout, NULL, &height);
  return height;
}

static void
show_column (Column *column, PangoLayout *layout)
{
  const PlColumn *spec = pl_table_column (column->owner->table, column->index);
  g_autoptr (GtkColumnViewColumn) shown = dup_view_column (column->owner, column->index);
  GtkWidget *title = pl_table_columns_get_title (column->owner, column->index);
  GtkWidget *text = gtk_widget_get_first_child (title);
  int widest = measure_cells (column, layout);
  int width = widest + column->mark_width + 2 * PL_TABLE_PADDING;
  int digit = plain_width (column->owner, layout, "0");

  column->natural_chars = spec->figures ? 0 : widest / digit + 1;
  column->line_height = spec->figures ? -1 : measure_line (column, layout);
  gtk_column_view_column_set_title (shown, spec->title);
  gtk_widget_set_size_request (title, spec->figures ? width : MIN (width, LEAST_NAME_WIDTH), -1);
  gtk_widget_set_halign (text, spec->figures ? GTK_ALIGN_END : GTK_ALIGN_START);
  gtk_widget_set_margin_end (text, column->mark_width);
  g_ptr_array_foreach (column->items, (GFunc) show_cell, column);
}

static guint
get_n_rows (PlTableColumns *self)
{
  return g_list_model_get_n_items (G_LIST_MODEL (self->rows));
}

static void
set_n_rows (PlTableColumns *self, guint count)
{
  guint before = get_n_rows (self);
  guint kept = MIN (before, count);
  g_autofree const char **added = g_new0 (const char *, count - kept + 1);

  for (guint i = 0; i < count - kept; i++)
    added[i] = "";
  if (count != before)
    gtk_string_list_splice (self->rows, kept, before - kept, added);
}

void
pl_table_columns_reach (PlTableColumns *self, int row)
{
  set_n_rows (self, CLAMP (row + 1, (int) get_n_rows (self), pl_table_n_rows (self->table)));
}

static gboolean
add_batch (gpointer data)
{
  PlTableColumns *self = data;

  pl_table_columns_reach (self, (int) get_n_rows (self) + BATCH_ROWS);
  if ((int) get_n_rows (self) < pl_table_n_rows (self->table))
    return G_SOURCE_CONTINUE;
  self->batch_id = 0;
  return G_SOURCE_REMOVE;
}

void
pl_table_columns_show (PlTableColumns *self, const PlTable *table)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (GTK_WIDGET (self->view), NULL);
  guint n_rows = pl_table_n_rows (table), n_columns = pl_table_n_columns (table);

  /* First away with what the new table lacks, which may bind other rows of the old one. */
  set_n_rows (self, MIN (n_rows, get_n_rows (self)));
  if (n_columns > self->columns->len)
    set_n_rows (self, MIN (BATCH_ROWS, get_n_rows (self)));
  while (self->columns->len > n_columns)
    remove_last_column (self);
  self->table = table;
  while (self->columns->len < n_columns)
    add_column (self);
  forget_stale_widths (self, layout);
  g_ptr_array_foreach (self->columns, (GFunc) show_column, layout);
  pl_table_columns_reach (self, BATCH_ROWS - 1);
  if (get_n_rows (self) < n_rows && !self->batch_id)
    self->batch_id = g_idle_add (add_batch, self);
}

static void
free_columns (gpointer data)
{
  PlTableColumns *self = data;

  g_clear_handle_id (&self->batch_id, g_source_remove);
  g_ptr_array_unref (self->columns);
  g_hash_table_unref (self->widths);
  pango_attr_list_unref (self->plain);
  pango_attr_list_unref (self->bold);
  g_free (self);
}

PlTableColumns *
pl_table_columns_new (GtkColumnView *view)
{
  PlTableColumns *self = g_new0 (PlTableColumns, 1);

  *self = (PlTableColumns){.view = view,
                           .rows = gtk_string_list_new (NULL),
                           .columns = g_ptr_array_new (),
                           .widths = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL),
                           .plain = attributes_new (PANGO_WEIGHT_NORMAL),
                           .bold = attributes_new (PANGO_WEIGHT_BOLD)};
  g_autoptr (GtkSingleSelection) selection = gtk_single_selection_new (G_LIST_MODEL (self->rows));
  gtk_single_selection_set_autoselect (selection, FALSE);
  gtk_column_view_set_model (view, GTK_SELECTION_MODEL (selection));
  g_object_set_data_full (G_OBJECT (view), "columns", self, free_columns);
  return self;
}
