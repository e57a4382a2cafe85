#include "app/widgets/table-view.h"

#include "app/widgets/support.h"
#include "app/widgets/table-sheet.h"
#include "io/sheet/sheet.h"

#define PAGE_ROWS 12

struct _PlTableView {
  GtkWidget parent_instance;
  PlTable *table;
  PlTableSheet *sheet; /* made when first needed */
  int chosen;
  GtkAdjustment *scroll;
};

G_DEFINE_FINAL_TYPE (PlTableView, pl_table_view, GTK_TYPE_WIDGET)

enum { ROW_CHOSEN, ROW_ACTIVATED, N_SIGNALS };
static guint signals[N_SIGNALS];

static int
n_rows (PlTableView *self)
{
  return self->table ? pl_table_n_rows (self->table) : 0;
}

static PlTableSheet *
get_sheet (PlTableView *self)
{
  if (!self->sheet)
    self->sheet = pl_table_sheet_new (GTK_WIDGET (self), self->table);
  return self->sheet;
}

/* The part in sight, in the table's own coordinates. */
static void
find_sight (PlTableView *self, int *top, int *bottom)
{
  GtkWidget *scroller = gtk_widget_get_ancestor (GTK_WIDGET (self), GTK_TYPE_SCROLLED_WINDOW);
  graphene_rect_t bounds;

  *top = 0;
  *bottom = gtk_widget_get_height (GTK_WIDGET (self));
  if (scroller && gtk_widget_compute_bounds (scroller, GTK_WIDGET (self), &bounds)) {
    *top = (int) bounds.origin.y;
    *bottom = *top + (int) bounds.size.height;
  }
}

static void
describe_chosen (PlTableView *self)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (int i = 0; self->chosen != PL_NONE && i < pl_table_n_columns (self->table); i++) {
    g_autofree char *title = pl_column_full_title (pl_table_column (self->table, i));
    g_string_append_printf (text, "%s%s %s", i ? "; " : "", title,
                            pl_table_cell (self->table, self->chosen, i)->text);
  }
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text->str, -1);
}

static void
scroll_to_chosen (PlTableView *self)
{
  int top, bottom;

  if (self->chosen == PL_NONE || !self->scroll || gtk_widget_get_height (GTK_WIDGET (self)) == 0)
    return;
  int step = pl_table_sheet_row_height (get_sheet (self));
  int above = self->chosen * step;
  int below = pl_table_sheet_head_height (self->sheet) + above + step;
  find_sight (self, &top, &bottom);
  int shift = above < top ? above - top : MAX (below - bottom, 0);
  gtk_adjustment_set_value (self->scroll, gtk_adjustment_get_value (self->scroll) + shift);
}

void
pl_table_view_choose (PlTableView *self, int row)
{
  row = row < n_rows (self) ? row : PL_NONE;
  if (row == self->chosen)
    return;
  self->chosen = row;
  describe_chosen (self);
  scroll_to_chosen (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
pl_table_view_show (PlTableView *self, PlTable *table)
{
  g_clear_pointer (&self->sheet, pl_table_sheet_free);
  g_clear_pointer (&self->table, pl_table_free);
  self->table = table;
  if (self->chosen >= n_rows (self))
    self->chosen = PL_NONE;
  if (table)
    pl_widget_set_name_for_readers (self, table->title);
  describe_chosen (self);
  gtk_widget_set_visible (GTK_WIDGET (self), table != NULL);
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

static void
choose_by_hand (PlTableView *self, int row)
{
  if (n_rows (self) == 0)
    return;
  pl_table_view_choose (self, CLAMP (row, 0, n_rows (self) - 1));
  g_signal_emit (self, signals[ROW_CHOSEN], 0, self->chosen);
}

static void
on_pressed (PlTableView *self, int n_press, double x, double y)
{
  int top, bottom;
  int head = pl_table_sheet_head_height (get_sheet (self));

  find_sight (self, &top, &bottom);
  if (y >= MAX (top, 0) + head)
    choose_by_hand (self, (int) (y - head) / pl_table_sheet_row_height (self->sheet));
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (n_press == 2 && self->chosen != PL_NONE)
    g_signal_emit (self, signals[ROW_ACTIVATED], 0, self->chosen);
}

static gboolean
move_choice (GtkWidget *widget, GVariant *rows, gpointer unused)
{
  choose_by_hand (PL_TABLE_VIEW (widget),
                  PL_TABLE_VIEW (widget)->chosen + g_variant_get_int32 (rows));
  return TRUE;
}

static gboolean
activate_choice (GtkWidget *widget, GVariant *arguments, gpointer unused)
{
  if (PL_TABLE_VIEW (widget)->chosen != PL_NONE)
    g_signal_emit (widget, signals[ROW_ACTIVATED], 0, PL_TABLE_VIEW (widget)->chosen);
  return TRUE;
}

static gboolean
copy_table (GtkWidget *widget, GVariant *arguments, gpointer unused)
{
  const PlTable *table = PL_TABLE_VIEW (widget)->table;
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
pl_table_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *least,
                       int *natural, int *least_baseline, int *natural_baseline)
{
  PlTableView *self = PL_TABLE_VIEW (widget);

  if (!self->table)
    *least = *natural = 0;
  else if (orientation == GTK_ORIENTATION_HORIZONTAL)
    pl_table_sheet_get_width (get_sheet (self), least, natural);
  else
    *least = *natural = pl_table_sheet_head_height (get_sheet (self)) +
                        n_rows (self) * pl_table_sheet_row_height (get_sheet (self));
}

static void
pl_table_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  PlTableView *self = PL_TABLE_VIEW (widget);
  int top, bottom;

  find_sight (self, &top, &bottom);
  if (self->table)
    pl_table_sheet_paint (get_sheet (self), snapshot, top, bottom, self->chosen);
}

static void
pl_table_view_root (GtkWidget *widget)
{
  PlTableView *self = PL_TABLE_VIEW (widget);
  GtkWidget *scroller = gtk_widget_get_ancestor (widget, GTK_TYPE_SCROLLED_WINDOW);

  GTK_WIDGET_CLASS (pl_table_view_parent_class)->root (widget);
  if (!scroller)
    return;
  self->scroll =
      g_object_ref (gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller)));
  g_signal_connect_swapped (self->scroll, "value-changed", G_CALLBACK (gtk_widget_queue_draw),
                            self);
  g_signal_connect_swapped (self->scroll, "changed", G_CALLBACK (gtk_widget_queue_draw), self);
}

