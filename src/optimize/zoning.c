/* Each controller is priced on each cycle as if it stood alone, and each link by what its best
 * offset saves against one that drifts. Zones then grow together, the best match first. */
#include "optimize/zoning.h"

#include "model/control/zones.h"
#include "optimize/core/cycles.h"
#include "optimize/core/limits.h"
#include "optimize/search/climb.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define OFFSETS_TRIED 8
/* Around loops not every link can have its best offset. */
#define ATTAINED_SHARE 0.75
/* A further zone is more to maintain, so it must save this share of its own index, and on top of
 * that this share of one signal's. */
#define ZONE_GAIN 0.04
#define ZONE_GAIN_OF_A_SIGNAL 0.25

typedef struct {
  int ends[2]; /* controllers */
  GArray *cut; /* its own two approaches */
  gboolean carries_band;
} Link;

/* The prices on one cycle, in veh·h/h. */
typedef struct {
  PlTime cycle;
  double *costs;    /* by controller, and then by zone; INFINITY where it cannot run */
  double *savings;  /* by link */
  gboolean *serves; /* by controller */
} Prices;

typedef struct {
  const PlTask *task;
  PlTrafficModel *linked, *apart;
  GArray *links;
  GPtrArray *prices;
  int *zone_of;
} Zoning;

static gboolean
is_on_band (const PlRoute *route, int signal, int other)
{
  int station = pl_route_find_signal (route, signal), next = pl_route_find_signal (route, other);

  return pl_bands_are_asked (route->min_band_s) && station != PL_NONE && next != PL_NONE &&
         ABS (station - next) == 1;
}

static void
list_links (Zoning *zoning)
{
  const PlTrafficModel *model = zoning->linked;

  for (int i = 0; i < model->n_own * PL_MAX_LEGS; i++) {
    const PlJoints *joints = &model->joints[i / PL_MAX_LEGS];
    int leg = i % PL_MAX_LEGS, far = joints->beside[leg];
    if (far <= i / PL_MAX_LEGS || far >= model->n_own)
      continue;
    const PlJunction *here = &model->junctions[i / PL_MAX_LEGS], *there = &model->junctions[far];
    Link link = {{here->controller, there->controller},
                 g_array_new (FALSE, FALSE, sizeof (PlCutApproach)),
                 FALSE};
    if (joints->approaches[leg] != PL_NONE)
      g_array_append_vals (link.cut, (&(PlCutApproach){joints->approaches[leg], 1}), 1);
    if (joints->onward[leg] != PL_NONE)
      g_array_append_vals (link.cut, (&(PlCutApproach){joints->onward[leg], -1}), 1);
    for (int route = 0; route < pl_project_n_routes (model->project); route++)
      link.carries_band |= is_on_band (pl_project_route (model->project, route),
                                       here->station.signal, there->station.signal);
    g_array_append_val (zoning->links, link);
  }
}

/* As on a street, a kept cycle may give way to the common one, and to no other. */
static gboolean
may_run (const PlTask *task, int controller, PlTime cycle)
{
  const PlTiming *timing = pl_plan_timing (task->start, controller);

  return !(task->settings->keep & PL_KEEP_CYCLE) || timing->uncoordinated ||
         pl_timing_runs_on (timing, cycle) || cycle == task->common_cycle;
}

static double
measure_saving (PlFlow *flow, const Link *link, PlTime cycle)
{
  double least = pl_flow_index (flow), sum = least;

  for (int i = 1; i < OFFSETS_TRIED; i++) {
    double index = pl_flow_try_shift (flow, link->cut, i * cycle / OFFSETS_TRIED);
    least = MIN (least, index);
    sum += index;
  }
  return ATTAINED_SHARE * (sum / OFFSETS_TRIED - least);
}

