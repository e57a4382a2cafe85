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

struct PlPickMap {
  GtkWidget *area;
  const GArray *listed; /* PlListedSignal */
  const GPtrArray *streets;
  GHashTable *signals; /* PlListedSignal by ID */
  PlPickMapFunc picked;
  gpointer data;
  const PlListedStreet *street;
  GHashTable *set;
  GArray *roads;   /* of an OpenStreetMap extract, or NULL */
  PlRect extent_m; /* around all signals, from the southwest */
  double zoom;
  double east_m, north_m; /* what is in the middle */
  double pointer_x, pointer_y;
  PlRect box; /* while one is dragged */
};

char *
pl_listed_signal_title (const PlListedSignal *signal)
{
  return g_strdup_printf ("%s  %s", signal->id, signal->name);
}

const PlListedSignal *
pl_pick_map_find (const PlPickMap *map, const char *id)
{
  return g_hash_table_lookup (map->signals, id);
}

/* In pixels per meter; 0 if there is nothing to draw, or no room. */
static double
find_scale (const PlPickMap *map)
{
  PlRect room = pl_rect_inset (pl_widget_area (map->area), MARGIN);
  double scale = fmin (room.width / map->extent_m.width, room.height / map->extent_m.height);

  return isfinite (scale) && scale > 0 ? scale * map->zoom : 0;
}

static PlRect
place_at (const PlPickMap *map, double east_m, double north_m)
{
  PlRect area = pl_widget_area (map->area);
  double scale = find_scale (map);

  return (PlRect){area.width / 2 + scale * (east_m - map->east_m),
                  area.height / 2 - scale * (north_m - map->north_m), 0, 0};
}

static PlRect
place_of (const PlPickMap *map, const char *id)
{
  const PlListedSignal *signal = pl_pick_map_find (map, id);

  return place_at (map, signal->x_m, signal->y_m);
}

static const char *
id_at (const PlPickMap *map, int index)
{
  return g_array_index (map->listed, PlListedSignal, index).id;
}

static void
draw_dot (const PlPickMap *map, cairo_t *cr, const char *id, double radius)
{
  PlRect place = place_of (map, id);

  cairo_arc (cr, place.x, place.y, radius, 0, 2 * G_PI);
  cairo_fill (cr);
}

/* With @set, only between the signals that are in it. */
static void
draw_street (const PlPickMap *map, cairo_t *cr, const PlListedStreet *street, GHashTable *set,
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
draw_name (const PlPickMap *map, cairo_t *cr, const PlTheme *theme, const PlListedStreet *street)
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
  /* To be read from the left or from below, whichever way the street runs. */
  style.angle_rad = remainder (atan2 (best.height, best.width) + 0.1, G_PI) - 0.1;
  pl_label_draw (cr, &style, best.x + 2 * sin (style.angle_rad), best.y - 2 * cos (style.angle_rad),
                 street->name);
}