static void
pl_table_view_unroot (GtkWidget *widget)
{
  PlTableView *self = PL_TABLE_VIEW (widget);

  if (self->scroll)
    g_signal_handlers_disconnect_by_data (self->scroll, self);
  g_clear_object (&self->scroll);
  GTK_WIDGET_CLASS (pl_table_view_parent_class)->unroot (widget);
}

static void
pl_table_view_system_setting_changed (GtkWidget *widget, GtkSystemSetting setting)
{
  g_clear_pointer (&PL_TABLE_VIEW (widget)->sheet, pl_table_sheet_free);
  gtk_widget_queue_resize (widget);
  GTK_WIDGET_CLASS (pl_table_view_parent_class)->system_setting_changed (widget, setting);
}

static void
pl_table_view_finalize (GObject *object)
{
  PlTableView *self = PL_TABLE_VIEW (object);

  g_clear_pointer (&self->sheet, pl_table_sheet_free);
  g_clear_pointer (&self->table, pl_table_free);
  G_OBJECT_CLASS (pl_table_view_parent_class)->finalize (object);
}

static void
pl_table_view_class_init (PlTableViewClass *klass)
{
  static const int moves[][2] = {{GDK_KEY_Up, -1},
                                 {GDK_KEY_Down, 1},
                                 {GDK_KEY_Page_Up, -PAGE_ROWS},
                                 {GDK_KEY_Page_Down, PAGE_ROWS},
                                 {GDK_KEY_Home, G_MININT / 2},
                                 {GDK_KEY_End, G_MAXINT / 2}};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = pl_table_view_finalize;
  widget_class->measure = pl_table_view_measure;
  widget_class->snapshot = pl_table_view_snapshot;
  widget_class->root = pl_table_view_root;
  widget_class->unroot = pl_table_view_unroot;
  widget_class->system_setting_changed = pl_table_view_system_setting_changed;
  gtk_widget_class_set_css_name (widget_class, "figures");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_TABLE);
  for (guint i = 0; i < G_N_ELEMENTS (moves); i++)
    gtk_widget_class_add_binding (widget_class, moves[i][0], 0, move_choice, "i", moves[i][1]);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_Return, 0, activate_choice, NULL);
  gtk_widget_class_add_binding (widget_class, GDK_KEY_c, GDK_CONTROL_MASK, copy_table, NULL);
  signals[ROW_CHOSEN] = g_signal_new ("row-chosen", PL_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                      NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
  signals[ROW_ACTIVATED] = g_signal_new ("row-activated", PL_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
}

static void
pl_table_view_init (PlTableView *self)
{
  GtkGesture *click = gtk_gesture_click_new ();

  self->chosen = PL_NONE;
  g_object_set (self, "focusable", TRUE, "overflow", GTK_OVERFLOW_HIDDEN, "valign", GTK_ALIGN_START,
                "visible", FALSE, NULL);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
  pl_widget_follow_theme (GTK_WIDGET (self));
}
