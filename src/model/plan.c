#include "model/plan.h"

#include <string.h>

PlPlan *
pl_plan_new (const char *name, int n_controllers)
{
  PlPlan *plan = g_new0 (PlPlan, 1);

  plan->name = g_intern_string (name);
  plan->method = g_intern_static_string ("");
  plan->timings = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (PlTiming)), n_controllers);
  return plan;
}

PlPlan *
pl_plan_copy (const PlPlan *plan)
{
  PlPlan *copy = g_memdup2 (plan, sizeof *plan);

  copy->timings = g_array_copy (plan->timings);
  return copy;
}

void
pl_plan_free (PlPlan *plan)
{
  if (!plan)
    return;
  g_array_unref (plan->timings);
  g_free (plan);
}

PlTime
pl_plan_common_cycle (const PlPlan *plan)
{
  PlTime common = 0;
  int most = -1;

  for (int candidate = 0; candidate < (int) plan->timings->len; candidate++) {
    PlTime cycle = pl_plan_timing (plan, candidate)->cycle;
    int count = 0;
    if (cycle == common)
      continue;
    for (int other = 0; other < (int) plan->timings->len; other++)
      count += pl_timing_runs_on (pl_plan_timing (plan, other), cycle);
    if (count > most || (count == most && cycle > common)) {
      most = count;
      common = cycle;
    }
  }
  return common;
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
