#include "optimize/core/task.h"

#include "base/error.h"
#include "eval/measures/bands.h"
#include "model/control/plan-list.h"
#include "model/control/zones.h"
#include "model/network/listing.h"
#include "model/network/surroundings.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "optimize/core/held-orders.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

#define GRACE_US (G_USEC_PER_SEC / 4)

/* Ties go to the order that the signal runs, and then to leading lefts. */
static void
prefer_leading_lefts (const PlTask *task, PlTaskController *own)
{
  int leg = pl_station_leg_on (own->station, PL_SIDE_BEHIND);
  int first = pl_timing_equal (&own->orders[0], &own->start) ? 1 : 0;

  for (int i = first + 1; i < own->n_orders; i++)
    if (pl_order_pattern (task->project, task->start, &own->orders[i], own->station.signal, leg) ==
        PL_PATTERN_III) {
      PlTiming leading = own->orders[i];
      own->orders[i] = own->orders[first];
      own->orders[first] = leading;
      return;
    }
}

static gboolean
list_orders (const PlTask *task, int controller, GError **error)
{
  PlTaskController *own = &task->controllers[controller];
  int index = own->station.signal, leg = pl_station_leg_on (own->station, PL_SIDE_BEHIND);
  int cross_leg = pl_station_leg_on (own->station, PL_SIDE_RIGHT);
  const PlSignal *signal = pl_project_signal (task->project, index);
  guint allowed = pl_signal_allowed_patterns (signal, leg);
  guint patterns = pl_order_patterns (task->project, task->start, &own->start, index, leg);
  PlTiming orders[PL_MAX_ORDERS] = {own->start};

  if (own->keep & PL_KEEP_ORDER)
    own->n_orders = (patterns & allowed) ? 1 : 0;
  else
    own->n_orders = pl_orders_list (task->project, task->start, &own->start, own->station,
                                    PL_ROUTE_SIDES, orders);
  if (!pl_order_is_allowed (task->project, task->start, &orders[0], index, cross_leg))
    return pl_fail (error, PL_ERROR_NO_PLAN,
                    _ ("The cross street of %s runs left-turn pattern %s, which is not allowed "
                       "there and cannot change; allow it, or let the order change"),
                    signal->name,
                    pl_pattern_name (pl_order_pattern (task->project, task->start, &own->start,
                                                       index, cross_leg)));
  if (own->n_orders == 0)
    return pl_fail (
        error, PL_ERROR_NO_PLAN,
        own->keep & PL_KEEP_ORDER
            ? _ ("%s keeps left-turn pattern %s, which is not allowed there; allow it, "
                 "or let the order change")
            : _ ("The phases of %s cannot run in any allowed left-turn pattern; allow "
                 "pattern %s, which it runs now"),
        signal->name,
        pl_pattern_name (pl_order_pattern (task->project, task->start, &own->start, index, leg)));
  if (patterns == PL_ALL_PATTERNS && allowed != PL_ALL_PATTERNS)
    pl_warn (task->warnings,
             _ ("%s has no arterial left that can change between lead and lag, so its allowed "
                "patterns have no effect"),
             signal->name);
  own->orders = g_memdup2 (orders, own->n_orders * sizeof *orders);
  prefer_leading_lefts (task, own);
  return TRUE;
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

PlGuard *
pl_task_guard_new (const PlProject *project, const PlPlan *start, int controller)
{
  /* A locked timing is the engineer's own choice, hazards and all. */
  gboolean locked = pl_plan_timing (start, controller)->locks == PL_KEEP_ALL;

  return pl_guard_new_after (project, start, controller,
                             locked ? start : find_accepted_plan (project, start));
}

static gboolean
order_may_stay (const PlTask *task, const PlTaskController *own)
{
  PlTiming mended = own->start;

  return pl_orders_are_allowed (task->project, task->start, &own->start, own->station.signal) &&
         (pl_guard_allows (own->guard, &own->start, NULL) ||
          (!(own->keep & PL_KEEP_SPLITS) && pl_splits_scale (&own->rules, &own->start, &mended)));
}

static void
hold_order_for_periods (PlTask *task, int controller)
{
  PlTaskController *own = &task->controllers[controller];

  if ((own->keep & PL_KEEP_ORDER) ||
      !pl_order_is_held (task->project, task->start, task->request, own->station.signal))
    return;
  if (!order_may_stay (task, own)) {
    pl_warn (task->warnings,
             _ ("%s cannot keep its order, which is not allowed or not safe, and so may now differ "
                "from the other periods"),
             pl_task_controller_name (task, controller));
    return;
  }
  own->keep |= PL_KEEP_ORDER;
  if (!task->request->held_orders)
    pl_warn (task->warnings, _ ("Leads and lags were held, to stay the same in all periods; to "
                                "change them, optimize all periods or let them differ by period"));
}

static void
set_up_controller (PlTask *task, int controller)
{
  const PlPhasing *phasing = pl_plan_phasing (task->start, controller);
  PlTaskController *own = &task->controllers[controller];

  own->start = *pl_plan_timing (task->start, controller);
  own->keep = task->settings->keep | own->start.locks;
  own->offset = pl_offset_on_clock (phasing, &own->start);
  own->on_half_cycle = 2 * own->start.cycle == task->common_cycle;
  own->start.uncoordinated = FALSE;
  if (pl_project_controller (task->project, controller)->runs_other_junctions) {
    own->keep |= PL_KEEP_SPLITS | PL_KEEP_ORDER;
    pl_warn (task->warnings,
             _ ("The controller of %s also runs a junction off this street, which is retimed with "
                "it; its splits keep their proportions"),
             pl_task_controller_name (task, controller));
  }
  own->guard = pl_task_guard_new (task->project, task->start, controller);
  own->loads = pl_loads_new (task->project, task->start, controller, &own->start);
  own->rules = pl_split_rules (task->project, task->start, controller, &own->start, own->guard);
  hold_order_for_periods (task, controller);
}

/* Offsets are shown from the master's, so one of them, or a fixed neighbor's, holds only if the
 * master's does. */
static void
hold_master (PlTask *task)
{
  guint kept = pl_project_surroundings (task->project, task->start) ? PL_KEEP_OFFSET : 0;

  for (int controller = 0; controller < task->n_controllers; controller++)
    kept |= task->controllers[controller].keep & PL_KEEP_OFFSET;
  for (int controller = 0; controller < task->n_controllers; controller++)
    if (pl_is_master (task->start, controller))
      task->controllers[controller].keep |= kept;
}

static void
list_controllers (PlTask *task)
{
  g_autoptr (GArray) stations = pl_project_list_stations (task->project);
  g_autofree gboolean *listed = g_new0 (gboolean, task->n_controllers);

  for (guint i = 0, n_listed = 0; i < stations->len; i++) {
    PlStation station = g_array_index (stations, PlStation, i);
    int controller = pl_project_signal (task->project, station.signal)->controller;
    if (listed[controller])
      continue;
    listed[controller] = TRUE;
    task->controllers[controller].station = station;
    task->listed_controllers[n_listed++] = controller;
  }
}

void
pl_task_follow_route (PlTask *task)
{
  for (int controller = 0; controller < task->n_controllers; controller++)
    task->controllers[controller].first_station = PL_NONE;
  for (int station = task->n_stations - 1; station >= 0; station--) {
    int signal = pl_route_station (task->route, station).signal;
    int controller = task->station_controllers[station] =
        pl_project_signal (task->project, signal)->controller;
    task->controllers[controller].first_station = station;
  }
}

PlTask *
pl_task_new (const PlProject *project, const PlPlan *start, const PlRequest *request,
             gint64 deadline_us, GPtrArray *warnings, GError **error)
{
  const PlRoute *route = pl_project_route (project, 0);
  g_autoptr (PlTask) task = g_new (PlTask, 1);

  *task = (PlTask){.project = project,
                   .start = start,
                   .request = request,
                   .settings = &request->settings,
                   .route = route,
                   .banded_routes = g_ptr_array_new (),
                   .common_cycle =
                       request->kept_cycle ? request->kept_cycle : pl_plan_common_cycle (start),
                   .n_stations = pl_route_n_stations (route),
                   .station_controllers = g_new (int, pl_route_n_stations (route)),
                   .n_controllers = pl_project_n_controllers (project),
                   .controllers = g_new0 (PlTaskController, pl_project_n_controllers (project)),
                   .listed_controllers = g_new0 (int, pl_project_n_controllers (project)),
                   .deadline_us = deadline_us,
                   .warnings = warnings,
                   .callback_lock = g_new (GMutex, 1)};
  g_mutex_init (task->callback_lock);
  list_controllers (task);
  pl_task_follow_route (task);
  for (int index = 1;
       index < pl_project_n_routes (project) && request->settings.method == PL_METHOD_AUTO; index++)
    if (pl_bands_are_asked (pl_project_route (project, index)->min_band_s))
      g_ptr_array_add (task->banded_routes, (gpointer) pl_project_route (project, index));
  for (int i = 0; i < task->n_controllers; i++) {
    int controller = task->listed_controllers[i];
    set_up_controller (task, controller);
    if (!list_orders (task, controller, error))
      return NULL;
  }
  hold_master (task);
  return g_steal_pointer (&task);
}

void
pl_task_free (PlTask *task)
{
  for (int controller = 0; controller < task->n_controllers; controller++) {
    pl_guard_free (task->controllers[controller].guard);
    pl_loads_free (task->controllers[controller].loads);
    g_free (task->controllers[controller].orders);
  }
  g_mutex_clear (task->callback_lock);
  g_free (task->callback_lock);
  g_ptr_array_unref (task->banded_routes);
  g_free (task->controllers);
  g_free (task->station_controllers);
  g_free (task->listed_controllers);
  g_free (task);
}

const char *
pl_task_controller_name (const PlTask *task, int controller)
{
  return pl_project_signal (task->project, task->controllers[controller].station.signal)->name;
}

gboolean
pl_task_must_stop (const PlTask *task)
{
  return g_cancellable_is_cancelled (task->request->cancellable) ||
         (task->deadline_us && g_get_monotonic_time () >= task->deadline_us);
}

gboolean
pl_task_is_overdue (const PlTask *task)
{
  return g_cancellable_is_cancelled (task->request->cancellable) ||
         (task->deadline_us && g_get_monotonic_time () >= task->deadline_us + GRACE_US);
}

gboolean
pl_task_fail_for_time (const PlTask *task, GError **error)
{
  if (g_cancellable_set_error_if_cancelled (task->request->cancellable, error))
    return FALSE;
  return pl_fail (
      error, PL_ERROR_NO_PLAN, _ ("Time ran out before %s found a plan; allow more than %s s"),
      pl_method_name (task->settings->method), pl_number_text (task->request->time_limit_s).text);
}

gboolean
pl_task_wants_band (const PlTask *task)
{
  return pl_bands_are_asked (task->request->min_band_s);
}

gboolean
pl_task_wants_any_band (const PlTask *task)
{
  return pl_task_wants_band (task) || task->banded_routes->len > 0;
}

gboolean
pl_task_band_holds (const PlTask *task, const PlPlan *plan)
{
  for (guint i = 0; i < task->banded_routes->len; i++) {
    const PlRoute *route = g_ptr_array_index (task->banded_routes, i);
    if (!pl_route_has_bands (task->project, plan, route, route->min_band_s))
      return FALSE;
  }
  return pl_route_has_bands (task->project, plan, task->route, task->request->min_band_s);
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
  int anchor = task->listed_controllers[0];

  for (int i = 0; i < task->n_controllers; i++) {
    int controller = task->listed_controllers[i];
    if (task->controllers[controller].keep & PL_KEEP_OFFSET)
      return controller;
    if (pl_is_master (task->start, controller))
      anchor = controller;
  }
  return anchor;
}

void
pl_task_anchor (const PlTask *task, PlPlan *plan)
{
  int anchor = find_anchor (task);
  const PlTaskController *own = &task->controllers[anchor];
  PlTime wanted = own->keep & PL_KEEP_OFFSET ? own->offset : pl_time_round (own->offset);
  PlTime cycle = pl_plan_timing (plan, anchor)->cycle;
  PlTime turn = wanted % cycle - pl_offset_on_clock (pl_plan_phasing (task->start, anchor),
                                                     pl_plan_timing (plan, anchor));

  for (int controller = 0; controller < task->n_controllers; controller++) {
    PlTiming *timing = pl_plan_edit_timing (plan, controller);
    timing->start = pl_time_wrap (timing->start + turn, timing->cycle);
  }
}
