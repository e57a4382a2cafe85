#include "optimize/core/options.h"

#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "timing/offsets.h"

#include <math.h>
#include <string.h>

gboolean
pl_options_split_cycle (const PlTaskController *own, PlTime cycle, PlTiming *timing)
{
  timing->cycle = cycle;
  if (!(own->keep & PL_KEEP_SPLITS))
    return pl_splits_equalize (&own->rules, own->loads, timing);
  if (cycle != own->start.cycle)
    return pl_splits_scale (&own->rules, &own->start, timing);
  memcpy (timing->splits, own->start.splits, sizeof timing->splits);
  return pl_guard_allows (own->guard, timing, NULL);
}

/* The first order that can be made safe sets the splits, and those that are safe with them join. */
static int
fill_orders (const PlTaskController *own, const PlTiming *orders, int n_orders, PlTime cycle,
             PlTiming timings[PL_MAX_ORDERS])
{
  int count = 0;

  for (int i = 0; i < n_orders; i++) {
    timings[count] = count ? timings[0] : own->start;
    memcpy (timings[count].positions, orders[i].positions, sizeof orders[i].positions);
    if (count ? pl_guard_allows (own->guard, &timings[count], NULL)
              : pl_options_split_cycle (own, cycle, &timings[0]))
      count++;
  }
  return count;
}

static int
fill_options (const PlTask *task, int controller, PlTime cycle, PlTiming timings[PL_MAX_ORDERS])
{
  const PlTaskController *own = &task->controllers[controller];
  int count = fill_orders (own, own->orders, own->n_orders, cycle, timings);
  PlTiming orders[PL_MAX_ORDERS];

  if (count > 0 || (own->keep & PL_KEEP_ORDER))
    return count;
  gboolean cross_street_stays =
      pl_order_is_allowed (task->project, task->start, &own->start, own->station.signal,
                           pl_station_leg_on (own->station, PL_SIDE_RIGHT));
  if (cross_street_stays && pl_guard_allows (own->guard, &own->start, NULL))
    return 0;
  /* The hazard may lie on the cross street: in its old order, or in the first that it is allowed.
   */
  int n_orders =
      pl_orders_list (task->project, task->start, &own->start, own->station, PL_ALL_SIDES, orders);
  count = fill_orders (own, orders, n_orders, cycle, timings);
  if (count == 0 || cross_street_stays)
    return MIN (1, count);
  n_orders = pl_orders_list (task->project, task->start, &timings[0], own->station, PL_ROUTE_SIDES,
                             orders);
  return fill_orders (own, orders, n_orders, cycle, timings);
}

int
pl_options_list (const PlTask *task, int controller, PlTime cycle, PlTiming timings[PL_MAX_ORDERS])
{
  const PlTaskController *own = &task->controllers[controller];
  gboolean held = (own->keep & PL_KEEP_CYCLE) && 2 * own->start.cycle == cycle;

  if ((own->start.locks & PL_KEEP_CYCLE) && !held && own->start.cycle != cycle)
    return 0;
  if (held ||
      (own->on_half_cycle && (cycle % (2 * PL_SECOND) == 0 || 2 * own->start.cycle == cycle))) {
    int count = fill_options (task, controller, cycle / 2, timings);
    if (held || (count > 0 && ((own->keep & PL_KEEP_SPLITS) ||
                               pl_loads_saturation (own->loads, &timings[0]) <= 1)))
      return count;
  }
  return fill_options (task, controller, cycle, timings);
}

gboolean
pl_options_exist (const PlTask *task, int controller, PlTime cycle)
{
  PlTiming timings[PL_MAX_ORDERS];
  return pl_options_list (task, controller, cycle, timings) > 0;
}

PlCycleOptions *
pl_cycle_options_new (const PlTask *task, PlTime cycle)
{
  g_autoptr (PlCycleOptions) options = g_new (PlCycleOptions, 1);
  PlTiming timings[PL_MAX_ORDERS];

  *options = (PlCycleOptions){cycle, task->n_controllers,
                              g_new0 (PlControllerOptions, task->n_controllers)};
  for (int controller = 0; controller < task->n_controllers; controller++) {
    int count = pl_options_list (task, controller, cycle, timings);
    if (count == 0)
      return NULL;
    for (int i = 0; i < count; i++)
      pl_offset_set_on_clock (pl_plan_phasing (task->start, controller), &timings[i], 0);
    options->controllers[controller] = (PlControllerOptions){
        count, g_memdup2 (timings, count * sizeof *timings),
        pl_loads_saturation (task->controllers[controller].loads, &timings[0])};
  }
  return g_steal_pointer (&options);
}

