/* The traffic counted over a day, as bars. */
#include "render/charts/plot.h"

#include "model/schedule.h"
#include "render/charts/plot-frame.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static PlAxis
make_day_axis (const PlDayCounts *counts, double n_steps)
{
  static const int steps_min[] = {15, 30, 60, 120, 180, 360};
  double first = counts->starts_min[0];
  double last = counts->starts_min[counts->n_intervals - 1] + MAX (1, counts->interval_min);
  gsize choice = 0;

  while (choice + 1 < G_N_ELEMENTS (steps_min) && (last - first) / steps_min[choice] > n_steps)
    choice++;
  double step = steps_min[choice];
  return (PlAxis){floor (first / step) * step, ceil (last / step) * step, step};
}

/* A cross for an outage, and a triangle for an outlier. */
static void
draw_mark (cairo_t *cr, const PlTheme *theme, PlIntervalMark mark, double x, double y)
{
  double half = 0.25 * theme->font_size;

  if (mark == PL_MARK_OUTAGE) {
    pl_stroke_line (cr, x - half, y - half, x + half, y + half, theme->worse,
                    1.5 * theme->line_width);
    pl_stroke_line (cr, x - half, y + half, x + half, y - half, theme->worse,
                    1.5 * theme->line_width);
    return;
  }
  cairo_move_to (cr, x, y - half);
  cairo_line_to (cr, x + half, y + half);
  cairo_line_to (cr, x - half, y + half);
  pl_set_color (cr, theme->worse);
  cairo_fill (cr);
}

/* Over their bars, with a key in the corner under the axis. */
static void
draw_marks (cairo_t *cr, const PlTheme *theme, PlRect area, const PlFrame *frame,
            const PlDayCounts *counts, PlIntervalMark mark)
{
  double em = theme->font_size;
  gboolean is_outage = mark == PL_MARK_OUTAGE, drawn = FALSE;

  for (int i = 0; counts->marks && i < counts->n_intervals; i++) {
    if (!(counts->marks[i] & mark))
      continue;
    double lift = !is_outage && counts->marks[i] & PL_MARK_OUTAGE ? 1.2 * em : 0.5 * em;
    draw_mark (cr, theme, mark,
               pl_frame_x (frame, counts->starts_min[i] + counts->interval_min / 2.0),
               pl_frame_y (frame, fmax (0, counts->vehicles[i])) - lift);
    drawn = TRUE;
  }
  if (!drawn)
    return;
  PlLabelStyle style = pl_plot_style (theme, PL_ALIGN_START, PL_ALIGN_CENTER);
  double x = area.x + area.width - (is_outage ? 11 : 5.5) * em, y = area.y + area.height - 0.9 * em;
  draw_mark (cr, theme, mark, x, y);
  pl_label_draw (cr, &style, x + 0.6 * em, y, is_outage ? _ ("Outage") : _ ("Outlier"));
}

void
pl_day_counts_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlDayCounts *counts)
{
  int peak = counts->peak_start_min;
  double most = 0;

  pl_fill_rect (cr, area, theme->background);
  if (counts->n_intervals == 0) {
    pl_plot_draw_empty (cr, theme, area, _ ("No counts"));
    return;
  }
  for (int i = 0; i < counts->n_intervals; i++)
    most = fmax (most, counts->vehicles[i]);
  PlFrame frame = pl_frame_make (theme, area, 0, 1.3 * fmax (most, 5), FALSE);
  frame.x = make_day_axis (counts, frame.plot.width / (4 * theme->font_size));
  g_autofree char *y_title =
      g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "Vehicles in %d minute",
                                    "Vehicles in %d minutes", counts->interval_min),
                       counts->interval_min);
  pl_frame_draw (cr, &frame, _ ("Time of day"), y_title, TRUE);
  for (int i = 0; i < counts->n_intervals; i++) {
    int start = counts->starts_min[i];
    double x = pl_frame_x (&frame, start);
    double width = pl_frame_x (&frame, start + counts->interval_min) - x;
    double y = pl_frame_y (&frame, fmax (0, counts->vehicles[i]));
    gboolean in_peak = (peak != PL_NONE && start >= peak && start < peak + 60) ||
                       (counts->marks && counts->marks[i] & PL_MARK_OTHER_PEAK);
    pl_fill_rect (cr, (PlRect){x + 0.08 * width, y, 0.84 * width, pl_frame_y (&frame, 0) - y},
                  in_peak ? theme->accent : pl_color_fade (theme->muted, 0.45));
  }
  draw_marks (cr, theme, area, &frame, counts, PL_MARK_OUTAGE);
  draw_marks (cr, theme, area, &frame, counts, PL_MARK_OUTLIER);
  if (peak != PL_NONE) {
    PlLabelStyle style = pl_plot_style (theme, PL_ALIGN_CENTER, PL_ALIGN_START);
    g_autofree char *text = g_strdup_printf (_ ("Peak hour from %s"), pl_minute_text (peak).text);
    style.color = theme->accent;
    style.bold = TRUE;
    double half = pl_label_width (&style, text) / 2;
    double x = fmin (pl_frame_x (&frame, peak + 30), frame.plot.x + frame.plot.width - half);
    pl_label_draw (cr, &style, fmax (x, frame.plot.x + half), frame.plot.y, text);
  }
}
