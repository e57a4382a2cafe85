#include "edit/phasing/intervals.h"

#include "base/error.h"
#include "edit/phasing/crosswalks.h"
#include "edit/phasing/rephase.h"
#include "model/control/walk-conflicts.h"
#include "model/members.h"
#include "model/street/widths.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define SAME_LENGTH_M 0.001

static gboolean
same_intervals (const PlPhase *a, const PlPhase *b)
{
  return a->min_green == b->min_green && a->yellow == b->yellow && a->all_red == b->all_red &&
         a->walk == b->walk && a->ped_clear == b->ped_clear && a->ped_lead == b->ped_lead &&
         a->min_split == b->min_split;
}

static void
store_phase (PlRephase *rephase, int number, PlPhase wanted)
{
  PlPhase *phase = &rephase->phasing->phases[number];

  wanted.barrier = phase->barrier;
  wanted.ring = phase->ring;
  wanted.ped_lead = wanted.walk ? wanted.ped_lead : 0;
  wanted.accepted_split = same_intervals (phase, &wanted) ? phase->accepted_split : 0;
  *phase = wanted;
}

static gboolean
finish_retiming (PlRephase *rephase, GError **error)
{
  rephase->by_hand = TRUE;
  pl_rephase_accept_crossings (rephase);
  return pl_rephase_finish (rephase, error);
}

/* What a phase is for, which may have another number in another plan. */
typedef struct {
  guint64 protected_turns, permitted_turns; /* a bit for each left and through */
  guint crosswalks;                         /* and for each leg */
} Duty;

static Duty
duty_of (const PlAssignment *assignment, int phase)
{
  Duty duty = {0};

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    duty.crosswalks |= (guint) (assignment->crosswalk_phases[leg] == phase) << leg;
    for (int turn = 0; turn <= PL_TURN_THROUGH; turn++) {
      const PlMovementPhases *movement = &assignment->movements[leg][turn];
      guint64 bit = G_GUINT64_CONSTANT (1) << (leg * PL_N_TURNS + turn);
      duty.protected_turns |= pl_phase_set_has (movement->protected_phases, phase) ? bit : 0;
      duty.permitted_turns |= pl_phase_set_has (movement->permitted_phases, phase) ? bit : 0;
    }
  }
  return duty;
}

/* A change to one phase of the current plan. */
typedef struct {
  int number;
  Duty duty;
  PlPhase was, is;
} Correction;

static void
lengthen (PlTime *own, PlTime was, PlTime is)
{
  if (is > was)
    *own = MAX (*own, is);
}

/* The same phase takes each new value where it had the old one. Any phase that runs some of the
 * same traffic or people gets at least as long to clear them. */
static PlPhase
pass_on (const Correction *correction, const PlRephase *rephase, int number)
{
  const PlPhase *was = &correction->was, *is = &correction->is;
  Duty duty = duty_of (rephase->assignment, number);
  PlPhase own = rephase->phasing->phases[number];
  gboolean is_same = number == correction->number &&
                     duty.protected_turns == correction->duty.protected_turns &&
                     duty.crosswalks == correction->duty.crosswalks;

  if (is_same)
    pl_members_take_changes (pl_phase_members, &own, was, is);
  if (is_same || duty.protected_turns & correction->duty.protected_turns ||
      duty.permitted_turns & correction->duty.permitted_turns) {
    lengthen (&own.min_green, was->min_green, is->min_green);
    lengthen (&own.yellow, was->yellow, is->yellow);
    lengthen (&own.all_red, was->all_red, is->all_red);
  }
  if (is_same || duty.crosswalks & correction->duty.crosswalks) {
    lengthen (&own.walk, was->walk, is->walk);
    lengthen (&own.ped_clear, was->ped_clear, is->ped_clear);
  }
  return own;
}

gboolean
pl_edit_set_phase (PlProject *project, int controller, int phase, const PlPhase *times,
                   GError **error)
{
  int signal = pl_project_first_signal (project, controller);
  const PlPlan *plan = pl_project_current_plan (project);
  Correction correction = {phase, duty_of (pl_plan_assignment (plan, signal), phase),
                           pl_plan_phasing (plan, controller)->phases[phase], *times};
  g_autoptr (GArray) rephases = pl_rephases_begin (project, signal, PL_REACH_FOLLOWERS);

  for (guint i = 0; i < rephases->len; i++) {
    PlRephase *rephase = &g_array_index (rephases, PlRephase, i);
    if (i == 0)
      store_phase (rephase, phase, correction.is);
    for (int number = 0; i > 0 && (number = pl_phase_set_next (rephase->phasing->used, number));)
      store_phase (rephase, number, pass_on (&correction, rephase, number));
    if (!finish_retiming (rephase, error))
      return FALSE;
  }
  return TRUE;
}

