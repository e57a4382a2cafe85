#include "model/network/route-list.h"
#include "model/network/uncounted.h"
#include "model/street/routes.h"
#include "render/canvas/label.h"
#include "render/canvas/wording.h"
#include "render/map/network-layout.h"
#include "render/map/network-legend.h"

#include <math.h>

/* In font sizes. */
#define MOST_NAME_WIDTH 10.0

typedef struct {
  const PlNetworkView *view;
  const PlMapLayout *layout;
  cairo_t *cr;
  GArray *taken; /* PlRect, of the signals, their stubs and the names so far */
} Names;

static gboolean
segment_crosses (PlMapPoint a, PlMapPoint b, PlRect box)
{
  double dx = b.x - a.x, dy = b.y - a.y;
  PlRect bounds = {fmin (a.x, b.x), fmin (a.y, b.y), fabs (dx), fabs (dy)};
  double across = (box.x + box.width / 2 - a.x) * dy - (box.y + box.height / 2 - a.y) * dx;

  return pl_rects_overlap (bounds, box) &&
         2 * fabs (across) <= box.width * fabs (dy) + box.height * fabs (dx);
}

static gboolean
is_free (const Names *names, PlRect box)
{
  PlRect frame = names->layout->frame;
  PlRect padded = pl_rect_inset (box, -names->layout->lane);

  if (!pl_rect_contains (frame, box.x, box.y) ||
      !pl_rect_contains (frame, box.x + box.width, box.y + box.height))
    return FALSE;
  for (guint i = 0; i < names->taken->len; i++)
    if (pl_rects_overlap (g_array_index (names->taken, PlRect, i), box))
      return FALSE;
  for (int link = 0; link < pl_project_n_links (names->view->project); link++) {
    const PlMapLine *line = &names->layout->links[link];
    for (int i = 1; i < line->n_points && pl_rects_overlap (line->bounds, padded); i++)
      if (segment_crosses (line->points[i - 1], line->points[i], padded))
        return FALSE;
  }
  return TRUE;
}

/* Sets @text off from @at in the direction @dx, @dy, each of which is -1, 0 or 1. */
static gboolean
try_name (Names *names, PlLabelStyle style, const char *text, PlMapPoint at, int dx, int dy,
          double gap)
{
  style.align = (PlAlign) (PL_ALIGN_CENTER - dx);
  style.valign = (PlAlign) (PL_ALIGN_CENTER - dy);
  PlRect box = pl_label_measure (&style, at.x + dx * gap, at.y + dy * gap, text);

  if (style.plate.alpha == 0 && !is_free (names, box))
    return FALSE;
  pl_label_draw (names->cr, &style, at.x + dx * gap, at.y + dy * gap, text);
  box = pl_rect_inset (box, -0.3 * style.size);
  g_array_append_val (names->taken, box);
  return TRUE;
}

static void
name_signal (Names *names, int signal)
{
  static const int corners[][2] = {{1, -1}, {1, 1}, {-1, -1}, {-1, 1}};
  const PlTheme *theme = names->view->theme;
  PlMapPoint at = names->layout->signals[signal];
  PlLabelStyle style = pl_label_style (theme);
  double gap = 1.05 * names->layout->radius;

  if (!pl_rect_contains (names->layout->frame, at.x, at.y))
    return;
  style.size *= 0.82;
  style.max_width = MOST_NAME_WIDTH * theme->font_size;
  style.wrap = TRUE;
  if (signal == names->view->selected) {
    style.bold = TRUE;
    style.color = theme->background;
    style.plate = theme->accent;
    gap += 0.35 * theme->font_size;
  }
  const PlProject *project = names->view->project;
  g_autofree char *title = pl_signal_dup_marked_title (project, names->view->plan->period, signal,
                                                       pl_signal_title (project, signal));
  for (guint i = 0; i < G_N_ELEMENTS (corners); i++)
    if (try_name (names, style, title, at, corners[i][0], corners[i][1], gap))
      return;
}

/* Past one of its ends, in line with it. */
static void
name_route (Names *names, int index)
{
  const PlProject *project = names->view->project;
  const PlRoute *route = pl_project_route (project, index);
  int last = pl_route_n_stations (route) - 1;
  PlLabelStyle style = pl_label_style (names->view->theme);
  double gap = (names->layout->is_roomy ? 2.8 : 2) * names->layout->radius;

  style.size *= names->layout->is_roomy ? 0.85 : 0.75;
  style.bold = TRUE;
  style.color =
      index == names->view->route ? names->view->theme->accent : names->view->theme->muted;
  style.max_width = MOST_NAME_WIDTH * names->view->theme->font_size;
  for (int end = 0; last > 0 && end < 2; end++) {
    PlMapPoint at = names->layout->signals[pl_route_station (route, end ? last : 0).signal];
    PlMapPoint inner = names->layout->signals[pl_route_station (route, end ? last - 1 : 1).signal];
    double angle_rad = atan2 (at.y - inner.y, at.x - inner.x);
    if (try_name (names, style, pl_route_title (project, route), at, (int) lround (cos (angle_rad)),
                  (int) lround (sin (angle_rad)), gap))
      return;
  }
}

/* The more important come first, as a name that finds no room is left out. */
void
pl_map_draw_names (const PlNetworkView *view, const PlMapLayout *layout, cairo_t *cr)
{
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (PlRect));
  Names names = {view, layout, cr, taken};
  int n_signals = pl_project_n_signals (view->project);

  for (int signal = 0; signal < n_signals; signal++) {
    PlRect disc = {layout->signals[signal].x, layout->signals[signal].y, 0, 0};
    disc = pl_rect_inset (disc, -layout->radius);
    if (!pl_map_layout_shows (layout, disc, 0))
      continue;
    g_array_append_val (taken, disc);
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      if (pl_map_layout_has_stub (view, layout, signal, leg)) {
        PlRect stub = pl_rect_inset (pl_map_layout_stub (view, layout, signal, leg).bounds,
                                     -0.5 * layout->lane);
        g_array_append_val (taken, stub);
      }
  }
  pl_map_reserve_corners (view, taken);
  if (view->selected != PL_NONE)
    name_signal (&names, view->selected);
  if (view->route != PL_NONE)
    name_route (&names, view->route);
  for (int route = 0; route < pl_project_n_routes (view->project); route++)
    if (route != view->route)
      name_route (&names, route);
  for (int signal = 0; layout->is_roomy && signal < n_signals; signal++)
    if (signal != view->selected)
      name_signal (&names, signal);
}
