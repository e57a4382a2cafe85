/* KS-SIGNAL's view of each link: the three rates at which traffic reaches a signal, as steps beside
 * its bar, and the ends of the platoon that meet the red. */
#include "render/diagram/private.h"

#include "eval/measures/interference.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* In font sizes. */
#define MOST_DEPTH 2.4
#define MARK_DEPTH 0.45
#define LABEL_SIZE 0.82

/* Of the room between two bars, for each direction. */
#define MOST_SHARE 0.3

/* One direction of a link, in u and v. */
typedef struct {
  const PlInterference *link;
  int sign;
  double from_v, at_v; /* the middles of the two bars */
  double to_v;         /* the edge of the second */
  double mark;         /* the depth of the marks, which lie along it */
  double depth;        /* of the highest step, beyond the marks */
  double period_s;     /* of the platoons, which a half cycle sends twice */
  double times_s[PL_N_ARRIVAL_RATES + 1];
  double rates_vph[PL_N_ARRIVAL_RATES];
} Arrival;

static Arrival
lay_out (const PlDiagram *diagram, const PlInterference *link)
{
  int sign = pl_direction_sign (link->direction);
  int from = link->link + (sign < 0), to = link->link + (sign > 0);
  double edge = diagram->strip + diagram->left_strip, em = diagram->theme->font_size;
  double room = fmax (0, fabs (diagram->bars[to].v - diagram->bars[from].v) - 2 * edge);
  double period_s = pl_time_seconds (pl_diagram_timing (diagram, from)->cycle);
  double mark = fmin (MARK_DEPTH * em, room / 8);
  double tail_s = link->head_s + link->dense_s + link->thin_s;

  return (Arrival){link,
                   sign,
                   diagram->bars[from].v,
                   diagram->bars[to].v,
                   diagram->bars[to].v - sign * edge,
                   mark,
                   fmin (MOST_DEPTH * em, MOST_SHARE * room),
                   period_s,
                   {link->head_s, link->head_s + link->dense_s, tail_s, link->head_s + period_s},
                   {link->dense_vph, link->thin_vph, link->joining_vph}};
}

static double
step_depth (const Arrival *arrival, int rate)
{
  const double *rates = arrival->rates_vph;

  return arrival->depth * rates[rate] / fmax (1, fmax (rates[0], fmax (rates[1], rates[2])));
}

/* Adds to the path each recurrence of a box, from @near to @far before the bar. */
static void
add_boxes (const PlDiagram *diagram, cairo_t *cr, const Arrival *arrival, double from_s,
           double to_s, double period_s, double near, double far)
{
  double shift_s = 0;
  int repeats = pl_diagram_repeats (diagram, from_s, to_s, period_s, &shift_s);

  for (int i = 0; i < repeats && to_s > from_s; i++) {
    double u = pl_diagram_u (diagram, from_s + shift_s + i * period_s);
    cairo_rectangle (cr, u, arrival->to_v - arrival->sign * near,
                     pl_diagram_u (diagram, to_s + shift_s + i * period_s) - u,
                     -arrival->sign * (far - near));
  }
}

/* The ways of the platoon's head and tail from the signal before. */
static void
draw_ends (const PlDiagram *diagram, cairo_t *cr, const Arrival *arrival)
{
  double travel_s = arrival->link->travel_s, shift_s = 0;
  int repeats = pl_diagram_repeats (diagram, arrival->times_s[0] - travel_s, arrival->times_s[2],
                                    arrival->period_s, &shift_s);

  for (int i = 0; i < 2 * repeats; i++) {
    int cycles = i / 2;
    double time_s = arrival->times_s[i % 2 ? 2 : 0] + shift_s + cycles * arrival->period_s;
    cairo_move_to (cr, pl_diagram_u (diagram, time_s - travel_s), arrival->from_v);
    cairo_line_to (cr, pl_diagram_u (diagram, time_s), arrival->at_v);
  }
  pl_paint_platoon_end (cr, diagram->theme, arrival->link->direction);
}

static void
draw_arrival (const PlDiagram *diagram, cairo_t *cr, const Arrival *arrival)
{
  const PlInterference *link = arrival->link;
  const double *times_s = arrival->times_s;

  draw_ends (diagram, cr, arrival);
  for (int rate = 0; rate < PL_N_ARRIVAL_RATES; rate++) {
    add_boxes (diagram, cr, arrival, times_s[rate], times_s[rate + 1], arrival->period_s,
               arrival->mark, arrival->mark + step_depth (arrival, rate));
    pl_paint_arrivals (cr, diagram->theme, link->direction, rate);
  }
  if (link->front_case != PL_QUEUE_HEAD_PASSES)
    add_boxes (diagram, cr, arrival, times_s[0], times_s[0] + link->front * link->cycle_s,
               link->cycle_s, 0, arrival->mark);
  pl_paint_interference (cr, diagram->theme, TRUE);
  if (link->rear_case != PL_QUEUE_TAIL_PASSES)
    add_boxes (diagram, cr, arrival, times_s[2] - link->rear * link->cycle_s, times_s[2],
               link->cycle_s, 0, arrival->mark);
  pl_paint_interference (cr, diagram->theme, FALSE);
}

