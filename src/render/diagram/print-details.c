/* What a printed diagram says in place of a pointer's tips: where each direction leads, the seconds
 * of each light, and each signal's phases. */
#include "render/diagram/private.h"

#include "render/canvas/phase-icon.h"
#include "render/canvas/wording.h"
#include "timing/forms/ring-form.h"

#include <math.h>

/* In font sizes. */
#define DESTINATIONS_HEIGHT 1.5
#define CELL_WIDTH 3.5
#define CELL_HEIGHT 1.45
#define PHASES_GAP 0.3

double
pl_diagram_destinations_height (const PlDiagram *diagram)
{
  return pl_diagram_shows (diagram, PL_LAYER_DESTINATIONS) && diagram->n_bars > 1
             ? DESTINATIONS_HEIGHT * diagram->theme->font_size
             : 0;
}

static char *
destination_text (const PlDiagram *diagram, PlDirection direction, gboolean brief)
{
  static const char *const arrows[2][PL_N_DIRECTIONS] = {{"↑", "↓"}, {"→", "←"}};
  const char *arrow = arrows[diagram->view.swap_axes][direction];
  g_autofree char *toward = pl_direction_destination (diagram->project, direction);
  g_autofree char *title = pl_direction_title (diagram->project, direction);

  return brief ? g_strdup_printf ("%s %s", arrow, toward)
               : g_strdup_printf ("%s %s · %s", arrow, toward, title);
}

static void
draw_destinations (const PlDiagram *diagram, cairo_t *cr)
{
  double width =
      diagram->area.x + diagram->area.width - diagram->theme->font_size / 2 - diagram->plot.x;
  double room = 0.49 * width;
  PlLabelStyle style = {.size = diagram->theme->font_size, .bold = TRUE};
  gboolean brief = FALSE; /* the legend names the directions too */

  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    g_autofree char *text = destination_text (diagram, direction, FALSE);
    brief |= pl_label_width (&style, text) > room;
  }
  style.max_width = room;
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    gboolean at_right = (direction == PL_OUTBOUND) == diagram->view.swap_axes;
    g_autofree char *text = destination_text (diagram, direction, brief);
    style.color = diagram->theme->directions[direction];
    style.align = at_right ? PL_ALIGN_END : PL_ALIGN_START;
    pl_label_draw (cr, &style, diagram->plot.x + (at_right ? width : 0),
                   diagram->area.y + 0.3 * style.size, text);
  }
}

/* Writes @length in each repeat of a light that is wholly in sight, and has room for it. An early
 * return covers its last @covered_s. */
static void
draw_seconds (const PlDiagram *diagram, cairo_t *cr, double v, PlTime start, PlTime length,
              double covered_s, PlTime cycle, PlColor color)
{
  double from_s = pl_time_seconds (start), to_s = pl_time_seconds (start + length) - covered_s,
         shift_s = 0;
  int repeats = pl_diagram_repeats (diagram, from_s, to_s, pl_time_seconds (cycle), &shift_s);
  PlLabelStyle style = {.size = 0.95 * diagram->strip,
                        .color = color,
                        .bold = TRUE,
                        .align = PL_ALIGN_CENTER,
                        .valign = PL_ALIGN_CENTER,
                        .angle_rad = diagram->view.swap_axes ? -G_PI_2 : 0};
  PlText text = pl_time_text (length);
  double width = pl_label_width (&style, text.text);

  for (int i = 0; i < repeats; i++) {
    double at_s = shift_s + i * pl_time_seconds (cycle), x = 0, y = 0;
    double from = pl_diagram_u (diagram, from_s + at_s), to = pl_diagram_u (diagram, to_s + at_s);
    if (from < -0.5 || to > diagram->u_length + 0.5 || to - from < width)
      continue;
    pl_diagram_to_area (diagram, (from + to) / 2, v, &x, &y);
    pl_label_draw (cr, &style, x, y, text.text);
  }
}

static void
draw_bar_seconds (const PlDiagram *diagram, cairo_t *cr, const PlBar *bar, PlDirection direction)
{
  const PlWindows *windows = &bar->through[direction];
  double v = bar->v - pl_direction_sign (direction) * diagram->strip / 2;

  for (const PlWindow *window = windows->at; window < windows->at + windows->count; window++) {
    PlTime red_start = window->start + window->green + window->yellow;
    int next = (int) (window - windows->at);
    for (int other = 0; other < windows->count; other++)
      if (pl_time_wrap (windows->at[other].start - red_start, windows->cycle) <
          pl_time_wrap (windows->at[next].start - red_start, windows->cycle))
        next = other;
    PlTime red = pl_time_wrap (windows->at[next].start - red_start, windows->cycle);
    if (window->green >= windows->cycle)
      continue;
    draw_seconds (diagram, cr, v, window->start, window->green, 0, windows->cycle,
                  diagram->theme->ink);
    draw_seconds (diagram, cr, v, red_start, red, bar->early_s[direction][next], windows->cycle,
                  diagram->theme->background);
  }
}

