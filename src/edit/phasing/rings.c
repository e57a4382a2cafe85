#include "edit/phasing/rings.h"

#include "base/error.h"
#include "edit/geometry/legs.h"
#include "edit/phasing/rephase.h"
#include "edit/phasing/service.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
begin_by_hand (PlRephase *rephase, PlProject *project, int controller)
{
  pl_rephase_begin (rephase, project, pl_project_first_signal (project, controller));
  rephase->by_hand = TRUE;
}

static int
ring_phases (const PlProject *project, int controller, int barrier, int ring,
             int phases[PL_MAX_PHASES])
{
  return pl_ring_phases (pl_project_controller (project, controller),
                         pl_plan_timing (pl_project_current_plan (project), controller), barrier,
                         ring, phases);
}

/* Has @phase, which is in its ring and barrier already, run after @index of the others. */
static void
order_phase (const PlController *controller, PlTiming *timing, int phase, int index)
{
  int phases[PL_MAX_PHASES];
  int count = pl_ring_phases (controller, timing, controller->phases[phase].barrier,
                              controller->phases[phase].ring, phases);
  int others = 0;

  for (int i = 0; i < count; i++)
    if (phases[i] != phase) {
      timing->positions[phases[i]] = others + (others < index ? 1 : 2);
      others++;
    }
  timing->positions[phase] = MIN (index, others) + 1;
}

static void
put_phase (PlRephase *rephase, int phase, PlPlace place)
{
  PlProject *project = rephase->project;
  PlPhase *moved = &rephase->controller->phases[phase];
  gboolean stays =
      !place.new_barrier && moved->barrier == place.barrier && moved->ring == place.ring;

  if (place.new_barrier)
    pl_rephase_open_barrier (rephase, place.barrier);
  moved->barrier = place.barrier;
  moved->ring = place.ring;
  rephase->moved = TRUE;
  for (int plan = 0; plan < (int) project->plans->len; plan++)
    if (!stays || plan == project->current_plan)
      order_phase (rephase->controller,
                   pl_plan_timing (pl_project_plan (project, plan), rephase->index), phase,
                   place.index);
}

int
pl_edit_add_phase (PlProject *project, int controller, PlPlace place, GError **error)
{
  PlRephase rephase;

  begin_by_hand (&rephase, project, controller);
  int phase = pl_rephase_append (&rephase, 0);
  if (phase) {
    rephase.controller->phases[phase].barrier = 0;
    put_phase (&rephase, phase, place);
  }
  return pl_rephase_finish (&rephase, error) ? phase : 0;
}

gboolean
pl_edit_remove_phase (PlProject *project, int controller, int phase, GError **error)
{
  PlRephase rephase;

  begin_by_hand (&rephase, project, controller);
  pl_rephase_drop (&rephase, PL_PHASE_BIT (phase));
  return pl_rephase_finish (&rephase, error);
}

gboolean
pl_edit_move_phase (PlProject *project, int controller, int phase, PlPlace place, GError **error)
{
  PlRephase rephase;

  begin_by_hand (&rephase, project, controller);
  put_phase (&rephase, phase, place);
  return pl_rephase_finish (&rephase, error);
}

PlPlace
pl_phase_place (const PlProject *project, int controller, int phase)
{
  const PlPhase *found = &pl_project_controller (project, controller)->phases[phase];
  PlPlace place = {found->barrier, found->ring, 0, FALSE};
  int phases[PL_MAX_PHASES];
  int count = ring_phases (project, controller, place.barrier, place.ring, phases);

  while (place.index < count && phases[place.index] != phase)
    place.index++;
  return place;
}

static gboolean
is_alone_in_barrier (const PlController *controller, int phase)
{
  for (int other = 0; (other = pl_phase_set_next (controller->used, other));)
    if (other != phase && controller->phases[other].barrier == controller->phases[phase].barrier)
      return FALSE;
  return TRUE;
}