static gboolean
find_prices (const PlTask *task, gpointer item, gpointer data, GError **error)
{
  const Zoning *zoning = data;
  Prices *prices = item;
  g_autoptr (PlPlan) plan = pl_plan_copy (task->start);

  for (int controller = 0; controller < task->n_controllers; controller++) {
    PlTiming options[PL_MAX_ORDERS];
    if (!may_run (task, controller, prices->cycle) ||
        !pl_options_list (task, controller, prices->cycle, options)) {
      prices->costs[controller] = INFINITY;
      continue;
    }
    *pl_plan_edit_timing (plan, controller) = options[0];
    pl_plan_edit_timing (plan, controller)->start = 0;
    prices->serves[controller] =
        pl_loads_saturation (task->controllers[controller].loads, options) <= PL_SLIGHT_OVERLOAD;
  }
  g_autoptr (PlFlow) apart = pl_flow_new (zoning->apart, plan);
  g_autoptr (PlFlow) linked = pl_flow_new (zoning->linked, plan);
  for (int junction = 0; junction < zoning->apart->n_own; junction++)
    prices->costs[zoning->apart->junctions[junction].controller] +=
        pl_flow_index_at (apart, junction);
  for (guint i = 0; i < zoning->links->len && !pl_task_must_stop (task); i++)
    prices->savings[i] =
        measure_saving (linked, &g_array_index (zoning->links, Link, i), prices->cycle);
  return TRUE;
}

static Prices *
prices_at (const Zoning *zoning, guint index)
{
  return g_ptr_array_index (zoning->prices, index);
}

/* A zone's own search passes over a cycle that overloads a signal which a longer one serves. */
static void
rule_out_short_cycles (Zoning *zoning, int controller)
{
  gboolean served_later = FALSE;

  for (guint i = zoning->prices->len; i-- > 0;) {
    if (served_later && !prices_at (zoning, i)->serves[controller])
      prices_at (zoning, i)->costs[controller] = INFINITY;
    served_later |= prices_at (zoning, i)->serves[controller];
  }
}

static gboolean
joins (const Zoning *zoning, guint link, int zone, int other)
{
  const int *ends = g_array_index (zoning->links, Link, link).ends;
  int first = zoning->zone_of[ends[0]], second = zoning->zone_of[ends[1]];

  return (first == zone && second == other) || (first == other && second == zone);
}

/* Writes what two zones would cost as one, on each cycle. Returns whether a band crosses over. */
static gboolean
price_together (const Zoning *zoning, int zone, int other, double *costs)
{
  gboolean carries_band = FALSE;

  for (guint i = 0; i < zoning->prices->len; i++)
    costs[i] = prices_at (zoning, i)->costs[zone] + prices_at (zoning, i)->costs[other];
  for (guint link = 0; link < zoning->links->len; link++)
    if (joins (zoning, link, zone, other)) {
      carries_band |= g_array_index (zoning->links, Link, link).carries_band;
      for (guint i = 0; i < zoning->prices->len; i++)
        costs[i] -= prices_at (zoning, i)->savings[link];
    }
  return carries_band;
}

static const Prices *
find_cheapest (const Zoning *zoning, int zone)
{
  const Prices *cheapest = prices_at (zoning, 0);

  for (guint i = 1; i < zoning->prices->len; i++)
    if (prices_at (zoning, i)->costs[zone] < cheapest->costs[zone])
      cheapest = prices_at (zoning, i);
  return cheapest;
}

/* By how much two zones are better as one; below 0 if they should stay apart. */
static double
rate_match (const Zoning *zoning, int zone, int other, double signal_cost)
{
  g_autofree double *costs = g_new (double, zoning->prices->len);
  gboolean carries_band = price_together (zoning, zone, other, costs);
  double first = find_cheapest (zoning, zone)->costs[zone],
         second = find_cheapest (zoning, other)->costs[other];
  double together = INFINITY;

  for (guint i = 0; i < zoning->prices->len; i++)
    together = MIN (together, costs[i]);
  if (!isfinite (together))
    return -INFINITY;
  return carries_band ? INFINITY
                      : first + second - together + ZONE_GAIN * MIN (first, second) +
                            ZONE_GAIN_OF_A_SIGNAL * signal_cost;
}

static void
merge (Zoning *zoning, int zone, int other)
{
  g_autofree double *costs = g_new (double, zoning->prices->len);

  price_together (zoning, zone, other, costs);
  for (guint i = 0; i < zoning->prices->len; i++)
    prices_at (zoning, i)->costs[zone] = costs[i];
  for (int controller = 0; controller < zoning->task->n_controllers; controller++)
    if (zoning->zone_of[controller] == other)
      zoning->zone_of[controller] = zone;
}

