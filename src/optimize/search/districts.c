#include "optimize/search/districts.h"

#include "optimize/search/refine.h"

#define DISTRICT_CONTROLLERS 10
#define LEAST_DISTRICTS 4

/* A stretch of the tour, and the whole plan once that has been searched. */
typedef struct {
  GArray *controllers;
  guint32 seed;
  PlPlan *plan;
} District;

gboolean
pl_has_districts (const PlTask *task)
{
  return task->n_controllers >= LEAST_DISTRICTS * DISTRICT_CONTROLLERS;
}

static void
free_district (gpointer data)
{
  District *district = data;

  g_array_unref (district->controllers);
  pl_plan_unref (district->plan);
  g_free (district);
}

static gboolean
search_district (const PlTask *task, gpointer item, gpointer data, GError **error)
{
  District *district = item;
  const PlClimb *whole = data;

  if (pl_task_must_stop (task))
    return TRUE;
  g_autoptr (PlClimb) climb = pl_climb_new (task, whole->model, whole->plan, whole->cycle);
  pl_refine_deeply (climb, district->controllers, district->seed);
  district->plan = pl_plan_copy (climb->plan);
  return TRUE;
}

/* A district's moves can shift signals far outside it, so shifts add up and do not replace each
 * other. Where two districts' changes do not go together, the later is dropped. */
static void
take_changes (PlClimb *climb, const PlPlan *before, const PlPlan *after)
{
  for (int controller = 0; controller < climb->task->n_controllers; controller++) {
    PlTiming old = *pl_plan_timing (before, controller),
             timing = *pl_plan_timing (after, controller);
    const PlTiming *now = pl_plan_timing (climb->plan, controller);
    PlTime shift = timing.start - old.start;
    if (pl_timing_equal (&old, &timing))
      continue;
    old.start = timing.start;
    if (pl_timing_equal (&old, &timing))
      timing = *now;
    timing.start = pl_time_wrap (now->start + shift, timing.cycle);
    pl_climb_propose (climb, controller, &timing);
  }
  pl_climb_accept (climb);
}

/* Every other district, from the first or the second. */
static GPtrArray *
list_districts (const GArray *tour, int turn)
{
  GPtrArray *districts = g_ptr_array_new_with_free_func (free_district);
  guint count = 2 * (tour->len / (2 * DISTRICT_CONTROLLERS));

  for (guint i = turn; i < count; i += 2) {
    guint first = i * tour->len / count, end = (i + 1) * tour->len / count;
    District district = {g_array_new (FALSE, FALSE, sizeof (int)), i + 1, NULL};
    g_array_append_vals (district.controllers, &g_array_index (tour, int, first), end - first);
    g_ptr_array_add (districts, g_memdup2 (&district, sizeof district));
  }
  return districts;
}

gboolean
pl_refine_districts (const PlTask *task, const PlClimbModel *model, PlCandidateCycle *candidate,
                     PlProgressSpan span, GError **error)
{
  g_autoptr (PlClimb) climb = pl_climb_new (task, model, candidate->plan, candidate->cycle);
  double half = (span.to - span.from) / 2;

  for (int turn = 0; turn < 2; turn++) {
    g_autoptr (GPtrArray) districts = list_districts (model->blocks->tour, turn);
    g_autoptr (PlPlan) before = pl_plan_copy (climb->plan);
    PlProgressSpan part = {span.from + turn * half, span.from + (turn + 1) * half, span.title};
    if (!pl_task_for_each (task, districts, search_district, climb, part, error))
      return FALSE;
    for (guint i = 0; i < districts->len; i++)
      if (((District *) districts->pdata[i])->plan)
        take_changes (climb, before, ((District *) districts->pdata[i])->plan);
  }
  pl_candidate_cycle_set (task, candidate, pl_climb_index (climb), pl_plan_copy (climb->plan),
                          NULL);
  return TRUE;
}
