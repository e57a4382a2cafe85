#include "app/diagram/crossings.h"

#include "app/document/watch.h"
#include "app/widgets/support.h"
#include "model/network/route-list.h"
#include "model/street/arterial.h"

#include <glib/gi18n-lib.h>

/* In font sizes: the margin that the buttons get beside the diagram, or without names above it. */
#define NAMED_ROOM 8.0
#define BARE_ROOM 2.0

typedef struct {
  int signal;
  const char *title; /* interned, of the route that crosses there */
  GtkWidget *button;
  GtkLabel *label;
} Crossing;

typedef struct {
  PlDiagramArea *area;
  PlDocument *document;
  GArray *list; /* Crossing */
} Crossings;

static Crossings *
crossings_of (gpointer overlay)
{
  return g_object_get_data (overlay, "crossings");
}

static void
free_crossings (gpointer data)
{
  g_array_unref (((Crossings *) data)->list);
  g_free (data);
}

static const Crossing *
find_crossing (const Crossings *self, const GtkWidget *button)
{
  const Crossing *crossing = &g_array_index (self->list, Crossing, 0);

  while (crossing->button != button)
    crossing++;
  return crossing;
}

static void
on_clicked (GtkWidget *button, Crossings *self)
{
  int signal = find_crossing (self, button)->signal;

  gtk_widget_grab_focus (GTK_WIDGET (self->area));
  pl_document_select (self->document, signal);
  pl_document_choose_crossing_route (self->document);
}

static void
add_button (GtkOverlay *overlay, Crossings *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2);
  Crossing crossing = {
      .button = g_object_new (GTK_TYPE_BUTTON, "child", box, "focus-on-click", FALSE, "css-classes",
                              (const char *[]){"flat", "crossing", NULL}, NULL),
      .label = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL)};

  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_IMAGE, "icon-name", "go-next-symbolic", "pixel-size", 12,
                                "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL));
  gtk_box_append (GTK_BOX (box), GTK_WIDGET (crossing.label));
  g_signal_connect (crossing.button, "clicked", G_CALLBACK (on_clicked), self);
  g_array_append_val (self->list, crossing);
  gtk_overlay_add_overlay (overlay, crossing.button);
}

static void
name_button (Crossing *crossing, const char *title)
{
  if (crossing->title == title)
    return;
  g_autofree char *name = g_strdup_printf (_ ("Go to %s"), title);
  crossing->title = title;
  gtk_label_set_text (crossing->label, title);
  gtk_widget_set_tooltip_text (crossing->button, name);
  pl_widget_set_name_for_readers (crossing->button, name);
}

static void
make_room (GtkOverlay *overlay)
{
  Crossings *self = crossings_of (overlay);
  gboolean swapped = pl_diagram_area_get_view (self->area)->swap_axes;
  double em = self->list->len > 0 ? pl_widget_theme (GTK_WIDGET (overlay)).font_size : 0;

  gtk_widget_set_margin_end (GTK_WIDGET (self->area), swapped ? 0 : (int) (NAMED_ROOM * em));
  gtk_widget_set_margin_top (GTK_WIDGET (self->area), swapped ? (int) (BARE_ROOM * em) : 0);
  for (guint i = 0; i < self->list->len; i++)
    gtk_widget_set_visible (GTK_WIDGET (g_array_index (self->list, Crossing, i).label), !swapped);
  if (self->list->len > 0)
    gtk_widget_queue_allocate (GTK_WIDGET (overlay));
}

/* Buttons are reused, so that a drag makes none anew. */
static void
refresh (GtkOverlay *overlay)
{
  Crossings *self = crossings_of (overlay);
  const PlProject *project = pl_document_get_project (self->document);
  guint count = 0;

  for (int station = 0, signal; (signal = pl_arterial_signal (project, station)) != PL_NONE;
       station++) {
    int route = pl_project_route_through (project, signal, project->current_route);
    if (route == project->current_route)
      continue;
    if (count == self->list->len)
      add_button (overlay, self);
    Crossing *crossing = &g_array_index (self->list, Crossing, count++);
    crossing->signal = signal;
    name_button (crossing, pl_route_title (project, pl_project_route (project, route)));
  }
  for (guint i = count; i < self->list->len; i++)
    gtk_overlay_remove_overlay (overlay, g_array_index (self->list, Crossing, i).button);
  g_array_set_size (self->list, count);
  make_room (overlay);
}

/* How far along the street's axis the bar of a crossing lies. */
static double
locate (const Crossings *self, const PlDiagram *diagram, const Crossing *crossing)
{
  double x[PL_N_DIRECTIONS], y[PL_N_DIRECTIONS];

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_diagram_locate (diagram, crossing->signal, direction, 0, &x[direction], &y[direction]);
  return pl_diagram_area_get_view (self->area)->swap_axes ? (x[0] + x[1]) / 2 : (y[0] + y[1]) / 2;
}

/* A button that would cover the one before it moves on along the street. */
static gboolean
on_position (GtkOverlay *overlay, GtkWidget *button, GdkRectangle *box, Crossings *self)
{
  GtkWidget *area = GTK_WIDGET (self->area);
  const PlDiagram *diagram = pl_diagram_area_get_diagram (self->area);
  gboolean swapped = pl_diagram_area_get_view (self->area)->swap_axes;
  const Crossing *own = find_crossing (self, button);
  double at = swapped ? -G_MAXINT : G_MAXINT;
  GtkRequisition least;

  gtk_widget_get_preferred_size (button, &least, NULL);
  for (const Crossing *crossing = &g_array_index (self->list, Crossing, 0);
       diagram && crossing <= own; crossing++)
    at = swapped ? MAX (locate (self, diagram, crossing), at + least.width)
                 : MIN (locate (self, diagram, crossing), at - least.height);
  at = CLAMP (at, -1000, 100000);
  *box = swapped ? (GdkRectangle){(int) at - least.width / 2, 0, least.width, least.height}
                 : (GdkRectangle){gtk_widget_get_width (area), (int) at - least.height / 2,
                                  MAX (gtk_widget_get_margin_end (area) - 2, least.width),
                                  least.height};
  return TRUE;
}

void
pl_crossings_attach (GtkOverlay *overlay, PlDiagramArea *area, PlDocument *document)
{
  Crossings *self = g_new0 (Crossings, 1);

  *self = (Crossings){area, document, g_array_new (FALSE, FALSE, sizeof (Crossing))};
  g_object_set_data_full (G_OBJECT (overlay), "crossings", self, free_crossings);
  gtk_widget_set_overflow (GTK_WIDGET (overlay), GTK_OVERFLOW_HIDDEN);
  g_signal_connect (overlay, "get-child-position", G_CALLBACK (on_position), self);
  g_signal_connect_object (area, "view-changed", G_CALLBACK (make_room), overlay,
                           G_CONNECT_SWAPPED);
  pl_watch_document (document, overlay, G_CALLBACK (refresh));
}