static int
compare_costs (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* The median, which an impossible count at one signal does not move. */
static double
find_usual_cost (const Zoning *zoning)
{
  g_autoptr (GArray) costs = g_array_new (FALSE, FALSE, sizeof (double));

  for (int controller = 0; controller < zoning->task->n_controllers; controller++)
    if (isfinite (find_cheapest (zoning, controller)->costs[controller]))
      g_array_append_val (costs, find_cheapest (zoning, controller)->costs[controller]);
  g_array_sort (costs, compare_costs);
  return costs->len ? g_array_index (costs, double, costs->len / 2) : 0;
}

static void
grow_zones (Zoning *zoning)
{
  g_autofree double *matches = g_new (double, zoning->links->len + 1);
  double signal_cost = find_usual_cost (zoning);

  /* Only the matches of the zone that grew last have changed. */
  for (int grown = PL_NONE;;) {
    const Link *best = NULL;
    double best_match = -G_MINDOUBLE;
    for (guint i = 0; i < zoning->links->len; i++) {
      const Link *link = &g_array_index (zoning->links, Link, i);
      int zone = zoning->zone_of[link->ends[0]], other = zoning->zone_of[link->ends[1]];
      if (grown == PL_NONE || zone == grown || other == grown)
        matches[i] = zone == other ? -INFINITY : rate_match (zoning, zone, other, signal_cost);
      if (matches[i] > best_match) {
        best_match = matches[i];
        best = link;
      }
    }
    if (!best)
      return;
    grown = zoning->zone_of[best->ends[0]];
    merge (zoning, grown, zoning->zone_of[best->ends[1]]);
  }
}

static void
free_prices (gpointer data)
{
  Prices *prices = data;

  g_free (prices->costs);
  g_free (prices->savings);
  g_free (prices->serves);
  g_free (prices);
}

static void
offer_cycles (Zoning *zoning)
{
  const PlTask *task = zoning->task;
  g_autoptr (GArray) cycles = task->settings->keep & PL_KEEP_CYCLE
                                  ? g_array_new (FALSE, FALSE, sizeof (PlTime))
                                  : pl_cycles_in_range (task);

  if (cycles->len == 0)
    pl_cycles_insert (cycles, task->common_cycle);
  for (const PlTaskController *own = task->controllers;
       own < task->controllers + task->n_controllers; own++)
    if (own->keep & PL_KEEP_CYCLE)
      pl_cycles_insert (cycles, own->on_half_cycle ? task->common_cycle : own->start.cycle);
  for (guint i = 0; i < cycles->len; i++) {
    Prices prices = {g_array_index (cycles, PlTime, i), g_new0 (double, task->n_controllers),
                     g_new0 (double, zoning->links->len + 1),
                     g_new0 (gboolean, task->n_controllers)};
    g_ptr_array_add (zoning->prices, g_memdup2 (&prices, sizeof prices));
  }
}

static void
clear_link (gpointer link)
{
  g_array_unref (((Link *) link)->cut);
}

gboolean
pl_zoning_suggest (const PlTask *task, int *zone_of, PlTime *cycles, GError **error)
{
  g_autoptr (PlTrafficModel) linked = pl_task_traffic_model_new (task, task->start);
  g_autoptr (PlTrafficModel) apart = pl_task_traffic_model_new (task, task->start);
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (Link));
  g_autoptr (GPtrArray) prices = g_ptr_array_new_with_free_func (free_prices);
  Zoning zoning = {task, linked, apart, links, prices, zone_of};

  g_array_set_clear_func (links, clear_link);
  apart->ignores_platoons = TRUE;
  pl_limits_impose (task, apart);
  list_links (&zoning);
  offer_cycles (&zoning);
  if (!pl_task_for_each (task, prices, find_prices, &zoning,
                         (PlProgressSpan){0, 1, _ ("Looking for zones")}, error))
    return FALSE;
  for (int controller = 0; controller < task->n_controllers; controller++) {
    zone_of[controller] = controller;
    if (!(task->controllers[controller].keep & PL_KEEP_SPLITS) &&
        !(task->settings->keep & PL_KEEP_CYCLE))
      rule_out_short_cycles (&zoning, controller);
  }
  grow_zones (&zoning);
  for (int controller = 0; controller < task->n_controllers; controller++)
    cycles[controller] = find_cheapest (&zoning, zone_of[controller])->cycle;
  return TRUE;
}
