/* How long before their programmed starts the arterial's greens are expected to begin. */
#include "render/diagram/private.h"

#include "eval/actuation/mean-greens.h"
#include "model/street/routes.h"

#include <math.h>
#include <string.h>

/* Less than this is within the scatter of the mean, and only blurs the start of the green. */
#define LEAST_SHOWN_S 0.5

/* The red before @window, which may follow another green of the same movement. */
static double
red_before_s (const PlWindows *windows, const PlWindow *window)
{
  PlTime red = windows->cycle;

  for (const PlWindow *other = windows->at; other < windows->at + windows->count; other++)
    red = MIN (red, pl_time_wrap (window->start - other->start - other->green - other->yellow,
                                  windows->cycle));
  return pl_time_seconds (red);
}

static void
read_direction (const PlDiagram *diagram, const PlMeanGreens *means, int station,
                PlDirection direction)
{
  const PlProject *project = diagram->project;
  PlBar *bar = &diagram->bars[station];
  const PlPhasing *phasing = pl_project_phasing_at (project, diagram->plan, bar->station.signal);
  const PlTiming *timing = pl_diagram_timing (diagram, station);
  const PlWindows *windows = &bar->through[direction];
  PlPhaseSet serving =
      pl_movement_phases (project, diagram->plan, bar->station.signal, bar->station.legs[direction],
                          pl_station_turn (project, bar->station, direction), PL_SERVICE_ANY);
  PlLayout layout;

  pl_layout_compute (phasing, timing, &layout);
  for (int phase = 0; (phase = pl_phase_set_next (serving, phase));) {
    PlTime start = pl_time_wrap (
        timing->start + layout.starts[phase] + phasing->phases[phase].ped_lead, timing->cycle);
    /* A phase that only carries on another's green moves no start. */
    for (int i = 0; i < windows->count; i++) {
      double early_s = fmin (means->early_s[phase], red_before_s (windows, &windows->at[i]));
      if (windows->at[i].start == start && early_s >= LEAST_SHOWN_S)
        bar->early_s[direction][i] = fmax (bar->early_s[direction][i], early_s);
    }
  }
}

void
pl_diagram_find_early_returns (PlDiagram *diagram, const PlDiagram *before)
{
  for (int station = 0; station < diagram->n_bars; station++) {
    PlBar *bar = &diagram->bars[station];
    if (!bar->valid || pl_diagram_timing (diagram, station)->uncoordinated)
      continue;
    bar->early_timing = *pl_diagram_timing (diagram, station);
    bar->early_timing.start = 0;
    if (before && station < before->n_bars &&
        before->bars[station].station.signal == bar->station.signal &&
        pl_timing_equal (&bar->early_timing, &before->bars[station].early_timing)) {
      memcpy (bar->early_s, before->bars[station].early_s, sizeof bar->early_s);
      continue;
    }
    PlMeanGreens means =
        pl_mean_greens (diagram->project, diagram->plan,
                        pl_project_signal (diagram->project, bar->station.signal)->controller);
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
      if (bar->through[direction].count > 0)
        read_direction (diagram, &means, station, direction);
  }
}

gboolean
pl_diagram_has_early_returns (const PlDiagram *diagram)
{
  for (const PlBar *bar = diagram->bars; bar < diagram->bars + diagram->n_bars; bar++)
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
      for (int i = 0; i < bar->through[direction].count; i++)
        if (bar->early_s[direction][i] > 0)
          return TRUE;
  return FALSE;
}
