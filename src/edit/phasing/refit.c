#include "edit/phasing/refit.h"

#include "timing/layout.h"
#include "timing/minimums.h"

/* Phases of a ring, or the barriers of a cycle. */
typedef struct {
  int count;
  PlTime lengths[PL_MAX_PHASES];
  PlTime floors[PL_MAX_PHASES];
} Parts;

static PlTime
sum (const PlTime *times, int count)
{
  PlTime total = 0;

  for (int i = 0; i < count; i++)
    total += times[i];
  return total;
}

/* The longest part gains, and those with the most to spare give. The floors fit in @total. */
static void
fit_parts (Parts *parts, PlTime total)
{
  PlTime excess = sum (parts->lengths, parts->count) - total;

  while (excess != 0 && parts->count > 0) {
    int chosen = 0;
    PlTime most = -1;
    for (int i = 0; i < parts->count; i++) {
      PlTime room = parts->lengths[i] - (excess > 0 ? parts->floors[i] : 0);
      if (room > most) {
        most = room;
        chosen = i;
      }
    }
    PlTime cut = excess > 0 ? MIN (MIN (excess, PL_SECOND), most) : excess;
    parts->lengths[chosen] -= cut;
    excess -= cut;
  }
}

/* A split that was under its minimum already is not forced up to it. */
static PlTime
phase_floor (const PlProject *project, const PlPhase *phase, PlTime split)
{
  PlTime least = pl_time_round_up (pl_phase_split_for_green (phase, PL_SECOND));
  PlTime minimum = MAX (least, pl_time_round_up (pl_phase_min_split (project, phase)));

  return split >= least ? MIN (split, minimum) : minimum;
}

static Parts
read_ring (const PlProject *project, const PlPhasing *phasing, const PlTiming *timing,
           const int *phases, int count)
{
  Parts ring = {.count = count};

  for (int i = 0; i < count; i++) {
    ring.floors[i] = phase_floor (project, &phasing->phases[phases[i]], timing->splits[phases[i]]);
    ring.lengths[i] = MAX (timing->splits[phases[i]], ring.floors[i]);
  }
  return ring;
}

static Parts
read_barriers (const PlProject *project, const PlPhasing *phasing, const PlTiming *timing)
{
  Parts barriers = {.count = PL_MAX_BARRIERS};
  int phases[PL_MAX_PHASES];

  for (int i = 0; i < PL_MAX_BARRIERS; i++)
    for (int number = 1; number <= PL_MAX_RINGS; number++) {
      int count = pl_ring_phases (phasing, timing, i + 1, number, phases);
      Parts ring = read_ring (project, phasing, timing, phases, count);
      PlTime had = 0;
      for (int k = 0; k < count; k++)
        had += timing->splits[phases[k]];
      barriers.floors[i] = MAX (barriers.floors[i], sum (ring.floors, count));
      barriers.lengths[i] = MAX (barriers.lengths[i], MAX (had, barriers.floors[i]));
    }
  return barriers;
}

void
pl_refit_splits (const PlProject *project, const PlPhasing *phasing, PlTiming *timing)
{
  Parts barriers = read_barriers (project, phasing, timing);
  PlTime shortest = sum (barriers.floors, barriers.count);
  int phases[PL_MAX_PHASES];

  if (shortest > timing->cycle)
    timing->cycle = pl_time_round_up (shortest);
  fit_parts (&barriers, timing->cycle);
  for (int i = 0; i < PL_MAX_BARRIERS; i++)
    for (int number = 1; number <= PL_MAX_RINGS; number++) {
      int count = pl_ring_phases (phasing, timing, i + 1, number, phases);
      Parts ring = read_ring (project, phasing, timing, phases, count);
      fit_parts (&ring, barriers.lengths[i]);
      for (int k = 0; k < count; k++)
        timing->splits[phases[k]] = ring.lengths[k];
    }
}
