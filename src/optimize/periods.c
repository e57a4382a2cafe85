#include "optimize/periods.h"

#include "base/error.h"
#include "model/control/plan-list.h"
#include "optimize/core/held-orders.h"
#include "optimize/core/task.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct {
  const PlProject *project;
  const PlPlan *const *starts;
  int n_starts;
  const PlRequest *request;
  int n_done;
  const char *period; /* the name of the one in hand */
  double fraction;    /* reported so far */
} Day;

static void
report_progress (double fraction, const char *stage, gpointer data)
{
  Day *day = data;

  /* The busiest period may run twice. */
  day->fraction = MAX (day->fraction, (day->n_done + fraction) / day->n_starts);
  day->request->progress (day->fraction, day->period, day->request->user_data);
}

static PlResult *
optimize_period (Day *day, const PlPlan *start, GHashTable *held_orders, GError **error)
{
  PlRequest request = *day->request;

  day->period = pl_project_period (day->project, start->period)->name;
  request.held_orders = held_orders;
  request.preview = NULL;
  request.progress = request.progress ? report_progress : NULL;
  request.user_data = day;
  PlResult *result = pl_optimize (day->project, start, &request, error);
  if (!result)
    g_prefix_error (error, "%s: ", day->period);
  return result;
}

static int
find_busiest (const Day *day)
{
  double most_vph = -1;
  int busiest = 0;

  for (int i = 0; i < day->n_starts; i++) {
    double total_vph = 0;
    for (int signal = 0; signal < pl_project_n_signals (day->project); signal++)
      for (int k = 0; k < PL_MAX_LEGS * PL_N_TURNS; k++)
        total_vph += pl_count_hourly_vph (&pl_project_demand (day->project, day->starts[i], signal)
                                               ->counts[k / PL_N_TURNS][k % PL_N_TURNS]);
    if (total_vph > most_vph) {
      most_vph = total_vph;
      busiest = i;
    }
  }
  return busiest;
}

static gboolean
same_order (const PlPlan *a, const PlPlan *b, int controller)
{
  return memcmp (pl_plan_timing (a, controller)->positions,
                 pl_plan_timing (b, controller)->positions, PL_PHASE_SLOTS) == 0;
}

/* The timing of @start in the order of @model, with splits that make it safe. FALSE if it may not
 * or cannot run that order. */
static gboolean
take_order (const Day *day, const PlPlan *start, const PlPlan *model, int controller,
            PlTiming *timing)
{
  const PlTiming *own = pl_plan_timing (start, controller);
  guint keep = day->request->settings.keep | own->locks;

  *timing = *own;
  if (same_order (start, model, controller))
    return TRUE;
  if ((keep & PL_KEEP_ORDER) ||
      pl_project_controller (day->project, controller)->runs_other_junctions ||
      !pl_phasings_share_rings (pl_plan_phasing (start, controller),
                                pl_plan_phasing (model, controller)))
    return FALSE;
  memcpy (timing->positions, pl_plan_timing (model, controller)->positions,
          sizeof timing->positions);
  g_autoptr (PlGuard) guard = pl_task_guard_new (day->project, start, controller);
  if (pl_guard_allows (guard, timing, NULL))
    return TRUE;
  PlSplitRules rules = pl_split_rules (day->project, start, controller, own, guard);
  return !(keep & PL_KEEP_SPLITS) && pl_splits_scale (&rules, own, timing);
}

static gboolean
hold (const Day *day, GHashTable *held, int controller)
{
  return g_hash_table_add (held, (gpointer) pl_project_controller (day->project, controller)->id);
}

/* Adds the controllers whose new orders some period cannot follow. FALSE if there are no more. */
static gboolean
hold_unfollowed (const Day *day, const PlPlan *start, const PlPlan *chosen, GHashTable *held)
{
  gboolean more = FALSE;
  PlTiming unused;

  for (int controller = 0; controller < pl_project_n_controllers (day->project); controller++)
    for (int i = 0; i < day->n_starts && !same_order (start, chosen, controller); i++)
      if (day->starts[i] != start && !take_order (day, day->starts[i], chosen, controller, &unused))
        more |= hold (day, held, controller);
  return more;
}

