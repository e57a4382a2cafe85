#include "app/widgets/table-widget.h"

#include "app/widgets/support.h"
#include "app/widgets/table-columns.h"
#include "io/sheet/sheet.h"

#define PAGE_ROWS 12
#define MOST_SLACK 28 /* per column; beyond it, figures drift too far apart to read across */
/* A short table on a page is shown whole, and scrolls with the page. */
#define MOST_UNSCROLLED_ROWS 16
#define LEAST_SCROLLED_HEIGHT 300

struct _PlTableWidget {
  GtkWidget parent_instance;
  GtkScrolledWindow *scroller;
  GtkColumnView *view;
  GtkSingleSelection *selection;
  PlTableColumns *columns;
  GPtrArray *headings; /* a label for each group of columns, which GtkColumnView does not know */
  PlTable *table;
  gboolean quiet; /* the selection is not changing by the user's hand */
};

G_DEFINE_FINAL_TYPE (PlTableWidget, pl_table_widget, GTK_TYPE_WIDGET)

enum { ROW_CHOSEN, ROW_ACTIVATED, N_SIGNALS };
static guint signals[N_SIGNALS];

static int
n_rows (PlTableWidget *self)
{
  return self->table ? pl_table_n_rows (self->table) : 0;
}

static int
chosen_row (PlTableWidget *self)
{
  guint row = gtk_single_selection_get_selected (self->selection);

  return row == GTK_INVALID_LIST_POSITION ? PL_NONE : (int) row;
}

static void
describe_chosen (PlTableWidget *self)
{
  g_autoptr (GString) text = g_string_new (NULL);
  int row = chosen_row (self);

  for (int i = 0; row != PL_NONE && i < pl_table_n_columns (self->table); i++) {
    g_autofree char *title = pl_column_full_title (pl_table_column (self->table, i));
    g_string_append_printf (text, "%s%s %s", i ? "; " : "", title,
                            pl_table_cell (self->table, row, i)->text);
  }
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text->str, -1);
}

static void
on_selected (PlTableWidget *self)
{
  GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment (self->scroller);
  int row = chosen_row (self);

  describe_chosen (self);
  if (row == PL_NONE)
    return;
  double row_height =
      gtk_adjustment_get_upper (scroll) / g_list_model_get_n_items (G_LIST_MODEL (self->selection));
  gtk_adjustment_clamp_page (scroll, row * row_height, (row + 1) * row_height);
  if (!self->quiet)
    g_signal_emit (self, signals[ROW_CHOSEN], 0, row);
}

static void
select_row (PlTableWidget *self, int row)
{
  gboolean exists = row != PL_NONE && row < n_rows (self);

  if (exists)
    pl_table_columns_reach (self->columns, row);
  gtk_single_selection_set_selected (self->selection,
                                     exists ? (guint) row : GTK_INVALID_LIST_POSITION);
}

void
pl_table_widget_choose (PlTableWidget *self, int row)
{
  self->quiet = TRUE;
  select_row (self, row);
  self->quiet = FALSE;
}

static void
widen_for_heading (PlTableWidget *self, GtkWidget *heading, int first, int end)
{
  int lacking, width;

  gtk_widget_measure (heading, GTK_ORIENTATION_HORIZONTAL, -1, &lacking, NULL, NULL, NULL);
  for (int i = first; i < end; i++) {
    gtk_widget_get_size_request (pl_table_columns_get_title (self->columns, i), &width, NULL);
    lacking -= width;
  }
  for (int i = first; lacking > 0 && i < end; i++) {
    GtkWidget *title = pl_table_columns_get_title (self->columns, i);
    gtk_widget_get_size_request (title, &width, NULL);
    gtk_widget_set_size_request (title, width + lacking / (end - first) + 1, -1);
  }
}

