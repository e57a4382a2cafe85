#include "eval/actuation/controller.h"

#include "eval/actuation/calls.h"

#include <math.h>
#include <string.h>

/* How often a controller that rests in green looks for a call. */
#define REST_S 2.0
/* One that runs free starts a new cycle after resting this long, so that a run ends. */
#define LONGEST_REST_S 600.0
/* Sums of tenths of a second are not exact. */
#define ROUNDING_S 0.01

/* A phase's settings in seconds. */
typedef struct {
  double start_s;     /* these two count from the start of the cycle */
  double force_off_s; /* infinite where the controller runs free */
  double lead_s, least_s, most_s, clearance_s, crossing_s;
  PlRecall recall;
} Phase;

typedef struct {
  int running;     /* the phase that is green, or 0 */
  double ready_s;  /* from when on it may end */
  double latest_s; /* until when traffic may hold it */
  int n_ahead;     /* the phases still to come in this barrier */
  const int *ahead;
} Ring;

typedef struct {
  int n_phases[PL_MAX_RINGS];
  const int *phases[PL_MAX_RINGS];
  double start_s;
} Barrier;

/* A barrier in one of the cycles. */
typedef struct {
  int cycle;
  int barrier;
} Visit;

typedef struct {
  PlControllerRun *run;
  PlCalls calls;
  Phase phases[PL_PHASE_SLOTS]; /* 0 is no phase, and takes no time */
  int sorted[PL_MAX_PHASES];
  int n_barriers, n_rings;
  Barrier barriers[PL_MAX_BARRIERS];
  Ring rings[PL_MAX_RINGS];
  Visit visit;
  double late_s; /* by which people crossing have put the cycle behind */
} Controller;

static double
clock_s (const Controller *self, Visit visit, double in_cycle_s)
{
  return visit.cycle * self->run->cycle_s + in_cycle_s;
}

static gboolean
is_coordinated (const Controller *self, int number)
{
  return pl_phase_set_has (self->run->coordinated, number);
}

static gboolean
still_fits (const Controller *self, Visit visit, int number, double start_s)
{
  const Phase *phase = &self->phases[number];

  return start_s + phase->lead_s + phase->least_s <=
         clock_s (self, visit, phase->force_off_s) + self->late_s + ROUNDING_S;
}

/* A walk is shown if the phase is on time, or there is time to cross. */
static gboolean
shows_walk (Controller *self, Visit visit, int number, double now_s, double start_s)
{
  const Phase *phase = &self->phases[number];

  return phase->crossing_s > 0 &&
         start_s <= self->late_s + ROUNDING_S +
                        clock_s (self, visit,
                                 MAX (phase->start_s, phase->force_off_s - phase->crossing_s)) &&
         (phase->recall == PL_RECALL_PEDESTRIAN || phase->recall == PL_RECALL_REST_IN_WALK ||
          pl_calls_pedestrian (&self->calls, number, (PlMoment){visit.cycle, now_s}));
}

/* The place among @phases of the first that is wanted at @now_s for @start_s, or PL_NONE. */
static int
find_called (Controller *self, Visit visit, const int *phases, int count, double now_s,
             double start_s)
{
  for (int i = 0; i < count; i++)
    if (is_coordinated (self, phases[i]) ||
        (still_fits (self, visit, phases[i], start_s) &&
         (self->phases[phases[i]].recall != PL_RECALL_NONE ||
          pl_calls_vehicle (&self->calls, phases[i], (PlMoment){visit.cycle, now_s}) ||
          shows_walk (self, visit, phases[i], now_s, start_s))))
      return i;
  return PL_NONE;
}

