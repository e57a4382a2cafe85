/* The frame, the time axis, and the lengths and speeds of the links. */
#include "render/diagram/private.h"

#include "model/control/zones.h"
#include "model/street/routes.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes. */
#define TICK 0.3
#define SMALL 0.85

static PlLabelStyle
small_style (const PlDiagram *diagram)
{
  return (PlLabelStyle){.size = SMALL * diagram->theme->font_size,
                        .color = diagram->theme->muted,
                        .valign = PL_ALIGN_CENTER};
}

static void
stroke_in_plot (const PlDiagram *diagram, cairo_t *cr, double u0, double v0, double u1, double v1)
{
  double x0 = 0, y0 = 0, x1 = 0, y1 = 0;

  pl_diagram_to_area (diagram, u0, v0, &x0, &y0);
  pl_diagram_to_area (diagram, u1, v1, &x1, &y1);
  pl_stroke_line (cr, x0, y0, x1, y1, diagram->theme->muted, 0.7 * diagram->theme->line_width);
}

/* Halfway along the link before @station. */
static double
border_v (const PlDiagram *diagram, int station)
{
  if (station == 0 || station == diagram->n_bars)
    return station == 0 ? 0 : diagram->v_length;
  return (diagram->bars[station - 1].v + diagram->bars[station].v) / 2;
}

void
pl_diagram_draw_grid (const PlDiagram *diagram, cairo_t *cr)
{
  const PlTheme *theme = diagram->theme;
  double dashes[] = {theme->font_size, 0.3 * theme->font_size, theme->line_width,
                     0.3 * theme->font_size};

  for (guint i = 0; i < diagram->stretches->len; i++) {
    const PlStretch *stretch = &g_array_index (diagram->stretches, PlStretch, i);
    double low = border_v (diagram, stretch->first);
    double high = border_v (diagram, stretch->last + 1);
    double shift_s = 0;
    int repeats = pl_diagram_repeats (diagram, 0, 0, stretch->cycle_s, &shift_s);
    for (int repeat = 0; repeat < repeats; repeat++) {
      double u = pl_diagram_u (diagram, shift_s + repeat * stretch->cycle_s);
      pl_stroke_line (cr, u, low, u, high, pl_color_fade (theme->ink, 0.16), theme->line_width);
    }
    if (pl_route_is_cut_before (diagram->project, diagram->plan, diagram->route, stretch->first)) {
      cairo_set_dash (cr, dashes, G_N_ELEMENTS (dashes), 0);
      pl_stroke_line (cr, 0, low, diagram->u_length, low, theme->ink, theme->line_width);
      cairo_set_dash (cr, NULL, 0, 0);
    }
  }
}

static void
draw_time_axis (const PlDiagram *diagram, cairo_t *cr)
{
  double em = diagram->theme->font_size;
  gboolean swapped = diagram->view.swap_axes;
  PlLabelStyle style = small_style (diagram);
  double step_s = pl_tick_step (fmax (1, 3.2 * em * diagram->span_s / diagram->u_length));
  double first_s = 0, x = 0, y = 0;
  int n_ticks = pl_diagram_repeats (diagram, 0, 0, step_s, &first_s);

  style.align = swapped ? PL_ALIGN_END : PL_ALIGN_CENTER;
  for (int tick = 0; tick < n_ticks; tick++) {
    double u = pl_diagram_u (diagram, first_s + tick * step_s);
    stroke_in_plot (diagram, cr, u, 0, u, -TICK * em);
    pl_diagram_to_area (diagram, u, swapped ? -0.5 * em : -em, &x, &y);
    pl_label_draw (cr, &style, x, y, pl_number_fixed (first_s + tick * step_s, 0).text);
  }
  g_autofree char *title =
      !pl_diagram_has_one_cycle (diagram)
          ? g_strdup (_ ("Time (s)"))
          : g_strdup_printf (_ ("Time (s), cycle %s s"), pl_seconds_text (diagram->cycle_s).text);
  style.align = PL_ALIGN_CENTER;
  style.angle_rad = swapped ? -G_PI_2 : 0;
  pl_diagram_to_area (diagram, diagram->u_length / 2, swapped ? -3.5 * em : -2.2 * em, &x, &y);
  pl_label_draw (cr, &style, x, y, title);
}

