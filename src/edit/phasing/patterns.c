#include "edit/phasing/patterns.h"

#include "base/error.h"
#include "timing/hazards.h"
#include "timing/orders.h"
#include "timing/splits.h"

#include <glib/gi18n-lib.h>

/* With its own splits, or with any that the guard can find. */
static gboolean
can_be_safe (const PlProject *project, const PlPlan *plan, int controller, const PlGuard *guard,
             PlTiming order)
{
  const PlTiming was = order;
  PlSplitRules rules = pl_split_rules (project, plan, controller, &was, guard);

  return pl_guard_allows (guard, &order, NULL) ||
         (pl_splits_scale (&rules, &was, &order) && pl_guard_allows (guard, &order, NULL));
}

PlPatternChoice
pl_pattern_choice (const PlProject *project, int signal, int leg)
{
  const PlPlan *plan = pl_project_current_plan (project);
  const PlTiming *timing = pl_project_timing_at (project, plan, signal);
  PlPatternChoice choice = {pl_order_patterns (project, plan, timing, signal, leg), 0};

  if (choice.possible == PL_ALL_PATTERNS)
    return (PlPatternChoice){0};
  int controller = pl_project_signal (project, signal)->controller;
  g_autoptr (PlGuard) guard = pl_guard_new (project, plan, controller, timing);
  for (guint swaps = 1; swaps <= 3; swaps++) {
    PlTiming order = *timing;
    if (swaps & 1)
      pl_order_swap_left (project, plan, &order, signal, leg);
    if (swaps & 2)
      pl_order_swap_left (project, plan, &order, signal, pl_leg_facing (leg));
    *(can_be_safe (project, plan, controller, guard, order) ? &choice.possible
                                                            : &choice.trapping) |=
        pl_order_patterns (project, plan, &order, signal, leg);
  }
  choice.trapping &= ~choice.possible;
  return choice;
}

const char *
pl_pattern_choice_explain (PlPatternChoice choice)
{
  guint mixed = PL_PATTERN_BIT (PL_PATTERN_I) | PL_PATTERN_BIT (PL_PATTERN_II);

  if (choice.possible == PL_ALL_PATTERNS)
    return NULL;
  if (!choice.possible)
    return _ ("This street has no left arrow that can lead or lag.");
  if (choice.trapping)
    return _ ("A lagging arrow would trap the permitted left that faces it.");
  if (choice.possible == mixed)
    return _ ("One approach runs after the other, so one left leads and one lags.");
  if (choice.possible == (PL_ALL_PATTERNS & ~mixed))
    return _ ("Both lefts run in one phase, so they lead or lag together.");
  return _ ("One of the lefts cannot trade places with the oncoming through.");
}

gboolean
pl_edit_allow_patterns (PlProject *project, int signal, int leg, guint patterns, GError **error)
{
  PlPatternChoice choice = pl_pattern_choice (project, signal, leg);

  if (choice.possible && !(patterns & choice.possible))
    return pl_fail (error, PL_ERROR_NO_PLAN, _ ("%s can run none of those patterns. %s"),
                    pl_project_signal (project, signal)->name, pl_pattern_choice_explain (choice));
  pl_signal_allow_patterns (pl_project_edit_signal (project, signal), leg, patterns);
  return TRUE;
}
