#include "app/dialogs/network-map.h"

#include "render/canvas/label.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MARGIN 36
#define REACH 12

typedef struct {
  cairo_t *cr;
  GHashTable *signals; /* PlUtdfSignal by ID */
  double scale, x, y;  /* from meters east and north to the picture */
} Map;

static gboolean
fit (Map *map, const PlUtdfNetwork *network, PlRect area)
{
  double west = INFINITY, east = -INFINITY, south = INFINITY, north = -INFINITY;

  for (int index = 0; index < pl_utdf_network_n_signals (network); index++) {
    const PlUtdfSignal *signal = pl_utdf_network_signal (network, index);
    g_hash_table_insert (map->signals, (gpointer) signal->id, (gpointer) signal);
    west = fmin (west, signal->x_m);
    east = fmax (east, signal->x_m);
    south = fmin (south, signal->y_m);
    north = fmax (north, signal->y_m);
  }
  map->scale = fmin (area.width / (east - west), area.height / (north - south));
  map->x = area.x + area.width / 2 - map->scale * (west + east) / 2;
  map->y = area.y + area.height / 2 + map->scale * (south + north) / 2;
  return isfinite (map->x) && isfinite (map->y) && map->scale > 0;
}

static PlRect
place_of (const Map *map, const char *id)
{
  const PlUtdfSignal *signal = g_hash_table_lookup (map->signals, id);

  return (PlRect){map->x + map->scale * signal->x_m, map->y - map->scale * signal->y_m, 0, 0};
}

static void
draw_dot (const Map *map, const char *id, double radius)
{
  PlRect place = place_of (map, id);

  cairo_arc (map->cr, place.x, place.y, radius, 0, 2 * G_PI);
  cairo_fill (map->cr);
}

static void
draw_line (const Map *map, const PlUtdfStreet *arterial, double width)
{
  for (char **id = arterial->signal_ids; *id; id++)
    cairo_line_to (map->cr, place_of (map, *id).x, place_of (map, *id).y);
  cairo_set_line_width (map->cr, width);
  cairo_set_line_join (map->cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (map->cr);
}

static void
draw_chosen (const Map *map, const PlTheme *theme, const PlUtdfStreet *chosen)
{
  const char *const ends[] = {chosen->signal_ids[0], chosen->signal_ids[chosen->n_signals - 1]};
  PlLabelStyle style = pl_label_style (theme);

  pl_set_color (map->cr, theme->accent);
  draw_line (map, chosen, 3.5);
  for (char **id = chosen->signal_ids; *id; id++)
    draw_dot (map, *id, 4);
  style.bold = TRUE;
  style.align = PL_ALIGN_CENTER;
  style.plate = theme->background;
  for (int end = 0; end < 2; end++) {
    PlRect place = place_of (map, ends[end]);
    gboolean upper = place.y < place_of (map, ends[1 - end]).y + end;
    style.valign = upper ? PL_ALIGN_END : PL_ALIGN_START;
    pl_label_draw (map->cr, &style, place.x, place.y + (upper ? -8 : 8), ends[end]);
  }
}

void
pl_network_map_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlUtdfNetwork *network,
                     const GPtrArray *arterials, const PlUtdfStreet *chosen)
{
  g_autoptr (GHashTable) signals = g_hash_table_new (g_str_hash, g_str_equal);
  Map map = {.cr = cr, .signals = signals};

  pl_fill_rect (cr, area, theme->background);
  if (!fit (&map, network, pl_rect_inset (area, MARGIN))) {
    PlLabelStyle style = pl_label_style (theme);
    style.color = theme->muted;
    style.align = style.valign = PL_ALIGN_CENTER;
    pl_label_draw (cr, &style, area.x + area.width / 2, area.y + area.height / 2,
                   _ ("The file has no coordinates"));
    return;
  }
  pl_set_color (cr, theme->grid);
  for (guint i = 0; i < arterials->len; i++)
    draw_line (&map, arterials->pdata[i], 2);
  pl_set_color (cr, theme->muted);
  for (int index = 0; index < pl_utdf_network_n_signals (network); index++)
    draw_dot (&map, pl_utdf_network_signal (network, index)->id, 1.8);
  if (chosen)
    draw_chosen (&map, theme, chosen);
}

int
pl_network_map_hit (PlRect area, const PlUtdfNetwork *network, double x, double y)
{
  g_autoptr (GHashTable) signals = g_hash_table_new (g_str_hash, g_str_equal);
  Map map = {.signals = signals};
  double nearest = REACH;
  int found = PL_NONE;

  if (!fit (&map, network, pl_rect_inset (area, MARGIN)))
    return PL_NONE;
  for (int index = 0; index < pl_utdf_network_n_signals (network); index++) {
    PlRect place = place_of (&map, pl_utdf_network_signal (network, index)->id);
    double distance = hypot (place.x - x, place.y - y);
    if (distance < nearest) {
      nearest = distance;
      found = index;
    }
  }
  return found;
}