/* What the longest crosswalk of a phase calls for. */
static PlCrossingTimes
calculate_crossing (const PlProject *project, const PlRephase *rephase, int number)
{
  return pl_calculate_crossing (
      project->practice,
      pl_phase_site (project, rephase->plan, rephase->controller, number).crosswalk_m,
      pl_walking_speed_mps (project->practice));
}

/* A time that is not what the old length called for was typed, or came with another crosswalk. It
 * stays, unless it was enough and no longer is. */
static PlTime
follow (PlTime own, PlTime was, PlTime is)
{
  if (own == was)
    return is;
  return own > was ? MAX (own, is) : own;
}

static gboolean
resize_crosswalk (PlProject *project, int signal, int leg, double length_m, gboolean keeps_typed,
                  GError **error)
{
  PlLeg *crossed = &pl_project_edit_signal (project, signal)->legs[leg];
  double was_m = crossed->crosswalk_m;
  g_autoptr (GArray) rephases = pl_rephases_begin (project, signal, PL_REACH_ALL);

  for (guint i = 0; i < rephases->len; i++) {
    PlRephase *rephase = &g_array_index (rephases, PlRephase, i);
    int number = rephase->assignment->crosswalk_phases[leg];
    if (!number || rephase->sparing)
      continue;
    PlPhase phase = rephase->phasing->phases[number];
    crossed->crosswalk_m = was_m;
    PlCrossingTimes was = calculate_crossing (project, rephase, number);
    crossed->crosswalk_m = length_m;
    PlCrossingTimes is = calculate_crossing (project, rephase, number);
    phase.walk = keeps_typed ? follow (phase.walk, was.walk, is.walk) : is.walk;
    phase.ped_clear =
        keeps_typed ? follow (phase.ped_clear, was.ped_clear, is.ped_clear) : is.ped_clear;
    store_phase (rephase, number, phase);
    if (!finish_retiming (rephase, error))
      return FALSE;
  }
  crossed->crosswalk_m = length_m;
  return TRUE;
}

gboolean
pl_edit_set_crosswalk (PlProject *project, int signal, int leg, double length_m, GError **error)
{
  PlSignal *junction = pl_project_edit_signal (project, signal);
  PlLeg *crossed = &junction->legs[leg];

  crossed->crosswalk_follows_lanes = length_m == PL_FOLLOW_LANES;
  if (crossed->crosswalk_follows_lanes)
    length_m = pl_crosswalk_usual_length_m (project, junction, leg);
  return (crossed->crosswalk_m == 0 && length_m == 0) ||
         resize_crosswalk (project, signal, leg, length_m, FALSE, error);
}

gboolean
pl_edit_follow_lanes (PlProject *project, int signal, GError **error)
{
  const PlSignal *junction = pl_project_edit_signal (project, signal);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    if (!junction->legs[leg].present || !junction->legs[leg].crosswalk_follows_lanes)
      continue;
    double length_m = pl_crosswalk_usual_length_m (project, junction, leg);
    if (fabs (length_m - junction->legs[leg].crosswalk_m) > SAME_LENGTH_M &&
        !resize_crosswalk (project, signal, leg, length_m, TRUE, error))
      return FALSE;
  }
  return TRUE;
}

gboolean
pl_edit_keep_one_crosswalk (PlProject *project, int signal, GError **error)
{
  PlSignal *junction = pl_project_edit_signal (project, signal);
  PlLeg *legs = junction->legs;
  int shorter = legs[PL_LEG_AHEAD].crosswalk_m > legs[PL_LEG_BEHIND].crosswalk_m ? PL_LEG_BEHIND
                                                                                 : PL_LEG_AHEAD;

  if (!pl_signal_is_mid_block (junction) || legs[shorter].crosswalk_m == 0)
    return TRUE;
  legs[shorter].crosswalk_follows_lanes = FALSE;
  return resize_crosswalk (project, signal, shorter, 0, TRUE, error);
}

gboolean
pl_edit_set_crosswalk_phase (PlProject *project, int signal, int leg, int phase, GError **error)
{
  PlRephase rephase;

  pl_rephase_begin (&rephase, project, signal);
  if (phase < 1 || phase > PL_MAX_PHASES || !pl_phase_set_has (rephase.phasing->used, phase))
    return pl_fail (error, PL_ERROR_VALUE, _ ("There is no phase %d"), phase);
  if (pl_walk_find_conflict (pl_project_signal (project, signal), rephase.phasing,
                             rephase.assignment, leg, phase)
          .leg != PL_NONE)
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
