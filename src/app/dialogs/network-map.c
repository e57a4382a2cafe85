#include "app/dialogs/network-map.h"

#include "app/widgets/support.h"
#include "render/canvas/label.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MARGIN 36
#define REACH 12
/* A shorter drag is a click. */
#define LEAST_BOX 8
#define ZOOM_STEP 1.3
#define MOST_ZOOM 40

struct PlUtdfMap {
  GtkWidget *area;
  const PlUtdfNetwork *network;
  const GPtrArray *streets;
  GHashTable *signals; /* PlUtdfSignal by ID */
  PlUtdfMapFunc picked;
  gpointer data;
  const PlUtdfStreet *street;
  GHashTable *set;
  PlRect extent_m; /* around all signals, from the southwest */
  double zoom;
  double east_m, north_m; /* what is in the middle */
  double pointer_x, pointer_y;
  PlRect box; /* while one is dragged */
};

char *
pl_utdf_signal_title (const PlUtdfSignal *signal)
{
  return g_strdup_printf ("%s  %s", signal->id, signal->name);
}

const PlUtdfSignal *
pl_utdf_map_find (const PlUtdfMap *map, const char *id)
{
  return g_hash_table_lookup (map->signals, id);
}

/* In pixels per meter; 0 if there is nothing to draw, or no room. */
static double
find_scale (const PlUtdfMap *map)
{
  PlRect room = pl_rect_inset (pl_widget_area (map->area), MARGIN);
  double scale = fmin (room.width / map->extent_m.width, room.height / map->extent_m.height);

  return isfinite (scale) && scale > 0 ? scale * map->zoom : 0;
}

static PlRect
place_of (const PlUtdfMap *map, const char *id)
{
  const PlUtdfSignal *signal = pl_utdf_map_find (map, id);
  PlRect area = pl_widget_area (map->area);
  double scale = find_scale (map);

  return (PlRect){area.width / 2 + scale * (signal->x_m - map->east_m),
                  area.height / 2 - scale * (signal->y_m - map->north_m), 0, 0};
}

static const char *
id_at (const PlUtdfMap *map, int index)
{
  return pl_utdf_network_signal (map->network, index)->id;
}

static void
draw_dot (const PlUtdfMap *map, cairo_t *cr, const char *id, double radius)
{
  PlRect place = place_of (map, id);

  cairo_arc (cr, place.x, place.y, radius, 0, 2 * G_PI);
  cairo_fill (cr);
}

/* With @set, only between the signals that are in it. */
static void
draw_street (const PlUtdfMap *map, cairo_t *cr, const PlUtdfStreet *street, GHashTable *set,
             double width)
{
  for (char **id = street->signal_ids; *id; id++)
    if (set && !g_hash_table_contains (set, *id))
      cairo_new_sub_path (cr);
    else
      cairo_line_to (cr, place_of (map, *id).x, place_of (map, *id).y);
  cairo_set_line_width (cr, width);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
}

/* Beside the longest link that shows, if the name fits there. */
static void
draw_name (const PlUtdfMap *map, cairo_t *cr, const PlTheme *theme, const PlUtdfStreet *street)
{
  PlRect area = pl_rect_inset (pl_widget_area (map->area), MARGIN / 2.0);
  PlLabelStyle style = pl_label_style (theme);
  PlRect best = {0};

  for (char **id = street->signal_ids; id[1]; id++) {
    PlRect a = place_of (map, id[0]), b = place_of (map, id[1]);
    PlRect link = {(a.x + b.x) / 2, (a.y + b.y) / 2, b.x - a.x, b.y - a.y};
    if (pl_rect_contains (area, link.x, link.y) &&
        hypot (link.width, link.height) > hypot (best.width, best.height))
      best = link;
  }
  style.size *= 0.85;
  if (pl_label_width (&style, street->name) + REACH > hypot (best.width, best.height))
    return;
  style.color = theme->muted;
  style.align = PL_ALIGN_CENTER;
  style.valign = PL_ALIGN_END;
  /* Streets run east or north, so this reads from the left or from below. */
  style.angle_rad = atan2 (best.height, best.width);
  pl_label_draw (cr, &style, best.x + 2 * sin (style.angle_rad), best.y - 2 * cos (style.angle_rad),
                 street->name);
}

