#include "app/counts/sheet-grid.h"

#include "app/widgets/support.h"

#include <glib/gi18n-lib.h>

#define MOST_CELLS 2400
#define LEAST_ROWS 16
#define MOST_ROWS 60
#define CELL_LETTERS 16

enum { LETTER_ROW, ROLE_ROW, FIRST_CELL_ROW };

struct _PlSheetGrid {
  GtkGrid parent_instance;
  int top; /* the sheet's row that shows first */
  int n_rows;
  int n_columns;
  int anchor; /* the chosen columns run from this one */
  int reach;  /* to this one */
};

G_DEFINE_FINAL_TYPE (PlSheetGrid, pl_sheet_grid, GTK_TYPE_GRID)

static guint row_clicked, columns_chosen;

const char *
pl_role_kind_title (PlRoleKind kind)
{
  const char *titles[] = {_ ("As headed"),         _ ("Start time"), _ ("End time"), _ ("Minute"),
                          _ ("Date of the count"), _ ("Junction"),   _ ("Approach"), _ ("Turn"),
                          _ ("Vehicle class"),     _ ("Lane"),       _ ("Counts"),   _ ("Total"),
                          _ ("Leave out")};

  return titles[kind];
}

static GtkWidget *
child_at (PlSheetGrid *self, int column, int place)
{
  return gtk_grid_get_child_at (GTK_GRID (self), column + 1, place);
}

/* Marks the buttons and the cells of the chosen columns. */
static void
choose (PlSheetGrid *self, int anchor, int reach)
{
  self->anchor = anchor;
  self->reach = reach;
  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self)); child;
       child = gtk_widget_get_next_sibling (child)) {
    int left = 0, place = 0;
    gtk_grid_query_child (GTK_GRID (self), child, &left, &place, NULL, NULL);
    gboolean chosen = left > 0 && left > MIN (anchor, reach) && left <= MAX (anchor, reach) + 1;
    if (place == LETTER_ROW)
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (child), chosen);
    pl_widget_set_class (child, "chosen", chosen);
  }
  g_signal_emit (self, columns_chosen, 0);
}

static void
click_at (PlSheetGrid *self, GtkWidget *child)
{
  int left = 0, place = 0;

  gtk_grid_query_child (GTK_GRID (self), child, &left, &place, NULL, NULL);
  int column = left - 1;
  if (column == PL_NONE)
    g_signal_emit (self, row_clicked, 0, self->top + place - FIRST_CELL_ROW);
  else if (self->anchor == PL_NONE || self->anchor != self->reach)
    choose (self, column, column);
  else if (column == self->anchor)
    choose (self, PL_NONE, PL_NONE);
  else
    choose (self, self->anchor, column);
}

static void
on_released (PlSheetGrid *self, int n_presses, double x, double y)
{
  GtkWidget *child = gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT);

  if (GTK_IS_LABEL (child) && gtk_widget_get_parent (child) == GTK_WIDGET (self))
    click_at (self, child);
}

static void
add_button (PlSheetGrid *self, int column, int place, const char *text, const char *name)
{
  GtkWidget *button = gtk_toggle_button_new ();

  gtk_button_set_child (GTK_BUTTON (button), gtk_label_new (text));
  gtk_widget_set_tooltip_text (button, name);
  pl_widget_set_name_for_readers (button, name);
  g_signal_connect_swapped (button, "clicked", G_CALLBACK (click_at), self);
  gtk_grid_attach (GTK_GRID (self), button, column + 1, place, 1, 1);
}

static void
add_cell (PlSheetGrid *self, int column, int place, const char *text)
{
  g_autofree char *start = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, -1), 200));
  gboolean is_long = g_utf8_strlen (start, -1) > CELL_LETTERS;
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", start, "xalign",
                    place == ROLE_ROW         ? 0.5F
                    : g_ascii_isdigit (*text) ? 1.0F
                                              : 0.0F,
                    "ellipsize", is_long ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE,
                    "width-chars", is_long ? CELL_LETTERS : -1, "max-width-chars", CELL_LETTERS,
                    "tooltip-text", is_long ? start : NULL, NULL);

  gtk_grid_attach (GTK_GRID (self), label, column + 1, place, 1, 1);
}