static PlResult *
choose_orders (Day *day, const PlPlan *start, GError **error)
{
  g_autoptr (GHashTable) held = g_hash_table_new (g_str_hash, g_str_equal);

  for (int controller = 0; controller < pl_project_n_controllers (day->project); controller++)
    for (int i = 0; i < day->n_starts; i++)
      if (pl_plan_timing (day->starts[i], controller)->locks & PL_KEEP_ORDER)
        hold (day, held, controller);
  for (;;) {
    g_autoptr (PlResult) result = optimize_period (day, start, held, error);
    if (!result || !hold_unfollowed (day, start, result->plan, held))
      return g_steal_pointer (&result);
  }
}

/* A copy of @start in the orders of @model, wherever it can run them. */
static PlPlan *
reorder (const Day *day, const PlPlan *start, const PlPlan *model)
{
  PlPlan *plan = pl_plan_copy (start);
  PlTiming timing;

  for (int controller = 0; controller < pl_project_n_controllers (day->project); controller++)
    if (!same_order (start, model, controller) &&
        take_order (day, start, model, controller, &timing))
      pl_offsets_keep_with (plan, controller, &timing);
  return plan;
}

/* The plan in the street knows nothing of the orders that another period's proposal has chosen. */
static PlResult *
optimize_alone (const Day *day, gboolean shared, GError **error)
{
  const PlProject *project = day->project;
  const PlPlan *start = day->starts[0];
  g_autoptr (PlPlan) reordered = NULL;

  for (int period = 0;
       shared && start->existing && !reordered && period < (int) project->periods->len; period++) {
    int newest = pl_project_newest_plan (project, period, PL_NONE);
    const PlPlan *other = newest == PL_NONE ? NULL : pl_project_plan (project, newest);
    if (period != start->period && other && !other->existing && *other->method &&
        pl_plan_check (project, start, NULL))
      reordered = reorder (day, start, other);
  }
  return pl_optimize (project, reordered ? reordered : start, day->request, error);
}

static gboolean
orders_could_change (const PlProject *project, const PlPlan *plan)
{
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_order_could_change (project, plan, signal))
      return TRUE;
  return FALSE;
}

static PlResult *
follow_orders (Day *day, const PlPlan *start, const PlPlan *chosen, GError **error)
{
  g_autoptr (GHashTable) held = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (PlPlan) reordered = reorder (day, start, chosen);

  for (int controller = 0; controller < pl_project_n_controllers (day->project); controller++)
    hold (day, held, controller);
  return optimize_period (day, reordered, held, error);
}

GPtrArray *
pl_optimize_periods (const PlProject *project, const PlPlan *const *starts, int n_starts,
                     const PlRequest *request, GError **error)
{
  g_autoptr (GPtrArray) results = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_result_free);
  Day day = {.project = project, .starts = starts, .n_starts = n_starts, .request = request};
  gboolean shared =
      !request->settings.orders_by_period && !(request->settings.keep & PL_KEEP_ORDER);
  int first = shared ? find_busiest (&day) : 0;

  for (int i = 0; n_starts > 1 && i < n_starts; i++)
    if (!pl_plan_check (project, starts[i], error)) {
      g_prefix_error (error, "%s: ", pl_project_period (project, starts[i]->period)->name);
      return NULL;
    }
  g_ptr_array_set_size (results, n_starts);
  for (; day.n_done < n_starts; day.n_done++) {
    int i = (first + day.n_done) % n_starts;
    if (n_starts == 1)
      results->pdata[i] = optimize_alone (&day, shared, error);
    else if (!shared)
      results->pdata[i] = optimize_period (&day, starts[i], NULL, error);
    else if (i == first)
      results->pdata[i] = choose_orders (&day, starts[i], error);
    else
      results->pdata[i] =
          follow_orders (&day, starts[i], ((PlResult *) results->pdata[first])->plan, error);
    if (!results->pdata[i])
      return NULL;
  }
  if (shared && n_starts > 1 && orders_could_change (project, starts[first]))
    pl_warn (((PlResult *) results->pdata[first])->warnings,
             _ ("Leads and lags were chosen for the busiest period, %s, and the others follow it; "
                "let them differ by period to choose each period’s own"),
             pl_project_period (project, starts[first]->period)->name);
  return g_steal_pointer (&results);
}