static void
draw_marked_street (const PlUtdfMap *map, cairo_t *cr, const PlTheme *theme)
{
  const PlUtdfStreet *street = map->street;
  const char *const ends[] = {street->signal_ids[0], street->signal_ids[street->n_signals - 1]};
  PlLabelStyle style = pl_label_style (theme);

  draw_street (map, cr, street, NULL, 3.5);
  for (char **id = street->signal_ids; *id; id++)
    draw_dot (map, cr, *id, 4);
  style.bold = TRUE;
  style.align = PL_ALIGN_CENTER;
  style.plate = theme->background;
  for (int end = 0; end < 2; end++) {
    PlRect place = place_of (map, ends[end]);
    gboolean upper = place.y < place_of (map, ends[1 - end]).y + end;
    style.valign = upper ? PL_ALIGN_END : PL_ALIGN_START;
    pl_label_draw (cr, &style, place.x, place.y + (upper ? -8 : 8), ends[end]);
  }
}

static void
draw_marked_set (const PlUtdfMap *map, cairo_t *cr)
{
  for (guint i = 0; i < map->streets->len; i++)
    draw_street (map, cr, map->streets->pdata[i], map->set, 2.5);
  for (int index = 0; index < pl_utdf_network_n_signals (map->network); index++)
    if (g_hash_table_contains (map->set, id_at (map, index)))
      draw_dot (map, cr, id_at (map, index), 3.5);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const PlUtdfMap *map = data;
  PlTheme theme = pl_widget_theme (map->area);

  pl_fill_rect (cr, pl_widget_area (map->area), theme.background);
  if (find_scale (map) == 0) {
    PlLabelStyle style = pl_label_style (&theme);
    style.color = theme.muted;
    style.align = style.valign = PL_ALIGN_CENTER;
    pl_label_draw (cr, &style, width / 2.0, height / 2.0, _ ("The file has no coordinates"));
    return;
  }
  for (guint i = 0; i < map->streets->len; i++) {
    pl_set_color (cr, theme.grid);
    draw_street (map, cr, map->streets->pdata[i], NULL, 2);
    draw_name (map, cr, &theme, map->streets->pdata[i]);
  }
  pl_set_color (cr, theme.muted);
  for (int index = 0; index < pl_utdf_network_n_signals (map->network); index++)
    draw_dot (map, cr, id_at (map, index), 1.8);
  pl_set_color (cr, theme.accent);
  if (map->street)
    draw_marked_street (map, cr, &theme);
  else if (map->set)
    draw_marked_set (map, cr);
  if (map->box.width + map->box.height >= LEAST_BOX) {
    pl_fill_rect (cr, map->box, pl_color_fade (theme.accent, 0.15));
    pl_stroke_rect (cr, map->box, theme.accent, 1);
  }
}

/* The ID of the signal there, or NULL. */
static const char *
hit (const PlUtdfMap *map, double x, double y)
{
  double nearest = find_scale (map) > 0 ? REACH : 0;
  const char *found = NULL;

  for (int index = 0; index < pl_utdf_network_n_signals (map->network); index++) {
    PlRect place = place_of (map, id_at (map, index));
    double distance = hypot (place.x - x, place.y - y);
    if (distance < nearest) {
      nearest = distance;
      found = id_at (map, index);
    }
  }
  return found;
}

static gboolean
on_tooltip (PlUtdfMap *map, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  const char *id = hit (map, x, y);

  if (!id)
    return FALSE;
  g_autofree char *title = pl_utdf_signal_title (pl_utdf_map_find (map, id));
  gtk_tooltip_set_text (tooltip, title);
  return TRUE;
}

/* Moves the view by so many pixels, but not past the network's edge. */
static void
pan (PlUtdfMap *map, double right, double down)
{
  PlRect extent = map->extent_m;
  double scale = find_scale (map);
  PlRect free_m = {extent.x + extent.width / 2 / map->zoom,
                   extent.y + extent.height / 2 / map->zoom, extent.width * (1 - 1 / map->zoom),
                   extent.height * (1 - 1 / map->zoom)};

  if (scale == 0)
    return;
  map->east_m = CLAMP (map->east_m + right / scale, free_m.x, free_m.x + free_m.width);
  map->north_m = CLAMP (map->north_m - down / scale, free_m.y, free_m.y + free_m.height);
  gtk_widget_queue_draw (map->area);
}

