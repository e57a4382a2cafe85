#include "eval/flow/greens.h"

#include "eval/actuation/service.h"
#include "eval/flow/profile.h"
#include "timing/saturation.h"

#include <math.h>
#include <string.h>

/* Where reds are shorter than this on average, the wait is too small to correct. */
#define LEAST_RED_S 1.0

static gboolean
is_actuated (const PlJunction *junction, const PlTiming *timing)
{
  return junction->detectors && pl_controller_is_actuated (junction->phasing, timing);
}

PlTime
pl_junction_cycle (const PlJunction *junction, const PlTiming *timing)
{
  PlControllerRun run;

  if (!timing->uncoordinated || !is_actuated (junction, timing))
    return timing->cycle;
  pl_controller_run (junction->detectors, timing, &run);
  return pl_time_from_seconds (run.cycle_s);
}

void
pl_signal_greens_init (PlSignalGreens *greens, const PlJunction *junction, const PlTiming *timing,
                       const PlSteps *steps)
{
  greens->phasing = junction->phasing;
  greens->timing = *timing;
  greens->timing.start = 0;
  greens->steps = steps;
  greens->actuated = is_actuated (junction, timing);
  pl_layout_compute (junction->phasing, timing, &greens->layout);
  if (greens->actuated)
    pl_controller_run (junction->detectors, timing, &greens->run);
  double cycle_s = greens->actuated ? greens->run.cycle_s : pl_time_seconds (timing->cycle);
  greens->n_cycles = MAX (1, (int) (steps->period_s / cycle_s + 0.5));
}

typedef struct {
  const PlSignalGreens *greens;
  float *green, *ends;
  double at_end;
  PlPainted painted;
} Painter;

/* Paints a green that comes in every cycle, and returns its last step. */
static int
paint_span (Painter *painter, double start_s, double length_s)
{
  const PlSteps *steps = painter->greens->steps;
  double length = length_s / steps->step_s;
  int last = 0;

  for (int cycle = 0; cycle < painter->greens->n_cycles; cycle++) {
    double from_s =
        start_s + cycle * steps->period_s / painter->greens->n_cycles + PL_START_UP_LOSS_S;
    /* A part step is exact only while a queue stands, so it goes at the start of the green. */
    int end = (int) floor (from_s / steps->step_s + length + 0.5);
    pl_profile_paint (painter->green, steps->n, end - length, length);
    last = ((end - 1) % steps->n + steps->n) % steps->n;
    if (painter->ends)
      painter->ends[last] += (float) painter->at_end;
    painter->painted.n_greens++;
  }
  return last;
}

static void
paint_programmed (Painter *painter, PlPhaseSet phases, PlTime lost_time_adjust)
{
  const PlSignalGreens *greens = painter->greens;
  PlWindows windows =
      pl_windows_of_phases (greens->phasing, &greens->timing, &greens->layout, phases);

  for (int i = 0; i < windows.count; i++)
    paint_span (painter, pl_time_seconds (windows.at[i].start),
                pl_effective_green_s (&windows.at[i], windows.cycle, lost_time_adjust));
}

/* Each green adds a step up and a step down, and a running sum turns those into the profile. */
static void
paint_coordinated (Painter *painter, const PlRunService *service, double adjust_s)
{
  const PlSteps *steps = painter->greens->steps;
  int n = steps->n, n_cycles = painter->greens->n_cycles;
  float rises[PL_MAX_STEPS + 1], share = 1.0F / PL_RUN_CYCLES, level = 0, steepest = 0;

  memset (rises, 0, (n + 1) * sizeof *rises);
  for (int i = 0; i < service->n_coordinated * n_cycles; i++) {
    const PlGreenSpan *span = &service->coordinated[i / n_cycles];
    double length = MAX (0, span->green_s - adjust_s) / steps->step_s;
    double from = (span->start_s + PL_START_UP_LOSS_S) / steps->step_s +
                  (double) (i % n_cycles) * n / n_cycles;
    int end = (int) floor (from + length + 0.5), turns = (int) floor ((end - length) / n);
    from = end - length - turns * n;
    end -= turns * n;
    int first = MIN ((int) from, n - 1), wraps = end / n;
    float part = (float) (from - first);
    rises[first] += share * (1 - part);
    rises[first + 1] += share * part;
    rises[end - wraps * n] -= share;
    level += share * (float) wraps;
    if (painter->ends)
      painter->ends[(end + n - 1) % n] += share * (float) painter->at_end;
  }
  for (int j = 0; j < n; j++) {
    level += rises[j];
    painter->green[j] += MAX (level, 0);
    if (rises[j] < steepest) {
      steepest = rises[j];
      painter->painted.sure_end = j;
    }
  }
  painter->painted.n_greens += (double) service->n_coordinated * n_cycles / PL_RUN_CYCLES;
}

static void
paint_run (Painter *painter, PlPhaseSet phases, double adjust_s)
{
  const PlSignalGreens *greens = painter->greens;
  PlRunService service;

  pl_run_service (&greens->run, phases, &service);
  if (service.n_coordinated > 0)
    paint_coordinated (painter, &service, adjust_s);
  for (int i = 0; i < service.n_called; i++)
    painter->painted.called_end = paint_span (painter, service.called[i].start_s,
                                              MAX (0, service.called[i].green_s - adjust_s));
  /* Traffic too rare to come up in the run is served when it does. */
  if (phases && service.n_called + service.n_coordinated == 0)
    painter->painted.called_end = paint_span (
        painter, pl_time_seconds (greens->layout.starts[pl_phase_set_next (phases, 0)]), 0);
}

PlPainted
pl_signal_greens_paint (const PlSignalGreens *greens, PlPhaseSet phases, PlTime lost_time_adjust,
                        float *green, float *ends, double at_end)
{
  Painter painter = {greens, green, ends, at_end, {0, PL_NONE, PL_NONE}};

  memset (green, 0, greens->steps->n * sizeof *green);
  if (greens->actuated)
    paint_run (&painter, phases, pl_time_seconds (lost_time_adjust));
  else
    paint_programmed (&painter, phases, lost_time_adjust);
  return painter.painted;
}

double
pl_signal_greens_spare_s (const PlSignalGreens *greens, PlPhaseSet phases)
{
  double most_s = 0;

  if (!greens->actuated)
    return 0;
  for (int number = 0; (number = pl_phase_set_next (phases & ~greens->run.coordinated, number));) {
    double spare_s = pl_run_spare_s (&greens->run, number);
    if (isnan (spare_s))
      spare_s = pl_time_seconds (pl_programmed_green (greens->phasing, &greens->timing, number));
    /* Where it runs free, a longer green makes a longer cycle. */
    if (!greens->run.coordinated)
      spare_s *= (greens->run.cycle_s - pl_run_green_s (&greens->run, number)) /
                 (greens->run.cycle_s + spare_s);
    most_s = MAX (most_s, spare_s);
  }
  return most_s * greens->n_cycles;
}

double
pl_signal_greens_wait_factor (const PlSignalGreens *greens, PlPhaseSet phases)
{
  int number = pl_phase_set_next (phases, 0);

  if (!greens->actuated || greens->run.coordinated || !number)
    return 1;
  double red_s = greens->run.cycle_s - pl_run_green_s (&greens->run, number);
  return greens->run.waited_s2[number] > 0 && red_s > LEAST_RED_S
             ? greens->run.waited_s2[number] / (red_s * red_s / 2)
             : 1;
}