static gboolean
make_form (const PlDiagram *diagram, int station, PlRingForm *form)
{
  return diagram->bars[station].valid &&
         pl_ring_form_make (pl_project_phasing_at (diagram->project, diagram->plan,
                                                   pl_diagram_signal (diagram, station)),
                            pl_diagram_timing (diagram, station), form, NULL);
}

/* A picture's steps run away from the plot, and its rings lie along the street. */
static double
step_size (const PlDiagram *diagram)
{
  return (diagram->view.swap_axes ? CELL_HEIGHT : CELL_WIDTH) * diagram->theme->font_size;
}

static double
picture_pitch (const PlDiagram *diagram)
{
  return (PL_FORM_RINGS * (diagram->view.swap_axes ? CELL_WIDTH : CELL_HEIGHT) + PHASES_GAP) *
         diagram->theme->font_size;
}

double
pl_diagram_phases_depth (const PlDiagram *diagram)
{
  double length = diagram->view.swap_axes ? diagram->area.width : diagram->area.height;
  double in_sight = diagram->last_measured - diagram->first_measured + 1;
  int most = 0;

  /* An overview of a long street has no room for them; the pages of its parts have. */
  if (!pl_diagram_shows (diagram, PL_LAYER_PHASES) ||
      in_sight * picture_pitch (diagram) > length - 7 * diagram->theme->font_size)
    return 0;
  for (int station = diagram->first_measured; station <= diagram->last_measured; station++) {
    PlRingForm form;
    most = MAX (most, make_form (diagram, station, &form) ? form.n_steps : 0);
  }
  return most * step_size (diagram);
}

static void
draw_cell (const PlDiagram *diagram, cairo_t *cr, PlRect box, int signal, int phase, PlTime time)
{
  const PlTheme *theme = diagram->theme;
  PlLabelStyle style = {.size = 0.85 * theme->font_size,
                        .color = theme->ink,
                        .align = PL_ALIGN_END,
                        .valign = PL_ALIGN_CENTER};

  pl_stroke_rect (cr, box, theme->muted, theme->line_width);
  PlRect text = pl_label_draw (cr, &style, box.x + box.width - 0.2 * style.size,
                               box.y + box.height / 2, pl_time_text (time).text);
  box.width = text.x - box.x;
  pl_phase_icon_draw (cr, pl_rect_inset (box, theme->line_width), diagram->project, diagram->plan,
                      signal, phase, theme->ink);
}

static void
draw_picture (const PlDiagram *diagram, cairo_t *cr, int station, double v)
{
  double em = diagram->theme->font_size, x = 0, y = 0;
  gboolean swapped = diagram->view.swap_axes;
  PlRingForm form;

  if (!make_form (diagram, station, &form))
    return;
  double bar_x = 0, bar_y = 0;
  pl_diagram_to_area (diagram, diagram->u_length, diagram->bars[station].v, &bar_x, &bar_y);
  pl_diagram_to_area (
      diagram, diagram->u_length + pl_diagram_links_depth (diagram) + PHASES_GAP * em, v, &x, &y);
  pl_stroke_line (cr, bar_x, bar_y, x, y, diagram->theme->grid, diagram->theme->line_width);
  x -= swapped ? CELL_WIDTH * em : 0;
  y -= (swapped ? form.n_steps : 1) * CELL_HEIGHT * em;
  for (int ring = 0; ring < PL_FORM_RINGS; ring++)
    for (int step = 0; step < form.n_steps; step++)
      draw_cell (diagram, cr,
                 (PlRect){x + (swapped ? ring : step) * CELL_WIDTH * em,
                          y + (swapped ? step : ring) * CELL_HEIGHT * em, CELL_WIDTH * em,
                          CELL_HEIGHT * em},
                 pl_diagram_signal (diagram, station), form.phases[ring][step],
                 form.times[ring][step]);
}

static void
draw_pictures (const PlDiagram *diagram, cairo_t *cr)
{
  int first = diagram->first_measured, count = diagram->last_measured - first + 1;
  g_autofree double *places = g_new (double, count);
  double pitch = picture_pitch (diagram);

  for (int i = 0; i < count; i++)
    places[i] = diagram->bars[first + i].v;
  pl_diagram_spread (places, count, pitch, pitch / 2, diagram->v_length - pitch / 2);
  for (int i = 0; i < count; i++)
    draw_picture (diagram, cr, first + i, places[i]);
}

void
pl_diagram_draw_print_details (const PlDiagram *diagram, cairo_t *cr)
{
  gboolean legible = diagram->strip >= 0.55 * diagram->theme->font_size;

  if (pl_diagram_destinations_height (diagram) > 0)
    draw_destinations (diagram, cr);
  if (pl_diagram_phases_depth (diagram) > 0)
    draw_pictures (diagram, cr);
  for (int station = diagram->first_measured;
       station <= diagram->last_measured && legible && pl_diagram_shows (diagram, PL_LAYER_SECONDS);
       station++)
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
      draw_bar_seconds (diagram, cr, &diagram->bars[station], direction);
}
