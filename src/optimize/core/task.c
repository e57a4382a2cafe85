#include "optimize/core/task.h"

#include "base/error.h"
#include "eval/measures/bands.h"
#include "model/control/plan-list.h"
#include "model/control/zones.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

/* Ties go to the order that the signal runs, and then to leading lefts. */
static void
prefer_leading_lefts (const PlTask *task, PlUnit *unit)
{
  int first = pl_timing_equal (&unit->orders[0], &unit->start) ? 1 : 0;

  for (int i = first + 1; i < unit->n_orders; i++)
    if (pl_order_pattern (task->project, task->start, &unit->orders[i], unit->signal,
                          PL_LEG_BEHIND) == PL_PATTERN_III) {
      PlTiming leading = unit->orders[i];
      unit->orders[i] = unit->orders[first];
      unit->orders[first] = leading;
      return;
    }
}

static gboolean
list_orders (const PlTask *task, int index, GError **error)
{
  PlUnit *unit = &task->units[index];
  const PlSignal *signal = pl_project_signal (task->project, unit->signal);
  guint patterns =
      pl_order_patterns (task->project, task->start, &unit->start, unit->signal, PL_LEG_BEHIND);
  PlTiming orders[PL_MAX_ORDERS] = {unit->start};

  if (unit->keep & PL_KEEP_ORDER)
    unit->n_orders = (patterns & signal->allowed_orders[0]) ? 1 : 0;
  else
    unit->n_orders = pl_orders_list (task->project, task->start, &unit->start, unit->signal,
                                     PL_LEG_BEHIND, orders);
  if (!pl_order_is_allowed (task->project, task->start, &orders[0], unit->signal, PL_LEG_RIGHT))
    return pl_fail (error, PL_ERROR_NO_PLAN,
                    _ ("The cross street of %s runs left-turn pattern %s, which is not allowed "
                       "there and cannot change; allow it, or let the order change"),
                    signal->name,
                    pl_pattern_name (pl_order_pattern (task->project, task->start, &unit->start,
                                                       unit->signal, PL_LEG_RIGHT)));
  if (unit->n_orders == 0)
    return pl_fail (error, PL_ERROR_NO_PLAN,
                    unit->keep & PL_KEEP_ORDER
                        ? _ ("%s keeps left-turn pattern %s, which is not allowed there; allow it, "
                             "or let the order change")
                        : _ ("The phases of %s cannot run in any allowed left-turn pattern; allow "
                             "pattern %s, which it runs now"),
                    signal->name,
                    pl_pattern_name (pl_order_pattern (task->project, task->start, &unit->start,
                                                       unit->signal, PL_LEG_BEHIND)));
  if (patterns == PL_ALL_PATTERNS && signal->allowed_orders[0] != PL_ALL_PATTERNS)
    pl_warn (task->warnings,
             _ ("%s has no arterial left that can change between lead and lag, so its allowed "
                "patterns have no effect"),
             signal->name);
  unit->orders = g_memdup2 (orders, unit->n_orders * sizeof *orders);
  prefer_leading_lefts (task, unit);
  return TRUE;
}

static void
set_up_unit (PlTask *task, int index, const PlPlan *existing, PlTime common_cycle)
{
  const PlPhasing *phasing = pl_plan_phasing (task->start, index);
  PlUnit *unit = &task->units[index];

  unit->start = *pl_plan_timing (task->start, index);
  unit->keep = task->settings->keep | unit->start.locks;
  unit->offset = pl_offset_on_clock (phasing, &unit->start);
  unit->on_half_cycle = 2 * unit->start.cycle == common_cycle;
  unit->start.uncoordinated = FALSE;
  if (pl_project_controller (task->project, index)->runs_other_junctions) {
    unit->keep |= PL_KEEP_SPLITS | PL_KEEP_ORDER;
    pl_warn (task->warnings,
             _ ("The controller of %s also runs a junction off this street, which is retimed with "
                "it; its splits keep their proportions"),
             pl_task_unit_name (task, index));
  }
  /* A locked timing is the engineer's own choice, hazards and all. */
  unit->guard = pl_guard_new_after (task->project, task->start, index,
                                    unit->start.locks == PL_KEEP_ALL ? task->start : existing);
  unit->loads = pl_loads_new (task->project, task->start, index, &unit->start);
  unit->rules = pl_split_rules (task->project, task->start, index, &unit->start, unit->guard);
}

