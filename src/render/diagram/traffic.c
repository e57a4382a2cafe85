/* Queues, trajectories and recorded drives. */
#include "render/diagram/private.h"

#include "drives/runs.h"

#include <math.h>

#define TRAJECTORIES_PER_CYCLE 6

/* A trajectory is given up at a signal that holds it longer than this many cycles. */
#define LONGEST_WAIT_CYCLES 3

int
pl_group_step_at (const PlGroupResult *group, double time_s)
{
  return (int) pl_seconds_wrap (floor (time_s / group->step_s + 1e-9), group->n_steps);
}

void
pl_paint_queue (cairo_t *cr, const PlTheme *theme, PlDirection direction)
{
  pl_set_color (cr,
                pl_color_fade (pl_color_mix (theme->directions[direction], theme->ink, 0.45), 0.6));
  cairo_fill (cr);
}

/* Joins points with as few lines as show the same, since cairo's cost goes by their number. */
typedef struct {
  cairo_t *cr;
  double tolerance;
  double from_u, from_v; /* where the path is */
  double u, v;           /* the latest point, which is not in the path yet */
  double least_slope, most_slope;
} Outline;

static void
outline_begin (Outline *outline, double u, double v)
{
  *outline = (Outline){outline->cr, outline->tolerance, u, v, u, v, -INFINITY, INFINITY};
}

/* @u must rise from point to point. */
static void
outline_add (Outline *outline, double u, double v)
{
  double slope = (v - outline->from_v) / (u - outline->from_u);

  if (slope < outline->least_slope || slope > outline->most_slope) {
    cairo_line_to (outline->cr, outline->u, outline->v);
    outline_begin (outline, outline->u, outline->v);
    slope = (v - outline->from_v) / (u - outline->from_u);
  }
  double leeway = outline->tolerance / (u - outline->from_u);
  outline->least_slope = MAX (outline->least_slope, slope - leeway);
  outline->most_slope = MIN (outline->most_slope, slope + leeway);
  outline->u = u;
  outline->v = v;
}

static void
trace_queue (const PlDiagram *diagram, cairo_t *cr, const PlBar *bar, PlDirection direction)
{
  const PlGroupResult *group = bar->groups[direction];
  int sign = pl_direction_sign (direction);
  double edge = sign * diagram->strip;
  /* A finer outline than this would not show. */
  int stride = (int) ceil (2 * diagram->theme->line_width * diagram->span_s / diagram->u_length);
  double stride_s = stride * group->step_s;
  double from_s = floor (diagram->view.start_s / stride_s) * stride_s;
  int n_points = (int) ceil (diagram->span_s / stride_s) + 2;
  int step = pl_group_step_at (group, from_s - group->step_s);
  Outline outline = {.cr = cr, .tolerance = diagram->theme->line_width / 4};
  gboolean open = FALSE;

  for (int i = 0; i <= n_points; i++, step = (step + stride) % group->n_steps) {
    double time_s = from_s + i * stride_s;
    double queue_m = i < n_points ? group->queue[step] * group->vehicle_m : 0;
    if (!open && queue_m > 0) {
      outline_begin (&outline, pl_diagram_u (diagram, time_s - stride_s), bar->v - edge);
      cairo_move_to (cr, outline.u, outline.v);
    }
    if (open || queue_m > 0)
      outline_add (&outline, pl_diagram_u (diagram, time_s),
                   pl_diagram_v (diagram, bar->position_m - sign * queue_m) - edge);
    if (open && !(queue_m > 0))
      cairo_line_to (cr, outline.u, outline.v);
    open = queue_m > 0;
  }
}

void
pl_diagram_draw_queues (const PlDiagram *diagram, cairo_t *cr)
{
  for (int station = 0; station < diagram->n_bars; station++)
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
      const PlBar *bar = &diagram->bars[station];
      if (!bar->groups[direction] ||
          !pl_diagram_sees (diagram, MAX (station - 1, 0), MIN (station + 1, diagram->n_bars - 1)))
        continue;
      trace_queue (diagram, cr, bar, direction);
      pl_paint_queue (cr, diagram->theme, direction);
    }
}

/* How long after @time_s the light next lets traffic go; drivers use the first half of a yellow. */
static double
wait_for_green_s (const PlWindows *windows, double time_s)
{
  double cycle_s = pl_time_seconds (windows->cycle);
  double wait_s = INFINITY;

  for (const PlWindow *window = windows->at; window < windows->at + windows->count; window++) {
    double into_s = pl_seconds_wrap (time_s - pl_time_seconds (window->start), cycle_s);
    gboolean open = into_s <= pl_time_seconds (window->green + window->yellow / 2);
    wait_s = fmin (wait_s, open ? 0 : cycle_s - into_s);
  }
  return wait_s;
}

/* When the last of @vehicles has left, counting from @time_s; infinite if they never do. */
static double
served_at_s (const PlGroupResult *group, double time_s, double vehicles)
{
  if (vehicles < 1e-3)
    return time_s;
  for (int i = 0; i < LONGEST_WAIT_CYCLES * group->n_steps; i++) {
    double leaving = group->departures[pl_group_step_at (group, time_s)];
    if (leaving >= vehicles - 1e-3)
      return time_s + group->step_s * vehicles / fmax (leaving, vehicles);
    vehicles -= leaving;
    time_s += group->step_s;
  }
  return INFINITY;
}

