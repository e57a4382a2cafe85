#include "edit/phasing/intervals.h"

#include "base/error.h"
#include "edit/phasing/rephase.h"
#include "edit/phasing/service.h"
#include "model/members.h"

#include <glib/gi18n-lib.h>

static gboolean
same_intervals (const PlPhase *a, const PlPhase *b)
{
  return a->min_green == b->min_green && a->yellow == b->yellow && a->all_red == b->all_red &&
         a->walk == b->walk && a->ped_clear == b->ped_clear && a->ped_lead == b->ped_lead &&
         a->min_split == b->min_split;
}

/* Whether @phase has the same intervals and serves the same approaches in both plans. */
static gboolean
is_same_phase (const PlProject *project, const PlPlan *a, const PlPlan *b, int signal, int phase)
{
  const PlPhasing *one = pl_project_phasing_at (project, a, signal);
  const PlPhasing *other = pl_project_phasing_at (project, b, signal);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (pl_phase_set_has (pl_service_leg_phases (pl_plan_assignment (a, signal), leg) ^
                              pl_service_leg_phases (pl_plan_assignment (b, signal), leg),
                          phase))
      return FALSE;
  return pl_phase_set_has (one->used & other->used, phase) &&
         same_intervals (&one->phases[phase], &other->phases[phase]);
}

static gboolean
retime_phase (PlRephase *rephase, int phase, const PlPhase *was, const PlPhase *times,
              GError **error)
{
  PlPhase *target = &rephase->phasing->phases[phase];
  const PlPhase own = *target;

  pl_members_take_changes (pl_phase_members, target, was, times);
  target->barrier = own.barrier;
  target->ring = own.ring;
  target->ped_lead = target->walk ? target->ped_lead : 0;
  target->accepted_split = same_intervals (&own, times) ? own.accepted_split : 0;
  rephase->by_hand = TRUE;
  pl_rephase_accept_crossings (rephase);
  return pl_rephase_finish (rephase, error);
}

gboolean
pl_edit_set_phase (PlProject *project, int controller, int phase, const PlPhase *times,
                   GError **error)
{
  int signal = pl_project_first_signal (project, controller);
  g_autoptr (PlPlan) before = pl_plan_copy (pl_project_current_plan (project));
  const PlPhase wanted = *times;
  g_autoptr (GArray) rephases = pl_rephases_begin (project, signal, PL_REACH_FOLLOWERS);

  for (guint i = 0; i < rephases->len; i++) {
    PlRephase *rephase = &g_array_index (rephases, PlRephase, i);
    if (!is_same_phase (project, before, rephase->plan, signal, phase))
      pl_rephase_share (rephase);
    else if (!retime_phase (rephase, phase, &pl_plan_phasing (before, controller)->phases[phase],
                            &wanted, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
pl_edit_set_crosswalk (PlProject *project, int signal, int leg, double length_m, GError **error)
{
  PlSignal *junction = pl_project_edit_signal (project, signal);
  const PlPlan *plan = pl_project_current_plan (project);
  int phase = pl_plan_assignment (plan, signal)->crosswalk_phases[leg];
  gboolean same = junction->legs[leg].crosswalk_m == length_m;

  junction->legs[leg].crosswalk_m = length_m;
  if (!phase || (same && length_m == 0))
    return TRUE;
  PlCrossingTimes crossing = pl_calculate_crossing (
      project->practice, pl_phase_site (project, plan, junction->controller, phase).crosswalk_m,
      pl_walking_speed_mps (project->practice));
  return pl_edit_use_calculated (project, junction->controller, phase, NULL, &crossing, error);
}

/* Those of the traffic that arrives on @leg, or leaves by it without having to yield. */
static PlPhaseSet
phases_over_crosswalk (const PlRephase *rephase, int leg)
{
  const PlSignal *signal = pl_project_signal (rephase->project, rephase->signal);
  PlPhaseSet phases = pl_service_leg_phases (rephase->assignment, leg);

  for (int from = 0; from < PL_MAX_LEGS; from++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      const PlMovementPhases *served = &rephase->assignment->movements[from][turn];
      if (signal->legs[from].movements[turn].to_leg == leg)
        phases |= turn == PL_TURN_THROUGH ? pl_phases_serving (served) : served->protected_phases;
    }
  return phases;
}

gboolean
pl_edit_set_crosswalk_phase (PlProject *project, int signal, int leg, int phase, GError **error)
{
  PlRephase rephase;

  pl_rephase_begin (&rephase, project, signal);
  if (phase < 1 || phase > PL_MAX_PHASES || !pl_phase_set_has (rephase.phasing->used, phase))
    return pl_fail (error, PL_ERROR_VALUE, _ ("There is no phase %d"), phase);
  if (pl_phase_set_has (phases_over_crosswalk (&rephase, leg), phase))
    return pl_fail (error, PL_ERROR_VALUE, _ ("In phase %d traffic drives over this crosswalk"),
                    phase);
  rephase.assignment->crosswalk_phases[leg] = phase;
  rephase.chosen_crosswalks |= 1U << leg;
  return pl_rephase_finish (&rephase, error);
}

gboolean
pl_edit_use_calculated (PlProject *project, int controller, int phase, const PlClearance *clearance,
                        const PlCrossingTimes *crossing, GError **error)
{
  PlPhase times = pl_plan_phasing (pl_project_current_plan (project), controller)->phases[phase];

  if (clearance) {
    times.yellow = clearance->yellow;
    times.all_red = clearance->all_red;
  }
  if (crossing) {
    times.walk = crossing->walk;
    times.ped_clear = crossing->ped_clear;
  }
  return pl_edit_set_phase (project, controller, phase, &times, error);
}

gboolean
pl_edit_calculate_all (PlProject *project, int controller, PlPractice practice, double walking_mps,
                       GError **error)
{
  for (int phase = 0;
       (phase = pl_phase_set_next (
            pl_plan_phasing (pl_project_current_plan (project), controller)->used, phase));) {
    PlPhaseSite site =
        pl_phase_site (project, pl_project_current_plan (project), controller, phase);
    PlClearance clearance =
        pl_calculate_clearance (practice, site.speed_mps, site.grade_pct, site.width_m);
    PlCrossingTimes crossing = pl_calculate_crossing (practice, site.crosswalk_m, walking_mps);
    if (!pl_edit_use_calculated (project, controller, phase, site.has_traffic ? &clearance : NULL,
                                 site.crosswalk_m > 0 ? &crossing : NULL, error))
      return FALSE;
  }
  return TRUE;
}
