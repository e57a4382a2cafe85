#include "optimize/search/two-way-band.h"

#include "eval/links/greens.h"
#include "model/street/routes.h"
#include "optimize/search/refine.h"

#include <math.h>

#define LEAST_BAND_CYCLES 0.1
/* A link's cost is measured at every so many seconds of its offset. */
#define SAMPLE_STEP_S 4
/* Refining wins back up to about this share of the index that the first plan with bands loses. */
#define RECOVERABLE 0.04

/* Times are whole seconds of the cycle, of which there are n. Each table has a row of n for each
 * station. */
typedef struct {
  PlClimb *climb;
  int n, n_stations;
  /* Whether a band passes that leaves the first station then, or for the inbound one gets there. */
  guint8 *passes[PL_N_DIRECTIONS];
  float *link_costs; /* of delaying the station and all after it */
  float *totals;     /* the least cost up to the station, by the time at which it meets the band */
  int *before;       /* and that time at the station before */
} Street;

/* The task with the bands as least bands. It borrows @request. */
static PlTask
hold_bands (const PlTask *task, PlTime cycle, PlRequest *request)
{
  PlTask holding = *task;

  *request = *task->request;
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    request->min_band_s[direction] = LEAST_BAND_CYCLES * pl_time_seconds (cycle);
  holding.request = request;
  return holding;
}

gboolean
pl_has_two_way_band (const PlTask *task, const PlPlan *plan, PlTime cycle)
{
  PlRequest request;
  PlTask holding = hold_bands (task, cycle, &request);

  return pl_task_band_holds (&holding, plan);
}

static void
find_passing_times (Street *street, PlDirection direction)
{
  const PlClimb *climb = street->climb;
  const PlTask *task = climb->task;
  double cycle_s = pl_time_seconds (climb->cycle), travel_s = 0;

  for (int station = 0; station < street->n_stations; station++) {
    PlGreens greens = pl_greens_find (
        task->project, climb->plan,
        pl_plan_timing (climb->plan, pl_task_controller_at (task, station)),
        pl_route_station (task->route, station), direction, climb->cycle, PL_GREEN_DISPLAYED);
    if (station > 0)
      travel_s += (direction == PL_OUTBOUND ? 1 : -1) *
                  pl_route_travel_s (task->project, task->route, station - 1, direction);
    for (int time = 0; time < street->n; time++)
      for (int i = 0; i < greens.count; i++)
        street->passes[direction][station * street->n + time] |=
            greens.lengths[i] >= 1 ||
            pl_seconds_wrap (time + travel_s - greens.starts[i] * cycle_s, cycle_s) <=
                (greens.lengths[i] - LEAST_BAND_CYCLES) * cycle_s;
  }
}

/* The block that moves @link, or NULL. Turns @seconds, by which all past the link are to be later,
 * into those by which the block is. */
static const PlBlock *
find_block (const PlClimb *climb, int link, int *seconds)
{
  int before = pl_task_controller_at (climb->task, link);
  const PlBlock *block = pl_blocks_find_parting (climb->model->blocks, before,
                                                 pl_task_controller_at (climb->task, link + 1));

  if (block && block->inside == before)
    *seconds = -*seconds;
  return block;
}

static void
measure_link (Street *street, int link)
{
  float *costs = street->link_costs + (gsize) (link + 1) * street->n;

  for (int from = 0; from < street->n; from += SAMPLE_STEP_S) {
    int to = MIN (from + SAMPLE_STEP_S, street->n), seconds = to;
    float cost = 0;
    const PlBlock *block = find_block (street->climb, link, &seconds);
    if (to < street->n)
      costs[to] = cost = block ? (float) (pl_climb_size_up (street->climb, block, seconds) -
                                          pl_climb_index (street->climb))
                               : G_MAXINT;
    for (int time = from + 1; time < to; time++)
      costs[time] =
          costs[from] + (cost - costs[from]) * (float) (time - from) / (float) (to - from);
  }
}