void
pl_paint_platoon_end (cairo_t *cr, const PlTheme *theme, PlDirection direction)
{
  double dashes[] = {theme->line_width, 2.5 * theme->line_width};

  pl_set_color (cr, theme->directions[direction]);
  cairo_set_line_width (cr, theme->line_width);
  cairo_set_dash (cr, dashes, G_N_ELEMENTS (dashes), 0);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);
}

void
pl_paint_arrivals (cairo_t *cr, const PlTheme *theme, PlDirection direction, int rate)
{
  static const double strengths[PL_N_ARRIVAL_RATES] = {0.9, 0.55, 0.25};

  pl_set_color (cr,
                pl_color_mix (theme->background, theme->directions[direction], strengths[rate]));
  cairo_fill_preserve (cr);
  pl_set_color (cr, theme->directions[direction]);
  cairo_set_line_width (cr, 0.6 * theme->line_width);
  cairo_stroke (cr);
}

/* Solid and hollow, which tells the two apart without color. */
void
pl_paint_interference (cairo_t *cr, const PlTheme *theme, gboolean front)
{
  pl_set_color (cr, front ? theme->drive : theme->background);
  cairo_fill_preserve (cr);
  pl_set_color (cr, theme->drive);
  cairo_set_line_width (cr, 1.5 * theme->line_width);
  cairo_stroke (cr);
}

/* Writes @text after the dense head, over the lower steps, at the first recurrence with room. */
static void
place_label (const PlDiagram *diagram, cairo_t *cr, const Arrival *arrival, PlColor color,
             const char *text, GArray *taken)
{
  gboolean swapped = diagram->view.swap_axes;
  PlLabelStyle style = {.size = LABEL_SIZE * diagram->theme->font_size,
                        .color = color,
                        .align = PL_ALIGN_CENTER,
                        .valign = PL_ALIGN_CENTER,
                        .plate = pl_color_fade (diagram->theme->background, 0.85)};
  PlRect size = pl_label_measure (&style, 0, 0, text);
  double along = swapped ? size.height : size.width, across = swapped ? size.width : size.height;
  double depth = arrival->mark + fmax (step_depth (arrival, 1), step_depth (arrival, 2)) + 2;
  double time_s = arrival->times_s[1], shift_s = 0;
  int repeats = pl_diagram_repeats (diagram, time_s, time_s, arrival->link->cycle_s, &shift_s);

  for (int i = 0; i < repeats && depth + across < fabs (arrival->to_v - arrival->from_v); i++) {
    double u = pl_diagram_u (diagram, time_s + shift_s + i * arrival->link->cycle_s), x = 0, y = 0;
    pl_diagram_to_area (diagram, u + (along + style.size) / 2,
                        arrival->to_v - arrival->sign * (depth + across / 2), &x, &y);
    PlRect box = pl_label_measure (&style, x, y, text);
    if (pl_diagram_has_room (diagram, taken, box)) {
      pl_label_draw (cr, &style, x, y, text);
      g_array_append_val (taken, box);
      return;
    }
  }
}

static void
label_arrival (const PlDiagram *diagram, cairo_t *cr, const Arrival *arrival, GArray *taken)
{
  const PlInterference *link = arrival->link;
  const PlTheme *theme = diagram->theme;
  /* TRANSLATORS: the front and the rear interference, on the diagram. Keep it short. */
  g_autofree char *times = g_strdup_printf (_ ("front %s, rear %s s"),
                                            pl_seconds_text (link->front * link->cycle_s).text,
                                            pl_seconds_text (link->rear * link->cycle_s).text);
  g_autofree char *rates = g_strdup_printf (
      _ ("%s, %s, %s veh/h"), pl_number_fixed (link->dense_vph, 0).text,
      pl_number_fixed (link->thin_vph, 0).text, pl_number_fixed (link->joining_vph, 0).text);

  place_label (diagram, cr, arrival, theme->drive, times, taken);
  place_label (diagram, cr, arrival,
               pl_color_mix (theme->directions[link->direction], theme->ink, 0.3), rates, taken);
}

void
pl_diagram_draw_interference (const PlDiagram *diagram, cairo_t *cr, GArray *taken)
{
  cairo_matrix_t matrix = pl_diagram_matrix (diagram);
  g_autoptr (GArray) arrivals = g_array_new (FALSE, FALSE, sizeof (Arrival));

  for (int station = 0; station < diagram->n_bars; station++)
    if (!diagram->bars[station].valid)
      return;
  g_autoptr (GArray) links =
      pl_interferences_find (diagram->project, diagram->plan, diagram->route);
  for (guint i = 0; i < links->len; i++) {
    const PlInterference *link = &g_array_index (links, PlInterference, i);
    if (!isfinite (link->front) || diagram->view.hidden[link->direction] ||
        !pl_diagram_sees (diagram, link->link, link->link + 1))
      continue;
    Arrival arrival = lay_out (diagram, link);
    g_array_append_val (arrivals, arrival);
  }
  cairo_save (cr);
  cairo_transform (cr, &matrix);
  for (guint i = 0; i < arrivals->len; i++)
    draw_arrival (diagram, cr, &g_array_index (arrivals, Arrival, i));
  cairo_restore (cr);
  for (guint i = 0; i < arrivals->len; i++)
    label_arrival (diagram, cr, &g_array_index (arrivals, Arrival, i), taken);
}
