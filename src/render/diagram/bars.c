/* The lights of each signal. */
#include "render/diagram/private.h"

#include <math.h>

typedef enum { PART_GREEN, PART_YELLOW } WindowPart;

void
pl_paint_left (cairo_t *cr, const PlTheme *theme, PlRect box)
{
  double pitch = fmax (0.3 * theme->font_size, box.height * 0.8);
  int n_strokes = (int) fmin ((box.width - box.height) / pitch + 1, 500);
  double x = box.x + (box.width - box.height - (n_strokes - 1) * pitch) / 2;

  pl_fill_rect (cr, box, theme->background);
  for (int i = 0; i < n_strokes; i++) {
    cairo_move_to (cr, x + i * pitch, box.y);
    cairo_rel_line_to (cr, box.height, box.height);
  }
  pl_set_color (cr, theme->ink);
  cairo_set_line_width (cr, theme->line_width);
  cairo_stroke (cr);
  pl_stroke_rect (cr, pl_rect_inset (box, theme->line_width / 2), theme->muted, theme->line_width);
}

/* The @thickness-wide strip of @direction that begins @distance from the middle of @bar. */
static PlRect
strip_of (const PlDiagram *diagram, const PlBar *bar, PlDirection direction, double distance,
          double thickness)
{
  double v = direction == PL_OUTBOUND ? bar->v - distance - thickness : bar->v + distance;

  return (PlRect){0, v, diagram->u_length, thickness};
}

static PlRect
span_of (const PlDiagram *diagram, PlRect strip, double from_s, double to_s)
{
  double from = pl_diagram_u (diagram, from_s);
  double to = pl_diagram_u (diagram, to_s);
  gboolean snap = pl_theme_has_pixels (diagram->theme);

  strip.x = snap ? round (from) : from;
  strip.width = (snap ? round (to) : to) - strip.x;
  return strip;
}

/* Adds to the path each time in sight that something recurs. */
static void
add_repeats (const PlDiagram *diagram, cairo_t *cr, PlRect strip, double from_s, double to_s,
             double cycle_s)
{
  double shift_s = 0;
  int repeats = pl_diagram_repeats (diagram, from_s, to_s, cycle_s, &shift_s);

  for (int i = 0; i < repeats; i++) {
    double at_s = shift_s + i * cycle_s;
    PlRect box = span_of (diagram, strip, from_s + at_s, to_s + at_s);
    cairo_rectangle (cr, box.x, box.y, box.width, box.height);
  }
}

static void
fill_windows (const PlDiagram *diagram, cairo_t *cr, PlRect strip, const PlWindows *windows,
              WindowPart part, PlColor color)
{
  for (const PlWindow *window = windows->at; window < windows->at + windows->count; window++) {
    double from_s = pl_time_seconds (window->start + (part == PART_YELLOW ? window->green : 0));
    double to_s = from_s + pl_time_seconds (part == PART_YELLOW ? window->yellow : window->green);
    add_repeats (diagram, cr, strip, from_s, to_s, pl_time_seconds (windows->cycle));
  }
  pl_set_color (cr, color);
  cairo_fill (cr);
}

static void
fill_early_returns (const PlDiagram *diagram, cairo_t *cr, PlRect strip, const PlWindows *windows,
                    const double *early_s)
{
  for (int i = 0; i < windows->count; i++) {
    double start_s = pl_time_seconds (windows->at[i].start);
    if (early_s[i] > 0)
      add_repeats (diagram, cr, strip, start_s - early_s[i], start_s,
                   pl_time_seconds (windows->cycle));
  }
  pl_set_color (cr, diagram->theme->early_green);
  cairo_fill (cr);
}

static void
draw_lefts (const PlDiagram *diagram, cairo_t *cr, PlRect strip, const PlWindows *windows)
{
  double cycle_s = pl_time_seconds (windows->cycle);

  /* A strip thinner than its own outline would blot out the lights. */
  if (strip.height < diagram->theme->line_width)
    return;
  for (const PlWindow *window = windows->at; window < windows->at + windows->count; window++) {
    double from_s = pl_time_seconds (window->start);
    double to_s = from_s + pl_time_seconds (window->green + window->yellow);
    double shift_s = 0;
    int repeats = pl_diagram_repeats (diagram, from_s, to_s, cycle_s, &shift_s);
    for (int i = 0; i < repeats; i++) {
      double at_s = shift_s + i * cycle_s;
      pl_paint_left (cr, diagram->theme, span_of (diagram, strip, from_s + at_s, to_s + at_s));
    }
  }
}

static void
draw_bar (const PlDiagram *diagram, cairo_t *cr, int station)
{
  const PlTheme *theme = diagram->theme;
  const PlBar *bar = &diagram->bars[station];
  /* A signal that runs free keeps no steady place in time, so its lights are only hinted. */
  double paleness = pl_diagram_timing (diagram, station)->uncoordinated ? 0.55 : 0;

  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    PlRect strip = strip_of (diagram, bar, direction, 0, diagram->strip);
    const PlWindows *through = &bar->through[direction];
    if (through->count == 0) {
      pl_fill_rect (cr, strip, theme->grid);
      continue;
    }
    pl_fill_rect (cr, strip, pl_color_mix (theme->red, theme->background, paleness));
    fill_early_returns (diagram, cr, strip, through, bar->early_s[direction]);
    fill_windows (diagram, cr, strip, through, PART_YELLOW,
                  pl_color_mix (theme->yellow, theme->background, paleness));
    fill_windows (diagram, cr, strip, through, PART_GREEN,
                  pl_color_mix (theme->green, theme->background, paleness));
    draw_lefts (diagram, cr,
                strip_of (diagram, bar, direction, diagram->strip, diagram->left_strip),
                &bar->left[direction]);
  }
  if (diagram->strip >= 4 * theme->line_width)
    pl_fill_rect (cr,
                  (PlRect){0, bar->v - (pl_theme_has_pixels (theme) ? 0 : theme->line_width / 2),
                           diagram->u_length, theme->line_width},
                  pl_color_fade (theme->background, 0.7));
}

void
pl_diagram_draw_bars (const PlDiagram *diagram, cairo_t *cr)
{
  for (int station = 0; station < diagram->n_bars; station++) {
    if (!pl_diagram_sees (diagram, station, station))
      continue;
    if (pl_diagram_signal (diagram, station) == diagram->view.selected) {
      double reach = diagram->strip + diagram->left_strip + diagram->theme->line_width;
      pl_fill_rect (cr, (PlRect){0, diagram->bars[station].v - reach, diagram->u_length, 2 * reach},
                    pl_color_fade (diagram->theme->accent, 0.35));
    }
    draw_bar (diagram, cr, station);
  }
}
