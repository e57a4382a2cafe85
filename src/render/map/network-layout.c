#include "render/map/network-layout.h"

#include "model/street/links.h"
#include "render/map/network-legend.h"

#include <math.h>

/* In font sizes. */
#define ROOMY_LINK 3.6
#define FIT_MARGIN 4.5
#define STUB 2.4
#define LINK_REACH 0.6

/* A lone signal or a short street is not blown up further than to show this much. */
#define LEAST_EXTENT_M 400

static PlBend
place_of (const PlProject *project, int signal)
{
  return (PlBend){pl_project_signal (project, signal)->east_m,
                  pl_project_signal (project, signal)->north_m};
}

PlRect
pl_network_view_frame (const PlNetworkView *view)
{
  PlRect frame = view->area;

  frame.height = fmax (1, frame.height - pl_map_legend_height (view));
  return frame;
}

static PlMapPoint
point_in (const PlNetworkView *view, PlRect frame, PlBend place)
{
  return (PlMapPoint){
      frame.x + frame.width / 2 + (place.east_m - view->center.east_m) * view->scale,
      frame.y + frame.height / 2 - (place.north_m - view->center.north_m) * view->scale};
}

PlMapPoint
pl_network_view_point (const PlNetworkView *view, PlBend place)
{
  return point_in (view, pl_network_view_frame (view), place);
}

PlBend
pl_network_view_place (const PlNetworkView *view, double x, double y)
{
  PlMapPoint middle = pl_network_view_point (view, view->center);

  return (PlBend){view->center.east_m + (x - middle.x) / view->scale,
                  view->center.north_m - (y - middle.y) / view->scale};
}

static void
enclose (PlRect *bounds, double x, double y)
{
  double right = fmax (bounds->x + bounds->width, x), bottom = fmax (bounds->y + bounds->height, y);

  bounds->x = fmin (bounds->x, x);
  bounds->y = fmin (bounds->y, y);
  bounds->width = right - bounds->x;
  bounds->height = bottom - bounds->y;
}

void
pl_network_view_fit (PlNetworkView *view)
{
  const PlProject *project = view->project;
  PlRect frame = pl_network_view_frame (view);
  PlBend first = pl_project_n_signals (project) > 0 ? place_of (project, 0) : (PlBend){0};
  PlRect extent = {first.east_m, first.north_m, 0, 0};
  double margin = fmin (FIT_MARGIN * view->theme->font_size, fmin (frame.width, frame.height) / 8);

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    enclose (&extent, place_of (project, signal).east_m, place_of (project, signal).north_m);
  for (int index = 0; index < pl_project_n_links (project); index++) {
    const PlLink *link = pl_project_link (project, index);
    for (int bend = 0; bend < link->n_bends; bend++)
      enclose (&extent, link->bends[bend].east_m, link->bends[bend].north_m);
  }
  view->center = (PlBend){extent.x + extent.width / 2, extent.y + extent.height / 2};
  /* Names need more room to the sides. */
  view->scale = fmin (fmax (1, frame.width - 4 * margin) / fmax (extent.width, LEAST_EXTENT_M),
                      fmax (1, frame.height - 2 * margin) / fmax (extent.height, LEAST_EXTENT_M));
}

PlNetworkView
pl_network_view_make (const PlProject *project, const PlPlan *plan, const PlEvaluation *evaluation,
                      const PlTheme *theme, PlRect area)
{
  PlNetworkView view = {.project = project,
                        .plan = plan,
                        .evaluation = evaluation,
                        .route = PL_NONE,
                        .zone = PL_NONE,
                        .selected = PL_NONE,
                        .theme = theme,
                        .area = area};

  pl_network_view_fit (&view);
  return view;
}

static void
add_point (PlMapLine *line, PlMapPoint point)
{
  if (line->n_points == 0)
    line->bounds = (PlRect){point.x, point.y, 0, 0};
  enclose (&line->bounds, point.x, point.y);
  line->points[line->n_points++] = point;
}

