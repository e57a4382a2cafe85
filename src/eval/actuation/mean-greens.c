#include "eval/actuation/mean-greens.h"

#include "eval/actuation/calls.h"
#include "timing/layout.h"

#include <math.h>

#define WARM_UP_CYCLES 5
#define MEASURED_CYCLES 200
/* How often a controller that rests in green looks for a call. */
#define REST_S 2.0

typedef struct {
  int running; /* the phase that is green, or 0 */
  double since_s;
  double ready_s; /* from when on it may end */
  int n_ahead;    /* the phases still to come in this barrier */
  const int *ahead;
} Ring;

typedef struct {
  int n_phases[PL_MAX_RINGS];
  int phases[PL_MAX_RINGS][PL_MAX_PHASES];
} Barrier;

typedef struct {
  const PlPhasing *phasing;
  const PlTiming *timing;
  PlLayout layout;
  PlPhaseSet coordinated; /* none where the controller runs free */
  PlCalls *calls;
  int n_barriers;
  Barrier barriers[PL_MAX_BARRIERS];
  int visit; /* the barriers, counted on through the cycles */
  Ring rings[PL_MAX_RINGS];
  double from_s, to_s; /* the time that is measured */
  PlMeanGreens sums;
} Run;

static double
programmed_green_s (const PlPhasing *phasing, const PlTiming *timing, int number)
{
  const PlPhase *phase = &phasing->phases[number];

  return pl_time_seconds (timing->splits[number] - phase->ped_lead - phase->yellow -
                          phase->all_red);
}

/* 0 for no phase. */
static double
clearance_s (const Run *run, int number)
{
  return number ? pl_time_seconds (run->phasing->phases[number].yellow +
                                   run->phasing->phases[number].all_red)
                : 0;
}

static const Barrier *
barrier_at (const Run *run, int visit)
{
  return &run->barriers[visit % run->n_barriers];
}

static double
clock_s (const Run *run, int visit, PlTime local)
{
  int cycles = visit / run->n_barriers;

  return pl_time_seconds (cycles * run->timing->cycle + local);
}

static double
force_off_s (const Run *run, int visit, int number)
{
  return run->coordinated
             ? clock_s (run, visit, run->layout.ends[number]) - clearance_s (run, number)
             : INFINITY;
}

static double
least_green_s (const Run *run, int number)
{
  return MIN (pl_time_seconds (run->phasing->phases[number].min_green),
              programmed_green_s (run->phasing, run->timing, number));
}

static gboolean
still_fits (const Run *run, int visit, int number, double start_s)
{
  /* Sums of tenths of a second are not exact. */
  return start_s + pl_time_seconds (run->phasing->phases[number].ped_lead) +
             least_green_s (run, number) <=
         force_off_s (run, visit, number) + 0.01;
}

/* The main street of a semi-actuated signal has no detectors. */
static PlRecall
recall_of (const Run *run, int number)
{
  if (run->phasing->control == PL_CONTROL_SEMI_ACTUATED &&
      pl_phase_set_has (pl_phasing_coordinated (run->phasing), number))
    return PL_RECALL_MAXIMUM;
  return run->phasing->phases[number].recall;
}

/* The place among @phases of the first that would be served at @start_s, or PL_NONE. */
static int
find_called (const Run *run, int visit, const int *phases, int count, double start_s)
{
  for (int i = 0; i < count; i++)
    if (pl_phase_set_has (run->coordinated, phases[i]) ||
        (still_fits (run, visit, phases[i], start_s) &&
         (recall_of (run, phases[i]) != PL_RECALL_NONE ||
          pl_calls_vehicle (run->calls, phases[i]) || pl_calls_pedestrian (run->calls, phases[i]))))
      return i;
  return PL_NONE;
}