/* The nearest barrier in use from @barrier in the direction of @step, or 0. */
static int
next_barrier (const PlController *controller, int barrier, int step)
{
  for (barrier += step; barrier >= 1 && barrier <= PL_MAX_BARRIERS; barrier += step)
    for (int phase = 0; (phase = pl_phase_set_next (controller->used, phase));)
      if (controller->phases[phase].barrier == barrier)
        return barrier;
  return 0;
}

gboolean
pl_phase_step (const PlProject *project, int controller, int phase, PlStep step, PlPlace *place)
{
  const PlController *rings = pl_project_controller (project, controller);
  int phases[PL_MAX_PHASES];
  int way = step == PL_STEP_EARLIER || step == PL_STEP_RING_UP ? -1 : 1;

  *place = pl_phase_place (project, controller, phase);
  if (step == PL_STEP_RING_UP || step == PL_STEP_RING_DOWN) {
    place->ring += way;
    return place->ring >= 1 && place->ring <= PL_MAX_RINGS;
  }
  place->index += way;
  if (place->index >= 0 &&
      place->index < ring_phases (project, controller, place->barrier, place->ring, phases))
    return TRUE;
  /* On its way to the next barrier a phase stops in one of its own. */
  place->index = way < 0 ? PL_MAX_PHASES : 0;
  place->new_barrier = !is_alone_in_barrier (rings, phase);
  place->barrier =
      place->new_barrier ? place->barrier + (way > 0) : next_barrier (rings, place->barrier, way);
  return place->barrier != 0;
}

static void
swap_bits (PlPhaseSet *set, int a, int b)
{
  if (pl_phase_set_has (*set, a) != pl_phase_set_has (*set, b))
    *set ^= PL_PHASE_BIT (a) | PL_PHASE_BIT (b);
}

static void
swap_in_signal (PlSignal *signal, int a, int b)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      swap_bits (&signal->legs[leg].movements[turn].protected_phases, a, b);
      swap_bits (&signal->legs[leg].movements[turn].permitted_phases, a, b);
    }
}

gboolean
pl_edit_renumber_phase (PlProject *project, int controller, int phase, int number, GError **error)
{
  PlController *rings = pl_project_controller (project, controller);
  const PlController before = *rings;

  if (number < 1 || number > PL_MAX_PHASES)
    return pl_fail (error, PL_ERROR_VALUE, _ ("Phases are numbered from 1 to %d"), PL_MAX_PHASES);
  rings->phases[phase] = before.phases[number];
  rings->phases[number] = before.phases[phase];
  swap_bits (&rings->used, phase, number);
  swap_bits (&rings->pedestrian_phases, phase, number);
  swap_bits (&rings->hold_phases, phase, number);
  swap_bits (&rings->reference_phases, phase, number);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_signal (project, signal)->controller == controller)
      swap_in_signal (pl_project_signal (project, signal), phase, number);
  for (int plan = 0; plan < (int) project->plans->len; plan++) {
    PlTiming *timing = pl_plan_timing (pl_project_plan (project, plan), controller);
    const PlTiming old = *timing;
    timing->splits[phase] = old.splits[number];
    timing->splits[number] = old.splits[phase];
    timing->positions[phase] = old.positions[number];
    timing->positions[number] = old.positions[phase];
  }
  return TRUE;
}

PlRightOfWay
pl_right_of_way (const PlSignal *signal, int leg, PlTurn turn, int phase)
{
  const PlMovement *movement = pl_signal_ruling_movement (signal, leg, turn);

  if (pl_phase_set_has (movement->protected_phases, phase))
    return PL_RIGHT_OF_WAY_PROTECTED;
  return pl_phase_set_has (movement->permitted_phases, phase) ? PL_RIGHT_OF_WAY_PERMITTED
                                                              : PL_RIGHT_OF_WAY_NONE;
}