static void
draw_marked_street (const PlPickMap *map, cairo_t *cr, const PlTheme *theme)
{
  const PlListedStreet *street = map->street;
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
draw_marked_set (const PlPickMap *map, cairo_t *cr)
{
  for (guint i = 0; i < map->streets->len; i++)
    draw_street (map, cr, map->streets->pdata[i], map->set, 2.5);
  for (int index = 0; index < (int) map->listed->len; index++)
    if (g_hash_table_contains (map->set, id_at (map, index)))
      draw_dot (map, cr, id_at (map, index), 3.5);
}

static void
draw_roads (const PlPickMap *map, cairo_t *cr, const PlTheme *theme)
{
  PlRect area = pl_widget_area (map->area);
  PlLabelStyle style = pl_label_style (theme);

  pl_set_color (cr, theme->grid);
  cairo_set_line_width (cr, 1);
  for (guint i = 0; i < map->roads->len; i += 2) {
    const PlBend *ends = &g_array_index (map->roads, PlBend, i);
    PlRect from = place_at (map, ends[0].east_m, ends[0].north_m);
    PlRect to = place_at (map, ends[1].east_m, ends[1].north_m);
    cairo_move_to (cr, from.x, from.y);
    cairo_line_to (cr, to.x, to.y);
    cairo_stroke (cr);
  }
  style.size *= 0.85;
  style.color = theme->muted;
  style.align = style.valign = PL_ALIGN_END;
  pl_label_draw (cr, &style, area.width - 4, area.height - 2, PL_OSM_CREDIT);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const PlPickMap *map = data;
  PlTheme theme = pl_widget_theme (map->area);

  pl_fill_rect (cr, pl_widget_area (map->area), theme.background);
  if (find_scale (map) == 0) {
    PlLabelStyle style = pl_label_style (&theme);
    style.color = theme.muted;
    style.align = style.valign = PL_ALIGN_CENTER;
    pl_label_draw (cr, &style, width / 2.0, height / 2.0, _ ("The file has no coordinates"));
    return;
  }
  if (map->roads)
    draw_roads (map, cr, &theme);
  for (guint i = 0; i < map->streets->len; i++) {
    pl_set_color (cr, map->roads ? pl_color_fade (theme.muted, 0.5) : theme.grid);
    draw_street (map, cr, map->streets->pdata[i], NULL, 2);
    draw_name (map, cr, &theme, map->streets->pdata[i]);
  }
  pl_set_color (cr, theme.muted);
  for (int index = 0; index < (int) map->listed->len; index++)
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
hit (const PlPickMap *map, double x, double y)
{
  double nearest = find_scale (map) > 0 ? REACH : 0;
  const char *found = NULL;

  for (int index = 0; index < (int) map->listed->len; index++) {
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
on_tooltip (PlPickMap *map, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  const char *id = hit (map, x, y);

  if (!id)
    return FALSE;
  g_autofree char *title = pl_listed_signal_title (pl_pick_map_find (map, id));
  gtk_tooltip_set_text (tooltip, title);
  return TRUE;
}

/* Moves the view by so many pixels, but not past the network's edge. */
static void
pan (PlPickMap *map, double right, double down)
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
on_motion (PlPickMap *map, double x, double y, GtkEventController *motion)
{
  if (gtk_event_controller_get_current_event_state (motion) & (GDK_BUTTON2_MASK | GDK_BUTTON3_MASK))
    pan (map, map->pointer_x - x, map->pointer_y - y);
  map->pointer_x = x;
  map->pointer_y = y;
}

/* What is under the pointer stays there. */
static gboolean
on_scroll (PlPickMap *map, double right, double down)
{
  PlRect area = pl_widget_area (map->area);
  double before = map->zoom;

  map->zoom = CLAMP (before * pow (ZOOM_STEP, -CLAMP (down, -1, 1)), 1, MOST_ZOOM);
  pan (map, (map->pointer_x - area.width / 2) * (map->zoom / before - 1),
       (map->pointer_y - area.height / 2) * (map->zoom / before - 1));
  return TRUE;
}

static void
on_drag_update (PlPickMap *map, double right, double down, GtkGestureDrag *drag)
{
  double x = 0, y = 0;

  gtk_gesture_drag_get_start_point (drag, &x, &y);
  map->box = (PlRect){x + fmin (right, 0), y + fmin (down, 0), fabs (right), fabs (down)};
  gtk_widget_queue_draw (map->area);
}

static void
on_drag_end (PlPickMap *map, double right, double down, GtkGestureDrag *drag)
{
  g_autoptr (GPtrArray) ids = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  gboolean by_box = fabs (right) + fabs (down) >= LEAST_BOX && find_scale (map) > 0;

  on_drag_update (map, right, down, drag);
  const char *clicked = by_box ? NULL : hit (map, map->box.x, map->box.y);
  if (clicked)
    g_ptr_array_add (ids, (gpointer) clicked);
  for (int index = 0; by_box && index < (int) map->listed->len; index++) {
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
  PlPickMap *map = data;

  g_clear_pointer (&map->roads, g_array_unref);
  g_hash_table_unref (map->signals);
  g_free (map);
}

static void
add_signals (PlPickMap *map)
{
  double west = INFINITY, east = -INFINITY, south = INFINITY, north = -INFINITY;

  for (int index = 0; index < (int) map->listed->len; index++) {
    const PlListedSignal *signal = &g_array_index (map->listed, PlListedSignal, index);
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

PlPickMap *
pl_pick_map_attach (GtkDrawingArea *area, const PlInput *input, const GPtrArray *streets,
                    PlPickMapFunc picked, gpointer data)
{
  PlPickMap *map = g_new (PlPickMap, 1);
  GtkEventController *drag = GTK_EVENT_CONTROLLER (gtk_gesture_drag_new ());
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll =
      gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_VERTICAL);

  *map = (PlPickMap){GTK_WIDGET (area),
                     pl_input_signals (input),
                     streets,
                     g_hash_table_new (g_str_hash, g_str_equal),
                     picked,
                     data,
                     .roads = input->map ? pl_osm_map_list_roads (input->map) : NULL,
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
  g_object_set_data_full (G_OBJECT (area), "pl-pick-map", map, free_map);
  pl_widget_follow_theme (map->area);
  return map;
}

void
pl_pick_map_mark (PlPickMap *map, const PlListedStreet *street, GHashTable *set)
{
  map->street = street;
  map->set = set;
  gtk_widget_queue_draw (map->area);
}
