#include "timing/adjust.h"

#include "base/error.h"
#include "timing/minimums.h"
#include "timing/offsets.h"
#include "timing/splits.h"

#include <glib/gi18n-lib.h>

/* The most that all of @phases can give up. */
static PlTime
spare_time (const PlProject *project, const PlPhasing *phasing, const PlTiming *timing,
            PlPhaseSet phases)
{
  PlTime spare = timing->cycle;

  for (int number = 0; (number = pl_phase_set_next (phases, number));) {
    PlTime least = pl_phase_min_split (project, &phasing->phases[number]);
    spare = MIN (spare, timing->splits[number] - least);
  }
  return MAX (spare, 0);
}

PlBoundary
pl_boundary_after (const PlPhasing *phasing, const PlTiming *timing, int phase)
{
  const PlPhase *own = &phasing->phases[phase];
  PlBoundary boundary = {0};
  PlLayout layout;

  pl_layout_compute (phasing, timing, &layout);
  PlTime at = layout.ends[phase];
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));) {
    const PlPhase *other = &phasing->phases[number];
    if (layout.starts[number] == at && other->barrier == own->barrier && other->ring == own->ring)
      return (PlBoundary){PL_PHASE_BIT (phase), PL_PHASE_BIT (number), FALSE};
    if (layout.ends[number] == at)
      boundary.ending |= PL_PHASE_BIT (number);
    if (layout.starts[number] == at % timing->cycle)
      boundary.starting |= PL_PHASE_BIT (number);
  }
  boundary.ends_cycle = at == timing->cycle;
  return boundary;
}

void
pl_boundary_move (const PlBoundary *boundary, PlTiming *timing, PlTime change)
{
  for (int number = 0; (number = pl_phase_set_next (boundary->ending, number));)
    timing->splits[number] += change;
  for (int number = 0; (number = pl_phase_set_next (boundary->starting, number));)
    timing->splits[number] -= change;
  if (boundary->ends_cycle)
    timing->start = pl_time_wrap (timing->start + change, timing->cycle);
}

PlTime
pl_adjust_phase_end (const PlProject *project, const PlPlan *plan, int controller, PlTiming *timing,
                     int phase, PlTime change)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  PlBoundary boundary = pl_boundary_after (phasing, timing, phase);
  PlTime earliest = -spare_time (project, phasing, timing, boundary.ending & ~boundary.starting);
  PlTime latest = spare_time (project, phasing, timing, boundary.starting & ~boundary.ending);

  change = CLAMP (change, earliest, latest);
  pl_boundary_move (&boundary, timing, change);
  return change;
}

gboolean
pl_adjust_cycle (const PlProject *project, const PlPlan *plan, int controller, PlTiming *timing,
                 PlTime cycle, GError **error)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  g_autoptr (PlGuard) guard = pl_guard_new (project, plan, controller, timing);
  PlSplitRules rules = pl_split_rules (project, plan, controller, timing, guard);
  PlTiming scaled = *timing;

  if (cycle == timing->cycle)
    return TRUE;
  if (cycle > PL_MAX_CYCLE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("A cycle may be at most %d s"),
                    PL_MAX_CYCLE / PL_SECOND);
  scaled.cycle = cycle;
  if (!pl_splits_scale (&rules, timing, &scaled)) {
    scaled.cycle = pl_time_round_up (MAX (cycle, 0));
    while (scaled.cycle < PL_MAX_CYCLE && !pl_splits_scale (&rules, timing, &scaled))
      scaled.cycle += PL_SECOND;
    return pl_fail (error, PL_ERROR_NO_PLAN, _ ("%s needs a cycle of at least %s s"),
                    pl_project_controller_name (project, controller),
                    pl_time_text (scaled.cycle).text);
  }
  pl_offset_set_on_clock (phasing, &scaled, pl_offset_on_clock (phasing, timing));
  *timing = scaled;
  return TRUE;
}

void
pl_adjust_fresh_splits (const PlProject *project, const PlPlan *plan, int controller,
                        PlTiming *timing)
{
  PlSplitRules rules = pl_split_rules (project, plan, controller, timing, NULL);
  PlTiming least = *timing;
  PlLayout layout;

  for (int number = 1; number <= PL_MAX_PHASES; number++)
    least.splits[number] = rules.minimums[number];
  pl_layout_compute (rules.phasing, &least, &layout);
  for (int number = 1; number <= PL_MAX_PHASES; number++)
    least.cycle = MAX (least.cycle, layout.ends[number]);
  if (least.cycle <= 0)
    return;
  g_autoptr (PlLoads) loads = pl_loads_new (project, plan, controller, &least);
  pl_splits_equalize (&rules, loads, &least);
  least.start = pl_time_wrap (least.start, least.cycle);
  *timing = least;
}
