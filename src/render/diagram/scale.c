/* Between times and places on the one hand and the plot's coordinates on the other. */
#include "render/diagram/private.h"

#include <math.h>

/* Cairo's fixed-point coordinates overflow not far beyond this. */
#define FAR_AWAY 1e6
#define MAX_REPEATS 400

static double
link_m (const PlDiagram *diagram, int link)
{
  return diagram->bars[link + 1].position_m - diagram->bars[link].position_m;
}

/* The scale at which the street is @length long when no link is drawn shorter than @least. */
static double
find_scale (const PlDiagram *diagram, double length, double least)
{
  double scale = length / fmax (1, diagram->bars[diagram->n_bars - 1].position_m);

  for (int n_short = 0, before = -1; n_short > before;) {
    double to_scale_m = 0;
    before = n_short;
    n_short = 0;
    for (int link = 0; link + 1 < diagram->n_bars; link++)
      if (link_m (diagram, link) * scale < least)
        n_short++;
      else
        to_scale_m += link_m (diagram, link);
    if (to_scale_m > 0)
      scale = (length - n_short * least) / to_scale_m;
  }
  return scale;
}

void
pl_diagram_place_bars (PlDiagram *diagram)
{
  double em = diagram->theme->font_size;
  gboolean on_pixels = pl_theme_has_pixels (diagram->theme);
  const PlDiagramView *view = &diagram->view;
  int n_links = diagram->n_bars - 1;
  /* Bars with seconds on them must be thicker. */
  gboolean numbered = pl_diagram_shows (diagram, PL_LAYER_SECONDS);

  diagram->pad = fmin (fmax (1.7 * em, diagram->names.pitch / 2), diagram->v_length / 4);
  double length = (diagram->v_length - 2 * diagram->pad) / (view->street_to - view->street_from);
  double least = fmin ((numbered ? 2.3 : 0.9) * em, 0.7 * length / MAX (1, n_links));
  double narrowest = G_MAXDOUBLE;
  double v = n_links ? diagram->pad - view->street_from * length : diagram->v_length / 2;

  diagram->v_per_m = find_scale (diagram, length, least);
  diagram->stretched = FALSE;
  for (int station = 0; station <= n_links; station++) {
    diagram->bars[station].v = on_pixels && least >= 2 ? round (v) : v;
    if (station == n_links)
      break;
    double to_scale = link_m (diagram, station) * diagram->v_per_m;
    diagram->stretched |= to_scale < 0.9 * least;
    narrowest = fmin (narrowest, fmax (to_scale, least));
    v += fmax (to_scale, least);
  }
  diagram->strip = numbered ? fmin (0.85 * em, fmax (0.34 * narrowest, 0.1))
                            : fmin (0.5 * em, fmax (0.27 * narrowest, 0.1));
  diagram->strip =
      fmin (diagram->strip, fmax (0.3 * em, (numbered ? 0.25 : 0.13) * length / MAX (1, n_links)));
  if (on_pixels && diagram->strip > 1)
    diagram->strip = floor (diagram->strip + 0.5);
  diagram->left_strip =
      fmax (fmin (diagram->strip, narrowest / 2 - diagram->strip), 0.75 * diagram->strip);
  if (numbered)
    diagram->left_strip = fmin (0.5 * em, 0.16 * narrowest);
  if (on_pixels && diagram->left_strip > 1)
    diagram->left_strip = round (diagram->left_strip);
}

double
pl_diagram_u (const PlDiagram *diagram, double time_s)
{
  double u = (time_s - diagram->view.start_s) * diagram->u_length / diagram->span_s;

  return CLAMP (u, -FAR_AWAY, FAR_AWAY);
}

double
pl_diagram_time_s (const PlDiagram *diagram, double u)
{
  return diagram->view.start_s + u * diagram->span_s / diagram->u_length;
}

double
pl_diagram_v (const PlDiagram *diagram, double position_m)
{
  const PlBar *bar = diagram->bars;
  const PlBar *last = bar + diagram->n_bars - 1;

  while (bar < last && bar[1].position_m <= position_m)
    bar++;
  double past_m = position_m - bar->position_m;
  if (bar == last || past_m <= 0)
    return CLAMP (bar->v + past_m * diagram->v_per_m, -FAR_AWAY, FAR_AWAY);
  return bar->v + past_m * (bar[1].v - bar->v) / (bar[1].position_m - bar->position_m);
}

double
pl_diagram_position_m (const PlDiagram *diagram, double v)
{
  const PlBar *bar = diagram->bars;
  const PlBar *last = bar + diagram->n_bars - 1;

  while (bar < last && bar[1].v <= v)
    bar++;
  double past = v - bar->v;
  if (bar == last || past <= 0)
    return bar->position_m + past / diagram->v_per_m;
  return bar->position_m + past * (bar[1].position_m - bar->position_m) / (bar[1].v - bar->v);
}

gboolean
pl_diagram_sees (const PlDiagram *diagram, int first, int last)
{
  double reach = diagram->strip + diagram->left_strip;

  return diagram->bars[last].v >= -reach && diagram->bars[first].v <= diagram->v_length + reach;
}

cairo_matrix_t
pl_diagram_matrix (const PlDiagram *diagram)
{
  double bottom = diagram->plot.y + diagram->plot.height;

  if (diagram->view.swap_axes)
    return (cairo_matrix_t){.xy = 1, .yx = -1, .x0 = diagram->plot.x, .y0 = bottom};
  return (cairo_matrix_t){.xx = 1, .yy = -1, .x0 = diagram->plot.x, .y0 = bottom};
}

void
pl_diagram_to_area (const PlDiagram *diagram, double u, double v, double *x, double *y)
{
  cairo_matrix_t matrix = pl_diagram_matrix (diagram);

  *x = u;
  *y = v;
  cairo_matrix_transform_point (&matrix, x, y);
}

void
pl_diagram_to_plot (const PlDiagram *diagram, double x, double y, double *u, double *v)
{
  cairo_matrix_t matrix = pl_diagram_matrix (diagram);

  *u = x;
  *v = y;
  cairo_matrix_invert (&matrix);
  cairo_matrix_transform_point (&matrix, u, v);
}

int
pl_diagram_repeats (const PlDiagram *diagram, double from_s, double to_s, double cycle_s,
                    double *shift_s)
{
  double first = ceil ((diagram->view.start_s - to_s) / cycle_s);
  double last = floor ((diagram->view.start_s + diagram->span_s - from_s) / cycle_s);

  *shift_s = first * cycle_s;
  return (int) fmax (0, fmin (last - first + 1, MAX_REPEATS));
}

void
pl_diagram_locate (const PlDiagram *diagram, int signal, PlDirection direction, double time_s,
                   double *x, double *y)
{
  pl_diagram_to_area (diagram, pl_diagram_u (diagram, time_s),
                      pl_diagram_bar_of_signal (diagram, signal)->v -
                          pl_direction_sign (direction) * diagram->strip / 2,
                      x, y);
}
