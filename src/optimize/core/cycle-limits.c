#include "optimize/core/cycle-limits.h"

#include "base/error.h"
#include "timing/minimums.h"

#include <glib/gi18n-lib.h>

/* A cut costs the progression across it, so it must buy a clearly shorter cycle. */
#define WORTH_A_CUT (15 * PL_SECOND)

static PlTime
min_cycle (const PlTask *task, int controller)
{
  return pl_controller_min_cycle (task->project, task->start, controller);
}

static gboolean
warn_of_lock (const PlTask *task, PlTime cycle)
{
  int holder = PL_NONE, n_locked = 0;

  for (int i = task->n_controllers - 1; i >= 0; i--)
    if (task->controllers[task->listed_controllers[i]].start.locks & PL_KEEP_CYCLE) {
      holder = task->listed_controllers[i];
      n_locked++;
    }
  if (n_locked > 0 && n_locked < task->n_controllers)
    pl_warn (task->warnings,
             _ ("The lock at %s holds its whole zone on a cycle of %s s; unlock it, or cut the "
                "street beside it"),
             pl_task_controller_name (task, holder), pl_time_text (cycle).text);
  return n_locked > 0;
}

/* Minimum splits force the cycle if they rule out the next shorter one, or the whole range. */
static gboolean
warn_of_minimums (const PlTask *task, PlTime cycle)
{
  const PlSettings *settings = task->settings;
  int neediest = task->listed_controllers[0];
  PlTime others = settings->cycle_min;

  for (int i = 1; i < task->n_controllers; i++)
    if (min_cycle (task, task->listed_controllers[i]) > min_cycle (task, neediest))
      neediest = task->listed_controllers[i];
  for (int controller = 0; controller < task->n_controllers; controller++)
    if (controller != neediest)
      others = MAX (others, min_cycle (task, controller));
  PlTime needed = min_cycle (task, neediest);
  if (needed <= settings->cycle_min || needed > cycle ||
      needed <= MIN (cycle - MAX (settings->cycle_step, PL_SECOND), settings->cycle_max))
    return FALSE;
  pl_warn (
      task->warnings,
      task->n_controllers > 1 && needed - others >= WORTH_A_CUT
          ? _ ("The minimum splits of %s force a cycle of at least %s s; a cut beside it would "
               "let the other signals run a shorter one")
          : _ ("The minimum splits of %s force a cycle of at least %s s"),
      pl_task_controller_name (task, neediest), pl_time_text (needed).text);
  return TRUE;
}

static gboolean
warn_of_demand (const PlTask *task, const PlCandidateCycle *shorter, const PlCandidateCycle *best)
{
  for (int i = 0; shorter->too_short && i < task->n_controllers; i++) {
    int controller = task->listed_controllers[i];
    if ((task->controllers[controller].keep & PL_KEEP_SPLITS) ||
        pl_candidate_cycle_serves (shorter, controller) ||
        !pl_candidate_cycle_serves (best, controller))
      continue;
    pl_warn (task->warnings,
             task->n_controllers > 1
                 ? _ ("The traffic at %s forces a cycle of at least %s s; a cut beside it may let "
                      "the other signals run a shorter one")
                 : _ ("The traffic at %s forces a cycle of at least %s s"),
             pl_task_controller_name (task, controller), pl_time_text (best->cycle).text);
    return TRUE;
  }
  return FALSE;
}

void
pl_cycle_limits_warn (const PlTask *task, const GPtrArray *candidates, const PlCandidateCycle *best)
{
  const PlSettings *settings = task->settings;
  guint index = 0;

  if ((settings->keep & PL_KEEP_CYCLE) || settings->cycle_min == settings->cycle_max ||
      warn_of_lock (task, best->cycle) || warn_of_minimums (task, best->cycle))
    return;
  while (g_ptr_array_index (candidates, index) != best)
    index++;
  const PlCandidateCycle *shorter = index > 0 ? g_ptr_array_index (candidates, index - 1) : NULL;
  /* A search that was cut short has not compared the cycles. */
  if ((shorter && warn_of_demand (task, shorter, best)) || pl_task_must_stop (task))
    return;
  if (shorter && !shorter->too_short && index + 1 == candidates->len && best->cycle < PL_MAX_CYCLE)
    pl_warn (task->warnings,
             _ ("The best cycle, %s s, is the longest that was tried; a longer one may be better"),
             pl_time_text (best->cycle).text);
  else if (!shorter && candidates->len > 1 && best->cycle <= settings->cycle_min)
    pl_warn (
        task->warnings,
        _ ("The best cycle, %s s, is the shortest that was tried; a shorter one may be better"),
        pl_time_text (best->cycle).text);
}
