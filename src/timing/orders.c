#include "timing/orders.h"

#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "timing/layout.h"

#include <string.h>

/* The two phases of a ring that trade places when a left goes from lead to lag. */
typedef struct {
  int left;
  int through;
} Swap;

static gboolean
find_swap (const PlProject *project, const PlPlan *plan, int signal, int leg, Swap *swap)
{
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, signal);
  int opposing = pl_signal_opposing_leg (pl_project_signal (project, signal), leg);
  int found = 0;

  if (opposing == PL_NONE)
    return FALSE;
  PlPhaseSet lefts =
      pl_movement_phases (project, plan, signal, leg, PL_TURN_LEFT, PL_SERVICE_PROTECTED);
  PlPhaseSet throughs =
      pl_movement_phases (project, plan, signal, opposing, PL_TURN_THROUGH, PL_SERVICE_ANY);
  if (lefts & throughs)
    return FALSE;
  for (int left = 0; (left = pl_phase_set_next (lefts, left));)
    for (int through = 0; (through = pl_phase_set_next (throughs, through));) {
      const PlPhase *a = &phasing->phases[left], *b = &phasing->phases[through];
      if (a->barrier == b->barrier && a->ring == b->ring) {
        *swap = (Swap){left, through};
        found++;
      }
    }
  /* An interchange's order ties its junctions together, and is not ours to change. */
  return found == 1 && !pl_controller_is_shared (project, signal);
}

static gboolean
has_one_barrier (const PlPhasing *phasing, int barrier)
{
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));)
    if (phasing->phases[number].barrier != barrier)
      return FALSE;
  return TRUE;
}

PlLeftOrder
pl_order_of_left (const PlProject *project, const PlPlan *plan, const PlTiming *timing, int signal,
                  int leg)
{
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, signal);
  int ring[PL_MAX_PHASES];
  Swap swap;

  if (!find_swap (project, plan, signal, leg, &swap))
    return PL_LEFT_FIXED;
  const PlPhase *phase = &phasing->phases[swap.left];
  gboolean leads = timing->positions[swap.left] < timing->positions[swap.through];
  int count = pl_ring_phases (phasing, timing, phase->barrier, phase->ring, ring);
  /* Without barriers a ring is a circle: its last phase runs just before its first. */
  if (count > 2 && has_one_barrier (phasing, phase->barrier) &&
      ring[0] == (leads ? swap.left : swap.through) &&
      ring[count - 1] == (leads ? swap.through : swap.left))
    leads = !leads;
  return leads ? PL_LEFT_LEADS : PL_LEFT_LAGS;
}

gboolean
pl_order_swap_left (const PlProject *project, const PlPlan *plan, PlTiming *timing, int signal,
                    int leg)
{
  Swap swap;

  if (!find_swap (project, plan, signal, leg, &swap))
    return FALSE;
  guint8 position = timing->positions[swap.left];
  timing->positions[swap.left] = timing->positions[swap.through];
  timing->positions[swap.through] = position;
  return TRUE;
}

/* Where a protected left that cannot be swapped runs, going by what it borders on. */
static PlLeftOrder
order_by_times (const PlProject *project, const PlPlan *plan, const PlTiming *timing, int signal,
                int leg)
{
  PlPhaseSet lefts =
      pl_movement_phases (project, plan, signal, leg, PL_TURN_LEFT, PL_SERVICE_PROTECTED);
  PlPhaseSet throughs = pl_movement_phases (project, plan, signal, pl_leg_facing (leg),
                                            PL_TURN_THROUGH, PL_SERVICE_ANY);
  gboolean leads = FALSE, lags = FALSE;
  PlLayout layout;

  pl_layout_compute (pl_project_phasing_at (project, plan, signal), timing, &layout);
  for (int left = 0; (left = pl_phase_set_next (lefts & ~throughs, left));)
    for (int through = 0; (through = pl_phase_set_next (throughs, through));) {
      leads |= layout.ends[left] % MAX (timing->cycle, 1) == layout.starts[through];
      lags |= layout.ends[through] % MAX (timing->cycle, 1) == layout.starts[left];
    }
  return leads == lags ? PL_LEFT_FIXED : leads ? PL_LEFT_LEADS : PL_LEFT_LAGS;
}