static void
on_motion (PlUtdfMap *map, double x, double y, GtkEventController *motion)
{
  if (gtk_event_controller_get_current_event_state (motion) & (GDK_BUTTON2_MASK | GDK_BUTTON3_MASK))
    pan (map, map->pointer_x - x, map->pointer_y - y);
  map->pointer_x = x;
  map->pointer_y = y;
}

/* What is under the pointer stays there. */
static gboolean
on_scroll (PlUtdfMap *map, double right, double down)
{
  PlRect area = pl_widget_area (map->area);
  double before = map->zoom;

  map->zoom = CLAMP (before * pow (ZOOM_STEP, -CLAMP (down, -1, 1)), 1, MOST_ZOOM);
  pan (map, (map->pointer_x - area.width / 2) * (map->zoom / before - 1),
       (map->pointer_y - area.height / 2) * (map->zoom / before - 1));
  return TRUE;
}

static void
on_drag_update (PlUtdfMap *map, double right, double down, GtkGestureDrag *drag)
{
  double x = 0, y = 0;

  gtk_gesture_drag_get_start_point (drag, &x, &y);
  map->box = (PlRect){x + fmin (right, 0), y + fmin (down, 0), fabs (right), fabs (down)};
  gtk_widget_queue_draw (map->area);
}

static void
on_drag_end (PlUtdfMap *map, double right, double down, GtkGestureDrag *drag)
{
  g_autoptr (GPtrArray) ids = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  gboolean by_box = fabs (right) + fabs (down) >= LEAST_BOX && find_scale (map) > 0;

  on_drag_update (map, right, down, drag);
  const char *clicked = by_box ? NULL : hit (map, map->box.x, map->box.y);
  if (clicked)
    g_ptr_array_add (ids, (gpointer) clicked);
  for (int index = 0; by_box && index < pl_utdf_network_n_signals (map->network); index++) {
    PlRect place = place_of (map, id_at (map, index));
    if (pl_rect_contains (map->box, place.x, place.y))
      g_ptr_array_add (ids, (gpointer) id_at (map, index));
  }
  map->box = (PlRect){0};
  if (ids->len > 0)
    map->picked (map->data, (const char *const *) ids->pdata, by_box);
}

static void
free_map (gpointer data)
{
  g_hash_table_unref (((PlUtdfMap *) data)->signals);
  g_free (data);
}

static void
add_signals (PlUtdfMap *map)
{
  double west = INFINITY, east = -INFINITY, south = INFINITY, north = -INFINITY;

  for (int index = 0; index < pl_utdf_network_n_signals (map->network); index++) {
    const PlUtdfSignal *signal = pl_utdf_network_signal (map->network, index);
    g_hash_table_insert (map->signals, (gpointer) signal->id, (gpointer) signal);
    west = fmin (west, signal->x_m);
    east = fmax (east, signal->x_m);
    south = fmin (south, signal->y_m);
    north = fmax (north, signal->y_m);
  }
  map->extent_m = (PlRect){west, south, east - west, north - south};
  map->east_m = (west + east) / 2;
  map->north_m = (south + north) / 2;
}

PlUtdfMap *
pl_utdf_map_attach (GtkDrawingArea *area, const PlUtdfNetwork *network, const GPtrArray *streets,
                    PlUtdfMapFunc picked, gpointer data)
{
  PlUtdfMap *map = g_new (PlUtdfMap, 1);
  GtkEventController *drag = GTK_EVENT_CONTROLLER (gtk_gesture_drag_new ());
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);

  *map = (PlUtdfMap){
      GTK_WIDGET (area), network, streets, g_hash_table_new (g_str_hash, g_str_equal), picked, data,
      .zoom = 1};
  add_signals (map);
  g_signal_connect_swapped (area, "query-tooltip", G_CALLBACK (on_tooltip), map);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), map);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), map);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), map);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), map);
  gtk_widget_add_controller (map->area, drag);
  gtk_widget_add_controller (map->area, motion);
  gtk_widget_add_controller (map->area, scroll);
  gtk_drawing_area_set_draw_func (area, draw, map, NULL);
  g_object_set_data_full (G_OBJECT (area), "pl-utdf-map", map, free_map);
  pl_widget_follow_theme (map->area);
  return map;
}

void
pl_utdf_map_mark (PlUtdfMap *map, const PlUtdfStreet *street, GHashTable *set)
{
  map->street = street;
  map->set = set;
  gtk_widget_queue_draw (map->area);
}
