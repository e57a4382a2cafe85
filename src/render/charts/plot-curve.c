/* A curve to pick a point from. */
#include "render/charts/plot.h"

#include "render/canvas/wording.h"
#include "render/charts/plot-frame.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static gboolean
is_point (const PlCurve *curve, int index)
{
  return index >= 0 && index < curve->n_points && isfinite (curve->points[index].x) &&
         isfinite (curve->points[index].y);
}

static gboolean
has_reference (const PlCurve *curve)
{
  return curve->reference_title && isfinite (curve->reference_y);
}

static gboolean
has_hollow (const PlCurve *curve)
{
  for (int i = 0; curve->hollow_title && i < curve->n_points; i++)
    if (curve->points[i].hollow)
      return TRUE;
  return FALSE;
}

/* FALSE if there is no point to show. */
static gboolean
frame_curve (const PlTheme *theme, PlRect area, const PlCurve *curve, PlFrame *frame)
{
  double x_low = INFINITY, x_high = -INFINITY, y_low = INFINITY, y_high = -INFINITY;

  for (int i = 0; i < curve->n_points; i++)
    if (is_point (curve, i)) {
      x_low = fmin (x_low, curve->points[i].x);
      x_high = fmax (x_high, curve->points[i].x);
      y_low = fmin (y_low, curve->points[i].y);
      y_high = fmax (y_high, curve->points[i].y);
    }
  if (x_low > x_high)
    return FALSE;
  if (has_reference (curve)) {
    y_low = fmin (y_low, curve->reference_y);
    y_high = fmax (y_high, curve->reference_y);
  }
  if (curve->own_title) {
    x_low = fmin (x_low, curve->own.x);
    x_high = fmax (x_high, curve->own.x);
    y_low = fmin (y_low, curve->own.y);
    y_high = fmax (y_high, curve->own.y);
  }
  *frame = pl_frame_make (theme, area, y_low, y_high,
                          has_reference (curve) || has_hollow (curve) || curve->own_title);
  frame->x = pl_axis_make (x_low, x_high, frame->plot.width / (3 * theme->font_size));
  return TRUE;
}

static void
draw_dot (cairo_t *cr, const PlTheme *theme, double x, double y, double radius, gboolean hollow)
{
  cairo_new_path (cr);
  cairo_arc (cr, x, y, radius, 0, 2 * G_PI);
  pl_set_color (cr, hollow ? theme->background : theme->accent);
  cairo_fill_preserve (cr);
  pl_set_color (cr, hollow ? theme->muted : theme->accent);
  cairo_set_line_width (cr, theme->line_width);
  cairo_stroke (cr);
}

static void
draw_diamond (cairo_t *cr, const PlTheme *theme, double x, double y)
{
  double radius = 0.45 * theme->font_size;

  cairo_new_path (cr);
  cairo_move_to (cr, x - radius, y);
  cairo_line_to (cr, x, y - radius);
  cairo_line_to (cr, x + radius, y);
  cairo_line_to (cr, x, y + radius);
  pl_set_color (cr, theme->ink);
  cairo_fill (cr);
}

static char *
point_text (const PlFrame *frame, const PlPlotPoint *point)
{
  return g_strdup_printf (_ ("%s at %s s"),
                          pl_number_fixed (point->y, pl_step_decimals (frame->y.step / 100)).text,
                          pl_seconds_text (point->x).text);
}

static void
draw_mark (cairo_t *cr, const PlFrame *frame, const PlCurve *curve, int index)
{
  const PlPlotPoint *point = &curve->points[index];
  gboolean chosen = index == curve->chosen && !curve->own_title;
  const PlTheme *theme = frame->theme;
  double em = theme->font_size;
  double x = pl_frame_x (frame, point->x);
  double y = pl_frame_y (frame, point->y);
  PlLabelStyle style = pl_plot_style (theme, PL_ALIGN_CENTER, PL_ALIGN_CENTER);
  g_autofree char *text = point_text (frame, point);

  cairo_new_path (cr);
  cairo_arc (cr, x, y, 0.45 * em, 0, 2 * G_PI);
  pl_set_color (cr, chosen ? theme->ink : theme->muted);
  cairo_set_line_width (cr, 1.6 * theme->line_width);
  cairo_stroke (cr);
  double title_end = frame->area.x + em + pl_label_width (&style, curve->y_title);
  style.color = theme->ink;
  style.bold = chosen;
  style.plate = pl_color_fade (theme->surface, 0.95);
  double half = pl_label_width (&style, text) / 2 + em / 2;
  double last_x = frame->area.x + frame->area.width - half;
  /* The label that stays goes beside the title, where it hides no point. */
  if (chosen && last_x - half > title_end)
    pl_label_draw (cr, &style, last_x, frame->area.y + em, text);
  else
    pl_label_draw (cr, &style, fmax (frame->plot.x + half, fmin (x, last_x)),
                   y + (y - frame->plot.y < 2 * em ? 1.4 : -1.4) * em, text);
}

