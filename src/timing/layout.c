#include "timing/layout.h"

#include "base/error.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>

static int
running_rank (const PlPhasing *phasing, const PlTiming *timing, int number)
{
  const PlPhase *phase = &phasing->phases[number];
  return phase->barrier << 16 | phase->ring << 8 | timing->positions[number];
}

int
pl_sorted_phases (const PlPhasing *phasing, const PlTiming *timing, int phases[PL_MAX_PHASES])
{
  int count = 0;

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    int rank = running_rank (phasing, timing, number);
    int at = count++;
    for (; at > 0 && running_rank (phasing, timing, phases[at - 1]) > rank; at--)
      phases[at] = phases[at - 1];
    phases[at] = number;
  }
  return count;
}

int
pl_ring_phases (const PlPhasing *phasing, const PlTiming *timing, int barrier, int ring,
                int phases[PL_MAX_PHASES])
{
  int total = pl_sorted_phases (phasing, timing, phases);
  int count = 0;

  for (int i = 0; i < total; i++) {
    const PlPhase *phase = &phasing->phases[phases[i]];
    if (phase->barrier == barrier && phase->ring == ring)
      phases[count++] = phases[i];
  }
  return count;
}

void
pl_layout_compute (const PlPhasing *phasing, const PlTiming *timing, PlLayout *layout)
{
  int phases[PL_MAX_PHASES];
  int count = pl_sorted_phases (phasing, timing, phases);
  const PlPhase *before = NULL;
  PlTime barrier_start = 0, barrier_end = 0, now = 0;

  *layout = (PlLayout){0};
  for (int i = 0; i < count; i++) {
    const PlPhase *phase = &phasing->phases[phases[i]];
    if (before && phase->barrier != before->barrier)
      now = barrier_start = barrier_end;
    else if (before && phase->ring != before->ring)
      now = barrier_start;
    layout->starts[phases[i]] = now;
    now += timing->splits[phases[i]];
    layout->ends[phases[i]] = now;
    barrier_end = MAX (barrier_end, now);
    before = phase;
  }
}

/* Adds the barrier's length to @total if its rings agree. */
static gboolean
check_barrier (const PlPhasing *phasing, const PlTiming *timing, int barrier, PlTime *total,
               GError **error)
{
  PlTime sums[PL_MAX_RINGS + 1] = {0};
  int first_ring = 0;

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));)
    if (phasing->phases[number].barrier == barrier)
      sums[phasing->phases[number].ring] += timing->splits[number];
  for (int ring = 1; ring <= PL_MAX_RINGS; ring++) {
    if (sums[ring] && !first_ring)
      first_ring = ring;
    if (sums[ring] && sums[ring] != sums[first_ring])
      return pl_fail (
          error, PL_ERROR_VALUE,
          _ ("in barrier %d, ring %d takes %s s but ring %d takes %s s; they must agree"), barrier,
          first_ring, pl_time_text (sums[first_ring]).text, ring, pl_time_text (sums[ring]).text);
  }
  *total += sums[first_ring];
  return TRUE;
}

gboolean
pl_timing_check (const PlPhasing *phasing, const PlTiming *timing, GError **error)
{
  PlTime total = 0;

  if (timing->cycle <= 0 || timing->cycle > PL_MAX_CYCLE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("the cycle must be over 0 and at most %d s"),
                    PL_MAX_CYCLE / PL_SECOND);
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    const PlPhase *phase = &phasing->phases[number];
    PlTime not_green = phase->yellow + phase->all_red + phase->ped_lead;
    if (timing->splits[number] < MAX (not_green, 1))
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("phase %d has a split of %s s, too short for its %s s of clearance"),
                      number, pl_time_text (timing->splits[number]).text,
                      pl_time_text (not_green).text);
  }
  for (int barrier = 1; barrier <= PL_MAX_BARRIERS; barrier++)
    if (!check_barrier (phasing, timing, barrier, &total, error))
      return FALSE;
  if (total != timing->cycle)
    return pl_fail (error, PL_ERROR_VALUE, _ ("the splits add up to %s s, but the cycle is %s s"),
                    pl_time_text (total).text, pl_time_text (timing->cycle).text);
  return TRUE;
}

gboolean
pl_plan_check (const PlProject *project, const PlPlan *plan, GError **error)
{
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (!pl_timing_check (pl_project_phasing_at (project, plan, signal),
                          pl_project_timing_at (project, plan, signal), error)) {
      g_prefix_error (error, "%s: ", pl_project_signal (project, signal)->name);
      return FALSE;
    }
  return TRUE;
}

static PlTime
window_end (const PlWindow *window)
{
  return window->start + window->green + window->yellow + window->all_red;
}

/* Lets @first run on through @next, which starts @shift later than it says. */
static void
extend_window (PlWindow *first, const PlWindow *next, PlTime shift)
{
  PlTime green = next->start + shift + next->green - first->start;

  if (green > first->green)
    *first = (PlWindow){first->start, green, next->yellow, next->all_red};
}

