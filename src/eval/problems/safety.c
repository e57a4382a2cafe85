/* Times that are too short, and greens that meet. */
#include "eval/problems/inspection.h"

#include "eval/problems/trap-warnings.h"
#include "model/control/walk-conflicts.h"
#include "model/street/titles.h"
#include "model/street/widths.h"
#include "timing/hazards.h"
#include "timing/minimums.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define LEAST_YELLOW (3 * PL_SECOND)
/* For a crossing that nobody has timed. */
#define USUAL_WALK (7 * PL_SECOND)
#define WALKING_MPS (3.5 * PL_METERS_PER_FOOT)
#define LANE_M 3.6

static void
check_phase (const PlInspection *inspection, int number)
{
  const PlPhasing *phasing =
      pl_project_phasing_at (inspection->project, inspection->plan, inspection->index);
  const PlPhase *phase = &phasing->phases[number];
  PlTime split = inspection->timing->splits[number];
  PlTime crossing = pl_phase_pedestrian_split (inspection->project, phase);
  PlTime required = pl_phase_required_split (inspection->project, phase);
  PlSpot place = {PL_NONE, PL_NONE, number};

  if (split < crossing && !phase->ped_may_exceed)
    pl_inspection_report (inspection, PL_PROBLEM_SHORT_PEDESTRIAN_TIME, place,
                          _ ("phase %d has %s s, but its pedestrians need %s s"), number,
                          pl_time_text (split).text, pl_time_text (crossing).text);
  else if (split < required)
    pl_inspection_report (
        inspection, PL_PROBLEM_SHORT_SPLIT, place,
        split >= pl_phase_min_split (inspection->project, phase)
            ? _ ("phase %d has %s s, under its minimum of %s s but no less than in the street")
            : _ ("phase %d has %s s, under its minimum of %s s"),
        number, pl_time_text (split).text, pl_time_text (required).text);
  if (phase->yellow < LEAST_YELLOW &&
      !pl_phase_set_has (phasing->pedestrian_phases | phasing->hold_phases, number))
    pl_inspection_report (inspection, PL_PROBLEM_SHORT_YELLOW, place,
                          _ ("phase %d has a yellow of only %s s"), number,
                          pl_time_text (phase->yellow).text);
}

/* The phases of the side street's main movements, beside which people cross the route. */
static PlPhaseSet
side_street_phases (const PlInspection *inspection)
{
  PlPhaseSet phases = 0, along = 0;

  for (int side = 0; side < PL_MAX_LEGS; side++) {
    PlPhaseSet through = 0, left = 0;
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      PlPhaseSet own =
          pl_movement_phases (inspection->project, inspection->plan, inspection->index,
                              pl_inspection_leg (inspection, side), turn, PL_SERVICE_ANY);
      through |= turn == PL_TURN_THROUGH ? own : 0;
      left |= pl_turn_is_left (turn) ? own : 0;
    }
    if (pl_leg_is_main (side))
      along |= through;
    else
      phases |= through ? through : left;
  }
  return phases & ~along;
}

static double
route_width_m (const PlInspection *inspection)
{
  double crosswalk_m = 0;
  int lanes = 0;

  for (int side = PL_SIDE_BEHIND; side <= PL_SIDE_AHEAD; side++) {
    int leg = pl_inspection_leg (inspection, side);
    if (!inspection->signal->legs[leg].present)
      continue;
    crosswalk_m = MAX (crosswalk_m, inspection->signal->legs[leg].crosswalk_m);
    PlLanes arriving = pl_lanes_of_leg (inspection->signal, leg);
    lanes = MAX (lanes, pl_lanes_count_all (&arriving));
  }
  return crosswalk_m > 0 ? crosswalk_m : LANE_M * MAX (2 * lanes - 1, 2);
}

/* Files often leave the walk times out, and the old split may be all that let people cross. */
static void
check_untimed_crossing (const PlInspection *inspection)
{
  const PlPhasing *phasing =
      pl_project_phasing_at (inspection->project, inspection->plan, inspection->index);
  PlPhaseSet side = side_street_phases (inspection);
  int longest = 0;

  if (!inspection->in_street || (phasing->pedestrian_phases & phasing->used))
    return;
  for (int number = 0; (number = pl_phase_set_next (side, number));) {
    if (phasing->phases[number].walk + phasing->phases[number].ped_clear > 0)
      return;
    if (!longest || inspection->timing->splits[number] > inspection->timing->splits[longest])
      longest = number;
  }
  if (!longest)
    return;
  PlTime split = inspection->timing->splits[longest];
  PlTime was = pl_project_timing_at (inspection->project, inspection->in_street, inspection->index)
                   ->splits[longest];
  PlPhase timed = phasing->phases[longest];
  timed.walk = USUAL_WALK;
  timed.ped_clear = (PlTime) ceil (route_width_m (inspection) / WALKING_MPS) * PL_SECOND;
  PlTime needed = pl_phase_pedestrian_split (inspection->project, &timed);
  /* Rounding to whole seconds is no cut. */
  if (split <= was - PL_SECOND && split < needed)
    pl_inspection_report (
        inspection, PL_PROBLEM_UNPROTECTED_CROSSING, (PlSpot){PL_NONE, PL_NONE, longest},
        _ ("phase %d is cut from %s to %s s, and no pedestrian time protects it; people who "
           "cross with it would need about %s s"),
        longest, pl_time_text (was).text, pl_time_text (split).text,
        pl_time_text (pl_time_round_up (needed)).text);
}

