/* What lies under the pointer, and what to say about it. */
#include "render/diagram-private.h"

#include "render/wording.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>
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
phase_at_edge (const PlDiagram *diagram, int signal, const PlMovement *movement,
               const PlWindow *window, gboolean at_end)
{
  const PlController *controller = pl_project_controller_at (diagram->project, signal);
  const PlTiming *timing = pl_project_timing_at (diagram->project, diagram->plan, signal);
  PlPhaseSet serving = (movement->protected_phases | movement->permitted_phases) & controller->used;
  PlTime start = window->start - timing->start;
  PlLayout layout;
  int before = 0;

  pl_layout_compute (controller, timing, &layout);
  if (at_end)
    return nearest_phase (serving, layout.ends,
                          start + window->green + window->yellow + window->all_red, timing->cycle);
  int first = nearest_phase (serving, layout.starts, start, timing->cycle);
  for (int phase = 0; first && (phase = pl_phase_set_next (controller->used, phase));)
    if (time_between (layout.ends[phase], layout.starts[first], timing->cycle) == 0 &&
        (!before || controller->phases[phase].ring == controller->phases[first].ring))
      before = phase;
  return before;
}

/* Fills in @hit if it is on an edge of one of @windows. A yellow counts as an edge. */
static gboolean
hit_edge (const PlDiagram *diagram, const PlWindows *windows, PlTurn turn, PlDiagramHit *hit)
{
  const PlMovement *movement = pl_signal_ruling_movement (
      pl_project_signal (diagram->project, hit->signal), hit->direction, turn);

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
hit_bar (const PlDiagram *diagram, double v, PlDiagramHit *hit)
{
  const PlBar *bar = &diagram->bars[hit->signal];
  PlDirection direction = v < bar->v ? PL_OUTBOUND : PL_INBOUND;
  int turn = pl_signal_arterial_turn (pl_project_signal (diagram->project, hit->signal), direction);

  hit->kind = PL_HIT_BAR;
  hit->direction = direction;
  if (fabs (v - bar->v) > diagram->strip && is_within (&bar->left[direction], hit->time_s))
    hit->kind = PL_HIT_LEFT;
  else if (turn != PL_NONE && !hit_edge (diagram, &bar->through[direction], turn, hit))
    hit_edge (diagram, &bar->left[direction], bar->left_turn[direction], hit);
}

PlDiagramHit
pl_diagram_hit (const PlDiagram *diagram, double x, double y)
{
  PlDiagramHit hit = {.kind = PL_HIT_NOTHING, .signal = PL_NONE};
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
  for (int signal = 0; signal < diagram->n_bars; signal++) {
    double distance = fabs (v - (u < 0 ? diagram->names.v[signal] : diagram->bars[signal].v));
    if (distance <= nearest) {
      nearest = distance;
      hit.signal = signal;
    }
  }
  if (u < 0)
    hit.kind = hit.signal == PL_NONE ? PL_HIT_NOTHING : PL_HIT_NAME;
  else if (hit.signal == PL_NONE)
    hit.kind = PL_HIT_STREET;
  else
    hit_bar (diagram, v, &hit);
  return hit;
}

static void
describe_windows (GString *text, const char *movement, const PlWindows *windows)
{
  for (const PlWindow *window = windows->at; window < windows->at + windows->count; window++) {
    PlTime end = window->start + window->green;
    g_string_append_c (text, '\n');
    if (window->green >= windows->cycle)
      g_string_append_printf (text, _ ("%s: always green"), movement);
    else
      g_string_append_printf (
          text, _ ("%s: green from %s to %s s (%s s), yellow until %s s"), movement,
          pl_time_text (window->start).text, pl_time_text (pl_time_wrap (end, windows->cycle)).text,
          pl_time_text (window->green).text,
          pl_time_text (pl_time_wrap (end + window->yellow, windows->cycle)).text);
  }
}

static void
describe_signal (const PlDiagram *diagram, const PlDiagramHit *hit, GString *text)
{
  const PlSignal *signal = pl_project_signal (diagram->project, hit->signal);
  const PlTiming *timing = pl_plan_timing (diagram->plan, signal->controller);
  const PlBar *bar = &diagram->bars[hit->signal];

  g_string_append (text, pl_signal_title (diagram->project, hit->signal));
  if (!bar->valid)
    return;
  g_string_append_c (text, '\n');
  if (timing->uncoordinated)
    g_string_append_printf (text, _ ("Runs free, cycle %s s"), pl_time_text (timing->cycle).text);
  else
    g_string_append_printf (
        text, _ ("Offset %s s, cycle %s s"),
        pl_time_text (pl_offset_get (diagram->project, diagram->plan, signal->controller)).text,
        pl_time_text (timing->cycle).text);
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    int turn = pl_signal_arterial_turn (signal, direction);
    if (turn == PL_NONE || (hit->kind != PL_HIT_NAME && direction != hit->direction))
      continue;
    describe_windows (text, pl_signal_movement_name (signal, direction, turn).text,
                      &bar->through[direction]);
    describe_windows (text,
                      pl_signal_movement_name (signal, direction, bar->left_turn[direction]).text,
                      &bar->left[direction]);
  }
  if (hit->kind == PL_HIT_BOUNDARY) {
    g_string_append_c (text, '\n');
    g_string_append_printf (text, _ ("End of phase %d, whose split is %s s"), hit->phase,
                            pl_time_text (timing->splits[hit->phase]).text);
  }
}

