#include "render/charts/plot-frame.h"

#include "model/schedule.h"
#include "render/canvas/wording.h"

#include <math.h>

#define SMALL 0.85

PlAxis
pl_axis_make (double low, double high, double n_steps)
{
  if (!(high - low > 1e-9 * fmax (1, fabs (high)))) {
    double margin = fmax (1, fabs (high) / 10);
    low -= low > 0 && low < margin ? low : low == 0 ? 0 : margin;
    high += margin;
  }
  double step = pl_tick_step ((high - low) / fmax (2, n_steps));
  return (PlAxis){floor (low / step + 1e-9) * step, ceil (high / step - 1e-9) * step, step};
}

int
pl_step_decimals (double step)
{
  return (int) CLAMP (ceil (-log10 (step) - 1e-9), 0, 9);
}

PlLabelStyle
pl_plot_style (const PlTheme *theme, PlAlign align, PlAlign valign)
{
  return (PlLabelStyle){
      .size = SMALL * theme->font_size, .color = theme->muted, .align = align, .valign = valign};
}

PlFrame
pl_frame_make (const PlTheme *theme, PlRect area, double low, double high, gboolean with_keys)
{
  double em = theme->font_size;
  PlLabelStyle style = pl_plot_style (theme, PL_ALIGN_END, PL_ALIGN_CENTER);
  PlFrame frame = {.theme = theme, .area = area};

  frame.plot.y = area.y + (with_keys ? 3.6 : 2.4) * em;
  frame.plot.height = fmax (1, area.y + area.height - 3.2 * em - frame.plot.y);
  frame.y = pl_axis_make (low, high, frame.plot.height / (2.2 * em));
  int decimals = pl_step_decimals (frame.y.step);
  double left =
      1.2 * em + fmax (pl_label_width (&style, pl_number_fixed (frame.y.low, decimals).text),
                       pl_label_width (&style, pl_number_fixed (frame.y.high, decimals).text));
  frame.plot.x = area.x + left;
  frame.plot.width = fmax (1, area.width - left - 1.6 * em);
  return frame;
}

double
pl_frame_x (const PlFrame *frame, double value)
{
  return frame->plot.x +
         frame->plot.width * (value - frame->x.low) / (frame->x.high - frame->x.low);
}

double
pl_frame_y (const PlFrame *frame, double value)
{
  return frame->plot.y +
         frame->plot.height * (frame->y.high - value) / (frame->y.high - frame->y.low);
}

static int
n_steps_of (const PlAxis *axis)
{
  return (int) floor ((axis->high - axis->low) / axis->step + 1e-6);
}

void
pl_frame_draw (cairo_t *cr, const PlFrame *frame, const char *x_title, const char *y_title,
               gboolean x_is_time_of_day)
{
  const PlTheme *theme = frame->theme;
  double em = theme->font_size;
  PlRect plot = frame->plot;
  double bottom = plot.y + plot.height;
  PlLabelStyle style = pl_plot_style (theme, PL_ALIGN_END, PL_ALIGN_CENTER);

  for (int i = 0; i <= n_steps_of (&frame->y); i++) {
    double value = frame->y.low + i * frame->y.step;
    double y = pl_frame_y (frame, value);
    pl_stroke_line (cr, plot.x, y, plot.x + plot.width, y, i ? theme->grid : theme->muted,
                    theme->line_width);
    pl_label_draw (cr, &style, plot.x - em / 2, y,
                   pl_number_fixed (value, pl_step_decimals (frame->y.step)).text);
  }
  style = pl_plot_style (theme, PL_ALIGN_CENTER, PL_ALIGN_START);
  for (int i = 0; i <= n_steps_of (&frame->x); i++) {
    double value = frame->x.low + i * frame->x.step;
    double x = pl_frame_x (frame, value);
    pl_stroke_line (cr, x, bottom, x, bottom + 0.3 * em, theme->muted, theme->line_width);
    pl_label_draw (cr, &style, x, bottom + 0.4 * em,
                   x_is_time_of_day
                       ? pl_minute_text ((int) value).text
                       : pl_number_fixed (value, pl_step_decimals (frame->x.step)).text);
  }
  style.max_width = fmax (1, frame->area.width - em);
  pl_label_draw (cr, &style, plot.x + plot.width / 2, bottom + 1.6 * em, x_title);
  style.align = PL_ALIGN_START;
  pl_label_draw (cr, &style, frame->area.x + 0.6 * em, frame->area.y + 0.4 * em, y_title);
}

void
pl_plot_draw_empty (cairo_t *cr, const PlTheme *theme, PlRect area, const char *text)
{
  PlLabelStyle style = pl_plot_style (theme, PL_ALIGN_CENTER, PL_ALIGN_CENTER);

  style.size = theme->font_size;
  style.wrap = TRUE;
  style.max_width = fmax (1, area.width - 2 * theme->font_size);
  pl_label_draw (cr, &style, area.x + area.width / 2, area.y + area.height / 2, text ? text : "");
}