/* Follows a vehicle that leaves @station at @time_s, for as long as it may be in sight. */
static void
trace_vehicle (const PlDiagram *diagram, cairo_t *cr, PlDirection direction, int station,
               double time_s)
{
  int sign = pl_direction_sign (direction);

  cairo_new_sub_path (cr);
  for (int next = station + sign; next >= 0 && next < diagram->n_bars; next += sign) {
    const PlBar *from = &diagram->bars[next - sign];
    const PlBar *to = &diagram->bars[next];
    const PlGroupResult *group = diagram->bars[next].groups[direction];
    if (!group || time_s > diagram->view.start_s + diagram->span_s)
      return;
    double link_s = to->travel_s[direction] - from->travel_s[direction];
    double link_m = fabs (to->position_m - from->position_m);
    double arrival_s = time_s + link_s;
    double ahead = group->queue[pl_group_step_at (group, arrival_s - group->step_s)];
    double departure_s = served_at_s (group, arrival_s, ahead);
    if (isfinite (departure_s))
      departure_s += wait_for_green_s (&to->through[direction], departure_s);
    if (!isfinite (departure_s))
      return;
    if (departure_s >= diagram->view.start_s) {
      double back = fmin (1, ahead * group->vehicle_m / link_m);
      double stand_v = to->v + (from->v - to->v) * back;
      if (!cairo_has_current_point (cr))
        cairo_move_to (cr, pl_diagram_u (diagram, time_s), from->v);
      if (departure_s > arrival_s) {
        cairo_line_to (cr, pl_diagram_u (diagram, arrival_s - back * link_s), stand_v);
        cairo_line_to (cr, pl_diagram_u (diagram, departure_s - back * link_s), stand_v);
      }
      cairo_line_to (cr, pl_diagram_u (diagram, departure_s), to->v);
    }
    time_s = departure_s;
  }
}

static void
draw_vehicles (const PlDiagram *diagram, cairo_t *cr, PlDirection direction)
{
  int first = direction == PL_OUTBOUND ? 0 : diagram->n_bars - 1;
  int last = diagram->n_bars - 1 - first;
  double per_cycle = 0, shift_s = 0;

  /* Nothing arrives along a route where it begins at a side street, or is one-way for a part. */
  while (first != last && !diagram->bars[first].groups[direction])
    first += pl_direction_sign (direction);
  const PlGroupResult *group = diagram->bars[first].groups[direction];
  if (!group)
    return;
  double cycle_s = group->n_steps * group->step_s;
  double longest_trip_s =
      fabs (diagram->bars[diagram->n_bars - 1].travel_s[direction]) + diagram->n_bars * cycle_s;
  int repeats = pl_diagram_repeats (diagram, 0, longest_trip_s, cycle_s, &shift_s);
  for (int step = 0; step < group->n_steps; step++)
    per_cycle += group->departures[step];
  pl_set_color (cr, diagram->theme->directions[direction]);
  cairo_set_line_width (cr, diagram->theme->line_width);
  /* Each line stands for an equal share of the vehicles that enter the street. */
  for (int vehicle = 0; vehicle < TRAJECTORIES_PER_CYCLE && per_cycle > 0; vehicle++) {
    double leaves_s = served_at_s (group, 0, per_cycle * (vehicle + 0.5) / TRAJECTORIES_PER_CYCLE);
    for (int repeat = 0; repeat < repeats && isfinite (leaves_s); repeat++) {
      trace_vehicle (diagram, cr, direction, first, leaves_s + shift_s + repeat * cycle_s);
      cairo_stroke (cr);
    }
  }
}

void
pl_diagram_draw_trajectories (const PlDiagram *diagram, cairo_t *cr)
{
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
    draw_vehicles (diagram, cr, direction);
}

/* Draws the part of @run that approaches the signals of @stretch, moved by whole cycles of theirs
 * into the first cycle, so that it meets the lights as it did. */
static void
trace_run (const PlDiagram *diagram, cairo_t *cr, const PlRun *run, const PlStretch *stretch)
{
  int low = stretch->first - (run->direction == PL_OUTBOUND);
  int high = stretch->last + (run->direction == PL_INBOUND);
  double low_m = low < 0 || stretch->first == 0 ? -INFINITY : diagram->bars[low].position_m;
  double high_m = stretch->last + 1 == diagram->n_bars ? INFINITY : diagram->bars[high].position_m;
  double shift_s = NAN;

  cairo_new_sub_path (cr);
  for (guint i = 0; i < run->points->len; i++) {
    const PlRunPoint *point = &g_array_index (run->points, PlRunPoint, i);
    if (point->position_m < low_m || point->position_m > high_m)
      continue;
    if (isnan (shift_s))
      shift_s = pl_seconds_wrap (point->clock_s, stretch->cycle_s) - point->clock_s;
    cairo_line_to (cr, pl_diagram_u (diagram, point->clock_s + shift_s),
                   pl_diagram_v (diagram, point->position_m));
  }
}

void
pl_diagram_draw_drives (const PlDiagram *diagram, cairo_t *cr)
{
  const PlTheme *theme = diagram->theme;

  for (guint i = 0; i < diagram->runs->len; i++) {
    const PlRun *run = g_ptr_array_index (diagram->runs, i);
    if (diagram->view.hidden[run->direction])
      continue;
    for (guint stretch = 0; stretch < diagram->stretches->len; stretch++)
      trace_run (diagram, cr, run, &g_array_index (diagram->stretches, PlStretch, stretch));
    pl_set_color (cr, theme->drive);
    cairo_set_line_width (cr, 2.2 * theme->line_width);
    cairo_stroke (cr);
  }
}
