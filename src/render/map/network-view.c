#include "render/map/network-view.h"

#include "model/control/zones.h"
#include "model/network/listing.h"
#include "model/street/lanes.h"
#include "model/street/routes.h"
#include "render/canvas/label.h"
#include "render/map/network-layout.h"
#include "render/map/network-legend.h"

#include <math.h>

typedef struct {
  const PlNetworkView *view;
  const PlMapLayout *layout;
  cairo_t *cr;
  const int *zone_numbers; /* by zone, in the order in which they are listed */
} Painter;

static int
zone_at (const PlNetworkView *view, int signal)
{
  return pl_zone_of (view->plan, pl_project_signal (view->project, signal)->controller);
}

static const PlSignalResult *
result_at (const PlNetworkView *view, int signal)
{
  return view->evaluation ? &g_array_index (view->evaluation->signals, PlSignalResult, signal)
                          : NULL;
}

/* Of the approach on @leg, or with PL_NONE of the whole signal. */
static PlColor
color_at (const Painter *painter, int signal, int leg)
{
  const PlNetworkView *view = painter->view;
  const PlSignalResult *result = result_at (view, signal);

  if (view->coloring == PL_MAP_ZONES)
    return pl_map_zone_color (painter->zone_numbers[zone_at (view, signal)]);
  return pl_map_grade_color (
      view->theme, !result          ? PL_NONE
                   : leg == PL_NONE ? pl_map_grade (&result->all, PL_MAP_DELAY)
                                    : pl_map_grade (&result->approaches[leg], view->coloring));
}

/* Adds @line to the path, moved by @shift to the right of one who follows it from its start. */
static void
trace (cairo_t *cr, const PlMapLine *line, double shift)
{
  cairo_new_sub_path (cr);
  for (int i = 0; i < line->n_points; i++) {
    PlMapPoint from = line->points[MAX (i - 1, 0)];
    PlMapPoint to = line->points[MIN (i + 1, line->n_points - 1)];
    double share = shift / fmax (hypot (to.x - from.x, to.y - from.y), 1e-9);
    cairo_line_to (cr, line->points[i].x - share * (to.y - from.y),
                   line->points[i].y + share * (to.x - from.x));
  }
}

static void
trace_if_shown (const Painter *painter, const PlMapLine *line)
{
  if (pl_map_layout_shows (painter->layout, line->bounds, 3 * painter->layout->radius))
    trace (painter->cr, line, 0);
}

/* A dot has no length, but gets the round ends of a line. */
static void
trace_dot (cairo_t *cr, PlMapPoint at)
{
  cairo_move_to (cr, at.x, at.y);
  cairo_close_path (cr);
}

static void
trace_zone (const Painter *painter, int zone)
{
  const PlProject *project = painter->view->project;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (zone_at (painter->view, signal) == zone)
      trace_dot (painter->cr, painter->layout->signals[signal]);
  for (int index = 0; index < pl_project_n_links (project); index++) {
    const PlLinkEnd *ends = pl_project_link (project, index)->ends;
    if (zone_at (painter->view, ends[0].signal) == zone &&
        zone_at (painter->view, ends[1].signal) == zone)
      trace_if_shown (painter, &painter->layout->links[index]);
  }
}

static void
trace_route (const Painter *painter, const PlRoute *route)
{
  for (int index = 0; index < pl_route_n_stations (route); index++) {
    PlStation station = pl_route_station (route, index);
    if (index == 0)
      trace_dot (painter->cr, painter->layout->signals[station.signal]);
    else
      trace_if_shown (painter,
                      &painter->layout->links[pl_project_find_link (
                          painter->view->project, station.signal, station.legs[PL_OUTBOUND])]);
  }
}