/* Finds when the ring's phase, whose time starts at @start_s, is first ready to end. */
static void
time_phase (Controller *self, Ring *ring, int number, double start_s)
{
  const Phase *phase = &self->phases[number];
  double green_start_s = start_s + phase->lead_s;
  double force_off_s = clock_s (self, self->visit, phase->force_off_s);
  double held_s = green_start_s + phase->least_s;

  if (is_coordinated (self, number)) {
    ring->ready_s = ring->latest_s = MAX (held_s, force_off_s);
    self->late_s = 0;
    return;
  }
  /* People who have started across hold the green, past its force-off if need be. */
  if (shows_walk (self, self->visit, number, start_s, start_s)) {
    held_s = MAX (held_s, start_s + phase->crossing_s);
    self->late_s = MAX (self->late_s, held_s - force_off_s);
    pl_calls_show_walk (&self->calls, number, start_s);
  }
  ring->ready_s = ring->latest_s = MAX (held_s, MIN (force_off_s, green_start_s + phase->most_s));
  if (phase->recall != PL_RECALL_MAXIMUM && ring->latest_s > held_s) {
    double gap_s =
        green_start_s +
        pl_calls_until_gap_s (&self->calls, number, (PlMoment){self->visit.cycle, green_start_s});
    ring->ready_s = CLAMP (gap_s, held_s, ring->latest_s);
  }
}

static void
end_green (Controller *self, Ring *ring, double time_s)
{
  int number = ring->running;

  if (!number)
    return;
  PlShownGreen *green = &self->run->greens[number][self->run->n_greens[number] - 1];
  green->to_s = (float) time_s;
  green->latest_s = (float) MAX (ring->latest_s, time_s);
  pl_calls_end_green (&self->calls, number, (PlMoment){green->cycle, time_s});
  ring->running = 0;
}

static void
start_green (Controller *self, Ring *ring, int number, double time_s)
{
  PlControllerRun *run = self->run;

  ring->running = number;
  run->greens[number][run->n_greens[number]++] =
      (PlShownGreen){.from_s = (float) time_s, .cycle = self->visit.cycle};
  if (!run->coordinated && pl_run_counts_cycle (self->visit.cycle))
    run->waited_s2[number] +=
        pl_calls_waited_s2 (&self->calls, number, (PlMoment){self->visit.cycle, time_s}) /
        PL_RUN_CYCLES;
  pl_calls_start_green (&self->calls, number, time_s);
}

static int
phase_at (const Ring *ring, int place)
{
  return place == PL_NONE ? 0 : ring->ahead[place];
}

/* Ends the ring's green in time for the phase at @place among those ahead, unless that is it. */
static void
make_way (Controller *self, Ring *ring, int place, double start_s)
{
  if (phase_at (ring, place) != ring->running)
    end_green (self, ring, start_s - self->phases[ring->running].clearance_s);
}

/* Goes on to the phase at @place, or with PL_NONE to none. */
static void
go_on (Controller *self, Ring *ring, int place, double start_s)
{
  int number = phase_at (ring, place);

  ring->ready_s = ring->latest_s = start_s;
  if (number)
    time_phase (self, ring, number, start_s);
  if (number && number != ring->running)
    start_green (self, ring, number, start_s + self->phases[number].lead_s);
  ring->n_ahead = number ? ring->n_ahead - place - 1 : 0;
  ring->ahead += place + 1;
}

static void
enter_barrier (Controller *self, double now_s, double start_s)
{
  const Barrier *barrier = &self->barriers[self->visit.barrier];
  int places[PL_MAX_RINGS] = {0};

  for (int index = 0; index < self->n_rings; index++) {
    Ring *ring = &self->rings[index];
    ring->ahead = barrier->phases[index];
    ring->n_ahead = barrier->n_phases[index];
    int place = find_called (self, self->visit, ring->ahead, ring->n_ahead, now_s, start_s);
    if (place == PL_NONE)
      place = find_called (self, self->visit, ring->ahead, ring->n_ahead, start_s, start_s);
    for (int i = 0; place == PL_NONE && i < ring->n_ahead; i++)
      place = ring->ahead[i] == ring->running ? i : PL_NONE;
    for (int i = 0; place == PL_NONE && i < ring->n_ahead; i++)
      place = self->run->phasing->phases[ring->ahead[i]].dual_entry ? i : PL_NONE;
    places[index] = place;
  }
  for (int index = 0; index < self->n_rings; index++)
    make_way (self, &self->rings[index], places[index], start_s);
  for (int index = 0; index < self->n_rings; index++)
    go_on (self, &self->rings[index], places[index], start_s);
}

/* Of the rings with phases ahead, the one that is ready first; or NULL. */
static Ring *
find_next_ring (Controller *self)
{
  Ring *next = NULL;

  for (Ring *ring = self->rings; ring < self->rings + self->n_rings; ring++)
    if (ring->n_ahead > 0 && (!next || ring->ready_s < next->ready_s))
      next = ring;
  return next;
}

