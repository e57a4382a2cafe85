#include "support/plan-oracle.h"

#include "model/control/zones.h"
#include "model/street/links.h"

#include <math.h>

typedef struct {
  int barrier, ring, position;
  PlTime split, least_split, clearance;
  PlTime start, end; /* from the start of the first barrier */
  gboolean is_reference;
} Phase;

typedef struct {
  Phase phases[PL_PHASE_SLOTS];                         /* an unused one is all 0 */
  int through[4], protected_left[4], permitted_left[4]; /* phase numbers: EB, WB, NB, SB */
  guint allowed_patterns;
  PlTime cycle, start;
  PlReference reference;
  gboolean is_master, runs_free, is_locked, follows_cut;
  double arrival_s[PL_N_DIRECTIONS]; /* from the signal upstream */
} Signal;

/* The only function here that knows how the model stores things. */
static Signal
read_signal (const PlProject *project, const PlPlan *plan, int index)
{
  const PlSignal *signal = pl_project_signal (project, index);
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, index);
  const PlTiming *timing = pl_project_timing_at (project, plan, index);
  int zone = pl_zone_of (plan, signal->controller);
  int before = pl_project_signal (project, MAX (index - 1, 0))->controller;
  Signal read = {.allowed_patterns = signal->allowed_orders[0],
                 .cycle = timing->cycle,
                 .start = timing->start,
                 .reference = phasing->reference,
                 .is_master = pl_is_master (plan, signal->controller),
                 .runs_free = timing->uncoordinated,
                 .is_locked = timing->locks != 0,
                 .follows_cut = zone != pl_zone_of (plan, before)};

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    const PlPhase *phase = &phasing->phases[number];
    PlTime clearance = phase->yellow + phase->all_red;
    read.phases[number] =
        (Phase){.barrier = phase->barrier,
                .ring = phase->ring,
                .position = timing->positions[number],
                .split = timing->splits[number],
                .least_split = MAX (phase->min_split, phase->min_green + clearance),
                .clearance = clearance,
                .is_reference = pl_phase_set_has (phasing->reference_phases, number)};
  }
  for (int leg = 0; leg < 4; leg++) {
    const PlMovementPhases *movements = pl_plan_assignment (plan, index)->movements[leg];
    read.through[leg] = pl_phase_set_next (movements[PL_TURN_THROUGH].protected_phases, 0);
    if (!signal->legs[leg].movements[PL_TURN_LEFT].exists)
      continue;
    read.protected_left[leg] = pl_phase_set_next (movements[PL_TURN_LEFT].protected_phases, 0);
    read.permitted_left[leg] = pl_phase_set_next (movements[PL_TURN_LEFT].permitted_phases, 0);
  }
  for (int leg = 0; leg < PL_N_DIRECTIONS; leg++)
    read.arrival_s[leg] = pl_road_travel_s (pl_project_road (project, index, leg));
  return read;
}

static PlTime
ring_time_before (const Signal *signal, int barrier, int ring, int position)
{
  PlTime sum = 0;

  for (const Phase *phase = signal->phases; phase < signal->phases + PL_PHASE_SLOTS; phase++)
    if (phase->barrier == barrier && phase->ring == ring && phase->position < position)
      sum += phase->split;
  return sum;
}

static Signal
lay_out (const PlProject *project, const PlPlan *plan, int index)
{
  Signal signal = read_signal (project, plan, index);
  PlTime barrier_start = 0;

  for (int barrier = 1; barrier <= PL_MAX_BARRIERS; barrier++) {
    PlTime length = 0;
    for (Phase *phase = signal.phases; phase < signal.phases + PL_PHASE_SLOTS; phase++) {
      if (phase->barrier != barrier)
        continue;
      PlTime ring_length = ring_time_before (&signal, barrier, phase->ring, G_MAXINT);
      g_assert_true (length == 0 || length == ring_length);
      length = ring_length;
      phase->start =
          barrier_start + ring_time_before (&signal, barrier, phase->ring, phase->position);
      phase->end = phase->start + phase->split;
    }
    barrier_start += length;
  }
  g_assert_cmpint (barrier_start, ==, signal.cycle);
  return signal;
}

/* A left without a phase of its own fits any pattern. */
static gboolean
left_fits (const Signal *signal, int leg, gboolean leads)
{
  const Phase *left = &signal->phases[signal->protected_left[leg]];
  const Phase *oncoming = &signal->phases[signal->through[leg ^ 1]];

  return !signal->protected_left[leg] || (left->start < oncoming->start) == leads;
}

