#include "render/plot.h"

#include "model/schedule.h"
#include "render/label.h"
#include "render/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SMALL 0.85

typedef struct {
  double low, high, step;
} Axis;

typedef struct {
  const PlTheme *theme;
  PlRect area, plot;
  Axis x, y;
} Frame;

/* An axis of round numbers that holds @low to @high in at most about @n_steps steps. */
static Axis
make_axis (double low, double high, double n_steps)
{
  if (!(high - low > 1e-9 * fmax (1, fabs (high)))) {
    double margin = fmax (1, fabs (high) / 10);
    low -= low > 0 && low < margin ? low : low == 0 ? 0 : margin;
    high += margin;
  }
  double step = pl_tick_step ((high - low) / fmax (2, n_steps));
  return (Axis){floor (low / step + 1e-9) * step, ceil (high / step - 1e-9) * step, step};
}

static int
decimals_of (double step)
{
  return (int) CLAMP (ceil (-log10 (step) - 1e-9), 0, 9);
}

static PlLabelStyle
small_style (const PlTheme *theme, PlAlign align, PlAlign valign)
{
  return (PlLabelStyle){
      .size = SMALL * theme->font_size, .color = theme->muted, .align = align, .valign = valign};
}

/* Lays out the plot and its upright axis; the caller sets the other. */
static Frame
make_frame (const PlTheme *theme, PlRect area, double low, double high, gboolean with_keys)
{
  double em = theme->font_size;
  PlLabelStyle style = small_style (theme, PL_ALIGN_END, PL_ALIGN_CENTER);
  Frame frame = {.theme = theme, .area = area};

  frame.plot.y = area.y + (with_keys ? 3.6 : 2.4) * em;
  frame.plot.height = fmax (1, area.y + area.height - 3.2 * em - frame.plot.y);
  frame.y = make_axis (low, high, frame.plot.height / (2.2 * em));
  int decimals = decimals_of (frame.y.step);
  double left =
      1.2 * em + fmax (pl_label_width (&style, pl_number_fixed (frame.y.low, decimals).text),
                       pl_label_width (&style, pl_number_fixed (frame.y.high, decimals).text));
  frame.plot.x = area.x + left;
  frame.plot.width = fmax (1, area.width - left - 1.6 * em);
  return frame;
}

static double
x_of (const Frame *frame, double value)
{
  return frame->plot.x +
         frame->plot.width * (value - frame->x.low) / (frame->x.high - frame->x.low);
}

static double
y_of (const Frame *frame, double value)
{
  return frame->plot.y +
         frame->plot.height * (frame->y.high - value) / (frame->y.high - frame->y.low);
}

static int
n_steps_of (const Axis *axis)
{
  return (int) floor ((axis->high - axis->low) / axis->step + 1e-6);
}

static void
draw_frame (cairo_t *cr, const Frame *frame, const char *x_title, const char *y_title,
            gboolean x_is_time_of_day)
{
  const PlTheme *theme = frame->theme;
  double em = theme->font_size;
  PlRect plot = frame->plot;
  double bottom = plot.y + plot.height;
  PlLabelStyle style = small_style (theme, PL_ALIGN_END, PL_ALIGN_CENTER);

  for (int i = 0; i <= n_steps_of (&frame->y); i++) {
    double value = frame->y.low + i * frame->y.step;
    double y = y_of (frame, value);
    pl_stroke_line (cr, plot.x, y, plot.x + plot.width, y, i ? theme->grid : theme->muted,
                    theme->line_width);
    pl_label_draw (cr, &style, plot.x - em / 2, y,
                   pl_number_fixed (value, decimals_of (frame->y.step)).text);
  }
  style = small_style (theme, PL_ALIGN_CENTER, PL_ALIGN_START);
  for (int i = 0; i <= n_steps_of (&frame->x); i++) {
    double value = frame->x.low + i * frame->x.step;
    double x = x_of (frame, value);
    pl_stroke_line (cr, x, bottom, x, bottom + 0.3 * em, theme->muted, theme->line_width);
    pl_label_draw (cr, &style, x, bottom + 0.4 * em,
                   x_is_time_of_day ? pl_minute_text ((int) value).text
                                    : pl_number_fixed (value, decimals_of (frame->x.step)).text);
  }
  style.max_width = fmax (1, frame->area.width - em);
  pl_label_draw (cr, &style, plot.x + plot.width / 2, bottom + 1.6 * em, x_title);
  style.align = PL_ALIGN_START;
  pl_label_draw (cr, &style, frame->area.x + 0.6 * em, frame->area.y + 0.4 * em, y_title);
}