static gboolean
greens_overlap (const PlWindows *a, const PlWindows *b)
{
  for (int i = 0; i < a->count; i++)
    for (int k = 0; k < b->count; k++)
      if (pl_time_wrap (b->at[k].start - a->at[i].start, a->cycle) < a->at[i].green ||
          pl_time_wrap (a->at[i].start - b->at[k].start, a->cycle) < b->at[k].green)
        return TRUE;
  return FALSE;
}

static PlWindows
protected_windows (const PlInspection *inspection, PlSpot place)
{
  return pl_windows_of_movement (inspection->project, inspection->plan, inspection->timing,
                                 inspection->index, place.leg, place.turn, PL_SERVICE_PROTECTED);
}

static void
check_conflicts (const PlInspection *inspection, int movement)
{
  PlSpot place = pl_inspection_movement (inspection, movement);
  PlWindows own = protected_windows (inspection, place);

  for (int i = (movement / PL_N_TURNS + 1) * PL_N_TURNS;
       i < PL_MAX_LEGS * PL_N_TURNS && own.count > 0; i++) {
    PlSpot other = pl_inspection_movement (inspection, i);
    if (!pl_movements_cross (inspection->signal, place.leg, place.turn, other.leg, other.turn))
      continue;
    PlWindows theirs = protected_windows (inspection, other);
    if (greens_overlap (&own, &theirs))
      pl_inspection_report (inspection, PL_PROBLEM_CONFLICT, place,
                            _ ("%s and %s cross, yet have a protected green at the same time"),
                            pl_inspection_name (inspection, place).text,
                            pl_inspection_name (inspection, other).text);
  }
}

static void
check_crosswalk (const PlInspection *inspection, int leg)
{
  const PlAssignment *assignment = pl_plan_assignment (inspection->plan, inspection->index);
  PlWalkConflict found = pl_crosswalk_find_conflict (
      inspection->signal,
      pl_project_phasing_at (inspection->project, inspection->plan, inspection->index), assignment,
      leg);
  PlSpot place = {found.leg, found.turn, assignment->crosswalk_phases[leg]};

  if (found.leg != PL_NONE)
    pl_inspection_report (
        inspection, PL_PROBLEM_CONFLICT, place,
        /* TRANSLATORS: the first %s is a side such as “North”, and the second a movement. */
        _ ("people cross the %s leg in phase %d, while %s has a protected green over that "
           "crosswalk"),
        pl_leg_side_title (inspection->signal->legs[leg].label), place.phase,
        pl_inspection_name (inspection, place).text);
}

static void
check_actuated_traps (const PlInspection *inspection)
{
  for (PlActuatedTrap trap = PL_TRAP_SKIPPED_LAG; trap <= PL_TRAP_BACKUP; trap <<= 1) {
    PlSpot place = {PL_NONE, PL_TURN_LEFT, 0};
    g_autofree char *text = pl_actuated_trap_describe (inspection->project, inspection->plan,
                                                       inspection->index, trap, &place.leg);
    if (text)
      pl_inspection_report (inspection, PL_PROBLEM_YELLOW_TRAP, place, "%s", text);
  }
}

static void
check_trap (const PlInspection *inspection, PlSpot place)
{
  PlTime exposure = pl_trap_exposure (inspection->project, inspection->plan, inspection->timing,
                                      inspection->index, place.leg, place.turn);

  if (exposure > 0)
    pl_inspection_report (
        inspection, PL_PROBLEM_YELLOW_TRAP, place,
        _ ("yellow trap for %s: its permitted green ends %s s before the oncoming through’s"),
        pl_inspection_name (inspection, place).text, pl_time_text (exposure).text);
}

void
pl_inspect_safety (const PlInspection *inspection)
{
  PlPhaseSet phases =
      pl_project_phasing_at (inspection->project, inspection->plan, inspection->index)->used;

  if (!inspection->phases_checked[inspection->signal->controller])
    for (int number = 0; (number = pl_phase_set_next (phases, number));)
      check_phase (inspection, number);
  inspection->phases_checked[inspection->signal->controller] = TRUE;
  for (int movement = 0; movement < PL_MAX_LEGS * PL_N_TURNS; movement++) {
    PlSpot place = pl_inspection_movement (inspection, movement);
    if (!pl_inspection_has (inspection, place))
      continue;
    check_trap (inspection, place);
    if (pl_signal_host_turn (inspection->signal, place.leg, place.turn) != PL_NONE)
      check_conflicts (inspection, movement);
  }
  for (int side = 0; side < PL_MAX_LEGS; side++)
    check_crosswalk (inspection, pl_inspection_leg (inspection, side));
  check_untimed_crossing (inspection);
  check_actuated_traps (inspection);
}