guint
pl_order_patterns (const PlProject *project, const PlPlan *plan, const PlTiming *timing, int signal,
                   int leg)
{
  static const guint leading[2] = {PL_PATTERN_BIT (PL_PATTERN_I) | PL_PATTERN_BIT (PL_PATTERN_III),
                                   PL_PATTERN_BIT (PL_PATTERN_II) |
                                       PL_PATTERN_BIT (PL_PATTERN_III)};
  const PlLeftOrder orders[] = {
      pl_order_of_left (project, plan, timing, signal, leg),
      pl_order_of_left (project, plan, timing, signal, pl_leg_facing (leg))};
  guint patterns = PL_ALL_PATTERNS;

  for (int oncoming = 0; oncoming < 2; oncoming++) {
    PlLeftOrder order = orders[oncoming];
    if (order == PL_LEFT_FIXED && orders[!oncoming] != PL_LEFT_FIXED)
      order = order_by_times (project, plan, timing, signal, oncoming ? pl_leg_facing (leg) : leg);
    if (order != PL_LEFT_FIXED)
      patterns &= order == PL_LEFT_LEADS ? leading[oncoming] : ~leading[oncoming];
  }
  return patterns;
}

int
pl_order_pattern (const PlProject *project, const PlPlan *plan, const PlTiming *timing, int signal,
                  int leg)
{
  static const PlPattern plainest_first[] = {PL_PATTERN_III, PL_PATTERN_IV, PL_PATTERN_I,
                                             PL_PATTERN_II};
  guint patterns = pl_order_patterns (project, plan, timing, signal, leg);
  guint allowed = patterns & pl_signal_allowed_patterns (pl_project_signal (project, signal), leg);

  if (patterns == PL_ALL_PATTERNS)
    return PL_NONE;
  for (int i = 0; i < PL_N_PATTERNS; i++)
    if ((allowed ? allowed : patterns) & PL_PATTERN_BIT (plainest_first[i]))
      return plainest_first[i];
  return PL_NONE;
}

gboolean
pl_order_is_allowed (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                     int signal, int leg)
{
  guint allowed = pl_signal_allowed_patterns (pl_project_signal (project, signal), leg);

  return allowed == PL_ALL_PATTERNS ||
         (allowed & pl_order_patterns (project, plan, timing, signal, leg));
}

gboolean
pl_orders_are_allowed (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                       int signal)
{
  return pl_order_is_allowed (project, plan, timing, signal, PL_LEG_BEHIND) &&
         pl_order_is_allowed (project, plan, timing, signal, PL_LEG_RIGHT);
}

/* A through that runs over several phases must not be cut in two by a new order. */
static gboolean
breaks_a_green (const PlProject *project, const PlPlan *plan, int signal, const PlTiming *before,
                const PlTiming *after)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    PlPhaseSet phases =
        pl_movement_phases (project, plan, signal, leg, PL_TURN_THROUGH, PL_SERVICE_ANY);
    if ((phases & (phases - 1)) &&
        pl_windows_of_movement (project, plan, after, signal, leg, PL_TURN_THROUGH, PL_SERVICE_ANY)
                .count > pl_windows_of_movement (project, plan, before, signal, leg,
                                                 PL_TURN_THROUGH, PL_SERVICE_ANY)
                             .count)
      return TRUE;
  }
  return FALSE;
}

gboolean
pl_order_swap_lefts (const PlProject *project, const PlPlan *plan, PlTiming *timing, int signal,
                     guint legs)
{
  PlTiming order = *timing;

  for (int leg = 0; leg < PL_LEG_EXTRA; leg++)
    if ((legs & 1U << leg) && !pl_order_swap_left (project, plan, &order, signal, leg))
      return FALSE;
  if (!pl_orders_are_allowed (project, plan, &order, signal) ||
      breaks_a_green (project, plan, signal, timing, &order))
    return FALSE;
  *timing = order;
  return TRUE;
}

gboolean
pl_order_swap_sides (const PlProject *project, const PlPlan *plan, PlTiming *timing,
                     PlStation station, guint sides)
{
  guint legs = 0;

  for (int side = 0; side < PL_SIDE_EXTRA; side++)
    legs |= (sides >> side & 1U) << pl_station_leg_on (station, side);
  return pl_order_swap_lefts (project, plan, timing, station.signal, legs);
}

static gboolean
is_listed (const PlTiming *orders, int count, const PlTiming *order)
{
  for (int i = 0; i < count; i++)
    if (memcmp (orders[i].positions, order->positions, sizeof order->positions) == 0)
      return TRUE;
  return FALSE;
}

int
pl_orders_list (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                PlStation station, guint free_sides, PlTiming orders[PL_MAX_ORDERS])
{
  guint others = 0;
  int count = 0;

  for (guint sides = 0; sides < 1U << PL_SIDE_EXTRA; sides++) {
    PlTiming order = *timing;
    if ((count > 0 && (sides & ~free_sides) != others) ||
        !pl_order_swap_sides (project, plan, &order, station, sides) ||
        is_listed (orders, count, &order))
      continue;
    others = sides & ~free_sides;
    orders[count++] = order;
  }
  return count;
}