/* When a phase whose time starts at @start_s is first ready to end. */
static double
find_ready_s (const Run *run, int number, double start_s)
{
  const PlPhase *phase = &run->phasing->phases[number];
  PlRecall recall = recall_of (run, number);
  double green_start_s = start_s + pl_time_seconds (phase->ped_lead);
  double most_s = force_off_s (run, run->visit, number) - green_start_s;
  double ready_s = green_start_s + least_green_s (run, number);

  if (pl_phase_set_has (run->coordinated, number))
    return MAX (ready_s, green_start_s + most_s);
  if (!run->coordinated || phase->force_off == PL_FORCE_OFF_FLOATING)
    most_s = MIN (most_s, programmed_green_s (run->phasing, run->timing, number));
  /* People who have started across hold the green, past its force-off if need be. */
  if (recall == PL_RECALL_PEDESTRIAN || recall == PL_RECALL_REST_IN_WALK ||
      pl_calls_pedestrian (run->calls, number))
    ready_s = MAX (ready_s, start_s + pl_time_seconds (phase->walk + phase->ped_clear));
  double wanted_s = recall == PL_RECALL_MAXIMUM
                        ? most_s
                        : pl_calls_until_gap_s (run->calls, number, green_start_s, most_s);
  return MAX (ready_s, green_start_s + wanted_s);
}

static void
end_green (Run *run, Ring *ring, double time_s)
{
  if (!ring->running)
    return;
  run->sums.green_s[ring->running] +=
      MAX (0, MIN (time_s, run->to_s) - MAX (ring->since_s, run->from_s));
  pl_calls_end_green (run->calls, ring->running, time_s);
  ring->running = 0;
}

/* Goes on to the phase at @place among those ahead, or with PL_NONE to none. */
static void
change_phase (Run *run, Ring *ring, int place, double start_s)
{
  int number = place == PL_NONE ? 0 : ring->ahead[place];

  ring->ready_s = number ? find_ready_s (run, number, start_s) : start_s;
  if (number != ring->running) {
    end_green (run, ring, start_s - clearance_s (run, ring->running));
    ring->since_s =
        start_s + (number ? pl_time_seconds (run->phasing->phases[number].ped_lead) : 0);
    ring->running = number;
    if (number)
      pl_calls_start_green (run->calls, number, ring->since_s);
  }
  ring->n_ahead = number ? ring->n_ahead - place - 1 : 0;
  ring->ahead += place + 1;
}

static void
enter_barrier (Run *run, double start_s)
{
  const Barrier *barrier = barrier_at (run, run->visit);

  for (int index = 0; index < PL_MAX_RINGS; index++) {
    Ring *ring = &run->rings[index];
    ring->ahead = barrier->phases[index];
    ring->n_ahead = barrier->n_phases[index];
    int place = find_called (run, run->visit, ring->ahead, ring->n_ahead, start_s);
    for (int i = 0; place == PL_NONE && i < ring->n_ahead; i++)
      place = run->phasing->phases[ring->ahead[i]].dual_entry ? i : PL_NONE;
    change_phase (run, ring, place, start_s);
  }
}

/* Of the rings with phases ahead, the one that is ready first; or NULL. */
static Ring *
find_next_ring (Run *run)
{
  Ring *next = NULL;

  for (Ring *ring = run->rings; ring < run->rings + PL_MAX_RINGS; ring++)
    if (ring->n_ahead > 0 && (!next || ring->ready_s < next->ready_s))
      next = ring;
  return next;
}

/* Returns when the next barrier could start. A ring that is ready early stays green until then. */
static double
run_barrier (Run *run)
{
  double ready_s = 0, end_s = 0;

  for (Ring *ring; (ring = find_next_ring (run));) {
    double start_s = ring->ready_s + clearance_s (run, ring->running);
    pl_calls_advance (run->calls, ring->ready_s);
    int place = find_called (run, run->visit, ring->ahead, ring->n_ahead, start_s);
    if (place != PL_NONE)
      change_phase (run, ring, place, start_s);
    else if (pl_phase_set_has (run->coordinated, ring->running) &&
             still_fits (run, run->visit, ring->ahead[ring->n_ahead - 1], start_s + REST_S))
      ring->ready_s += REST_S;
    else
      ring->n_ahead = 0;
  }
  for (const Ring *ring = run->rings; ring < run->rings + PL_MAX_RINGS; ring++) {
    ready_s = MAX (ready_s, ring->ready_s);
    end_s = MAX (end_s, ring->ready_s + clearance_s (run, ring->running));
  }
  pl_calls_advance (run->calls, ready_s);
  return end_s;
}