static void
show_headings (PlTableWidget *self)
{
  g_ptr_array_set_size (self->headings, 0);
  for (int first = 0, end; first < pl_table_n_columns (self->table); first = end) {
    const char *group = pl_table_column (self->table, first)->heading;
    end = pl_table_heading_end (self->table, first);
    if (*group == '\0')
      continue;
    GtkWidget *heading = gtk_label_new (group);
    g_object_set_data (G_OBJECT (heading), "first", GINT_TO_POINTER (first));
    gtk_widget_set_parent (heading, GTK_WIDGET (self));
    g_ptr_array_add (self->headings, heading);
    widen_for_heading (self, heading, first, end);
  }
  pl_widget_set_class (self->view, "grouped", self->headings->len > 0);
}

static void
fill (PlTableWidget *self)
{
  gboolean whole = gtk_widget_get_valign (GTK_WIDGET (self)) == GTK_ALIGN_START &&
                   n_rows (self) <= MOST_UNSCROLLED_ROWS;

  pl_table_columns_show (self->columns, self->table);
  show_headings (self);
  gtk_scrolled_window_set_policy (self->scroller, GTK_POLICY_NEVER,
                                  whole ? GTK_POLICY_NEVER : GTK_POLICY_AUTOMATIC);
}

void
pl_table_widget_show (PlTableWidget *self, PlTable *table)
{
  gtk_widget_set_visible (GTK_WIDGET (self), table != NULL);
  if (!table)
    return;
  /* The columns borrow the old one until they have the new. */
  G_GNUC_UNUSED g_autoptr (PlTable) old = self->table;
  if (old && !g_str_equal (old->title, table->title))
    gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
  if (chosen_row (self) >= pl_table_n_rows (table))
    pl_table_widget_choose (self, PL_NONE);
  self->table = table;
  fill (self);
  pl_widget_set_name_for_readers (self, table->title);
  describe_chosen (self);
}

static gboolean
move_choice (GtkWidget *widget, GVariant *rows, gpointer unused)
{
  PlTableWidget *self = PL_TABLE_WIDGET (widget);
  int row = chosen_row (self) + g_variant_get_int32 (rows);

  if (n_rows (self) > 0)
    select_row (self, CLAMP (row, 0, n_rows (self) - 1));
  return TRUE;
}

static void
activate_choice (PlTableWidget *self)
{
  if (chosen_row (self) != PL_NONE)
    g_signal_emit (self, signals[ROW_ACTIVATED], 0, chosen_row (self));
}

static gboolean
on_enter (GtkWidget *widget, GVariant *arguments, gpointer unused)
{
  activate_choice (PL_TABLE_WIDGET (widget));
  return TRUE;
}

static gboolean
copy_table (GtkWidget *widget, GVariant *arguments, gpointer unused)
{
  const PlTable *table = PL_TABLE_WIDGET (widget)->table;
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  int n_columns = pl_table_n_columns (table);

  for (int column = 0; column < n_columns; column++)
    g_ptr_array_add (cells, pl_column_full_title (pl_table_column (table, column)));
  for (int row = 0; row < pl_table_n_rows (table); row++)
    for (int column = 0; column < n_columns; column++)
      g_ptr_array_add (cells, g_strdup (pl_table_cell (table, row, column)->text));
  g_autofree char *text = pl_sheet_format_clipboard ((const char *const *) cells->pdata,
                                                     pl_table_n_rows (table) + 1, n_columns);
  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text);
  return TRUE;
}

static void
pl_table_widget_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *least,
                         int *natural, int *least_baseline, int *natural_baseline)
{
  PlTableWidget *self = PL_TABLE_WIDGET (widget);

  gtk_widget_measure (GTK_WIDGET (self->scroller), orientation, -1, least, natural, NULL, NULL);
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *natural += self->table ? MOST_SLACK * pl_table_n_columns (self->table) : 0;
  else if (gtk_widget_get_valign (widget) == GTK_ALIGN_START)
    *least = MAX (*least, MIN (*natural, LEAST_SCROLLED_HEIGHT));
}

static void
place_heading (GtkWidget *heading, PlTableWidget *self)
{
  int first = GPOINTER_TO_INT (g_object_get_data (G_OBJECT (heading), "first"));
  int last = pl_table_heading_end (self->table, first) - 1;
  GtkAllocation box, end;

  gtk_widget_get_allocation (pl_table_columns_get_title (self->columns, first), &box);
  gtk_widget_get_allocation (pl_table_columns_get_title (self->columns, last), &end);
  box.width = end.x + end.width - box.x;
  gtk_widget_measure (heading, GTK_ORIENTATION_VERTICAL, -1, &box.height, NULL, NULL, NULL);
  gtk_widget_size_allocate (heading, &box, -1);
}

