#include "model/control/faults.h"

#include "base/error.h"
#include "model/control/plan-list.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define MOST_BYTES 400
#define MORE "…"

void
pl_fault_add (const char **fault, const char *cause)
{
  if (!pl_fault_is_set (cause))
    return;
  if (!pl_fault_is_set (*fault)) {
    *fault = g_intern_string (cause);
  } else if (!strstr (*fault, cause) && !g_str_has_suffix (*fault, MORE)) {
    g_autofree char *both =
        g_strconcat (*fault, "; ", strlen (*fault) < MOST_BYTES ? cause : MORE, NULL);
    *fault = g_intern_string (both);
  }
}

gboolean
pl_signal_needs_repair (const PlProject *project, const PlPlan *plan, int signal)
{
  return pl_fault_is_set (pl_project_signal (project, signal)->fault) ||
         pl_fault_is_set (pl_project_phasing_at (project, plan, signal)->fault) ||
         pl_fault_is_set (pl_project_timing_at (project, plan, signal)->fault);
}

gboolean
pl_plan_needs_repair (const PlProject *project, const PlPlan *plan)
{
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_signal_needs_repair (project, plan, signal))
      return TRUE;
  return FALSE;
}

char *
pl_signal_dup_fault (const PlProject *project, const PlPlan *plan, int signal)
{
  const char *of_timing = pl_project_timing_at (project, plan, signal)->fault;
  const char *causes = pl_project_signal (project, signal)->fault;

  pl_fault_add (&causes, pl_project_phasing_at (project, plan, signal)->fault);
  pl_fault_add (&causes, of_timing);
  if (!pl_fault_is_set (causes))
    return NULL;
  return g_strdup_printf (
      pl_fault_is_set (of_timing)
          ? _ ("needs repair (%s). Its timing here is a stand-in, and no figures are given for it")
          : _ ("needs repair (%s). Usual values stand in, and no figures are given for it"),
      causes);
}

void
pl_plan_warn_of_faults (const PlProject *project, const PlPlan *plan, GPtrArray *warnings)
{
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    g_autofree char *fault = pl_signal_dup_fault (project, plan, signal);
    if (fault)
      pl_warn (warnings, "%s: %s", pl_project_signal (project, signal)->name, fault);
  }
}

void
pl_project_mark_repaired (PlProject *project, int signal)
{
  pl_project_edit_signal (project, signal)->fault = NULL;
  pl_project_edit_timing_at (project, pl_project_edit_current_plan (project), signal)->fault = NULL;
  for (int index = 0; index < (int) project->plans->len; index++)
    if (index == project->current_plan ||
        (pl_project_plan_follows (project, index) &&
         pl_project_plan (project, index)->period == pl_project_current_plan (project)->period))
      pl_project_edit_phasing_at (project, pl_project_edit_plan (project, index), signal)->fault =
          NULL;
}