static gboolean
has_call (const Run *run, int visit, double start_s)
{
  const Barrier *barrier = barrier_at (run, visit);

  for (int ring = 0; ring < PL_MAX_RINGS; ring++)
    if (find_called (run, visit, barrier->phases[ring], barrier->n_phases[ring], start_s) !=
        PL_NONE)
      return TRUE;
  return FALSE;
}

/* Coordinated phases that nobody has ended come round again only with the next cycle. */
static gboolean
may_come_round (const Run *run, double start_s)
{
  int again = run->visit + run->n_barriers;
  gboolean rests = run->coordinated != 0;
  PlTime first = run->timing->cycle;

  for (int ring = 0; ring < PL_MAX_RINGS; ring++) {
    if (barrier_at (run, again)->n_phases[ring] == 0)
      continue;
    rests &= run->n_barriers > 1 || pl_phase_set_has (run->coordinated, run->rings[ring].running);
    first = MIN (first, run->layout.starts[barrier_at (run, again)->phases[ring][0]]);
  }
  return (!rests || start_s >= clock_s (run, again, first) - 0.01) &&
         has_call (run, again, start_s);
}

/* Moves on to the next barrier with a call. FALSE if there is none yet. */
static gboolean
cross_barrier (Run *run, double start_s)
{
  for (int step = 1; step <= run->n_barriers; step++)
    if (step < run->n_barriers ? has_call (run, run->visit + step, start_s)
                               : may_come_round (run, start_s)) {
      run->visit += step;
      return TRUE;
    }
  return FALSE;
}

static void
list_barriers (Run *run)
{
  for (int number = 1; number <= PL_MAX_BARRIERS; number++) {
    Barrier *barrier = &run->barriers[run->n_barriers];
    int total = 0;
    for (int ring = 0; ring < PL_MAX_RINGS; ring++) {
      barrier->n_phases[ring] =
          pl_ring_phases (run->phasing, run->timing, number, ring + 1, barrier->phases[ring]);
      total += barrier->n_phases[ring];
    }
    run->n_barriers += total > 0;
  }
}

static void
run_cycles (Run *run)
{
  double start_s = 0;

  while (start_s < run->to_s + pl_time_seconds (run->timing->cycle)) {
    double entered_s = start_s;
    enter_barrier (run, start_s);
    /* Even phases without any length must let time pass. */
    start_s = MAX (run_barrier (run), entered_s + 0.1);
    while (start_s < 2 * run->to_s && !cross_barrier (run, start_s)) {
      pl_calls_advance (run->calls, start_s);
      start_s += REST_S;
    }
  }
  for (int ring = 0; ring < PL_MAX_RINGS; ring++)
    end_green (run, &run->rings[ring], run->to_s);
}

PlMeanGreens
pl_mean_greens (const PlProject *project, const PlPlan *plan, int controller)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  const PlTiming *timing = pl_plan_timing (plan, controller);
  PlMeanGreens means = {0};

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));)
    means.green_s[number] = programmed_green_s (phasing, timing, number);
  if (phasing->control == PL_CONTROL_PRETIMED ||
      (!timing->uncoordinated && !pl_phasing_coordinated (phasing)))
    return means;

  g_autoptr (PlCalls) calls = pl_calls_new (project, plan, controller);
  Run run = {.phasing = phasing,
             .timing = timing,
             .calls = calls,
             .coordinated = timing->uncoordinated ? 0 : pl_phasing_coordinated (phasing),
             .from_s = WARM_UP_CYCLES * pl_time_seconds (timing->cycle),
             .to_s = (WARM_UP_CYCLES + MEASURED_CYCLES) * pl_time_seconds (timing->cycle)};
  pl_layout_compute (phasing, timing, &run.layout);
  list_barriers (&run);
  run_cycles (&run);
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));)
    means.green_s[number] = run.sums.green_s[number] / MEASURED_CYCLES;
  return means;
}
