/* Paints the layers of the diagram in their order. */
#include "render/diagram/private.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
clip_to (cairo_t *cr, PlRect rect)
{
  cairo_rectangle (cr, rect.x, rect.y, rect.width, rect.height);
  cairo_clip (cr);
}

/* Saves @cr, and turns it to u and v. */
static void
enter_plot (const PlDiagram *diagram, cairo_t *cr)
{
  cairo_matrix_t matrix = pl_diagram_matrix (diagram);

  cairo_save (cr);
  cairo_transform (cr, &matrix);
  cairo_set_antialias (cr, diagram->view.moving ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
}

static void
draw_traffic (const PlDiagram *diagram, cairo_t *cr)
{
  if (pl_diagram_shows (diagram, PL_LAYER_PLATOONS))
    pl_diagram_draw_platoons (diagram, cr);
  enter_plot (diagram, cr);
  pl_diagram_draw_bands (diagram, cr);
  if (pl_diagram_shows (diagram, PL_LAYER_QUEUES))
    pl_diagram_draw_queues (diagram, cr);
  if (pl_diagram_shows (diagram, PL_LAYER_TRAJECTORIES))
    pl_diagram_draw_trajectories (diagram, cr);
  cairo_restore (cr);
}

/* The traffic from @low to @high along the street, over the first @u_length of the time axis. */
static cairo_surface_t *
new_tile (const PlDiagram *diagram, double low, double high, double u_length)
{
  gboolean swapped = diagram->view.swap_axes;
  g_autofree PlBar *bars = g_memdup2 (diagram->bars, diagram->n_bars * sizeof (PlBar));
  PlDiagram part = *diagram;

  for (int station = 0; station < diagram->n_bars; station++)
    bars[station].v -= low;
  part.bars = bars;
  part.v_length = high - low;
  part.u_length = u_length;
  part.span_s *= u_length / diagram->u_length;
  part.plot =
      (PlRect){0, 0, swapped ? part.v_length : u_length, swapped ? u_length : part.v_length};
  cairo_surface_t *tile = cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) part.plot.width,
                                                      (int) part.plot.height);
  cairo_t *cr = cairo_create (tile);
  pl_fill_rect (cr, part.plot, diagram->theme->background);
  draw_traffic (&part, cr);
  cairo_destroy (cr);
  return tile;
}

/* Draws one period of the traffic from @low to @high, and copies it to the nearest pixels. */
static void
repeat_traffic (const PlDiagram *diagram, cairo_t *cr, double low, double high, double period_s)
{
  double period_u = diagram->u_length * fmin (1, period_s / diagram->span_s);

  if (high <= low)
    return;
  cairo_surface_t *tile = new_tile (diagram, low, high, ceil (period_u));
  for (int copy = 0; copy * period_u < diagram->u_length; copy++) {
    double x = 0, y = 0;
    pl_diagram_to_area (diagram, round (copy * period_u), low, &x, &y);
    cairo_set_source_surface (cr, tile, x, y - cairo_image_surface_get_height (tile));
    cairo_paint (cr);
  }
  cairo_surface_destroy (tile);
}

static double
pixel_of_bar (const PlDiagram *diagram, int station)
{
  return CLAMP (round (diagram->bars[station].v), 0, diagram->v_length);
}

/* Within a stretch every cycle looks the same, which spares most of the drawing. */
static void
draw_traffic_quickly (const PlDiagram *diagram, cairo_t *cr)
{
  if (pl_diagram_has_one_cycle (diagram)) {
    repeat_traffic (diagram, cr, 0, diagram->v_length, diagram->cycle_s);
    return;
  }
  PlDiagram areas = *diagram;
  double done = 0;

  /* Trajectories run on from one cycle into another, and do not repeat. */
  areas.view.layers &= ~PL_LAYER_TRAJECTORIES;
  for (guint i = 0; i < diagram->stretches->len; i++) {
    const PlStretch *stretch = &g_array_index (diagram->stretches, PlStretch, i);
    double low = pixel_of_bar (diagram, stretch->first);
    double high = pixel_of_bar (diagram, stretch->last);
    if (high <= low)
      continue;
    repeat_traffic (&areas, cr, done, low, INFINITY);
    repeat_traffic (&areas, cr, low, high, stretch->cycle_s);
    done = high;
  }
  repeat_traffic (&areas, cr, done, diagram->v_length, INFINITY);
  enter_plot (diagram, cr);
  if (pl_diagram_shows (diagram, PL_LAYER_TRAJECTORIES))
    pl_diagram_draw_trajectories (diagram, cr);
  cairo_restore (cr);
}

static void
draw_plot (const PlDiagram *diagram, cairo_t *cr, GArray *labels)
{
  cairo_save (cr);
  clip_to (cr, diagram->plot);
  if (diagram->view.moving)
    draw_traffic_quickly (diagram, cr);
  else
    draw_traffic (diagram, cr);
  enter_plot (diagram, cr);
  pl_diagram_draw_grid (diagram, cr);
  pl_diagram_draw_bars (diagram, cr);
  if (diagram->runs)
    pl_diagram_draw_drives (diagram, cr);
  cairo_restore (cr);
  if (pl_diagram_shows (diagram, PL_LAYER_INTERFERENCE))
    pl_diagram_draw_interference (diagram, cr, labels);
  cairo_restore (cr);
}

void
pl_diagram_draw (const PlDiagram *diagram, cairo_t *cr)
{
  PlRect area = diagram->area;

  cairo_save (cr);
  cairo_new_path (cr);
  clip_to (cr, area);
  pl_fill_rect (cr, area, diagram->theme->background);
  if (diagram->n_bars == 0) {
    PlLabelStyle style = pl_label_style (diagram->theme);
    style.color = diagram->theme->muted;
    style.align = style.valign = PL_ALIGN_CENTER;
    pl_label_draw (cr, &style, area.x + area.width / 2, area.y + area.height / 2,
                   _ ("The street has no signals yet"));
  } else {
    g_autoptr (GArray) labels = g_array_new (FALSE, FALSE, sizeof (PlRect));
    draw_plot (diagram, cr, labels);
    pl_diagram_draw_axes (diagram, cr);
    pl_diagram_draw_band_labels (diagram, cr, labels);
    pl_diagram_draw_names (diagram, cr);
    pl_diagram_draw_print_details (diagram, cr);
    pl_diagram_draw_legend (diagram, cr);
  }
  cairo_restore (cr);
}