static void
pl_table_widget_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  PlTableWidget *self = PL_TABLE_WIDGET (widget);

  gtk_widget_allocate (GTK_WIDGET (self->scroller), width, height, baseline, NULL);
  g_ptr_array_foreach (self->headings, (GFunc) place_heading, self);
}

static void
pl_table_widget_system_setting_changed (GtkWidget *widget, GtkSystemSetting setting)
{
  GTK_WIDGET_CLASS (pl_table_widget_parent_class)->system_setting_changed (widget, setting);
  if (PL_TABLE_WIDGET (widget)->table)
    fill (PL_TABLE_WIDGET (widget));
}

static void
pl_table_widget_dispose (GObject *object)
{
  PlTableWidget *self = PL_TABLE_WIDGET (object);

  g_ptr_array_set_size (self->headings, 0);
  gtk_widget_dispose_template (GTK_WIDGET (self), PL_TYPE_TABLE_WIDGET);
  G_OBJECT_CLASS (pl_table_widget_parent_class)->dispose (object);
}

static void
pl_table_widget_finalize (GObject *object)
{
  PlTableWidget *self = PL_TABLE_WIDGET (object);

  g_ptr_array_unref (self->headings);
  g_clear_pointer (&self->table, pl_table_free);
  G_OBJECT_CLASS (pl_table_widget_parent_class)->finalize (object);
}

static void
pl_table_widget_class_init (PlTableWidgetClass *klass)
{
  static const int moves[][2] = {{GDK_KEY_Up, -1},
                                 {GDK_KEY_Down, 1},
                                 {GDK_KEY_Page_Up, -PAGE_ROWS},
                                 {GDK_KEY_Page_Down, PAGE_ROWS},
                                 {GDK_KEY_Home, G_MININT / 2},
                                 {GDK_KEY_End, G_MAXINT / 2}};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = pl_table_widget_dispose;
  G_OBJECT_CLASS (klass)->finalize = pl_table_widget_finalize;
  widget_class->measure = pl_table_widget_measure;
  widget_class->size_allocate = pl_table_widget_size_allocate;
  widget_class->system_setting_changed = pl_table_widget_system_setting_changed;
  gtk_widget_class_set_css_name (widget_class, "figures");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_TABLE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               PL_RESOURCE ("widgets/table-widget.ui"));
  gtk_widget_class_bind_template_child (widget_class, PlTableWidget, scroller);
  gtk_widget_class_bind_template_child (widget_class, PlTableWidget, view);
  gtk_widget_class_bind_template_callback (widget_class, activate_choice);
  gtk_widget_class_bind_template_callback (widget_class, gtk_widget_grab_focus);
  /* The table is one stop for Tab. GTK 4.8 would make each row one, and give it no name. */
  for (guint i = 0; i < G_N_ELEMENTS (moves); i++)
    gtk_widget_class_add_binding (widget_class, moves[i][0], 0, move_choice, "i", moves[i][1]);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Return, 0, on_enter, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_c, GDK_CONTROL_MASK, copy_table, NULL);
  signals[ROW_CHOSEN] = g_signal_new ("row-chosen", PL_TYPE_TABLE_WIDGET, G_SIGNAL_RUN_LAST, 0,
                                      NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
  signals[ROW_ACTIVATED] = g_signal_new ("row-activated", PL_TYPE_TABLE_WIDGET, G_SIGNAL_RUN_LAST,
                                         0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
}

static void
pl_table_widget_init (PlTableWidget *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->headings = g_ptr_array_new_with_free_func ((GDestroyNotify) gtk_widget_unparent);
  self->columns = pl_table_columns_new (self->view);
  self->selection = GTK_SINGLE_SELECTION (gtk_column_view_get_model (self->view));
  g_signal_connect_object (self->selection, "selection-changed", G_CALLBACK (on_selected), self,
                           G_CONNECT_SWAPPED);
}
