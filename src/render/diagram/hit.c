/* What lies under the pointer. */
#include "model/street/routes.h"
#include "render/diagram/private.h"

#include <math.h>

/* How near the pointer must be, in font sizes. */
#define REACH 0.3

static double
seconds_into (const PlWindows *windows, PlTime start, double time_s)
{
  return pl_seconds_wrap (time_s - pl_time_seconds (start), pl_time_seconds (windows->cycle));
}

static PlTime
time_between (PlTime a, PlTime b, PlTime cycle)
{
  return MIN (pl_time_wrap (a - b, cycle), pl_time_wrap (b - a, cycle));
}

/* The one of @phases whose time in @times is nearest to @local; 0 if there is none. */
static int
nearest_phase (PlPhaseSet phases, const PlTime *times, PlTime local, PlTime cycle)
{
  int best = 0;

  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    if (!best ||
        time_between (times[phase], local, cycle) < time_between (times[best], local, cycle))
      best = phase;
  return best;
}

/* The phase whose end moves the start or the end of @window, which @movement's phases make. */
static int
phase_at_edge (const PlDiagram *diagram, int signal, const PlMovementPhases *movement,
               const PlWindow *window, gboolean at_end)
{
  const PlPhasing *phasing = pl_project_phasing_at (diagram->project, diagram->plan, signal);
  const PlTiming *timing = pl_project_timing_at (diagram->project, diagram->plan, signal);
  PlPhaseSet serving = pl_phases_serving (movement) & phasing->used;
  PlTime start = window->start - timing->start;
  PlLayout layout;
  int before = 0;

  pl_layout_compute (phasing, timing, &layout);
  if (at_end)
    return nearest_phase (serving, layout.ends,
                          start + window->green + window->yellow + window->all_red, timing->cycle);
  int first = nearest_phase (serving, layout.starts, start, timing->cycle);
  for (int phase = 0; first && (phase = pl_phase_set_next (phasing->used, phase));)
    if (time_between (layout.ends[phase], layout.starts[first], timing->cycle) == 0 &&
        (!before || phasing->phases[phase].ring == phasing->phases[first].ring))
      before = phase;
  return before;
}

/* Fills in @hit if it is on an edge of one of @windows. A yellow counts as an edge. */
static gboolean
hit_edge (const PlDiagram *diagram, const PlWindows *windows, PlTurn turn, PlDiagramHit *hit)
{
  const PlMovementPhases *movement =
      pl_assignment_ruling (pl_plan_assignment (diagram->plan, hit->signal),
                            pl_project_signal (diagram->project, hit->signal), hit->leg, turn);

  for (const PlWindow *window = windows->at; window < windows->at + windows->count; window++) {
    double yellow_s = pl_time_seconds (window->yellow);
    double reach_s = fmin (REACH * diagram->theme->font_size * diagram->span_s / diagram->u_length,
                           pl_time_seconds (window->green) / 4);
    gboolean at_start = seconds_into (windows, window->start, hit->time_s + reach_s) <= 2 * reach_s;
    gboolean at_end = seconds_into (windows, window->start + window->green, hit->time_s) <=
                      yellow_s + fmax (reach_s, pl_time_seconds (window->all_red));
    if (window->green >= windows->cycle || !(at_start || at_end))
      continue;
    hit->phase = phase_at_edge (diagram, hit->signal, movement, window, !at_start);
    if (hit->phase) {
      hit->kind = PL_HIT_BOUNDARY;
      return TRUE;
    }
  }
  return FALSE;
}

static gboolean
is_within (const PlWindows *windows, double time_s)
{
  for (const PlWindow *window = windows->at; window < windows->at + windows->count; window++)
    if (seconds_into (windows, window->start, time_s) <=
        pl_time_seconds (window->green + window->yellow))
      return TRUE;
  return FALSE;
}

static void
hit_bar (const PlDiagram *diagram, const PlBar *bar, double v, PlDiagramHit *hit)
{
  PlDirection direction = v < bar->v ? PL_OUTBOUND : PL_INBOUND;
  int turn = pl_station_turn (diagram->project, bar->station, direction);

  hit->kind = PL_HIT_BAR;
  hit->direction = direction;
  hit->leg = bar->station.legs[direction];
  if (fabs (v - bar->v) > diagram->strip && is_within (&bar->left[direction], hit->time_s))
    hit->kind = PL_HIT_LEFT;
  else if (turn != PL_NONE && !hit_edge (diagram, &bar->through[direction], turn, hit))
    hit_edge (diagram, &bar->left[direction], bar->left_turn[direction], hit);
}

PlDiagramHit
pl_diagram_hit (const PlDiagram *diagram, double x, double y)
{
  PlDiagramHit hit = {.kind = PL_HIT_NOTHING, .signal = PL_NONE, .leg = PL_NONE};
  const PlBar *bar = NULL;
  double u = 0, v = 0;

  if (diagram->n_bars == 0)
    return hit;
  pl_diagram_to_plot (diagram, x, y, &u, &v);
  hit.time_s = pl_diagram_time_s (diagram, u);
  hit.position_m = pl_diagram_position_m (diagram, v);
  if (v < 0 || v > diagram->v_length || u > diagram->u_length || u < -diagram->names.depth)
    return hit;
  double nearest = u < 0 ? diagram->names.pitch / 2
                         : diagram->strip + diagram->left_strip + REACH * diagram->theme->font_size;
  for (int station = 0; station < diagram->n_bars; station++) {
    double distance = fabs (v - (u < 0 ? diagram->names.v[station] : diagram->bars[station].v));
    if (distance <= nearest) {
      nearest = distance;
      bar = &diagram->bars[station];
      hit.signal = bar->station.signal;
    }
  }
  if (u < 0)
    hit.kind = bar ? PL_HIT_NAME : PL_HIT_NOTHING;
  else if (!bar)
    hit.kind = PL_HIT_STREET;
  else
    hit_bar (diagram, bar, v, &hit);
  return hit;
}