/* One window for each phase, in local time and by rising start. */
static int
list_phase_windows (const PlPhasing *phasing, const PlLayout *layout, PlPhaseSet phases,
                    PlWindow windows[PL_MAX_PHASES])
{
  int count = 0;

  for (int number = 0; (number = pl_phase_set_next (phases & phasing->used, number));) {
    const PlPhase *phase = &phasing->phases[number];
    PlTime start = layout->starts[number] + phase->ped_lead;
    PlTime green = layout->ends[number] - phase->yellow - phase->all_red - start;
    int at = count++;
    for (; at > 0 && windows[at - 1].start > start; at--)
      windows[at] = windows[at - 1];
    windows[at] = (PlWindow){start, MAX (green, 0), phase->yellow, phase->all_red};
  }
  return count;
}

static PlWindows
always_green (PlTime cycle)
{
  return (PlWindows){.count = 1, .cycle = cycle, .at = {{.green = cycle}}};
}

PlWindows
pl_windows_of_phases (const PlPhasing *phasing, const PlTiming *timing, const PlLayout *layout,
                      PlPhaseSet phases)
{
  PlWindow singles[PL_MAX_PHASES];
  int n_singles = list_phase_windows (phasing, layout, phases, singles);
  PlWindows windows = {.cycle = timing->cycle};

  for (int i = 0; i < n_singles; i++) {
    if (windows.count > 0 && singles[i].start <= window_end (&windows.at[windows.count - 1]))
      extend_window (&windows.at[windows.count - 1], &singles[i], 0);
    else if (windows.count < PL_MAX_WINDOWS)
      windows.at[windows.count++] = singles[i];
  }
  if (n_singles > 1 &&
      window_end (&windows.at[windows.count - 1]) >= windows.at[0].start + timing->cycle) {
    if (windows.count == 1)
      return always_green (timing->cycle);
    extend_window (&windows.at[windows.count - 1], &windows.at[0], timing->cycle);
    windows.at[0] = windows.at[--windows.count];
  }
  for (int i = 0; i < windows.count; i++)
    windows.at[i].start = pl_time_wrap (windows.at[i].start + timing->start, timing->cycle);
  return windows;
}

/* Those of @phases that are, or can run beside, a phase of the oncoming through. */
static PlPhaseSet
opposed_phases (const PlPhasing *phasing, const PlAssignment *assignment, const PlSignal *signal,
                int leg, PlPhaseSet phases)
{
  int opposing = pl_signal_opposing_leg (signal, leg);
  PlPhaseSet opposed = 0;

  if (opposing == PL_NONE || pl_signal_host_turn (signal, opposing, PL_TURN_THROUGH) == PL_NONE)
    return 0;
  PlPhaseSet oncoming =
      pl_phases_serving (pl_assignment_ruling (assignment, signal, opposing, PL_TURN_THROUGH)) &
      phasing->used;
  for (int own = 0; (own = pl_phase_set_next (phases, own));)
    for (int other = 0; (other = pl_phase_set_next (oncoming, other));) {
      const PlPhase *a = &phasing->phases[own], *b = &phasing->phases[other];
      if (own == other || (a->barrier == b->barrier && a->ring != b->ring))
        opposed |= PL_PHASE_BIT (own);
    }
  return opposed;
}

PlPhaseSet
pl_movement_phases (const PlProject *project, const PlPlan *plan, int signal, int leg, PlTurn turn,
                    PlService service)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, signal);
  const PlAssignment *assignment = pl_plan_assignment (plan, signal);
  const PlMovementPhases *ruling = pl_assignment_ruling (assignment, junction, leg, turn);
  PlPhaseSet any = pl_phases_serving (ruling) & phasing->used;
  PlPhaseSet unopposed = ruling->protected_phases & phasing->used;

  if (!junction->legs[leg].present || !junction->legs[leg].movements[turn].exists)
    return 0;
  if (service == PL_SERVICE_ANY)
    return any;
  if (ruling != &assignment->movements[leg][turn] && pl_turn_is_left (turn) &&
      !pl_turn_is_left (pl_signal_host_turn (junction, leg, turn)))
    unopposed &= ~opposed_phases (phasing, assignment, junction, leg, unopposed);
  return service == PL_SERVICE_PROTECTED ? unopposed : any & ~unopposed;
}

PlWindows
pl_windows_of_movement (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                        int signal, int leg, PlTurn turn, PlService service)
{
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, signal);
  PlLayout layout;

  if (pl_assignment_ruling (pl_plan_assignment (plan, signal), pl_project_signal (project, signal),
                            leg, turn)
          ->free_flow &&
      service != PL_SERVICE_PROTECTED)
    return always_green (timing->cycle);
  pl_layout_compute (phasing, timing, &layout);
  return pl_windows_of_phases (phasing, timing, &layout,
                               pl_movement_phases (project, plan, signal, leg, turn, service));
}

PlWindows
pl_windows_of_route (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                     PlStation station, PlDirection direction)
{
  int turn = pl_station_turn (project, station, direction);

  if (turn == PL_NONE)
    return (PlWindows){.cycle = timing->cycle};
  return pl_windows_of_movement (project, plan, timing, station.signal, station.legs[direction],
                                 turn, PL_SERVICE_ANY);
}

const PlWindow *
pl_windows_longest (const PlWindows *windows)
{
  const PlWindow *longest = NULL;

  for (int i = 0; i < windows->count; i++)
    if (!longest || windows->at[i].green > longest->green)
      longest = &windows->at[i];
  return longest;
}