void
pl_cycle_options_free (PlCycleOptions *options)
{
  if (!options)
    return;
  for (int controller = 0; controller < options->n_controllers; controller++)
    g_free (options->controllers[controller].at);
  g_free (options->controllers);
  g_free (options);
}

/* A kept offset on the new cycle, which it may have to wrap around. */
static PlTime
kept_offset (const PlTask *task, const PlCycleOptions *options, int controller)
{
  return task->controllers[controller].offset % options->controllers[controller].at[0].cycle;
}

PlPlan *
pl_picks_make_plan (const PlTask *task, const PlCycleOptions *options, const PlPick *picks)
{
  PlPlan *plan = pl_plan_copy (task->start);
  double cycle_s = pl_time_seconds (options->cycle);
  double zero_s = picks ? picks[0].offset * cycle_s : 0;
  gboolean any_kept = !picks;

  for (int station = 0; station < task->n_stations && !any_kept; station++) {
    int controller = pl_task_controller_at (task, station);
    any_kept = (task->controllers[controller].keep & PL_KEEP_OFFSET) != 0;
    if (any_kept)
      zero_s = picks[station].offset * cycle_s -
               pl_time_seconds (kept_offset (task, options, controller));
  }
  for (int controller = 0; controller < task->n_controllers; controller++) {
    const PlTaskController *own = &task->controllers[controller];
    PlPick present = {0, own->offset / (double) options->cycle};
    const PlPick *pick =
        picks && own->first_station != PL_NONE ? &picks[own->first_station] : &present;
    PlTiming *timing = pl_plan_edit_timing (plan, controller);
    *timing = options->controllers[controller].at[pick->option];
    /* The nudge settles exact halves the same way at every signal, whatever the solver's noise. */
    double offset_s =
        pl_seconds_wrap (pick->offset * cycle_s - zero_s + 1e-4, pl_time_seconds (timing->cycle));
    PlTime offset = (PlTime) lround (offset_s) * PL_SECOND;
    if (own->keep & PL_KEEP_OFFSET)
      offset = kept_offset (task, options, controller);
    pl_offset_set_on_clock (pl_plan_phasing (task->start, controller), timing,
                            offset < timing->cycle ? offset : 0);
  }
  /* On a cycle that is not whole, turning the plan would break the whole seconds again. */
  if (!any_kept && options->cycle % PL_SECOND == 0)
    pl_task_anchor (task, plan);
  return plan;
}

GArray *
pl_ties_list (const PlTask *task, const PlCycleOptions *options)
{
  GArray *ties = g_array_new (FALSE, FALSE, sizeof (PlTie));
  g_autofree int *last_stations = g_new0 (int, task->n_controllers);
  int last_kept = PL_NONE;

  for (int station = 0; station < task->n_stations; station++) {
    int controller = pl_task_controller_at (task, station);
    PlTie tie = {PL_NONE, station, 0};
    if (task->controllers[controller].first_station != station) {
      tie.from = last_stations[controller];
    } else if (task->controllers[controller].keep & PL_KEEP_OFFSET) {
      tie.from = last_kept;
      last_kept = station;
      if (tie.from != PL_NONE)
        tie.difference = (kept_offset (task, options, controller) -
                          kept_offset (task, options, pl_task_controller_at (task, tie.from))) /
                         (double) options->cycle;
    }
    last_stations[controller] = station;
    if (tie.from != PL_NONE)
      g_array_append_val (ties, tie);
  }
  return ties;
}

void
pl_ties_add_rows (PlMilp *milp, const GArray *ties, const int *offsets)
{
  for (guint i = 0; i < ties->len; i++) {
    const PlTie *tie = &g_array_index (ties, PlTie, i);
    pl_milp_row (milp, tie->difference, tie->difference);
    for (int link = tie->from; link < tie->to; link++)
      pl_milp_term (milp, offsets[link], 1);
    pl_milp_modulo (milp, 1);
  }
}