static void
draw_empty (cairo_t *cr, const PlTheme *theme, PlRect area, const char *text)
{
  PlLabelStyle style = small_style (theme, PL_ALIGN_CENTER, PL_ALIGN_CENTER);

  style.size = theme->font_size;
  style.wrap = TRUE;
  style.max_width = fmax (1, area.width - 2 * theme->font_size);
  pl_label_draw (cr, &style, area.x + area.width / 2, area.y + area.height / 2, text ? text : "");
}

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
frame_curve (const PlTheme *theme, PlRect area, const PlCurve *curve, Frame *frame)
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
  *frame = make_frame (theme, area, y_low, y_high, has_reference (curve) || has_hollow (curve));
  frame->x = make_axis (x_low, x_high, frame->plot.width / (3 * theme->font_size));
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
draw_mark (cairo_t *cr, const Frame *frame, const PlCurve *curve, int index)
{
  const PlPlotPoint *point = &curve->points[index];
  gboolean chosen = index == curve->chosen;
  const PlTheme *theme = frame->theme;
  double em = theme->font_size;
  double x = x_of (frame, point->x);
  double y = y_of (frame, point->y);
  PlLabelStyle style = small_style (theme, PL_ALIGN_CENTER, PL_ALIGN_CENTER);
  g_autofree char *text = g_strdup_printf (
      _ ("%s at %s s"), pl_number_fixed (point->y, decimals_of (frame->y.step / 100)).text,
      pl_seconds_text (point->x).text);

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
draw_keys (cairo_t *cr, const Frame *frame, const PlCurve *curve)
{
  const PlTheme *theme = frame->theme;
  double em = theme->font_size;
  double x = frame->area.x + 0.6 * em;
  double y = frame->area.y + 2.2 * em;
  double right = frame->area.x + frame->area.width - 0.5 * em;
  PlLabelStyle style = small_style (theme, PL_ALIGN_START, PL_ALIGN_CENTER);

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
draw_points (cairo_t *cr, const Frame *frame, const PlCurve *curve)
{
  const PlTheme *theme = frame->theme;
  double em = theme->font_size;
  double radius = CLAMP (0.35 * frame->plot.width / curve->n_points, 0.11 * em, 0.22 * em);

  for (int i = 0; i < curve->n_points; i++)
    if (is_point (curve, i))
      cairo_line_to (cr, x_of (frame, curve->points[i].x), y_of (frame, curve->points[i].y));
  pl_set_color (cr, pl_color_fade (theme->accent, 0.6));
  cairo_set_line_width (cr, 1.3 * theme->line_width);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);
  for (int i = 0; i < curve->n_points; i++)
    if (is_point (curve, i))
      draw_dot (cr, theme, x_of (frame, curve->points[i].x), y_of (frame, curve->points[i].y),
                radius, curve->points[i].hollow);
}

void
pl_curve_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlCurve *curve)
{
  Frame frame;

  pl_fill_rect (cr, area, theme->background);
  if (!frame_curve (theme, area, curve, &frame)) {
    draw_empty (cr, theme, area, curve->empty_text);
    return;
  }
  cairo_save (cr);
  draw_frame (cr, &frame, curve->x_title, curve->y_title, FALSE);
  if (has_reference (curve))
    stroke_dashed (cr, theme, frame.plot.x, y_of (&frame, curve->reference_y), frame.plot.width);
  draw_keys (cr, &frame, curve);
  draw_points (cr, &frame, curve);
  if (is_point (curve, curve->chosen))
    draw_mark (cr, &frame, curve, curve->chosen);
  if (is_point (curve, curve->hovered) && curve->hovered != curve->chosen)
    draw_mark (cr, &frame, curve, curve->hovered);
  cairo_restore (cr);
}

