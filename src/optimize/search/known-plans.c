#include "optimize/search/known-plans.h"

#include <string.h>

/* Whether the search could have arrived at @timing itself, offsets aside. */
static gboolean
is_within_reach (const PlTask *task, int controller, const PlTiming *timing, const PlTiming *option)
{
  const PlTaskController *own = &task->controllers[controller];

  if (timing->cycle != option->cycle || !pl_guard_allows (own->guard, timing, NULL) ||
      !pl_orders_are_allowed (task->project, task->start, timing, own->station.signal) ||
      ((own->keep & PL_KEEP_ORDER) &&
       memcmp (timing->positions, option->positions, sizeof timing->positions) != 0))
    return FALSE;
  if (own->keep & PL_KEEP_SPLITS)
    return memcmp (timing->splits, option->splits, sizeof timing->splits) == 0;
  for (int number = 0; (number = pl_phase_set_next (own->rules.phasing->used, number));)
    if (timing->splits[number] < own->rules.minimums[number] || timing->splits[number] % PL_SECOND)
      return FALSE;
  return TRUE;
}

/* The splits and order of @source if they can be made to fit, and otherwise those of @option. */
static PlTiming
adapt_timing (const PlTask *task, int controller, const PlPlan *source, const PlTiming *option)
{
  const PlTaskController *own = &task->controllers[controller];
  const PlTiming *wanted = pl_plan_timing (source, controller);
  PlTiming timing = *option;

  if (!pl_phasings_share_rings (pl_plan_phasing (source, controller), own->rules.phasing))
    return *option;
  memcpy (timing.splits, wanted->splits, sizeof timing.splits);
  memcpy (timing.positions, wanted->positions, sizeof timing.positions);
  if (wanted->cycle == option->cycle && is_within_reach (task, controller, &timing, option))
    return timing;
  if ((own->keep & PL_KEEP_SPLITS) || !pl_splits_scale (&own->rules, wanted, &timing))
    return *option;
  return is_within_reach (task, controller, &timing, option) ? timing : *option;
}

PlPlan *
pl_adapt_known_plan (const PlTask *task, const PlClimbModel *model,
                     const PlCandidateCycle *candidate, const PlPlan *source)
{
  g_autoptr (PlPlan) plain = pl_picks_make_plan (task, candidate->options, NULL);
  g_autoptr (PlClimb) climb = pl_climb_new (task, model, plain, candidate->cycle);

  for (int controller = 0; controller < task->n_controllers; controller++) {
    PlTiming timing = adapt_timing (task, controller, source, pl_plan_timing (plain, controller));
    timing.start = pl_plan_timing (source, controller)->start % timing.cycle;
    pl_climb_propose (climb, controller, &timing);
  }
  return pl_plan_copy (climb->trial);
}
