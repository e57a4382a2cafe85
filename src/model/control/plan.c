#include "model/control/plan.h"

#include "model/control/faults.h"

#include "model/control/origin.h"

#include <string.h>

PlPlan *
pl_plan_new (const char *name, int n_controllers, int n_signals)
{
  PlPlan *plan = g_new0 (PlPlan, 1);

  g_atomic_ref_count_init (&plan->references);
  plan->name = g_intern_string (name);
  plan->method = g_intern_static_string ("");
  plan->timings = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (PlTiming)), n_controllers);
  plan->phasings = pl_shared_list_new_filled (sizeof (PlPhasing), &(PlPhasing){0}, n_controllers);
  plan->assignments =
      pl_shared_list_new_filled (sizeof (PlAssignment), &(PlAssignment){0}, n_signals);
  plan->zones = g_array_new (FALSE, TRUE, sizeof (PlZone));
  plan->zone_of = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (int)), n_controllers);
  g_array_append_vals (plan->zones, &(PlZone){.master = PL_NONE}, MIN (n_controllers, 1));
  return plan;
}

PlPlan *
pl_plan_copy (const PlPlan *plan)
{
  PlPlan *copy = g_new (PlPlan, 1);

  *copy = (PlPlan){.name = plan->name,
                   .method = plan->method,
                   .origin = pl_plan_origin_ref (plan->origin),
                   .period = plan->period,
                   .existing = plan->existing,
                   .timings = g_array_copy (plan->timings),
                   .phasings = pl_shared_list_ref (plan->phasings),
                   .assignments = pl_shared_list_ref (plan->assignments),
                   .zones = g_array_copy (plan->zones),
                   .zone_of = g_array_copy (plan->zone_of)};
  g_atomic_ref_count_init (&copy->references);
  return copy;
}

PlPlan *
pl_plan_ref (const PlPlan *plan)
{
  g_atomic_ref_count_inc (&((PlPlan *) plan)->references);
  return (PlPlan *) plan;
}

void
pl_plan_unref (PlPlan *plan)
{
  if (!plan || !g_atomic_ref_count_dec (&plan->references))
    return;
  pl_plan_origin_unref (plan->origin);
  g_array_unref (plan->timings);
  pl_shared_list_unref (plan->phasings);
  pl_shared_list_unref (plan->assignments);
  g_array_unref (plan->zones);
  g_array_unref (plan->zone_of);
  g_free (plan);
}

PlTime
pl_plan_common_cycle (const PlPlan *plan)
{
  return pl_timings_common_cycle (plan->timings);
}

static PlTime
find_commonest_cycle (const GArray *timings, gboolean of_stand_ins)
{
  PlTime common = 0;
  int most = -1;

  for (int candidate = 0; candidate < (int) timings->len; candidate++) {
    PlTime cycle = g_array_index (timings, PlTiming, candidate).cycle;
    int count = 0;
    if (cycle == common ||
        pl_fault_is_set (g_array_index (timings, PlTiming, candidate).fault) != of_stand_ins)
      continue;
    for (int other = 0; other < (int) timings->len; other++) {
      const PlTiming *timing = &g_array_index (timings, PlTiming, other);
      count += pl_fault_is_set (timing->fault) == of_stand_ins && pl_timing_runs_on (timing, cycle);
    }
    if (count > most || (count == most && cycle > common)) {
      most = count;
      common = cycle;
    }
  }
  return common;
}

PlTime
pl_timings_common_cycle (const GArray *timings)
{
  PlTime common = find_commonest_cycle (timings, FALSE);

  /* A stand-in has a say only where no timing is sound. */
  return common ? common : find_commonest_cycle (timings, TRUE);
}

gboolean
pl_timing_runs_on (const PlTiming *timing, PlTime cycle)
{
  return !timing->uncoordinated && (timing->cycle == cycle || 2 * timing->cycle == cycle);
}

gboolean
pl_timing_equal (const PlTiming *a, const PlTiming *b)
{
  return a->cycle == b->cycle && a->start == b->start &&
         memcmp (a->splits, b->splits, sizeof a->splits) == 0 &&
         memcmp (a->positions, b->positions, sizeof a->positions) == 0;
}
