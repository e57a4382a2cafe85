#include "edit/phasing/rings.h"

#include "base/error.h"
#include "edit/phasing/numbering.h"
#include "edit/phasing/rephase.h"
#include "timing/layout.h"

#include <glib/gi18n-lib.h>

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
  return pl_ring_phases (pl_plan_phasing (pl_project_current_plan (project), controller),
                         pl_plan_timing (pl_project_current_plan (project), controller), barrier,
                         ring, phases);
}

/* Has @phase, which is in its ring and barrier already, run after @index of the others. */
static void
order_phase (const PlPhasing *phasing, PlTiming *timing, int phase, int index)
{
  int phases[PL_MAX_PHASES];
  int count = pl_ring_phases (phasing, timing, phasing->phases[phase].barrier,
                              phasing->phases[phase].ring, phases);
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
  PlPhase *moved = &rephase->phasing->phases[phase];
  gboolean stays =
      !place.new_barrier && moved->barrier == place.barrier && moved->ring == place.ring;

  if (place.new_barrier)
    pl_rephase_open_barrier (rephase, place.barrier);
  moved->barrier = place.barrier;
  moved->ring = place.ring;
  rephase->moved = TRUE;
  for (int plan = 0; plan < (stays ? 1 : rephase->n_plans); plan++)
    order_phase (rephase->phasing, pl_plan_edit_timing (rephase->plans[plan], rephase->controller),
                 phase, place.index);
}

int
pl_edit_add_phase (PlProject *project, int controller, PlPlace place, GError **error)
{
  PlRephase rephase;

  begin_by_hand (&rephase, project, controller);
  int phase = pl_rephase_append (&rephase, 0);
  if (phase) {
    rephase.phasing->phases[phase].barrier = 0;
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
  const PlPhase *found =
      &pl_plan_phasing (pl_project_current_plan (project), controller)->phases[phase];
  PlPlace place = {found->barrier, found->ring, 0, FALSE};
  int phases[PL_MAX_PHASES];
  int count = ring_phases (project, controller, place.barrier, place.ring, phases);

  while (place.index < count && phases[place.index] != phase)
    place.index++;
  return place;
}

static gboolean
is_alone_in_barrier (const PlPhasing *phasing, int phase)
{
  for (int other = 0; (other = pl_phase_set_next (phasing->used, other));)
    if (other != phase && phasing->phases[other].barrier == phasing->phases[phase].barrier)
      return FALSE;
  return TRUE;
}

/* The nearest barrier in use from @barrier in the direction of @step, or 0. */
static int
next_barrier (const PlPhasing *phasing, int barrier, int step)
{
  for (barrier += step; barrier >= 1 && barrier <= PL_MAX_BARRIERS; barrier += step)
    for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
      if (phasing->phases[phase].barrier == barrier)
        return barrier;
  return 0;
}

gboolean
pl_phase_step (const PlProject *project, int controller, int phase, PlStep step, PlPlace *place)
{
  const PlPhasing *phasing = pl_plan_phasing (pl_project_current_plan (project), controller);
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
  place->new_barrier = !is_alone_in_barrier (phasing, phase);
  place->barrier =
      place->new_barrier ? place->barrier + (way > 0) : next_barrier (phasing, place->barrier, way);
  return place->barrier != 0;
}

gboolean
pl_edit_renumber_phase (PlProject *project, int controller, int phase, int number, GError **error)
{
  int numbers[PL_PHASE_SLOTS];
  PlRephase rephase;

  if (number < 1 || number > PL_MAX_PHASES)
    return pl_fail (error, PL_ERROR_VALUE, _ ("Phases are numbered from 1 to %d"), PL_MAX_PHASES);
  for (int old = 0; old < PL_PHASE_SLOTS; old++)
    numbers[old] = old == phase ? number : old == number ? phase : old;
  begin_by_hand (&rephase, project, controller);
  for (int plan = 0; plan < rephase.n_plans; plan++)
    pl_plan_renumber (project, rephase.plans[plan], controller, numbers);
  pl_rephase_share (&rephase);
  return TRUE;
}

PlRightOfWay
pl_right_of_way (const PlProject *project, int signal, int leg, PlTurn turn, int phase)
{
  const PlMovementPhases *movement =
      pl_assignment_ruling (pl_plan_assignment (pl_project_current_plan (project), signal),
                            pl_project_signal (project, signal), leg, turn);

  if (pl_phase_set_has (movement->protected_phases, phase))
    return PL_RIGHT_OF_WAY_PROTECTED;
  return pl_phase_set_has (movement->permitted_phases, phase) ? PL_RIGHT_OF_WAY_PERMITTED
                                                              : PL_RIGHT_OF_WAY_NONE;
}

gboolean
pl_edit_set_right_of_way (PlProject *project, int signal, int leg, PlTurn turn, int phase,
                          PlRightOfWay right, GError **error)
{
  PlPhaseSet bit = PL_PHASE_BIT (phase);
  PlRephase rephase;

  pl_rephase_begin (&rephase, project, signal);
  rephase.by_hand = TRUE;
  PlMovementPhases *movement = &rephase.assignment->movements[leg][turn];
  const PlMovementPhases ruling =
      *pl_assignment_ruling (rephase.assignment, pl_project_signal (project, signal), leg, turn);
  movement->called_phases = 0;
  movement->protected_phases =
      (ruling.protected_phases & ~bit) | (right == PL_RIGHT_OF_WAY_PROTECTED ? bit : 0);
  movement->permitted_phases =
      (ruling.permitted_phases & ~bit) | (right == PL_RIGHT_OF_WAY_PERMITTED ? bit : 0);
  if (right != PL_RIGHT_OF_WAY_NONE) {
    movement->free_flow = FALSE;
    rephase.phasing->pedestrian_phases &= ~bit;
    rephase.phasing->hold_phases &= ~bit;
  }
  return pl_rephase_finish (&rephase, error);
}

void
pl_edit_set_reference_phases (PlProject *project, int signal, PlPhaseSet phases)
{
  PlPhaseSet was =
      pl_project_phasing_at (project, pl_project_current_plan (project), signal)->reference_phases;
  g_autoptr (GArray) rephases = pl_rephases_begin (project, signal, PL_REACH_FOLLOWERS);

  for (guint i = 0; i < rephases->len; i++) {
    PlRephase *rephase = &g_array_index (rephases, PlRephase, i);
    if (rephase->phasing->reference_phases == was && !(phases & ~rephase->phasing->used))
      rephase->phasing->reference_phases = phases;
    pl_rephase_share (rephase);
  }
}