static void
draw_highlight (const Painter *painter)
{
  const PlNetworkView *view = painter->view;

  if (view->zone != PL_NONE)
    trace_zone (painter, view->zone);
  else if (view->route != PL_NONE)
    trace_route (painter, pl_project_route (view->project, view->route));
  cairo_set_line_cap (painter->cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_width (painter->cr, 2 * painter->layout->radius + 0.6 * view->theme->font_size);
  pl_set_color (painter->cr, pl_color_mix (view->theme->background, view->theme->accent, 0.25));
  cairo_stroke (painter->cr);
  cairo_set_line_cap (painter->cr, CAIRO_LINE_CAP_BUTT);
}

/* In the middle of a one-way link, toward @end. */
static void
draw_arrowhead (const Painter *painter, const PlMapLine *line, int end)
{
  PlMapPoint a = line->points[line->n_points / 2 - 1], b = line->points[line->n_points / 2];
  double size = 1.7 * painter->layout->lane;
  cairo_t *cr = painter->cr;

  if (hypot (line->bounds.width, line->bounds.height) < 4 * painter->layout->radius)
    return;
  cairo_save (cr);
  cairo_translate (cr, (a.x + b.x) / 2, (a.y + b.y) / 2);
  cairo_rotate (cr, atan2 (b.y - a.y, b.x - a.x) + (end ? 0 : G_PI));
  cairo_move_to (cr, 1.3 * size, 0);
  cairo_line_to (cr, -0.7 * size, size);
  cairo_line_to (cr, -0.7 * size, -size);
  cairo_fill (cr);
  cairo_restore (cr);
}

/* Traffic keeps to the right, and has the middle of a one-way link. */
static void
draw_link (const Painter *painter, int index)
{
  const PlNetworkView *view = painter->view;
  const PlLinkEnd *ends = pl_project_link (view->project, index)->ends;
  const PlMapLine *line = &painter->layout->links[index];
  double lane = painter->layout->lane;
  gboolean is_between = zone_at (view, ends[0].signal) != zone_at (view, ends[1].signal);
  gboolean arrives[2];

  for (int end = 0; end < 2; end++)
    arrives[end] =
        pl_leg_arrives (pl_project_signal (view->project, ends[end].signal), ends[end].leg);
  cairo_set_dash (painter->cr, (double[]){2 * lane, 1.2 * lane}, is_between ? 2 : 0, 0);
  for (int end = 0; end < 2; end++) {
    if (!arrives[end] && arrives[1 - end])
      continue;
    gboolean is_one_way = arrives[end] && !arrives[1 - end];
    pl_set_color (painter->cr, is_between && view->coloring == PL_MAP_ZONES
                                   ? pl_map_grade_color (view->theme, PL_NONE)
                                   : color_at (painter, ends[end].signal, ends[end].leg));
    cairo_set_line_width (painter->cr, is_one_way ? 1.3 * lane : lane);
    trace (painter->cr, line, is_one_way ? 0 : (end ? 0.62 : -0.62) * lane);
    cairo_stroke (painter->cr);
    if (is_one_way)
      draw_arrowhead (painter, line, end);
  }
  cairo_set_dash (painter->cr, NULL, 0, 0);
}

static void
draw_stubs (const Painter *painter, int signal)
{
  const PlSignal *junction = pl_project_signal (painter->view->project, signal);
  double lane = painter->layout->lane;

  cairo_set_line_width (painter->cr, lane);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    if (!pl_map_layout_has_stub (painter->view, painter->layout, signal, leg))
      continue;
    PlMapLine line = pl_map_layout_stub (painter->view, painter->layout, signal, leg);
    gboolean arrives = pl_leg_arrives (junction, leg), leaves = pl_leg_leaves (junction, leg);
    if (leaves || !arrives) {
      trace (painter->cr, &line, arrives ? 0.62 * lane : 0);
      pl_set_color (painter->cr, pl_color_fade (painter->view->theme->muted, 0.3));
      cairo_stroke (painter->cr);
    }
    if (arrives) {
      trace (painter->cr, &line, leaves ? -0.62 * lane : 0);
      pl_set_color (painter->cr, color_at (painter, signal, leg));
      cairo_stroke (painter->cr);
    }
  }
}