void
test_assert_timing_is_safe (const PlProject *project, const PlPlan *plan, int index)
{
  /* Whether the outbound and the inbound left lead, in patterns I to IV. */
  static const gboolean leads[][2] = {{TRUE, FALSE}, {FALSE, TRUE}, {TRUE, TRUE}, {FALSE, FALSE}};
  Signal signal = lay_out (project, plan, index);
  guint patterns = 0;

  for (const Phase *phase = signal.phases; phase < signal.phases + PL_PHASE_SLOTS; phase++) {
    g_assert_cmpint (phase->split % PL_SECOND, ==, 0);
    g_assert_cmpint (phase->split, >=, phase->least_split);
  }
  for (int pattern = 0; pattern < 4; pattern++)
    if (left_fits (&signal, 0, leads[pattern][0]) && left_fits (&signal, 1, leads[pattern][1]))
      patterns |= 1U << pattern;
  g_assert_true (patterns & signal.allowed_patterns);
  for (int leg = 0; leg < 4; leg++) {
    PlTime left_end = signal.phases[signal.permitted_left[leg]].end;
    const Phase *oncoming = &signal.phases[signal.through[leg ^ 1]];
    g_assert_false (oncoming->start < left_end && left_end < oncoming->end);
  }
}

static PlTime
wrap (PlTime time, PlTime cycle)
{
  return (time % cycle + cycle) % cycle;
}

PlTime
test_clock_offset (const PlProject *project, const PlPlan *plan, int index)
{
  Signal signal = lay_out (project, plan, index);
  gboolean takes_last = signal.reference == PL_REFERENCE_BOTH_GREEN, found = FALSE;
  PlTime point = 0;

  for (const Phase *phase = signal.phases; phase < signal.phases + PL_PHASE_SLOTS; phase++) {
    PlTime event = signal.reference == PL_REFERENCE_YELLOW ? phase->end - phase->clearance
                   : signal.reference == PL_REFERENCE_RED  ? phase->end
                                                           : phase->start;
    if (phase->is_reference && (!found || (event > point) == takes_last))
      point = event;
    found |= phase->is_reference;
  }
  return wrap (signal.start + point, signal.cycle);
}

int
test_master_of (const PlProject *project, const PlPlan *plan, int index)
{
  int master = PL_NONE;

  for (int other = 0; other < pl_project_n_signals (project); other++) {
    Signal signal = read_signal (project, plan, other);
    if (signal.follows_cut && other > index)
      break;
    if (signal.follows_cut)
      master = PL_NONE;
    if (signal.is_master && !signal.runs_free)
      master = other;
  }
  return master;
}

PlTime
test_shown_offset (const PlProject *project, const PlPlan *plan, int index)
{
  int master = test_master_of (project, plan, index);
  PlTime zero = master == PL_NONE ? 0 : test_clock_offset (project, plan, master);

  return wrap (test_clock_offset (project, plan, index) - zero,
               read_signal (project, plan, index).cycle);
}

PlTime
test_longest_cycle_near (const PlProject *project, const PlPlan *plan, int index)
{
  PlTime longest = 0;

  for (int other = 0; other < pl_project_n_signals (project); other++) {
    Signal signal = read_signal (project, plan, other);
    gboolean stays_free = signal.runs_free && signal.is_locked;
    if ((signal.follows_cut || stays_free) && other > index)
      break;
    longest = stays_free ? 0 : signal.follows_cut ? signal.cycle : MAX (longest, signal.cycle);
  }
  return longest;
}

static gboolean
meets_only_greens (const Signal *signals, int last, PlDirection direction, double time_s)
{
  for (int passed = 0; passed <= last; passed++) {
    const Signal *signal = &signals[direction == PL_OUTBOUND ? passed : last - passed];
    const Phase *phase = &signal->phases[signal->through[direction]];
    time_s += passed ? signal->arrival_s[direction] : 0;
    PlTime local = wrap ((PlTime) floor (time_s * PL_SECOND) - signal->start, signal->cycle);
    if (local < phase->start || local >= phase->end - phase->clearance)
      return FALSE;
  }
  return TRUE;
}

double
test_driven_band_s (const PlProject *project, const PlPlan *plan, PlDirection direction, int last)
{
  g_autofree Signal *signals = g_new (Signal, last + 1);
  int row = 0, longest = 0;

  for (int index = 0; index <= last; index++)
    signals[index] = lay_out (project, plan, index);
  for (PlTime leaves = 0; leaves < 2 * PL_MAX_CYCLE; leaves++) {
    row = meets_only_greens (signals, last, direction, (leaves + 0.5) / PL_SECOND) ? row + 1 : 0;
    longest = MAX (longest, row);
  }
  return (double) longest / PL_SECOND;
}
