#include "edit/by-hand.h"

#include "base/error.h"
#include "model/control/plan-list.h"
#include "timing/adjust.h"
#include "timing/offsets.h"
#include "timing/orders.h"

#include <glib/gi18n-lib.h>

/* A controller whose locked offset would change if the reference point of @controller moved: that
 * one itself, or one that counts from it. PL_NONE if there is none. */
static int
find_locked_offset (const PlPlan *plan, int controller)
{
  if (pl_plan_timing (plan, controller)->locks & PL_KEEP_OFFSET)
    return controller;
  for (int other = 0; other < pl_plan_n_controllers (plan); other++) {
    const PlTiming *timing = pl_plan_timing (plan, other);
    if ((timing->locks & PL_KEEP_OFFSET) && !timing->uncoordinated &&
        pl_offset_master (plan, other) == controller)
      return other;
  }
  return PL_NONE;
}

gboolean
pl_hand_edit_check (const PlProject *project, const PlPlan *plan, const PlHandEdit *edit,
                    GError **error)
{
  const PlSignal *signal = pl_project_signal (project, edit->signal);
  guint locks = pl_plan_timing (plan, signal->controller)->locks;
  int locked = find_locked_offset (plan, signal->controller);

  if (plan->existing && !pl_project_check_room (project, 1, error))
    return FALSE;
  if (edit->kind == PL_HAND_OFFSET && locked == signal->controller)
    return pl_fail (error, PL_ERROR_VALUE, _ ("The offset of %s is locked"), signal->name);
  if (edit->kind == PL_HAND_OFFSET && locked != PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("The offset of %s is locked, and counts from this master"),
                    pl_project_controller_name (project, locked));
  if (edit->kind == PL_HAND_SWAP_LEFT && (locks & PL_KEEP_ORDER))
    return pl_fail (error, PL_ERROR_VALUE, _ ("The phase order of %s is locked"), signal->name);
  if (edit->kind == PL_HAND_CYCLE && (locks & PL_KEEP_CYCLE))
    return pl_fail (error, PL_ERROR_VALUE, _ ("The cycle of %s is locked"), signal->name);
  if ((edit->kind == PL_HAND_PHASE_END || edit->kind == PL_HAND_CYCLE) && (locks & PL_KEEP_SPLITS))
    return pl_fail (error, PL_ERROR_VALUE, _ ("The splits of %s are locked"), signal->name);
  return TRUE;
}

gboolean
pl_edit_by_hand (const PlProject *project, PlPlan *plan, const PlHandEdit *edit, GError **error)
{
  int controller = pl_project_signal (project, edit->signal)->controller;
  PlTiming timing = *pl_plan_timing (plan, controller);

  switch (edit->kind) {
  case PL_HAND_OFFSET:
    timing.start = pl_time_wrap (timing.start + edit->amount, timing.cycle);
    break;
  case PL_HAND_PHASE_END:
    pl_adjust_phase_end (project, plan, controller, &timing, edit->phase, edit->amount);
    break;
  case PL_HAND_SWAP_LEFT:
    pl_order_swap_left (project, plan, &timing, edit->signal, edit->leg);
    break;
  case PL_HAND_CYCLE:
    if (!pl_adjust_cycle (project, plan, controller, &timing, edit->amount, error))
      return FALSE;
    break;
  }
  if (edit->kind == PL_HAND_CYCLE || find_locked_offset (plan, controller) != PL_NONE)
    pl_offsets_keep_with (plan, controller, &timing);
  else
    *pl_plan_edit_timing (plan, controller) = timing;
  return TRUE;
}