static void
fill_disc (cairo_t *cr, PlMapPoint at, double radius, PlColor color)
{
  cairo_arc (cr, at.x, at.y, radius, 0, 2 * G_PI);
  pl_set_color (cr, color);
  cairo_fill (cr);
}

static void
draw_signal (const Painter *painter, int signal)
{
  const PlNetworkView *view = painter->view;
  const PlSignalResult *result = result_at (view, signal);
  PlMapPoint at = painter->layout->signals[signal];
  double radius = painter->layout->radii[signal];
  PlColor fill = color_at (painter, signal, PL_NONE);
  PlLabelStyle style = pl_label_style (view->theme);
  PlText text = pl_number_fixed (painter->zone_numbers[zone_at (view, signal)] + 1, 0);

  if (signal == view->selected)
    fill_disc (painter->cr, at, radius + 0.35 * view->theme->font_size, view->theme->accent);
  fill_disc (painter->cr, at, radius + view->theme->line_width, view->theme->background);
  fill_disc (painter->cr, at, radius, fill);
  /* Its name says so too, but may find no room. */
  if (pl_period_lacks_count (pl_project_period (view->project, view->plan->period), signal)) {
    double dash = 0.4 * radius;
    cairo_save (painter->cr);
    cairo_new_path (painter->cr);
    cairo_arc (painter->cr, at.x, at.y, radius + 2 * view->theme->line_width, 0, 2 * G_PI);
    cairo_set_dash (painter->cr, &dash, 1, 0);
    cairo_set_line_cap (painter->cr, CAIRO_LINE_CAP_BUTT);
    cairo_set_line_width (painter->cr, 2 * view->theme->line_width);
    pl_set_color (painter->cr, view->theme->ink);
    cairo_stroke (painter->cr);
    cairo_restore (painter->cr);
  }
  if (radius < 0.45 * view->theme->font_size)
    return;
  if (view->coloring != PL_MAP_ZONES)
    g_strlcpy (text.text, result ? result->all.los : "", sizeof text.text);
  style.size = radius * (g_utf8_strlen (text.text, -1) > 2 ? 0.85 : 1.15);
  style.color = pl_map_ink_on (fill);
  style.bold = TRUE;
  style.align = style.valign = PL_ALIGN_CENTER;
  pl_label_draw (painter->cr, &style, at.x, at.y, text.text);
}

static gboolean
shows_signal (const PlMapLayout *layout, int signal)
{
  return pl_map_layout_shows (layout,
                              (PlRect){layout->signals[signal].x, layout->signals[signal].y, 0, 0},
                              3 * layout->radius);
}

void
pl_network_view_draw (const PlNetworkView *view, cairo_t *cr)
{
  g_auto (PlMapLayout) layout = pl_map_layout_make (view);
  g_autoptr (GArray) zones = pl_plan_list_zones (view->project, view->plan);
  g_autofree int *zone_numbers = g_new0 (int, view->plan->zones->len + 1);
  Painter painter = {view, &layout, cr, zone_numbers};
  int n_signals = pl_project_n_signals (view->project);

  for (guint number = 0; number < zones->len; number++)
    zone_numbers[g_array_index (zones, int, number)] = (int) number;
  cairo_save (cr);
  cairo_new_path (cr);
  cairo_rectangle (cr, layout.frame.x, layout.frame.y, layout.frame.width, layout.frame.height);
  cairo_clip (cr);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  draw_highlight (&painter);
  for (int link = 0; link < pl_project_n_links (view->project); link++)
    if (pl_map_layout_shows (&layout, layout.links[link].bounds, layout.radius))
      draw_link (&painter, link);
  for (int signal = 0; signal < n_signals; signal++)
    if (shows_signal (&layout, signal))
      draw_stubs (&painter, signal);
  for (int signal = 0; signal < n_signals; signal++)
    if (signal != view->selected && shows_signal (&layout, signal))
      draw_signal (&painter, signal);
  if (view->selected != PL_NONE)
    draw_signal (&painter, view->selected);
  pl_map_draw_names (view, &layout, cr);
  cairo_restore (cr);
  pl_map_draw_legend (view, cr);
}