static void
run_rings (Controller *self)
{
  for (Ring *ring; (ring = find_next_ring (self));) {
    double start_s = ring->ready_s + self->phases[ring->running].clearance_s;
    int place = find_called (self, self->visit, ring->ahead, ring->n_ahead, ring->ready_s, start_s);
    if (place != PL_NONE) {
      make_way (self, ring, place, start_s);
      go_on (self, ring, place, start_s);
    } else if (is_coordinated (self, ring->running) &&
               still_fits (self, self->visit, ring->ahead[ring->n_ahead - 1], start_s + REST_S)) {
      ring->ready_s += REST_S;
    } else {
      ring->n_ahead = 0;
    }
  }
}

/* Returns when the next barrier could start, and in @ready_s when that is decided. A ring that is
 * ready early stays green, and its traffic holds the others until all have a gap at once. */
static double
end_barrier (Controller *self, double *ready_s)
{
  const Ring *last = self->rings;
  double end_s = 0;

  for (const Ring *ring = self->rings; ring < self->rings + self->n_rings; ring++)
    last = ring->ready_s > last->ready_s ? ring : last;
  *ready_s = last->ready_s;
  for (const Ring *ring = self->rings; ring < self->rings + self->n_rings; ring++) {
    double own_s = ring->ready_s;
    if (ring != last && ring->running && last->running && ring->latest_s > last->ready_s)
      own_s = MIN (ring->latest_s, last->ready_s + pl_calls_until_shared_gap_s (
                                                       &self->calls, ring->running, last->running));
    *ready_s = MAX (*ready_s, own_s);
    end_s = MAX (end_s, own_s + self->phases[ring->running].clearance_s);
  }
  return end_s;
}

/* With @beside_green, only the phases that are not green now count. */
static gboolean
has_call (Controller *self, Visit visit, gboolean beside_green, double now_s, double start_s)
{
  const Barrier *barrier = &self->barriers[visit.barrier];

  for (int ring = 0; ring < self->n_rings; ring++)
    for (int i = 0; i < barrier->n_phases[ring]; i++) {
      const int *phase = &barrier->phases[ring][i];
      if (!(beside_green && *phase == self->rings[ring].running) &&
          find_called (self, visit, phase, 1, now_s, start_s) != PL_NONE)
        return TRUE;
    }
  return FALSE;
}

/* Coordinated phases that nobody has ended come round again only with the next cycle. */
static gboolean
may_come_round (Controller *self, Visit again, double now_s, double start_s)
{
  const Barrier *barrier = &self->barriers[again.barrier];
  gboolean rests = TRUE;

  if (!self->run->coordinated)
    return has_call (self, again, TRUE, now_s, start_s) ||
           start_s > self->run->cycle_starts_s[self->visit.cycle] + LONGEST_REST_S;
  for (int ring = 0; ring < self->n_rings && self->n_barriers == 1; ring++)
    rests &= barrier->n_phases[ring] == 0 || is_coordinated (self, self->rings[ring].running);
  return !rests || start_s >= clock_s (self, again, barrier->start_s) - ROUNDING_S;
}

/* Finds the next barrier with a call. FALSE if there is none yet. */
static gboolean
find_next_visit (Controller *self, double now_s, double start_s, Visit *next)
{
  *next = self->visit;
  for (int step = 1; step <= self->n_barriers; step++) {
    if (++next->barrier == self->n_barriers)
      *next = (Visit){next->cycle + 1, 0};
    if (step < self->n_barriers ? has_call (self, *next, FALSE, now_s, start_s)
                                : may_come_round (self, *next, now_s, start_s))
      return TRUE;
  }
  return FALSE;
}