/* Lists when a station can meet the outbound band, if the inbound one comes @apart later. */
static int
list_times (const Street *street, int station, int apart, int *times)
{
  int count = 0, row = station * street->n;

  for (int time = 0; time < street->n; time++)
    if (street->passes[PL_OUTBOUND][row + time] &&
        street->passes[PL_INBOUND][row + (time + apart) % street->n])
      times[count++] = time;
  return count;
}

static gboolean
can_meet_both (const Street *street, int apart)
{
  int times[PL_MAX_STEPS];

  for (int station = 0; station < street->n_stations; station++)
    if (list_times (street, station, apart, times) == 0)
      return FALSE;
  return TRUE;
}

/* A shortest path through the stations. Returns the time at the last one. */
static int
find_cheapest (Street *street, int apart)
{
  int times[2][PL_MAX_STEPS], n = street->n, n_before = list_times (street, 0, apart, times[0]);
  int best = times[0][0];

  for (int station = 1; station < street->n_stations; station++) {
    int count = list_times (street, station, apart, times[station % 2]), row = station * n;
    for (int i = 0; i < count; i++) {
      int time = times[station % 2][i];
      float *total = &street->totals[row + time];
      *total = INFINITY;
      for (int k = 0; k < n_before; k++) {
        int before = times[!(station % 2)][k], delay = before - time + (before < time ? n : 0);
        float tried = street->totals[row - n + before] + street->link_costs[row + delay];
        if (tried < *total) {
          *total = tried;
          street->before[row + time] = before;
        }
      }
      if (i == 0 || *total < street->totals[row + best])
        best = time;
    }
    n_before = count;
  }
  return best;
}

/* Puts the offsets with bands into the trial that the links' costs say are the cheapest. */
static gboolean
propose_bands (Street *street, double most_cost)
{
  int last_row = (street->n_stations - 1) * street->n, best_apart = PL_NONE;
  gboolean measured = FALSE;

  for (int apart = 0; apart < street->n; apart++) {
    if (!can_meet_both (street, apart))
      continue;
    for (int link = 0; link + 1 < street->n_stations && !measured; link++)
      measure_link (street, link);
    measured = TRUE;
    double cost = street->totals[last_row + find_cheapest (street, apart)];
    if (cost < most_cost) {
      most_cost = cost;
      best_apart = apart;
    }
  }
  if (best_apart == PL_NONE)
    return FALSE;
  for (int station = street->n_stations - 1, time = find_cheapest (street, best_apart); station > 0;
       station--) {
    int before = street->before[station * street->n + time], seconds = before - time;
    const PlBlock *block = find_block (street->climb, station - 1, &seconds);
    if (block)
      pl_climb_shift (street->climb, block, seconds);
    time = before;
  }
  return TRUE;
}

gboolean
pl_find_two_way_band (PlClimb *climb, double most_index)
{
  const PlTask *task = climb->task;
  int n = MIN (climb->cycle / PL_SECOND, PL_MAX_STEPS);
  gsize size = (gsize) n * task->n_stations;
  g_autofree guint8 *passes = g_new0 (guint8, 2 * size);
  g_autofree float *costs = g_new0 (float, 2 * size);
  g_autofree int *before = g_new0 (int, size);
  Street street = {climb,        n,     task->n_stations, {passes, passes + size}, costs,
                   costs + size, before};
  PlRequest request;
  PlTask holding = hold_bands (task, climb->cycle, &request);

  find_passing_times (&street, PL_OUTBOUND);
  find_passing_times (&street, PL_INBOUND);
  if (!propose_bands (&street, most_index * (1 + RECOVERABLE) - pl_climb_index (climb)) ||
      !pl_task_band_holds (&holding, climb->trial))
    return FALSE;
  pl_climb_take_trial (climb);
  climb->task = &holding;
  pl_refine_fully (climb, climb->model->blocks->tour);
  climb->task = task;
  return pl_climb_index (climb) <= most_index;
}