static void
describe_bands (const PlDiagram *diagram, const PlDiagramHit *hit, int link, GString *text)
{
  const PlBar *bar = &diagram->bars[link];
  double along = (hit->position_m - bar->position_m) / (bar[1].position_m - bar->position_m);

  for (guint i = 0; i < diagram->bands->len; i++) {
    const PlDrawnBand *band = &g_array_index (diagram->bands, PlDrawnBand, i);
    if (link < band->first || link >= band->last || !(band->band.width_s > 0))
      continue;
    double front_s = (1 - along) * pl_drawn_band_front_s (diagram, band, link) +
                     along * pl_drawn_band_front_s (diagram, band, link + 1);
    double into_s = pl_seconds_wrap (hit->time_s - front_s, band->band.cycle_s);
    if (into_s > band->band.width_s)
      continue;
    g_string_append_c (text, '\n');
    g_string_append_printf (
        text,
        band->minor ? _ ("%s band of %s s between neighbors, here from %s to %s s")
                    : _ ("%s band of %s s, here from %s to %s s"),
        pl_direction_label (diagram->project, band->direction),
        pl_seconds_text (band->band.width_s).text, pl_seconds_text (hit->time_s - into_s).text,
        pl_seconds_text (hit->time_s - into_s + band->band.width_s).text);
  }
}

static void
describe_street (const PlDiagram *diagram, const PlDiagramHit *hit, GString *text)
{
  int link = 0;

  while (link + 2 < diagram->n_bars && diagram->bars[link + 1].position_m <= hit->position_m)
    link++;
  if (hit->position_m < 0 || hit->position_m > diagram->bars[diagram->n_bars - 1].position_m ||
      diagram->n_bars < 2)
    return;
  g_string_append_c (text, '\n');
  g_string_append_printf (
      text, _ ("%s past %s"),
      pl_length_text (diagram->project, hit->position_m - diagram->bars[link].position_m).text,
      pl_signal_title (diagram->project, link));
  describe_bands (diagram, hit, link, text);
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    int signal = direction == PL_OUTBOUND ? link + 1 : link;
    const PlGroupResult *group = pl_diagram_through_group (diagram, signal, direction);
    if (!group || !pl_diagram_shows (diagram, PL_LAYER_QUEUES))
      continue;
    double queue_m =
        group->queue[pl_group_step_at (group, hit->time_s - group->step_s)] * group->vehicle_m;
    g_string_append_c (text, '\n');
    g_string_append_printf (text, _ ("%s queue at %s: %s"),
                            pl_direction_label (diagram->project, direction),
                            pl_signal_title (diagram->project, signal),
                            pl_length_text (diagram->project, queue_m).text);
  }
}

char *
pl_diagram_describe (const PlDiagram *diagram, const PlDiagramHit *hit)
{
  if (hit->kind == PL_HIT_NOTHING)
    return NULL;
  GString *text = g_string_new (NULL);
  double cycle_s = diagram->cycle_s;

  if (hit->kind != PL_HIT_STREET) {
    describe_signal (diagram, hit, text);
    if (hit->kind == PL_HIT_NAME || !diagram->bars[hit->signal].valid)
      return g_string_free (text, FALSE);
    cycle_s = pl_time_seconds (
        pl_project_timing_at (diagram->project, diagram->plan, hit->signal)->cycle);
    g_string_append_c (text, '\n');
  }
  if (hit->kind == PL_HIT_STREET && !pl_diagram_has_one_cycle (diagram))
    g_string_append_printf (text, _ ("Time %s s"), pl_number_fixed (hit->time_s, 1).text);
  else
    g_string_append_printf (text, _ ("Time %s s, which is %s s into the cycle"),
                            pl_number_fixed (hit->time_s, 1).text,
                            pl_number_fixed (pl_seconds_wrap (hit->time_s, cycle_s), 1).text);
  if (hit->kind == PL_HIT_STREET)
    describe_street (diagram, hit, text);
  return g_string_free (text, FALSE);
}