static void
run_cycles (Controller *self)
{
  PlControllerRun *run = self->run;
  double now_s = 0, start_s = 0;

  while (self->visit.cycle < PL_ALL_RUN_CYCLES) {
    double entered_s = start_s;
    Visit next;
    enter_barrier (self, now_s, start_s);
    run_rings (self);
    start_s = end_barrier (self, &now_s);
    /* Even phases without any length must let time pass. */
    start_s = MAX (start_s, entered_s + 0.1);
    while (!find_next_visit (self, now_s, start_s, &next)) {
      now_s += REST_S;
      start_s += REST_S;
      if (!run->coordinated && pl_run_counts_cycle (self->visit.cycle))
        run->rest_s += REST_S / PL_RUN_CYCLES;
    }
    if (next.cycle != self->visit.cycle)
      run->cycle_starts_s[next.cycle] = run->coordinated ? clock_s (self, next, 0) : start_s;
    self->visit = next;
  }
  for (int ring = 0; ring < self->n_rings; ring++)
    end_green (self, &self->rings[ring], start_s);
}

static void
read_phases (Controller *self, const PlTiming *timing, const PlLayout *layout)
{
  const PlPhasing *phasing = self->run->phasing;
  /* The main street of a semi-actuated signal has no detectors. */
  PlPhaseSet undetected =
      phasing->control == PL_CONTROL_SEMI_ACTUATED ? pl_phasing_coordinated (phasing) : 0;

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    const PlPhase *phase = &phasing->phases[number];
    PlTime clearance = phase->yellow + phase->all_red;
    double green_s = pl_time_seconds (pl_programmed_green (phasing, timing, number));
    self->phases[number] = (Phase){
        .start_s = pl_time_seconds (layout->starts[number]),
        .force_off_s =
            timing->uncoordinated ? INFINITY : pl_time_seconds (layout->ends[number] - clearance),
        .lead_s = pl_time_seconds (phase->ped_lead),
        .least_s = MIN (pl_time_seconds (phase->min_green), green_s),
        .most_s =
            timing->uncoordinated || phase->force_off == PL_FORCE_OFF_FLOATING ? green_s : INFINITY,
        .clearance_s = pl_time_seconds (clearance),
        .crossing_s = pl_time_seconds (phase->walk + phase->ped_clear),
        .recall = pl_phase_set_has (undetected, number) ? PL_RECALL_MAXIMUM : phase->recall};
  }
}

static void
list_barriers (Controller *self, const PlTiming *timing)
{
  const PlPhasing *phasing = self->run->phasing;
  int count = pl_sorted_phases (phasing, timing, self->sorted);

  for (int i = 0; i < count; i++) {
    const PlPhase *phase = &phasing->phases[self->sorted[i]];
    if (i == 0 || phase->barrier != phasing->phases[self->sorted[i - 1]].barrier) {
      Barrier *opened = &self->barriers[self->n_barriers++];
      *opened = (Barrier){.start_s = self->phases[self->sorted[i]].start_s};
      for (int ring = 0; ring < PL_MAX_RINGS; ring++)
        opened->phases[ring] = self->sorted;
    }
    Barrier *barrier = &self->barriers[self->n_barriers - 1];
    if (barrier->n_phases[phase->ring - 1]++ == 0)
      barrier->phases[phase->ring - 1] = &self->sorted[i];
    self->n_rings = MAX (self->n_rings, phase->ring);
  }
}

gboolean
pl_controller_is_actuated (const PlPhasing *phasing, const PlTiming *timing)
{
  return phasing->control != PL_CONTROL_PRETIMED && phasing->used &&
         (timing->uncoordinated || pl_phasing_coordinated (phasing));
}

void
pl_controller_run (const PlDetectors *detectors, const PlTiming *timing, PlControllerRun *run)
{
  Controller self = {.run = run};
  PlLayout layout;

  run->phasing = detectors->phasing;
  run->coordinated = timing->uncoordinated ? 0 : pl_phasing_coordinated (run->phasing);
  run->cycle_s = pl_time_seconds (timing->cycle);
  run->rest_s = run->cycle_starts_s[0] = 0;
  memset (run->n_greens, 0, sizeof run->n_greens);
  memset (run->waited_s2, 0, sizeof run->waited_s2);
  pl_layout_compute (run->phasing, timing, &layout);
  read_phases (&self, timing, &layout);
  list_barriers (&self, timing);
  pl_calls_init (&self.calls, detectors);
  run_cycles (&self);
  pl_calls_clear (&self.calls);
  if (!run->coordinated)
    run->cycle_s = (pl_run_to_s (run) - pl_run_from_s (run)) / PL_RUN_CYCLES;
}
