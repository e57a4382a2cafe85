#include "optimize/search/reshape.h"

#include "model/control/zones.h"
#include "model/street/links.h"

/* A signal is minor if it stays this far under capacity on half the cycle. */
#define HALF_CYCLE_SATURATION 0.85
/* A new order moves a green by about a left's split. */
#define ORDER_REACH_S 24

/* The phases of one ring in one barrier, the longest first. */
typedef struct {
  int barrier;
  int count;
  int phases[PL_MAX_PHASES];
} Ring;

typedef struct {
  PlClimb *climb;
  int controller;
  int n_rings;
  Ring rings[PL_MAX_PHASES];
} Rings;

static void
list_rings (Rings *rings)
{
  const PlPhasing *phasing = rings->climb->task->controllers[rings->controller].rules.phasing;
  const PlTiming *timing = pl_plan_timing (rings->climb->plan, rings->controller);
  int phases[PL_MAX_PHASES];
  int count = pl_sorted_phases (phasing, timing, phases);

  rings->n_rings = 0;
  for (int i = 0; i < count; i++) {
    const PlPhase *phase = &phasing->phases[phases[i]];
    const PlPhase *before = &phasing->phases[phases[MAX (i - 1, 0)]];
    if (i == 0 || phase->barrier != before->barrier || phase->ring != before->ring) {
      rings->rings[rings->n_rings].barrier = phase->barrier;
      rings->rings[rings->n_rings++].count = 0;
    }
    Ring *ring = &rings->rings[rings->n_rings - 1];
    int at = ring->count++;
    for (; at > 0 && timing->splits[ring->phases[at - 1]] < timing->splits[phases[i]]; at--)
      ring->phases[at] = ring->phases[at - 1];
    ring->phases[at] = phases[i];
  }
}

/* Moves a second from each of @losers to each of @gainers for as long as that helps. The rest of
 * the cycle stays in place or, by @start_change, moves with it. */
static gboolean
transfer (const Rings *rings, PlPhaseSet gainers, PlPhaseSet losers, PlTime start_change)
{
  gboolean moved = FALSE;

  while (gainers != losers) {
    PlTiming timing = *pl_plan_timing (rings->climb->plan, rings->controller);
    for (int number = 0; (number = pl_phase_set_next (gainers, number));)
      timing.splits[number] += PL_SECOND;
    for (int number = 0; (number = pl_phase_set_next (losers, number));)
      timing.splits[number] -= PL_SECOND;
    timing.start = pl_time_wrap (timing.start + start_change, timing.cycle);
    if (!pl_climb_propose (rings->climb, rings->controller, &timing) ||
        !pl_climb_accept (rings->climb))
      break;
    moved = TRUE;
  }
  return moved;
}

/* Either end of the time between the gainers and the losers may be the one that moves. */
static gboolean
transfer_at_either_end (const Rings *rings, PlPhaseSet gainers, PlPhaseSet losers,
                        gboolean gainers_first)
{
  return transfer (rings, gainers, losers, 0) ||
         transfer (rings, gainers, losers, gainers_first ? -PL_SECOND : PL_SECOND);
}

/* From each ring of @barrier, its phase of that @rank by length. If it is to lose time and has none
 * to spare, another stands in. 0 if some ring has nothing to give. */
static PlPhaseSet
pick_phases (const Rings *rings, int barrier, int rank, gboolean losing)
{
  const PlTime *minimums = rings->climb->task->controllers[rings->controller].rules.minimums;
  const PlTime *splits = pl_plan_timing (rings->climb->plan, rings->controller)->splits;
  PlPhaseSet picked = 0;

  for (const Ring *ring = rings->rings; ring < rings->rings + rings->n_rings; ring++) {
    int number = 0;
    if (ring->barrier != barrier)
      continue;
    for (int i = 0; i < ring->count && !number; i++) {
      int tried = ring->phases[(MIN (rank, ring->count - 1) + i) % ring->count];
      number = !losing || splits[tried] > minimums[tried] ? tried : 0;
    }
    if (!number)
      return 0;
    picked |= PL_PHASE_BIT (number);
  }
  return picked;
}