void
pl_sheet_grid_show (PlSheetGrid *self, const PlSheet *sheet, int near_row)
{
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (self)));)
    gtk_grid_remove (GTK_GRID (self), child);
  self->n_columns = MIN (pl_sheet_n_columns (sheet), PL_MAX_COUNT_COLUMNS);
  self->n_rows = CLAMP (MOST_CELLS / MAX (self->n_columns, 1), LEAST_ROWS, MOST_ROWS);
  self->top = MAX (0, near_row - self->n_rows / 2);
  self->n_rows = MIN (self->n_rows, pl_sheet_n_rows (sheet) - self->top);
  for (int column = 0; column < self->n_columns; column++) {
    PlText letters = pl_count_column_letters (column);
    g_autofree char *name = g_strdup_printf (_ ("Column %s"), letters.text);
    add_button (self, column, LETTER_ROW, letters.text, name);
    add_cell (self, column, ROLE_ROW, "");
    gtk_widget_add_css_class (child_at (self, column, ROLE_ROW), "role");
  }
  for (int i = 0; i < self->n_rows; i++) {
    g_autofree char *name = g_strdup_printf (_ ("Row %d"), self->top + i + 1);
    add_button (self, PL_NONE, FIRST_CELL_ROW + i, pl_number_text (self->top + i + 1).text, name);
    for (int column = 0; column < self->n_columns; column++)
      add_cell (self, column, FIRST_CELL_ROW + i, pl_sheet_text (sheet, self->top + i, column));
  }
  choose (self, PL_NONE, PL_NONE);
}

/* NULL for a column whose traffic would be lost. @by_rows says that labels name the movements. */
static char *
dup_role_text (const PlCountRole *role, gboolean by_rows)
{
  if (role->kind == PL_ROLE_NONE)
    return g_strdup ("–");
  if (role->kind != PL_ROLE_COUNT)
    return role->kind ? g_strdup (pl_role_kind_title (role->kind)) : NULL;
  if (role->vehicle_class == PL_CLASS_BICYCLES)
    return g_strdup (_ ("Bicycles"));
  if (role->turn == PL_COUNT_PEDESTRIANS)
    return g_strjoin (" ", role->bound == PL_NONE ? "" : pl_bound_name (role->bound),
                      _ ("Pedestrians"), NULL);
  if (role->bound == PL_NONE || role->turn == PL_NONE)
    return by_rows ? g_strdup (pl_role_kind_title (PL_ROLE_COUNT)) : NULL;
  PlText name = pl_bound_movement_name (role->bound, role->turn);
  return role->vehicle_class == PL_CLASS_HEAVY ? g_strdup_printf (_ ("%s heavy"), name.text)
                                               : g_strdup (name.text);
}

void
pl_sheet_grid_mark (PlSheetGrid *self, const PlCountMapping *mapping, const PlCountRole *found)
{
  gboolean by_rows = FALSE;

  for (int column = 0; column < self->n_columns; column++)
    by_rows |= found[column].kind == PL_ROLE_APPROACH || found[column].kind == PL_ROLE_TURN;
  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (self)); child;
       child = gtk_widget_get_next_sibling (child)) {
    int left = 0, place = 0;
    gtk_grid_query_child (GTK_GRID (self), child, &left, &place, NULL, NULL);
    int down = self->top + place - FIRST_CELL_ROW - mapping->first_row;
    gboolean in_header = place >= FIRST_CELL_ROW && down >= 0 && down < mapping->n_rows;
    pl_widget_set_class (child, "in-header", in_header);
    if (left == 0)
      gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (child), in_header);
    if (place != ROLE_ROW)
      continue;
    g_autofree char *text = dup_role_text (&found[left - 1], by_rows);
    gtk_label_set_text (GTK_LABEL (child), text ? text : "?");
    pl_widget_set_class (child, "error", !text);
  }
}

gboolean
pl_sheet_grid_get_chosen (PlSheetGrid *self, int *first, int *last)
{
  *first = MIN (self->anchor, self->reach);
  *last = MAX (self->anchor, self->reach);
  return *first != PL_NONE;
}

void
pl_sheet_grid_choose_none (PlSheetGrid *self)
{
  choose (self, PL_NONE, PL_NONE);
}

static void
pl_sheet_grid_class_init (PlSheetGridClass *klass)
{
  row_clicked = g_signal_new ("row-clicked", PL_TYPE_SHEET_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                              NULL, G_TYPE_NONE, 1, G_TYPE_INT);
  columns_chosen = g_signal_new ("columns-chosen", PL_TYPE_SHEET_GRID, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
pl_sheet_grid_init (PlSheetGrid *self)
{
  GtkGesture *click = gtk_gesture_click_new ();

  self->anchor = self->reach = PL_NONE;
  g_signal_connect_swapped (click, "released", G_CALLBACK (on_released), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_css_class (GTK_WIDGET (self), "sheet-grid");
}
