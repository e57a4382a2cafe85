#include "optimize/ks/routes.h"

#include "base/error.h"
#include "model/network/route-list.h"
#include "optimize/ks/ks.h"
#include "optimize/ks/shortfall.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define ROUTES_FOR_CBC 4
#define MAX_NODES_FOR_A_BAND 50

typedef struct {
  const PlRoute *route;
  const double *min_band_s;
  PlLinkTraffic *traffic;
  double load_vph;
} Route;

struct PlKsRoutes {
  const PlTask *task;
  int count;
  Route *in_turn;
};

/* The task as one along another route, with the controllers that are timed already held. */
typedef struct {
  PlTask task;
  PlRequest request;
  PlCycleOptions options;
} View;

static int
controller_at (const PlTask *task, const PlRoute *route, int station)
{
  return pl_project_signal (task->project, pl_route_station (route, station).signal)->controller;
}

static gboolean
touches (const PlTask *task, const PlRoute *route, const gboolean *timed)
{
  for (int station = 0; station < pl_route_n_stations (route); station++)
    if (timed[controller_at (task, route, station)])
      return TRUE;
  return FALSE;
}

/* Two routes that were timed apart could not both be kept by a third that crosses them. */
static gboolean
goes_before (const PlTask *task, const Route *a, const Route *b, const gboolean *timed)
{
  if (pl_bands_are_asked (a->min_band_s) != pl_bands_are_asked (b->min_band_s))
    return pl_bands_are_asked (a->min_band_s);
  if (touches (task, a->route, timed) != touches (task, b->route, timed))
    return touches (task, a->route, timed);
  return a->load_vph > b->load_vph;
}

static void
put_in_turn (PlKsRoutes *routes)
{
  const PlTask *task = routes->task;
  g_autofree gboolean *timed = g_new (gboolean, task->n_controllers);

  for (int controller = 0; controller < task->n_controllers; controller++)
    timed[controller] = (task->controllers[controller].keep & PL_KEEP_OFFSET) != 0;
  for (Route *next = routes->in_turn, *end = next + routes->count; next < end; next++) {
    Route *best = next;
    for (Route *other = next + 1; other < end; other++)
      if (goes_before (task, other, best, timed))
        best = other;
    Route chosen = *best;
    *best = *next;
    *next = chosen;
    for (int station = 0; station < pl_route_n_stations (next->route); station++)
      timed[controller_at (task, next->route, station)] = TRUE;
  }
}

static const double *
find_least_bands (const PlTask *task, const PlRoute *route)
{
  static const double none_s[PL_N_DIRECTIONS];

  if (route == task->route)
    return task->request->min_band_s;
  return g_ptr_array_find (task->banded_routes, route, NULL) ? route->min_band_s : none_s;
}

PlKsRoutes *
pl_ks_routes_new (const PlTask *task)
{
  int count = pl_project_n_routes (task->project);
  PlKsRoutes routes = {task, count, g_new (Route, count)};

  for (int index = 0; index < count; index++) {
    const PlRoute *route = pl_project_route (task->project, index);
    Route *own = &routes.in_turn[index];
    *own = (Route){route, find_least_bands (task, route),
                   pl_link_traffic_new (task->project, task->start, route), 0};
    for (int i = 0; i < PL_N_DIRECTIONS * (pl_route_n_stations (route) - 1); i++)
      own->load_vph += route->weight * own->traffic[i].through_vph;
  }
  put_in_turn (&routes);
  return g_memdup2 (&routes, sizeof routes);
}

void
pl_ks_routes_free (PlKsRoutes *routes)
{
  for (int i = 0; i < routes->count; i++)
    g_free (routes->in_turn[i].traffic);
  g_free (routes->in_turn);
  g_free (routes);
}

static void
view_init (View *view, const PlTask *task, const PlCycleOptions *options)
{
  *view = (View){*task, *task->request, *options};
  view->task.request = &view->request;
  view->task.banded_routes = g_ptr_array_new ();
  view->task.controllers =
      g_memdup2 (task->controllers, task->n_controllers * sizeof *task->controllers);
  view->task.station_controllers = g_new (int, pl_project_n_signals (task->project));
  view->options.controllers =
      g_memdup2 (options->controllers, task->n_controllers * sizeof *options->controllers);
}