static gboolean
trade_between_barriers (const Rings *rings, int gaining, int losing)
{
  PlPhaseSet tried_gainers[4], tried_losers[4];
  gboolean moved = FALSE;

  for (int i = 0; i < 4; i++) {
    PlPhaseSet gainers = tried_gainers[i] = pick_phases (rings, gaining, i / 2, FALSE);
    PlPhaseSet losers = tried_losers[i] = pick_phases (rings, losing, i % 2, TRUE);
    gboolean fresh = losers != 0;
    for (int k = 0; k < i; k++)
      fresh &= tried_gainers[k] != gainers || tried_losers[k] != losers;
    if (fresh && gaining == losing)
      moved |= transfer (rings, gainers, losers, 0);
    else if (fresh)
      moved |= i == 0 ? transfer_at_either_end (rings, gainers, losers, gaining < losing)
                      : transfer (rings, gainers, losers, 0);
  }
  return moved;
}

static gboolean
trade_within_ring (const Rings *rings, const Ring *ring)
{
  const guint8 *positions = pl_plan_timing (rings->climb->plan, rings->controller)->positions;
  gboolean moved = FALSE;

  for (int i = 0; i < ring->count * ring->count; i++) {
    int gainer = ring->phases[i / ring->count], loser = ring->phases[i % ring->count];
    if (rings->n_rings == 1)
      moved |= transfer_at_either_end (rings, PL_PHASE_BIT (gainer), PL_PHASE_BIT (loser),
                                       positions[gainer] < positions[loser]);
    else
      moved |= transfer (rings, PL_PHASE_BIT (gainer), PL_PHASE_BIT (loser), 0);
  }
  return moved;
}

gboolean
pl_reshape_splits (PlClimb *climb, int controller)
{
  Rings rings;
  gboolean moved = FALSE;

  if (climb->task->controllers[controller].keep & PL_KEEP_SPLITS)
    return FALSE;
  rings.climb = climb;
  rings.controller = controller;
  list_rings (&rings);
  for (int i = 0; i < rings.n_rings; i++) {
    const Ring *ring = &rings.rings[i];
    gboolean opens = i == 0 || ring[-1].barrier != ring->barrier;
    gboolean alone = opens && (i + 1 == rings.n_rings || ring[1].barrier != ring->barrier);
    moved |= trade_within_ring (&rings, ring);
    for (int k = 0; k < rings.n_rings && opens; k++)
      if ((k == 0 || rings.rings[k - 1].barrier != rings.rings[k].barrier) && (k != i || !alone))
        moved |= trade_between_barriers (&rings, ring->barrier, rings.rings[k].barrier);
  }
  return moved;
}

/* Takes the trial, lets the links at the changed controllers adapt, and goes back unless that pays.
 * With @resplit, the splits of the first of them adapt too. */
static gboolean
settle_or_undo (PlClimb *climb, int reach_s, gboolean resplit)
{
  g_autoptr (PlPlan) before = pl_plan_copy (climb->plan);
  g_autoptr (GArray) changed = g_array_copy (climb->changed);
  double to_beat = pl_climb_index (climb) - 1e-4 * pl_climb_local_index (climb);
  int first = g_array_index (changed, int, 0);

  pl_climb_take_trial (climb);
  if (changed->len == 1)
    pl_climb_scan (climb, climb->model->blocks->at[first].own, reach_s);
  pl_climb_scan_links (climb, changed, reach_s, PL_SMALL_CUT);
  if (resplit)
    pl_reshape_splits (climb, first);
  if (pl_climb_index (climb) < to_beat && pl_task_band_holds (climb->task, climb->plan))
    return TRUE;
  pl_climb_jump (climb, before);
  return FALSE;
}

/* Whether platoons come or go on the street whose lefts are at @sides. */
static gboolean
has_platoons (const PlClimb *climb, int controller, guint sides)
{
  const PlTrafficModel *traffic = climb->model->traffic;
  PlStation station = climb->task->controllers[controller].station;
  const PlJoints *joints = &traffic->joints[traffic->junction_of[station.signal]];

  for (int side = PL_SIDE_RIGHT; side <= PL_SIDE_LEFT; side++)
    if (pl_flow_is_in_step (climb->flow, joints->approaches[pl_station_leg_on (station, side)]) ||
        pl_flow_is_in_step (climb->flow, joints->onward[pl_station_leg_on (station, side)]))
      return TRUE;
  return (sides & PL_ROUTE_SIDES) != 0;
}