static int
compare_lengths (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* The median, so that some close pairs do not shrink all signals. */
static double
usual_span (const PlMapLine *links, int n_links)
{
  g_autoptr (GArray) spans = g_array_new (FALSE, FALSE, sizeof (double));

  for (int link = 0; link < n_links; link++) {
    double span = hypot (links[link].bounds.width, links[link].bounds.height);
    g_array_append_val (spans, span);
  }
  g_array_sort (spans, compare_lengths);
  return n_links > 0 ? g_array_index (spans, double, n_links / 2) : INFINITY;
}

/* Signals at the ends of a short link shrink, so as not to cover each other. */
static void
size_signals (const PlNetworkView *view, PlMapLayout *layout)
{
  layout->radii = g_new (double, pl_project_n_signals (view->project) + 1);
  for (int signal = 0; signal < pl_project_n_signals (view->project); signal++)
    layout->radii[signal] = layout->radius;
  for (int index = 0; index < pl_project_n_links (view->project); index++) {
    PlRect bounds = layout->links[index].bounds;
    double most = fmax (0.47 * hypot (bounds.width, bounds.height), 0.6 * layout->radius);
    for (int end = 0; end < 2; end++) {
      double *radius = &layout->radii[pl_project_link (view->project, index)->ends[end].signal];
      *radius = fmin (*radius, most);
    }
  }
}

PlMapLayout
pl_map_layout_make (const PlNetworkView *view)
{
  const PlProject *project = view->project;
  double unit = view->theme->font_size;
  PlMapLayout layout = {.frame = pl_network_view_frame (view),
                        .signals = g_new0 (PlMapPoint, pl_project_n_signals (project) + 1),
                        .links = g_new0 (PlMapLine, pl_project_n_links (project) + 1)};

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    layout.signals[signal] = point_in (view, layout.frame, place_of (project, signal));
  for (int index = 0; index < pl_project_n_links (project); index++) {
    const PlLink *link = pl_project_link (project, index);
    add_point (&layout.links[index], layout.signals[link->ends[0].signal]);
    for (int bend = 0; bend < link->n_bends; bend++)
      add_point (&layout.links[index], point_in (view, layout.frame, link->bends[bend]));
    add_point (&layout.links[index], layout.signals[link->ends[1].signal]);
  }
  double span = usual_span (layout.links, pl_project_n_links (project));
  layout.is_roomy = span >= ROOMY_LINK * unit;
  layout.radius = CLAMP (0.18 * span, 0.24 * unit, 0.85 * unit);
  layout.lane = fmax (0.12 * unit, 0.4 * layout.radius);
  size_signals (view, &layout);
  return layout;
}

void
pl_map_layout_clear (PlMapLayout *layout)
{
  g_free (layout->signals);
  g_free (layout->radii);
  g_free (layout->links);
}

gboolean
pl_map_layout_has_stub (const PlNetworkView *view, const PlMapLayout *layout, int signal, int leg)
{
  return layout->is_roomy && pl_project_signal (view->project, signal)->legs[leg].present &&
         !pl_project_far_end (view->project, signal, leg);
}

PlMapLine
pl_map_layout_stub (const PlNetworkView *view, const PlMapLayout *layout, int signal, int leg)
{
  double bearing_rad =
      pl_project_signal (view->project, signal)->legs[leg].bearing_deg * G_PI / 180;
  PlMapPoint at = layout->signals[signal];
  PlMapLine line = {0};

  add_point (&line, at);
  add_point (&line, (PlMapPoint){at.x + STUB * layout->radii[signal] * sin (bearing_rad),
                                 at.y - STUB * layout->radii[signal] * cos (bearing_rad)});
  return line;
}

gboolean
pl_map_layout_shows (const PlMapLayout *layout, PlRect bounds, double margin)
{
  return pl_rects_overlap (pl_rect_inset (bounds, -margin), layout->frame);
}

int
pl_network_view_find_signal (const PlNetworkView *view, double x, double y)
{
  g_auto (PlMapLayout) layout = pl_map_layout_make (view);
  double least = layout.radius + 0.3 * view->theme->font_size;
  int found = PL_NONE;

  for (int signal = 0; signal < pl_project_n_signals (view->project); signal++) {
    double distance = hypot (layout.signals[signal].x - x, layout.signals[signal].y - y);
    if (distance < least) {
      least = distance;
      found = signal;
    }
  }
  return pl_rect_contains (layout.frame, x, y) ? found : PL_NONE;
}

static double
distance_to_segment (PlMapPoint a, PlMapPoint b, double x, double y)
{
  double dx = b.x - a.x, dy = b.y - a.y;
  double along = ((x - a.x) * dx + (y - a.y) * dy) / fmax (dx * dx + dy * dy, 1e-12);
  double share = CLAMP (along, 0, 1);

  return hypot (a.x + share * dx - x, a.y + share * dy - y);
}

int
pl_network_view_find_link (const PlNetworkView *view, double x, double y)
{
  g_auto (PlMapLayout) layout = pl_map_layout_make (view);
  double least = LINK_REACH * view->theme->font_size;
  int found = PL_NONE;

  for (int link = 0; link < pl_project_n_links (view->project); link++)
    for (int i = 1; i < layout.links[link].n_points; i++) {
      const PlMapPoint *points = layout.links[link].points;
      double distance = distance_to_segment (points[i - 1], points[i], x, y);
      if (distance < least) {
        least = distance;
        found = link;
      }
    }
  return pl_rect_contains (layout.frame, x, y) ? found : PL_NONE;
}
