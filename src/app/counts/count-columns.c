#include "app/counts/count-columns.h"

#include "app/widgets/support.h"
#include "io/volumes/match.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum { HEADING, TOTAL, BOUND, TURN, RESULT, N_PARTS };

struct _PlCountColumns {
  GtkGrid parent_instance;
  PlCountSite *site;
};

G_DEFINE_FINAL_TYPE (PlCountColumns, pl_count_columns, GTK_TYPE_GRID)

static guint changed;

/* The first choice of both lists stands for PL_NONE. */
static void
on_chosen (PlCountColumns *self, GParamSpec *unused, GtkDropDown *choice)
{
  int part = 0;
  int row = 0;

  gtk_grid_query_child (GTK_GRID (self), GTK_WIDGET (choice), &part, &row, NULL, NULL);
  PlCountColumn *column = &g_array_index (self->site->columns, PlCountColumn, row - 1);
  *(part == BOUND ? &column->bound : &column->turn) = (int) gtk_drop_down_get_selected (choice) - 1;
  column->waived = gtk_drop_down_get_selected (choice) == 0;
  g_signal_emit (self, changed, 0);
}

static GtkWidget *
add_label (PlCountColumns *self, int part, int row, const char *text)
{
  GtkWidget *label = g_object_new (
      GTK_TYPE_LABEL, "label", text, "xalign", part == TOTAL || part == RESULT ? 1.0F : 0.0F,
      "hexpand", part == HEADING, "ellipsize",
      part == HEADING ? PANGO_ELLIPSIZE_MIDDLE : PANGO_ELLIPSIZE_NONE, NULL);

  gtk_grid_attach (GTK_GRID (self), label, part, row, 1, 1);
  return label;
}

static void
add_choice (PlCountColumns *self, int part, int row, const char *const *names, int chosen,
            const char *heading)
{
  GtkWidget *choice = gtk_drop_down_new_from_strings (names);
  g_autofree char *name =
      g_strdup_printf (part == BOUND ? _ ("Approach of %s") : _ ("Turn of %s"), heading);

  gtk_drop_down_set_selected (GTK_DROP_DOWN (choice), chosen + 1);
  pl_widget_set_name_for_readers (choice, name);
  g_signal_connect_swapped (choice, "notify::selected", G_CALLBACK (on_chosen), self);
  gtk_grid_attach (GTK_GRID (self), choice, part, row, 1, 1);
}

void
pl_count_columns_show (PlCountColumns *self, PlCountSite *site)
{
  const char *titles[N_PARTS] = {_ ("Column"), _ ("Counted"), _ ("Approach"), _ ("Turn"),
                                 _ ("Turn’s veh/h")};
  const char *turns[] = {_ ("Leave out"), _ ("U-turn"), _ ("Hard left"),  _ ("Left"),
                         _ ("Through"),   _ ("Right"),  _ ("Hard right"), NULL};
  const char *bounds[PL_N_BOUNDS + 2] = {_ ("Leave out")};

  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (self)));)
    gtk_grid_remove (GTK_GRID (self), child);
  self->site = site;
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    bounds[bound + 1] = pl_bound_name (bound);
  for (int part = 0; part < N_PARTS && site; part++)
    gtk_widget_add_css_class (add_label (self, part, 0, titles[part]), "dim-label");
  for (int row = 1; site && row <= (int) site->columns->len; row++) {
    const PlCountColumn *column = &g_array_index (site->columns, PlCountColumn, row - 1);
    add_label (self, HEADING, row, column->heading);
    add_label (self, TOTAL, row, pl_number_fixed (column->total, 0).text);
    add_choice (self, BOUND, row, bounds, column->bound, column->heading);
    if (column->kind == PL_COLUMN_PEDESTRIANS)
      add_label (self, TURN, row, _ ("Pedestrians"));
    else
      add_choice (self, TURN, row, turns, column->turn, column->heading);
    add_label (self, RESULT, row, "");
  }
}

void
pl_count_columns_show_hour (PlCountColumns *self, const PlSiteHour *hour, const PlSignal *signal)
{
  int legs[PL_N_BOUNDS] = {0};

  if (self->site && signal)
    pl_count_site_find_legs (self->site, signal, legs);
  for (int row = 1; self->site && row <= (int) self->site->columns->len; row++) {
    const PlCountColumn *column = &g_array_index (self->site->columns, PlCountColumn, row - 1);
    GtkWidget *label = gtk_grid_get_child_at (GTK_GRID (self), RESULT, row);
    double value = NAN;
    if (hour && column->bound != PL_NONE && column->kind == PL_COLUMN_PEDESTRIANS)
      value = hour->pedestrians_per_h[column->bound];
    else if (hour && column->bound != PL_NONE && column->turn != PL_NONE)
      value = hour->volume_vph[column->bound][column->turn];
    gboolean homeless =
        signal && value > 0 &&
        (column->kind == PL_COLUMN_PEDESTRIANS
             ? legs[column->bound]
             : pl_signal_receiving_turn (signal, legs[column->bound], column->turn)) == PL_NONE;
    gtk_label_set_text (GTK_LABEL (label),
                        homeless ? _ ("No such movement") : pl_number_fixed (value, 0).text);
    pl_widget_set_class (label, "error", homeless);
  }
}

static void
pl_count_columns_class_init (PlCountColumnsClass *klass)
{
  changed = g_signal_new ("changed", PL_TYPE_COUNT_COLUMNS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                          G_TYPE_NONE, 0);
}

static void
pl_count_columns_init (PlCountColumns *self)
{
  g_object_set (self, "row-spacing", 3, "column-spacing", 14, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "count-columns");
}
