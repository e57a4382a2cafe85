#include "optimize/core/options.h"

#include "timing/offsets.h"

#include <math.h>
#include <string.h>

gboolean
pl_unit_share_cycle (const PlUnit *unit, PlTime cycle, PlTiming *timing)
{
  timing->cycle = cycle;
  if (!(unit->keep & PL_KEEP_SPLITS))
    return pl_splits_equalize (&unit->rules, unit->loads, timing);
  if (cycle != unit->start.cycle)
    return pl_splits_scale (&unit->rules, &unit->start, timing);
  memcpy (timing->splits, unit->start.splits, sizeof timing->splits);
  return pl_guard_allows (unit->guard, timing, NULL);
}

/* The first order that can be made safe sets the splits, and those that are safe with them join. */
static int
fill_orders (const PlUnit *unit, const PlTiming *orders, int n_orders, PlTime cycle,
             PlTiming options[PL_MAX_ORDERS])
{
  int count = 0;

  for (int i = 0; i < n_orders; i++) {
    options[count] = count ? options[0] : unit->start;
    memcpy (options[count].positions, orders[i].positions, sizeof orders[i].positions);
    if (count ? pl_guard_allows (unit->guard, &options[count], NULL)
              : pl_unit_share_cycle (unit, cycle, &options[0]))
      count++;
  }
  return count;
}

static int
fill_options (const PlTask *task, int index, PlTime cycle, PlTiming options[PL_MAX_ORDERS])
{
  const PlUnit *unit = &task->units[index];
  int count = fill_orders (unit, unit->orders, unit->n_orders, cycle, options);
  PlTiming orders[PL_MAX_ORDERS];

  if (count > 0 || (unit->keep & PL_KEEP_ORDER) ||
      pl_guard_allows (unit->guard, &unit->start, NULL))
    return count;
  /* The hazard that the starting plan has may lie on the cross street. */
  int n_orders =
      pl_orders_list (task->project, task->start, &unit->start, unit->signal, PL_NONE, orders);
  return MIN (1, fill_orders (unit, orders, n_orders, cycle, options));
}

static int
choose_options (const PlTask *task, int index, PlTime cycle, PlTiming options[PL_MAX_ORDERS])
{
  const PlUnit *unit = &task->units[index];
  gboolean held = (unit->keep & PL_KEEP_CYCLE) && 2 * unit->start.cycle == cycle;

  if ((unit->start.locks & PL_KEEP_CYCLE) && !held && unit->start.cycle != cycle)
    return 0;
  if (held ||
      (unit->on_half_cycle && (cycle % (2 * PL_SECOND) == 0 || 2 * unit->start.cycle == cycle))) {
    int count = fill_options (task, index, cycle / 2, options);
    if (held || (count > 0 && ((unit->keep & PL_KEEP_SPLITS) ||
                               pl_loads_saturation (unit->loads, &options[0]) <= 1)))
      return count;
  }
  return fill_options (task, index, cycle, options);
}

gboolean
pl_unit_can_run (const PlTask *task, int unit, PlTime cycle)
{
  PlTiming options[PL_MAX_ORDERS];
  return choose_options (task, unit, cycle, options) > 0;
}

PlMenu *
pl_menu_new (const PlTask *task, PlTime cycle)
{
  g_autoptr (PlMenu) menu = g_new (PlMenu, 1);
  PlTiming options[PL_MAX_ORDERS];

  *menu = (PlMenu){cycle, task->n_units, g_new0 (PlOptions, task->n_units)};
  for (int index = 0; index < task->n_units; index++) {
    int count = choose_options (task, index, cycle, options);
    if (count == 0)
      return NULL;
    for (int i = 0; i < count; i++)
      pl_offset_set_on_clock (pl_plan_phasing (task->start, index), &options[i], 0);
    menu->units[index] = (PlOptions){count, g_memdup2 (options, count * sizeof *options),
                                     pl_loads_saturation (task->units[index].loads, &options[0])};
  }
  return g_steal_pointer (&menu);
}

void
pl_menu_free (PlMenu *menu)
{
  if (!menu)
    return;
  for (int index = 0; index < menu->n_units; index++)
    g_free (menu->units[index].at);
  g_free (menu->units);
  g_free (menu);
}

/* A kept offset on the new cycle, which it may have to wrap around. */
static PlTime
kept_offset (const PlTask *task, const PlMenu *menu, int unit)
{
  return task->units[unit].offset % menu->units[unit].at[0].cycle;
}

PlPlan *
pl_menu_make_plan (const PlTask *task, const PlMenu *menu, const PlPick *picks)
{
  PlPlan *plan = pl_plan_copy (task->start);
  double cycle_s = pl_time_seconds (menu->cycle);
  double zero_s = picks[0].offset * cycle_s;
  gboolean any_kept = FALSE;

  for (int signal = 0; signal < task->n_signals && !any_kept; signal++) {
    int index = pl_task_unit_index (task, signal);
    any_kept = (task->units[index].keep & PL_KEEP_OFFSET) != 0;
    if (any_kept)
      zero_s = picks[signal].offset * cycle_s - pl_time_seconds (kept_offset (task, menu, index));
  }
  for (int index = 0; index < task->n_units; index++) {
    const PlPick *pick = &picks[task->units[index].signal];
    PlTiming *timing = pl_plan_edit_timing (plan, index);
    *timing = menu->units[index].at[pick->option];
    /* The nudge settles exact halves the same way at every signal, whatever the solver's noise. */
    double offset_s =
        pl_seconds_wrap (pick->offset * cycle_s - zero_s + 1e-4, pl_time_seconds (timing->cycle));
    PlTime offset = (PlTime) lround (offset_s) * PL_SECOND;
    if (task->units[index].keep & PL_KEEP_OFFSET)
      offset = kept_offset (task, menu, index);
    pl_offset_set_on_clock (pl_plan_phasing (task->start, index), timing,
                            offset < timing->cycle ? offset : 0);
  }
  /* On a cycle that is not whole, turning the plan would break the whole seconds again. */
  if (!any_kept && menu->cycle % PL_SECOND == 0)
    pl_task_anchor (task, plan);
  return plan;
}

GArray *
pl_menu_list_ties (const PlTask *task, const PlMenu *menu)
{
  GArray *ties = g_array_new (FALSE, FALSE, sizeof (PlTie));
  g_autofree int *last_signals = g_new0 (int, task->n_units);
  int last_kept = PL_NONE;

  for (int signal = 0; signal < task->n_signals; signal++) {
    int index = pl_task_unit_index (task, signal);
    PlTie tie = {PL_NONE, signal, 0};
    if (task->units[index].signal != signal) {
      tie.from = last_signals[index];
    } else if (task->units[index].keep & PL_KEEP_OFFSET) {
      tie.from = last_kept;
      last_kept = signal;
      if (tie.from != PL_NONE)
        tie.difference = (kept_offset (task, menu, index) -
                          kept_offset (task, menu, pl_task_unit_index (task, tie.from))) /
                         (double) menu->cycle;
    }
    last_signals[index] = signal;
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