int
pl_curve_hit (const PlTheme *theme, PlRect area, const PlCurve *curve, double x, double y)
{
  Frame frame;
  double nearest = INFINITY;
  int best = PL_NONE;

  if (!frame_curve (theme, area, curve, &frame) ||
      !pl_rect_contains (pl_rect_inset (frame.plot, -theme->font_size), x, y))
    return PL_NONE;
  for (int i = 0; i < curve->n_points; i++) {
    /* Height only settles between points at nearly the same x. */
    double distance =
        hypot (x - x_of (&frame, curve->points[i].x), (y - y_of (&frame, curve->points[i].y)) / 50);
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
  Frame frame;

  *x = *y = NAN;
  if (!is_point (curve, index) || !frame_curve (theme, area, curve, &frame))
    return;
  *x = x_of (&frame, curve->points[index].x);
  *y = y_of (&frame, curve->points[index].y);
}

static Axis
make_day_axis (const PlDayCounts *counts, double n_steps)
{
  static const int steps_min[] = {15, 30, 60, 120, 180, 360};
  double first = counts->starts_min[0];
  double last = counts->starts_min[counts->n_intervals - 1] + MAX (1, counts->interval_min);
  gsize choice = 0;

  while (choice + 1 < G_N_ELEMENTS (steps_min) && (last - first) / steps_min[choice] > n_steps)
    choice++;
  double step = steps_min[choice];
  return (Axis){floor (first / step) * step, ceil (last / step) * step, step};
}

void
pl_day_counts_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlDayCounts *counts)
{
  int peak = counts->peak_start_min;
  double most = 0;

  pl_fill_rect (cr, area, theme->background);
  if (counts->n_intervals == 0) {
    draw_empty (cr, theme, area, _ ("No counts"));
    return;
  }
  for (int i = 0; i < counts->n_intervals; i++)
    most = fmax (most, counts->vehicles[i]);
  Frame frame = make_frame (theme, area, 0, 1.15 * fmax (most, 5), FALSE);
  frame.x = make_day_axis (counts, frame.plot.width / (4 * theme->font_size));
  g_autofree char *y_title =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Vehicles in %d minute",
                                    "Vehicles in %d minutes", counts->interval_min),
                       counts->interval_min);
  draw_frame (cr, &frame, _ ("Time of day"), y_title, TRUE);
  for (int i = 0; i < counts->n_intervals; i++) {
    int start = counts->starts_min[i];
    double x = x_of (&frame, start);
    double width = x_of (&frame, start + counts->interval_min) - x;
    double y = y_of (&frame, fmax (0, counts->vehicles[i]));
    gboolean in_peak = peak != PL_NONE && start >= peak && start < peak + 60;
    pl_fill_rect (cr, (PlRect){x + 0.08 * width, y, 0.84 * width, y_of (&frame, 0) - y},
                  in_peak ? theme->accent : pl_color_fade (theme->muted, 0.45));
  }
  if (peak != PL_NONE) {
    PlLabelStyle style = small_style (theme, PL_ALIGN_CENTER, PL_ALIGN_START);
    g_autofree char *text = g_strdup_printf (_ ("Peak hour from %s"), pl_minute_text (peak).text);
    style.color = theme->accent;
    style.bold = TRUE;
    double half = pl_label_width (&style, text) / 2;
    double x = fmin (x_of (&frame, peak + 30), frame.plot.x + frame.plot.width - half);
    pl_label_draw (cr, &style, fmax (x, frame.plot.x + half), frame.plot.y, text);
  }
}
