#include "edit/common-cycle.h"

#include "base/error.h"
#include "model/control/zones.h"
#include "timing/adjust.h"
#include "timing/minimums.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

static gboolean
is_coordinated_with (const PlPlan *plan, int other, int controller)
{
  return pl_zone_of (plan, other) == pl_zone_of (plan, controller) &&
         !pl_plan_timing (plan, other)->uncoordinated;
}

PlTime
pl_zone_common_cycle (const PlPlan *plan, int controller)
{
  g_autoptr (GArray) timings = g_array_new (FALSE, FALSE, sizeof (PlTiming));

  for (int other = 0; other < pl_plan_n_controllers (plan); other++)
    if (is_coordinated_with (plan, other, controller))
      g_array_append_vals (timings, pl_plan_timing (plan, other), 1);
  return timings->len > 0 ? pl_timings_common_cycle (timings) : 0;
}

/* How often @controller runs in the common cycle @was. */
static int
count_repeats (const PlPlan *plan, int controller, PlTime was)
{
  return 2 * pl_plan_timing (plan, controller)->cycle == was ? 2 : 1;
}

/* So that one message tells the least cycle that will do. */
static int
find_neediest (const PlProject *project, const PlPlan *plan, int controller, PlTime was)
{
  PlTime most = -1;
  int found = controller;

  for (int other = 0; other < pl_plan_n_controllers (plan); other++) {
    PlTime need = count_repeats (plan, other, was) * pl_controller_min_cycle (project, plan, other);
    if (is_coordinated_with (plan, other, controller) && need > most) {
      most = need;
      found = other;
    }
  }
  return found;
}

static gboolean
scale_timing (const PlProject *project, PlPlan *plan, int controller, PlTime cycle, int repeats,
              GError **error)
{
  const char *name = pl_project_controller_name (project, controller);
  PlTiming timing = *pl_plan_timing (plan, controller);

  if (timing.cycle * repeats == cycle)
    return TRUE;
  if (timing.locks & (PL_KEEP_CYCLE | PL_KEEP_SPLITS))
    return pl_fail (error, PL_ERROR_VALUE,
                    timing.locks & PL_KEEP_CYCLE ? _ ("The cycle of %s is locked")
                                                 : _ ("The splits of %s are locked"),
                    name);
  if (repeats > 1 && cycle % (2 * PL_SECOND) != 0)
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s runs half the cycle, so choose an even one"),
                    name);
  if (!pl_adjust_cycle (project, plan, controller, &timing, cycle / repeats, error))
    return FALSE;
  *pl_plan_edit_timing (plan, controller) = timing;
  return TRUE;
}

gboolean
pl_edit_set_common_cycle (PlProject *project, int controller, PlTime cycle, GError **error)
{
  PlPlan *plan = pl_project_edit_current_plan (project);
  g_autoptr (PlPlan) before = pl_plan_copy (plan);
  PlTime was = pl_zone_common_cycle (plan, controller);
  int count = pl_plan_n_controllers (plan), first = find_neediest (project, plan, controller, was);

  for (int step = 0; step < count; step++) {
    int other = (first + step) % count;
    if (is_coordinated_with (plan, other, controller) &&
        !scale_timing (project, plan, other, cycle, count_repeats (before, other, was), error))
      return FALSE;
  }
  for (int other = 0; other < count; other++)
    if (is_coordinated_with (plan, other, controller))
      pl_offset_set (plan, other, pl_offset_get (before, other));
  return TRUE;
}