static void
view_clear (View *view)
{
  g_ptr_array_unref (view->task.banded_routes);
  g_free (view->task.controllers);
  g_free (view->task.station_controllers);
  g_free (view->options.controllers);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (View, view_clear)

static void
view_along (View *view, const Route *route)
{
  view->task.route = route->route;
  view->task.n_stations = pl_route_n_stations (route->route);
  pl_task_follow_route (&view->task);
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    view->request.min_band_s[direction] = route->min_band_s[direction];
}

/* Holds the controllers of the view's route to what they run in @found, and puts that in @plan. */
static void
hold_route (View *view, const PlPlan *found, PlPlan *plan)
{
  for (int station = 0; station < view->task.n_stations; station++) {
    int controller = pl_task_controller_at (&view->task, station);
    PlControllerOptions *options = &view->options.controllers[controller];
    PlTiming timing = *pl_plan_edit_timing (plan, controller) = *pl_plan_timing (found, controller);
    view->task.controllers[controller].keep |= PL_KEEP_OFFSET;
    view->task.controllers[controller].offset =
        pl_offset_on_clock (pl_plan_phasing (found, controller), &timing);
    for (timing.start = options->at->start; !pl_timing_equal (options->at, &timing);
         timing.start = options->at->start)
      options->at++;
    options->count = 1;
  }
}

/* Leaves @along without a plan if the route's bands cannot be had. */
static gboolean
time_route (const View *view, const Route *route, int max_nodes, PlCandidateCycle *along,
            GError **error)
{
  if (max_nodes == 0)
    pl_ks_estimate (&view->task, along, route->traffic, NULL);
  if (max_nodes > 0 || (along->plan && !pl_task_band_holds (&view->task, along->plan))) {
    if (!pl_ks_solve (&view->task, along, route->traffic, MAX (max_nodes, MAX_NODES_FOR_A_BAND),
                      error))
      return FALSE;
  }
  if (along->plan && !pl_task_band_holds (&view->task, along->plan))
    g_clear_pointer (&along->plan, pl_plan_unref);
  return TRUE;
}

/* Without nodes, CBC is called only where rounding has broken a band. */
static gboolean
time_routes (const PlKsRoutes *routes, PlCandidateCycle *candidate, int max_nodes, GError **error)
{
  const PlTask *task = routes->task;
  g_autoptr (PlPlan) plan = pl_picks_make_plan (task, candidate->options, NULL);
  g_auto (View) view;
  double objective = 0;

  view_init (&view, task, candidate->options);
  candidate->settled = max_nodes > 0;
  for (int i = 0; i < routes->count && plan; i++) {
    const Route *route = &routes->in_turn[i];
    PlCandidateCycle along = {candidate->cycle, &view.options, .objective = NAN};
    gboolean by_cbc =
        max_nodes > 0 && (i < ROUTES_FOR_CBC || pl_bands_are_asked (route->min_band_s));
    view_along (&view, route);
    gboolean worked = time_route (&view, route, by_cbc ? max_nodes : 0, &along, error);
    g_autoptr (PlPlan) found = along.plan;
    pl_candidate_cycle_set (task, candidate, NAN, NULL,
                            i == 0 ? g_steal_pointer (&along.model) : NULL);
    pl_milp_free (along.model);
    if (!worked)
      return FALSE;
    candidate->settled &= along.settled || !by_cbc;
    objective += along.objective;
    if (found)
      hold_route (&view, found, plan);
    else
      g_clear_pointer (&plan, pl_plan_unref);
  }
  if (plan)
    pl_candidate_cycle_set (task, candidate, objective, g_steal_pointer (&plan), NULL);
  return TRUE;
}

void
pl_ks_routes_estimate (const PlKsRoutes *routes, PlCandidateCycle *candidate)
{
  if (routes->count == 1)
    pl_ks_estimate (routes->task, candidate, routes->in_turn[0].traffic, NULL);
  else
    time_routes (routes, candidate, 0, NULL);
}

gboolean
pl_ks_routes_solve (const PlKsRoutes *routes, PlCandidateCycle *candidate, int max_nodes,
                    GError **error)
{
  return routes->count == 1
             ? pl_ks_solve (routes->task, candidate, routes->in_turn[0].traffic, max_nodes, error)
             : time_routes (routes, candidate, max_nodes, error);
}

static gboolean
can_have_bands_alone (const View *view, const Route *route, const GPtrArray *candidates)
{
  for (guint i = 0; i < candidates->len && !pl_task_must_stop (&view->task); i++) {
    const PlCandidateCycle *candidate = g_ptr_array_index (candidates, i);
    PlCandidateCycle along = {candidate->cycle, candidate->options, .objective = NAN};
    if (!candidate->too_short)
      time_route (view, route, 0, &along, NULL);
    g_autoptr (PlPlan) found = along.plan;
    pl_milp_free (along.model);
    if (found)
      return TRUE;
  }
  return FALSE;
}

gboolean
pl_ks_routes_explain_shortfall (const PlKsRoutes *routes, const GPtrArray *candidates,
                                GError **error)
{
  const PlTask *task = routes->task;
  g_autoptr (GString) titles = g_string_new (NULL);
  g_auto (View) view;

  view_init (&view, task, ((PlCandidateCycle *) g_ptr_array_index (candidates, 0))->options);
  if (routes->count == 1)
    return pl_ks_explain_shortfall (task, candidates, error);
  for (const Route *route = routes->in_turn; route < routes->in_turn + routes->count; route++) {
    const char *title = pl_route_title (task->project, route->route);
    if (!pl_bands_are_asked (route->min_band_s))
      continue;
    view_along (&view, route);
    if (!can_have_bands_alone (&view, route, candidates)) {
      pl_ks_explain_shortfall (&view.task, candidates, error);
      g_prefix_error (error, "%s: ", title);
      return FALSE;
    }
    g_string_append_printf (titles, "%s%s", titles->len ? ", " : "", title);
  }
  if (titles->len == 0)
    return pl_task_fail_for_time (task, error);
  return pl_fail (error, PL_ERROR_NO_PLAN,
                  _ ("No plan was found with the least bands of all these routes at once, though "
                     "each can have its own; ask for less on one of them: %s"),
                  titles->str);
}
