#include "eval/problems/problems.h"

#include "eval/problems/inspection.h"
#include "model/control/faults.h"
#include "model/control/plan-list.h"
#include "model/network/listing.h"
#include "model/street/links.h"

#include <glib/gi18n-lib.h>

static void
check_faults (const PlInspection *inspection)
{
  g_autofree char *fault =
      pl_signal_dup_fault (inspection->project, inspection->plan, inspection->index);

  if (fault)
    pl_inspection_report (inspection, PL_PROBLEM_NEEDS_REPAIR, PL_WHOLE_SIGNAL, "%s", fault);
  else if (inspection->in_street &&
           pl_signal_needs_repair (inspection->project, inspection->in_street, inspection->index))
    pl_inspection_report (
        inspection, PL_PROBLEM_NO_COMPARISON, PL_WHOLE_SIGNAL,
        _ ("needs repair in the plan “%s”, so no gain or change is given against that"),
        inspection->in_street->name);
}

static void
check_feeders (const PlInspection *inspection)
{
  const PlProject *project = inspection->project;

  if (pl_signal_needs_repair (project, inspection->plan, inspection->index))
    return;
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    int feeder = pl_project_neighbor (project, inspection->index, leg);
    if (feeder != PL_NONE && pl_signal_needs_repair (project, inspection->plan, feeder))
      pl_inspection_report (inspection, PL_PROBLEM_FED_BY_STAND_IN, (PlSpot){leg, PL_NONE, 0},
                            _ ("its figures are uncertain, since the traffic from %s comes from a "
                               "stand-in until that signal is repaired"),
                            pl_project_signal (project, feeder)->name);
  }
}

static int
compare_kinds (gconstpointer a, gconstpointer b)
{
  return (int) ((const PlProblem *) a)->kind - (int) ((const PlProblem *) b)->kind;
}

static void
clear_problem (gpointer problem)
{
  g_free (((PlProblem *) problem)->message);
}

GArray *
pl_problems_find_against (const PlProject *project, const PlPlan *plan,
                          const PlEvaluation *evaluation, const PlEvaluation *existing)
{
  g_autofree gboolean *phases_checked = g_new0 (gboolean, pl_project_n_controllers (project));
  g_autofree gboolean *signals_checked = g_new0 (gboolean, pl_project_n_signals (project));
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  PlInspection inspection = {project,
                             plan,
                             pl_project_existing_plan (project, plan->period),
                             evaluation,
                             existing,
                             .problems = g_array_new (FALSE, FALSE, sizeof (PlProblem)),
                             .signals_checked = signals_checked,
                             .phases_checked = phases_checked};

  g_array_set_clear_func (inspection.problems, clear_problem);
  for (guint i = 0; i < stations->len; i++) {
    inspection.station = g_array_index (stations, PlStation, i);
    inspection.index = inspection.station.signal;
    inspection.signal = pl_project_signal (project, inspection.index);
    inspection.timing = pl_project_timing_at (project, plan, inspection.index);
    check_faults (&inspection);
    check_feeders (&inspection);
    pl_inspect_safety (&inspection);
    pl_inspect_traffic (&inspection);
    pl_inspect_coordination (&inspection);
    signals_checked[inspection.index] = TRUE;
  }
  g_array_sort (inspection.problems, compare_kinds);
  return inspection.problems;
}

GArray *
pl_problems_find (const PlProject *project, const PlPlan *plan, const PlEvaluation *evaluation)
{
  const PlPlan *existing = pl_project_existing_plan (project, plan->period);
  g_autoptr (PlEvaluation) before = NULL;

  if (existing && existing != plan && pl_plan_check (project, existing, NULL))
    before = pl_evaluate (project, existing);
  return pl_problems_find_against (project, plan, evaluation, before);
}
