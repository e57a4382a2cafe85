/* The exact times at a place in the diagram, in words. */
#include "render/diagram/private.h"

#include "model/street/routes.h"
#include "model/street/titles.h"
#include "render/canvas/wording.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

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
describe_early_returns (GString *text, const char *movement, const PlWindows *windows,
                        const double *early_s)
{
  for (int i = 0; i < windows->count; i++) {
    if (early_s[i] <= 0)
      continue;
    double start_s = pl_seconds_wrap (pl_time_seconds (windows->at[i].start) - early_s[i],
                                      pl_time_seconds (windows->cycle));
    g_string_append_c (text, '\n');
    g_string_append_printf (text, _ ("%s: returns %s s early on average, at %s s"), movement,
                            pl_number_fixed (early_s[i], 1).text,
                            pl_number_fixed (start_s, 1).text);
  }
}

static void
describe_signal (const PlDiagram *diagram, const PlDiagramHit *hit, GString *text)
{
  const PlSignal *signal = pl_project_signal (diagram->project, hit->signal);
  const PlTiming *timing = pl_plan_timing (diagram->plan, signal->controller);
  const PlBar *bar = pl_diagram_bar_of_signal (diagram, hit->signal);

  g_string_append (text, pl_signal_title (diagram->project, hit->signal));
  if (!bar->valid)
    return;
  g_string_append_c (text, '\n');
  if (timing->uncoordinated)
    g_string_append_printf (text, _ ("Runs free, cycle %s s"), pl_time_text (timing->cycle).text);
  else
    g_string_append_printf (text, _ ("Offset %s s, cycle %s s"),
                            pl_time_text (pl_offset_get (diagram->plan, signal->controller)).text,
                            pl_time_text (timing->cycle).text);
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    int leg = bar->station.legs[direction];
    int turn = pl_station_turn (diagram->project, bar->station, direction);
    if (turn == PL_NONE || (hit->kind != PL_HIT_NAME && direction != hit->direction))
      continue;
    describe_windows (text, pl_movement_title (signal, leg, turn).text, &bar->through[direction]);
    describe_early_returns (text, pl_movement_title (signal, leg, turn).text,
                            &bar->through[direction], bar->early_s[direction]);
    describe_windows (text, pl_movement_title (signal, leg, bar->left_turn[direction]).text,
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
      pl_signal_title (diagram->project, pl_diagram_signal (diagram, link)));
  describe_bands (diagram, hit, link, text);
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    int station = direction == PL_OUTBOUND ? link + 1 : link;
    const PlGroupResult *group = diagram->bars[station].groups[direction];
    if (!group || !pl_diagram_shows (diagram, PL_LAYER_QUEUES))
      continue;
    double queue_m =
        group->queue[pl_group_step_at (group, hit->time_s - group->step_s)] * group->vehicle_m;
    g_string_append_c (text, '\n');
    g_string_append_printf (
        text, _ ("%s queue at %s: %s"), pl_direction_label (diagram->project, direction),
        pl_signal_title (diagram->project, pl_diagram_signal (diagram, station)),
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
    if (hit->kind == PL_HIT_NAME || !pl_diagram_bar_of_signal (diagram, hit->signal)->valid)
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