static void
stroke_dashed (cairo_t *cr, const PlTheme *theme, double x, double y, double length)
{
  double dash = 0.3 * theme->font_size;

  cairo_set_dash (cr, &dash, 1, 0);
  pl_stroke_line (cr, x, y, x + length, y, theme->ink, theme->line_width);
  cairo_set_dash (cr, NULL, 0, 0);
}

/* On a line of their own, where no curve can run through them. */
static void
draw_keys (cairo_t *cr, const PlFrame *frame, const PlCurve *curve)
{
  const PlTheme *theme = frame->theme;
  double em = theme->font_size;
  double x = frame->area.x + 0.6 * em;
  double y = frame->area.y + 2.2 * em;
  double right = frame->area.x + frame->area.width - 0.5 * em;
  PlLabelStyle style = pl_plot_style (theme, PL_ALIGN_START, PL_ALIGN_CENTER);

  if (curve->own_title) {
    g_autofree char *value = point_text (frame, &curve->own);
    g_autofree char *text = g_strdup_printf ("%s: %s", curve->own_title, value);
    PlLabelStyle own = style;
    own.color = theme->ink;
    own.max_width = fmax (1, right - x - 1.3 * em);
    draw_diamond (cr, theme, x + 0.45 * em, y);
    x += 2.3 * em + pl_label_draw (cr, &own, x + 1.3 * em, y, text).width;
  }
  if (has_reference (curve)) {
    stroke_dashed (cr, theme, x, y, 1.5 * em);
    style.max_width = fmax (1, right - x - 1.9 * em);
    x += 2.9 * em + pl_label_draw (cr, &style, x + 1.9 * em, y, curve->reference_title).width;
  }
  if (has_hollow (curve) && right - x > 3 * em) {
    draw_dot (cr, theme, x + 0.25 * em, y, 0.22 * em, TRUE);
    style.max_width = right - x - 0.9 * em;
    pl_label_draw (cr, &style, x + 0.9 * em, y, curve->hollow_title);
  }
}

static void
draw_points (cairo_t *cr, const PlFrame *frame, const PlCurve *curve)
{
  const PlTheme *theme = frame->theme;
  double em = theme->font_size;
  double radius = CLAMP (0.35 * frame->plot.width / curve->n_points, 0.11 * em, 0.22 * em);

  for (int i = 0; i < curve->n_points; i++)
    if (is_point (curve, i))
      cairo_line_to (cr, pl_frame_x (frame, curve->points[i].x),
                     pl_frame_y (frame, curve->points[i].y));
  pl_set_color (cr, pl_color_fade (theme->accent, 0.6));
  cairo_set_line_width (cr, 1.3 * theme->line_width);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
  for (int i = 0; i < curve->n_points; i++)
    if (is_point (curve, i))
      draw_dot (cr, theme, pl_frame_x (frame, curve->points[i].x),
                pl_frame_y (frame, curve->points[i].y), radius, curve->points[i].hollow);
}

void
pl_curve_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlCurve *curve)
{
  PlFrame frame;

  pl_fill_rect (cr, area, theme->background);
  if (!frame_curve (theme, area, curve, &frame)) {
    pl_plot_draw_empty (cr, theme, area, curve->empty_text);
    return;
  }
  cairo_save (cr);
  pl_frame_draw (cr, &frame, curve->x_title, curve->y_title, FALSE);
  if (has_reference (curve))
    stroke_dashed (cr, theme, frame.plot.x, pl_frame_y (&frame, curve->reference_y),
                   frame.plot.width);
  draw_keys (cr, &frame, curve);
  draw_points (cr, &frame, curve);
  if (curve->own_title)
    draw_diamond (cr, theme, pl_frame_x (&frame, curve->own.x), pl_frame_y (&frame, curve->own.y));
  else if (is_point (curve, curve->chosen))
    draw_mark (cr, &frame, curve, curve->chosen);
  if (is_point (curve, curve->hovered) && (curve->own_title || curve->hovered != curve->chosen))
    draw_mark (cr, &frame, curve, curve->hovered);
  cairo_restore (cr);
}

int
pl_curve_hit (const PlTheme *theme, PlRect area, const PlCurve *curve, double x, double y)
{
  PlFrame frame;
  double nearest = INFINITY;
  int best = PL_NONE;

  if (!frame_curve (theme, area, curve, &frame) ||
      !pl_rect_contains (pl_rect_inset (frame.plot, -theme->font_size), x, y))
    return PL_NONE;
  for (int i = 0; i < curve->n_points; i++) {
    /* Height only settles between points at nearly the same x. */
    double distance = hypot (x - pl_frame_x (&frame, curve->points[i].x),
                             (y - pl_frame_y (&frame, curve->points[i].y)) / 50);
    if (is_point (curve, i) && distance < nearest) {
      nearest = distance;
      best = i;
    }
  }
  return best;
}

void
pl_curve_locate (const PlTheme *theme, PlRect area, const PlCurve *curve, int index, double *x,
                 double *y)
{
  PlFrame frame;

  *x = *y = NAN;
  if (!is_point (curve, index) || !frame_curve (theme, area, curve, &frame))
    return;
  *x = pl_frame_x (&frame, curve->points[index].x);
  *y = pl_frame_y (&frame, curve->points[index].y);
}