/* "50 km/h", or the outbound and the inbound speed where they differ: "50/40 km/h". */
static char *
link_speeds (const PlDiagram *diagram, int link)
{
  const PlProject *project = diagram->project;
  const PlBar *bar = &diagram->bars[link];
  gboolean outbound = bar[1].through[PL_OUTBOUND].count > 0;
  gboolean inbound = bar->through[PL_INBOUND].count > 0;
  double out_mps = pl_route_road (project, diagram->route, link, PL_OUTBOUND)->speed_mps;
  double in_mps = pl_route_road (project, diagram->route, link, PL_INBOUND)->speed_mps;
  PlText in_text = pl_speed_text (project, inbound ? in_mps : out_mps);

  if (!outbound || g_str_equal (pl_speed_text (project, out_mps).text, in_text.text))
    return g_strdup (in_text.text);
  return g_strdup_printf ("%s/%s",
                          pl_number_fixed (out_mps / pl_units_speed_mps (project->units), 0).text,
                          in_text.text);
}

static PlText
link_length (const PlDiagram *diagram, int link)
{
  return pl_length_text (diagram->project,
                         diagram->bars[link + 1].position_m - diagram->bars[link].position_m);
}

static double
link_width (const PlDiagram *diagram, int link)
{
  PlLabelStyle style = small_style (diagram);
  g_autofree char *speeds = link_speeds (diagram, link);

  return fmax (pl_label_width (&style, speeds),
               pl_label_width (&style, link_length (diagram, link).text));
}

double
pl_diagram_links_depth (const PlDiagram *diagram)
{
  double em = diagram->theme->font_size;
  PlLabelStyle style = small_style (diagram);
  double width = 0;

  for (int link = diagram->first_measured; link < diagram->last_measured; link++)
    width = fmax (width, diagram->view.swap_axes
                             ? pl_label_width (&style, link_length (diagram, link).text)
                             : link_width (diagram, link));
  return fmax (3.2 * em, width + em);
}

/* Gives the length where one line fits, and the speed too where two do. */
static void
draw_link (const PlDiagram *diagram, cairo_t *cr, int link)
{
  double em = diagram->theme->font_size;
  PlLabelStyle style = small_style (diagram);
  double low = fmax (diagram->bars[link].v, 0);
  double high = fmin (diagram->bars[link + 1].v, diagram->v_length);
  gboolean level = diagram->view.swap_axes && high - low >= link_width (diagram, link) + em / 2;
  double line = 1.15 * style.size;
  double x = 0, y = 0;

  /* The stub of a link that leaves the plot would seem to be that long. */
  gboolean cut_off = diagram->bars[link].v < 0 || diagram->bars[link + 1].v > diagram->v_length;
  if (high - low < (cut_off ? 2 * diagram->pad : 0.85 * style.size))
    return;
  pl_diagram_to_area (diagram, diagram->u_length + (level ? 1.8 : 0.9) * em, (low + high) / 2, &x,
                      &y);
  cairo_save (cr);
  cairo_translate (cr, x, y);
  if (level) {
    style.align = PL_ALIGN_CENTER;
  } else if (diagram->view.swap_axes) {
    cairo_rotate (cr, -G_PI_2);
    cairo_translate (cr, -0.2 * em, 0);
  }
  gboolean both = level || (!diagram->view.swap_axes && high - low >= 2.3 * line);
  if (both) {
    g_autofree char *speeds = link_speeds (diagram, link);
    pl_label_draw (cr, &style, 0, line / 2, speeds);
  }
  style.color = diagram->theme->ink;
  pl_label_draw (cr, &style, 0, both ? -line / 2 : 0, link_length (diagram, link).text);
  cairo_restore (cr);
}

static void
draw_links (const PlDiagram *diagram, cairo_t *cr)
{
  double u = diagram->u_length + 0.45 * diagram->theme->font_size;
  double tick = 0.25 * diagram->theme->font_size;

  if (diagram->n_bars < 2)
    return;
  stroke_in_plot (diagram, cr, u, fmax (diagram->bars[0].v, 0), u,
                  fmin (diagram->bars[diagram->n_bars - 1].v, diagram->v_length));
  for (int station = 0; station < diagram->n_bars; station++) {
    double v = diagram->bars[station].v;
    if (v >= 0 && v <= diagram->v_length)
      stroke_in_plot (diagram, cr, u - tick, v, u + tick, v);
    if (station > 0)
      draw_link (diagram, cr, station - 1);
  }
}

void
pl_diagram_draw_axes (const PlDiagram *diagram, cairo_t *cr)
{
  const PlTheme *theme = diagram->theme;

  pl_stroke_rect (cr, pl_rect_inset (diagram->plot, -theme->line_width / 2),
                  pl_color_mix (theme->grid, theme->muted, 0.4), theme->line_width);
  draw_time_axis (diagram, cr);
  draw_links (diagram, cr);
}