gboolean
pl_edit_set_right_of_way (PlProject *project, int signal, int leg, PlTurn turn, int phase,
                          PlRightOfWay right, GError **error)
{
  PlSignal *junction = pl_project_signal (project, signal);
  PlMovement *movement = &junction->legs[leg].movements[turn];
  const PlMovement ruling = *pl_signal_ruling_movement (junction, leg, turn);
  PlPhaseSet bit = PL_PHASE_BIT (phase);
  PlRephase rephase;

  pl_rephase_begin (&rephase, project, signal);
  rephase.by_hand = TRUE;
  movement->protected_phases =
      (ruling.protected_phases & ~bit) | (right == PL_RIGHT_OF_WAY_PROTECTED ? bit : 0);
  movement->permitted_phases =
      (ruling.permitted_phases & ~bit) | (right == PL_RIGHT_OF_WAY_PERMITTED ? bit : 0);
  if (right != PL_RIGHT_OF_WAY_NONE) {
    movement->free_flow = FALSE;
    rephase.controller->pedestrian_phases &= ~bit;
    rephase.controller->hold_phases &= ~bit;
  }
  return pl_rephase_finish (&rephase, error);
}

static gboolean
same_intervals (const PlPhase *a, const PlPhase *b)
{
  return a->min_green == b->min_green && a->yellow == b->yellow && a->all_red == b->all_red &&
         a->walk == b->walk && a->ped_clear == b->ped_clear && a->ped_lead == b->ped_lead &&
         a->min_split == b->min_split;
}

gboolean
pl_edit_set_phase_times (PlProject *project, int controller, int phase, const PlPhase *times,
                         GError **error)
{
  PlPhase *target = &pl_project_controller (project, controller)->phases[phase];
  PlPhase changed = *times;
  PlRephase rephase;

  changed.barrier = target->barrier;
  changed.ring = target->ring;
  changed.ped_lead = times->walk ? times->ped_lead : 0;
  changed.accepted_split = same_intervals (target, times) ? target->accepted_split : 0;
  begin_by_hand (&rephase, project, controller);
  *target = changed;
  /* The crossings are the engineer's own now. */
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    rephase.crosswalk_phases[leg] = pl_crosswalk_phase (project, rephase.signal, leg);
  return pl_rephase_finish (&rephase, error);
}

int
pl_crosswalk_phase (const PlProject *project, int signal, int leg)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  const PlController *controller = pl_project_controller_at (project, signal);
  double least_miss_deg = 60;
  int found = 0;

  if (!junction->legs[leg].present)
    return 0;
  if (controller->pedestrian_phases & controller->used)
    return pl_phase_set_next (controller->pedestrian_phases & controller->used, 0);
  /* People walk with the traffic that passes them, by preference with the nearer lanes. */
  for (int from = 0; from < PL_MAX_LEGS; from++) {
    int phase = junction->legs[from].present ? pl_service_main_phase (project, signal, from) : 0;
    double turn_deg = pl_leg_deflection_deg (junction, from, leg);
    double miss_deg = fabs (fabs (turn_deg) - 90) + (turn_deg > 0 ? 10 : 0);
    if (phase && miss_deg < least_miss_deg) {
      least_miss_deg = miss_deg;
      found = phase;
    }
  }
  return found;
}

gboolean
pl_edit_set_crosswalk (PlProject *project, int signal, int leg, double length_m, GError **error)
{
  PlSignal *junction = pl_project_signal (project, signal);
  int phase = pl_crosswalk_phase (project, signal, leg);
  gboolean same = junction->legs[leg].crosswalk_m == length_m;

  junction->legs[leg].crosswalk_m = length_m;
  if (!phase || (same && length_m == 0))
    return TRUE;
  PlCrossingTimes crossing = pl_calculate_crossing (
      project->practice, pl_phase_site (project, junction->controller, phase).crosswalk_m,
      pl_walking_speed_mps (project->practice));
  return pl_edit_use_calculated (project, junction->controller, phase, NULL, &crossing, error);
}
