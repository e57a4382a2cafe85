#include "eval/actuation/service.h"

#include <math.h>

/* Sums of tenths of a second are not exact. */
#define ROUNDING_S 0.05

/* One unbroken green of one or more phases. */
typedef struct {
  double from_s, to_s, cleared_s;
  int cycle, barrier;
  gboolean coordinated;
} Green;

/* The greens of a set of phases, in the order in which they start. */
typedef struct {
  const PlControllerRun *run;
  PlPhaseSet phases;
  int places[PL_PHASE_SLOTS];
} Greens;

static gboolean
take_next (Greens *greens, Green *next)
{
  const PlControllerRun *run = greens->run;
  const PlShownGreen *first = NULL;
  int taken = 0;

  for (int number = 0; (number = pl_phase_set_next (greens->phases, number));) {
    const PlShownGreen *shown = &run->greens[number][greens->places[number]];
    if (greens->places[number] < run->n_greens[number] &&
        (!first || shown->from_s < first->from_s)) {
      first = shown;
      taken = number;
    }
  }
  if (!first)
    return FALSE;
  const PlPhase *phase = &run->phasing->phases[taken];
  greens->places[taken]++;
  *next = (Green){
      first->from_s, first->to_s,    first->to_s + pl_time_seconds (phase->yellow + phase->all_red),
      first->cycle,  phase->barrier, pl_phase_set_has (run->coordinated, taken)};
  return TRUE;
}

static double
counted_s (const PlControllerRun *run, double from_s, double to_s)
{
  return MAX (0, MIN (to_s, pl_run_to_s (run)) - MAX (from_s, pl_run_from_s (run)));
}

typedef struct {
  int count;
  double starts_s, greens_s;
} Sums;

static void
add_green (const PlControllerRun *run, const Green *green, Sums *sums, PlRunService *service)
{
  double green_s = counted_s (run, green->from_s, green->to_s);

  if (green_s <= 0)
    return;
  if (!green->coordinated) {
    sums[green->barrier].count++;
    sums[green->barrier].starts_s += green->from_s - run->cycle_starts_s[green->cycle];
    sums[green->barrier].greens_s += green_s;
  } else if (service->n_coordinated < PL_ALL_RUN_CYCLES) {
    service->coordinated[service->n_coordinated++] = (PlGreenSpan){
        MAX (green->from_s, pl_run_from_s (run)) - run->cycle_starts_s[green->cycle], green_s};
  }
}

void
pl_run_service (const PlControllerRun *run, PlPhaseSet phases, PlRunService *service)
{
  Greens greens = {run, .phases = phases & run->phasing->used};
  Sums sums[PL_MAX_BARRIERS + 1] = {{0}};
  Green green, next;

  service->n_called = service->n_coordinated = 0;
  if (!take_next (&greens, &green))
    return;
  while (take_next (&greens, &next)) {
    if (next.from_s > green.cleared_s + ROUNDING_S) {
      add_green (run, &green, sums, service);
      green = next;
      continue;
    }
    green.coordinated |= next.coordinated;
    if (next.to_s > green.to_s) {
      green.to_s = next.to_s;
      green.cleared_s = next.cleared_s;
    }
  }
  add_green (run, &green, sums, service);
  for (const Sums *sum = sums; sum <= sums + PL_MAX_BARRIERS; sum++)
    if (sum->count > 0)
      service->called[service->n_called++] =
          (PlGreenSpan){sum->starts_s / sum->count, sum->greens_s / PL_RUN_CYCLES};
}

double
pl_run_green_s (const PlControllerRun *run, int phase)
{
  double sum_s = 0;

  for (int i = 0; i < run->n_greens[phase]; i++)
    sum_s += counted_s (run, run->greens[phase][i].from_s, run->greens[phase][i].to_s);
  return sum_s / PL_RUN_CYCLES;
}

double
pl_run_spare_s (const PlControllerRun *run, int phase)
{
  double sum_s = 0;
  int count = 0;

  for (const PlShownGreen *green = run->greens[phase];
       green < run->greens[phase] + run->n_greens[phase]; green++)
    if (pl_run_counts_cycle (green->cycle)) {
      sum_s += green->latest_s - green->from_s;
      count++;
    }
  return count > 0 ? MAX (0, sum_s / count - pl_run_green_s (run, phase)) : NAN;
}