/* Offsets are shown from the master's, so one of them holds only if the master's does. */
static void
hold_master (PlTask *task)
{
  guint kept = 0;

  for (int index = 0; index < task->n_units; index++)
    kept |= task->units[index].keep & PL_KEEP_OFFSET;
  for (int index = 0; index < task->n_units; index++)
    if (pl_is_master (task->start, index))
      task->units[index].keep |= kept;
}

/* The plan whose hazards may stay: the one in the street, in this period or else in any. */
static const PlPlan *
find_accepted_plan (const PlProject *project, const PlPlan *start)
{
  const PlPlan *existing = pl_project_existing_plan (project, start->period);

  for (int period = 0; !existing && period < (int) project->periods->len; period++)
    existing = pl_project_existing_plan (project, period);
  return existing ? existing : start;
}

PlTask *
pl_task_new (const PlProject *project, const PlPlan *start, const PlRequest *request,
             gint64 deadline_us, GPtrArray *warnings, GError **error)
{
  const PlPlan *accepted = find_accepted_plan (project, start);
  PlTime common_cycle = pl_plan_common_cycle (start);
  g_autoptr (PlTask) task = g_new (PlTask, 1);

  *task = (PlTask){.project = project,
                   .start = start,
                   .request = request,
                   .settings = &request->settings,
                   .n_signals = pl_project_n_signals (project),
                   .n_units = pl_project_n_controllers (project),
                   .units = g_new0 (PlUnit, pl_project_n_controllers (project)),
                   .deadline_us = deadline_us,
                   .warnings = warnings,
                   .callback_lock = g_new (GMutex, 1)};
  g_mutex_init (task->callback_lock);
  for (int signal = task->n_signals - 1; signal >= 0; signal--)
    task->units[pl_task_unit_index (task, signal)].signal = signal;
  for (int index = 0; index < task->n_units; index++) {
    set_up_unit (task, index, accepted, common_cycle);
    if (!list_orders (task, index, error))
      return NULL;
  }
  hold_master (task);
  return g_steal_pointer (&task);
}

void
pl_task_free (PlTask *task)
{
  for (int index = 0; index < task->n_units; index++) {
    pl_guard_free (task->units[index].guard);
    pl_loads_free (task->units[index].loads);
    g_free (task->units[index].orders);
  }
  g_mutex_clear (task->callback_lock);
  g_free (task->callback_lock);
  g_free (task->units);
  g_free (task);
}

const char *
pl_task_unit_name (const PlTask *task, int unit)
{
  return pl_project_signal (task->project, task->units[unit].signal)->name;
}

gboolean
pl_task_must_stop (const PlTask *task)
{
  return g_cancellable_is_cancelled (task->request->cancellable) ||
         (task->deadline_us && g_get_monotonic_time () >= task->deadline_us);
}

gboolean
pl_task_wants_band (const PlTask *task)
{
  return task->request->min_band_s[PL_OUTBOUND] > 0 || task->request->min_band_s[PL_INBOUND] > 0;
}

gboolean
pl_task_band_holds (const PlTask *task, const PlPlan *plan)
{
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    double least_s = task->request->min_band_s[direction];
    if (least_s > 0 && pl_band_of_street (task->project, plan, direction).width_s < least_s - 1e-6)
      return FALSE;
  }
  return TRUE;
}

PlSolveLimits
pl_task_limits (const PlTask *task, int max_nodes)
{
  return (PlSolveLimits){.max_nodes = task->deadline_us ? 0 : max_nodes,
                         .deadline_us = task->deadline_us,
                         .cancellable = task->request->cancellable};
}

static int
find_anchor (const PlTask *task)
{
  int anchor = pl_task_unit_index (task, 0);

  for (int signal = 0; signal < task->n_signals; signal++) {
    int index = pl_task_unit_index (task, signal);
    if (task->units[index].keep & PL_KEEP_OFFSET)
      return index;
    if (pl_is_master (task->start, index))
      anchor = index;
  }
  return anchor;
}

void
pl_task_anchor (const PlTask *task, PlPlan *plan)
{
  int anchor = find_anchor (task);
  const PlUnit *unit = &task->units[anchor];
  PlTime wanted = unit->keep & PL_KEEP_OFFSET ? unit->offset : pl_time_round (unit->offset);
  PlTime cycle = pl_plan_timing (plan, anchor)->cycle;
  PlTime turn = wanted % cycle - pl_offset_on_clock (pl_plan_phasing (task->start, anchor),
                                                     pl_plan_timing (plan, anchor));

  for (int index = 0; index < task->n_units; index++) {
    PlTiming *timing = pl_plan_edit_timing (plan, index);
    timing->start = pl_time_wrap (timing->start + turn, timing->cycle);
  }
}
