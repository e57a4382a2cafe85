#include "render/charts/bar-pairs.h"

#include "render/canvas/label.h"

#include <math.h>

#define TALLEST_NAME 4.2 /* in font sizes */

static PlColor
bar_color (const PlTheme *theme, gboolean after)
{
  return after ? theme->accent : pl_color_mix (theme->grid, theme->muted, 0.2);
}

/* Draws leftward from @right, and returns where it ended. */
static double
draw_key (cairo_t *cr, const PlTheme *theme, double right, double y, const char *title,
          gboolean after)
{
  double em = theme->font_size;
  PlLabelStyle style = {
      .size = 0.9 * em, .color = theme->ink, .align = PL_ALIGN_END, .max_width = 15 * em};
  PlRect text = pl_label_draw (cr, &style, right, y, title);

  pl_fill_rect (cr, (PlRect){text.x - 1.2 * em, y + 0.2 * em, 0.8 * em, 0.8 * em},
                bar_color (theme, after));
  return text.x - 2.2 * em;
}

static void
draw_bar (cairo_t *cr, const PlTheme *theme, PlRect full, double value, double most, gboolean after)
{
  double height = full.height * value / most;
  double top = full.y + full.height - height;
  PlLabelStyle style = {.size = fmin (0.85 * theme->font_size, 0.48 * full.width),
                        .color = after ? theme->ink : theme->muted,
                        .align = PL_ALIGN_CENTER,
                        .valign = PL_ALIGN_END};

  if (!isfinite (value))
    return;
  pl_fill_rect (cr, (PlRect){full.x, top, 0.94 * full.width, height}, bar_color (theme, after));
  pl_label_draw (cr, &style, full.x + 0.47 * full.width, top,
                 pl_number_fixed (value, value < 99.95).text);
}

/* Names often differ only at their ends, so they wrap and shrink before they are cut. */
static PlLabelStyle
name_style (const PlTheme *theme, double width, const char *name)
{
  double usual = fmin (0.9 * theme->font_size, width / 5.2);
  double room = TALLEST_NAME * theme->font_size;
  PlLabelStyle style = {
      .color = theme->ink, .align = PL_ALIGN_CENTER, .max_width = 0.96 * width, .wrap = TRUE};
  double word = pl_label_longest_word (&(PlLabelStyle){.size = usual}, name);

  style.size = usual * CLAMP (0.99 * style.max_width / word, 0.75, 1);
  if (pl_label_measure (&style, 0, 0, name).height > room)
    style.size = 0.75 * usual;
  style.wrap = pl_label_measure (&style, 0, 0, name).height <= room;
  return style;
}

static double
names_height (const PlTheme *theme, double width, const PlBarPair *pairs, int count)
{
  double height = 0;

  for (int i = 0; i < count; i++) {
    PlLabelStyle style = name_style (theme, width, pairs[i].name);
    height = fmax (height, pl_label_measure (&style, 0, 0, pairs[i].name).height);
  }
  return height;
}

void
pl_bar_pairs_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlBarPair *pairs,
                   int count, const char *before_title, const char *after_title)
{
  double em = theme->font_size;
  double pitch = area.width / count;
  double base =
      area.y + area.height - fmax (2.5 * em, names_height (theme, pitch, pairs, count)) - 0.2 * em;
  double top = area.y + (before_title ? 2.4 : 1.2) * em;
  double width = fmin (0.42 * pitch, 3.5 * em);
  double most = 1;

  for (int i = 0; i < count; i++)
    most = fmax (most, fmax (pairs[i].before, pairs[i].after));
  for (int i = 0; i < count; i++) {
    double middle = area.x + (i + 0.5) * pitch;
    PlRect full = {middle - width, top, width, base - top};
    draw_bar (cr, theme, full, pairs[i].before, most, FALSE);
    full.x += before_title ? width : width / 2;
    draw_bar (cr, theme, full, pairs[i].after, most, TRUE);
    PlLabelStyle style = name_style (theme, pitch, pairs[i].name);
    pl_label_draw (cr, &style, middle, base + 0.2 * em, pairs[i].name);
  }
  pl_stroke_line (cr, area.x, base, area.x + area.width, base, theme->muted, theme->line_width);
  if (before_title)
    draw_key (cr, theme, draw_key (cr, theme, area.x + area.width, area.y, after_title, TRUE),
              area.y, before_title, FALSE);
}