gboolean
pl_reshape_propose_swap (PlClimb *climb, int controller, guint sides)
{
  const PlProject *project = climb->task->project;
  const PlTaskController *own = &climb->task->controllers[controller];
  const PlTiming *before = pl_plan_timing (climb->plan, controller);
  PlTiming timing = *before, model;

  if ((own->keep & PL_KEEP_ORDER) ||
      !pl_order_swap_sides (project, climb->plan, &timing, own->station, sides) ||
      pl_timing_equal (&timing, before))
    return FALSE;
  if (pl_climb_propose (climb, controller, &timing))
    return TRUE;
  /* Lagging lefts are safe only if the throughs end together, which other splits may bring about.
   */
  model = timing;
  return !(own->keep & PL_KEEP_SPLITS) && pl_splits_scale (&own->rules, &model, &timing) &&
         pl_climb_propose (climb, controller, &timing);
}

/* The sides whose lefts change places together: of the arterial, and then of the cross street. */
static const guint order_swaps[] = {0x1, 0x2, 0x3, 0x4, 0x8, 0xC};

gboolean
pl_reshape_order (PlClimb *climb, int controller)
{
  gboolean moved = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (order_swaps); i++) {
    if (!pl_reshape_propose_swap (climb, controller, order_swaps[i]))
      continue;
    moved |= has_platoons (climb, controller, order_swaps[i])
                 ? settle_or_undo (climb, ORDER_REACH_S, FALSE)
                 : pl_climb_accept (climb);
  }
  return moved;
}

gboolean
pl_reshape_order_and_splits (PlClimb *climb, int controller)
{
  gboolean moved = FALSE;

  if (climb->task->controllers[controller].keep & PL_KEEP_SPLITS)
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (order_swaps); i++)
    if (pl_reshape_propose_swap (climb, controller, order_swaps[i]))
      moved |= settle_or_undo (climb, PL_WHOLE_CYCLE_S, TRUE);
  return moved;
}

gboolean
pl_reshape_order_with_next (PlClimb *climb, int controller)
{
  const PlProject *project = climb->task->project;
  PlStation station = climb->task->controllers[controller].station;
  int next = pl_project_neighbor (project, station.signal, station.legs[PL_INBOUND]);
  gboolean moved = FALSE;

  for (guint swaps = 0; swaps < 9 && next != PL_NONE; swaps++) {
    if (!pl_reshape_propose_swap (climb, controller, 1 + swaps / 3))
      continue;
    if (pl_reshape_propose_swap (climb, pl_project_signal (project, next)->controller,
                                 1 + swaps % 3))
      moved |= settle_or_undo (climb, ORDER_REACH_S, FALSE);
    else
      pl_climb_reset_trial (climb);
  }
  return moved;
}

static gboolean
another_runs_whole_cycle (const PlClimb *climb, int controller)
{
  for (int other = 0; other < climb->task->n_controllers; other++)
    if (other != controller && pl_plan_timing (climb->plan, other)->cycle == climb->cycle)
      return TRUE;
  return FALSE;
}

gboolean
pl_reshape_cycle (PlClimb *climb, int controller)
{
  const PlTaskController *own = &climb->task->controllers[controller];
  PlTiming timing = *pl_plan_timing (climb->plan, controller);
  gboolean halving = timing.cycle == climb->cycle;

  /* On half the cycle a master would give the others two zeros to count from. */
  if (halving && pl_is_master (climb->task->start, controller))
    return FALSE;
  if (!climb->task->settings->half_cycles || (own->keep & (PL_KEEP_CYCLE | PL_KEEP_SPLITS)) ||
      (halving &&
       (climb->cycle % (2 * PL_SECOND) || !another_runs_whole_cycle (climb, controller))) ||
      !pl_options_split_cycle (own, halving ? climb->cycle / 2 : climb->cycle, &timing) ||
      (halving && pl_loads_saturation (own->loads, &timing) > HALF_CYCLE_SATURATION))
    return FALSE;
  timing.start %= timing.cycle;
  return pl_climb_propose (climb, controller, &timing) &&
         settle_or_undo (climb, timing.cycle / PL_SECOND / 2, TRUE);
}
