/* Places counted approaches and turns on a signal's legs and movements. */
#include "io/volumes/match.h"

#include "base/units.h"
#include "io/counts/tables.h"

#include <math.h>

#define MOST_SKEW_DEG 46  /* to the next of the eight compass names */
#define LEAST_LEAD_DEG 10 /* by which one reading must be nearer than another */

static gboolean
has_arrivals (const PlSignal *signal, int leg)
{
  for (int turn = 0; leg != PL_NONE && signal->legs[leg].present && turn < PL_N_TURNS; turn++)
    if (signal->legs[leg].movements[turn].exists)
      return TRUE;
  return FALSE;
}

/* The approaches that have traffic but no leg yet, and the legs that have no count, as bits. */
typedef struct {
  const PlSignal *signal;
  int names[PL_MAX_LEGS];
  guint bounds;
  guint legs;
} Unpaired;

/* INFINITY if the two cannot be one. */
static double
skew_deg (const Unpaired *unpaired, int bound, int leg)
{
  if (!(unpaired->bounds >> bound & 1) || !(unpaired->legs >> leg & 1))
    return INFINITY;
  double heading_deg = pl_bound_heading_deg (bound);
  double named_deg =
      pl_heading_difference_deg (heading_deg, pl_bound_heading_deg (unpaired->names[leg]));
  double true_deg = pl_heading_difference_deg (
      heading_deg, pl_degrees_swap_compass (unpaired->signal->legs[leg].bearing_deg + 180));
  return MIN (named_deg, true_deg) < MOST_SKEW_DEG ? true_deg : INFINITY;
}

/* Whether @leg is clearly the nearest to @bound, and @bound to @leg. */
static gboolean
belong_together (const Unpaired *unpaired, int bound, int leg)
{
  double limit_deg = skew_deg (unpaired, bound, leg) + LEAST_LEAD_DEG;

  for (int other = 0; other < PL_MAX_LEGS; other++)
    if (other != leg && skew_deg (unpaired, bound, other) < limit_deg)
      return FALSE;
  for (int other = 0; other < PL_N_BOUNDS; other++)
    if (other != bound && skew_deg (unpaired, other, leg) < limit_deg)
      return FALSE;
  return isfinite (limit_deg);
}

static gboolean
pair_one (Unpaired *unpaired, int legs[PL_N_BOUNDS])
{
  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      if (belong_together (unpaired, bound, leg)) {
        legs[unpaired->names[leg]] = PL_NONE;
        legs[bound] = leg;
        unpaired->bounds &= ~(1U << bound);
        unpaired->legs &= ~(1U << leg);
        return TRUE;
      }
  return FALSE;
}

void
pl_count_site_find_legs (const PlCountSite *site, const PlSignal *signal, int legs[PL_N_BOUNDS])
{
  Unpaired unpaired = {.signal = signal};
  guint busy = 0;

  for (guint i = 0; i < site->columns->len; i++) {
    const PlCountColumn *column = &g_array_index (site->columns, PlCountColumn, i);
    if (pl_count_column_has_vehicles (column) && column->total > 0)
      busy |= 1U << column->bound;
  }
  pl_bounds_of_signal (signal, unpaired.names);
  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    legs[bound] = pl_bound_find_leg (signal, bound);
    if (!has_arrivals (signal, legs[bound]))
      unpaired.bounds |= busy & 1U << bound;
    else if (!(busy >> bound & 1))
      unpaired.legs |= 1U << legs[bound];
  }
  while (pair_one (&unpaired, legs))
    continue;
}

int
pl_signal_receiving_turn (const PlSignal *signal, int leg, PlTurn turn)
{
  PlTurn choices[] = {turn, CLAMP (turn, PL_TURN_LEFT, PL_TURN_RIGHT),
                      pl_turn_is_left (turn)    ? PL_TURN_HARD_LEFT
                      : pl_turn_is_right (turn) ? PL_TURN_HARD_RIGHT
                                                : turn};

  for (gsize i = 0; leg != PL_NONE && i < G_N_ELEMENTS (choices); i++)
    if (signal->legs[leg].movements[choices[i]].exists)
      return choices[i];
  return PL_NONE;
}
