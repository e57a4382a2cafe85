#include "edit/cells/typed-rings.h"

#include "base/error.h"
#include "edit/phasing/intervals.h"
#include "model/control/plan-list.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>
#include <string.h>

gboolean
pl_typed_rings_read (const PlProject *project, int controller, PlTypedRings *rings, GError **error)
{
  const PlPhasing *phasing = pl_plan_phasing (pl_project_current_plan (project), controller);

  *rings =
      (PlTypedRings){.typed = pl_typed_timing_read (project, project->current_plan, controller),
                     .main_step = {PL_NONE, PL_NONE}};
  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));) {
    rings->yellows[phase] = phasing->phases[phase].yellow;
    rings->all_reds[phase] = phasing->phases[phase].all_red;
  }
  return pl_ring_form_make (phasing, &rings->typed.timing, &rings->form, error);
}

gboolean
pl_typed_rings_can_swap (const PlTypedRings *rings, const PlPhasing *phasing, int ring, int step)
{
  const int *phases = rings->form.phases[ring];

  return step + 1 < rings->form.n_steps && phases[step] != phases[step + 1] &&
         phasing->phases[phases[step]].barrier == phasing->phases[phases[step + 1]].barrier;
}

void
pl_typed_rings_swap (PlTypedRings *rings, const PlPhasing *phasing, int ring, int step)
{
  PlRingForm before = rings->form;
  PlTiming *timing = &rings->typed.timing;
  int first = before.phases[ring][step], second = before.phases[ring][step + 1];
  int order[PL_MAX_PHASES];
  int count = pl_ring_phases (phasing, timing, phasing->phases[first].barrier,
                              phasing->phases[first].ring, order);

  for (int i = 0; i < count; i++)
    timing->positions[order[i] == first ? second : order[i] == second ? first : order[i]] = i + 1;
  pl_ring_form_make (phasing, timing, &rings->form, NULL);
  memcpy (rings->form.times, before.times, sizeof before.times);
  for (int side = 0; side < PL_FORM_RINGS; side++)
    if (before.phases[side][step] == first || pl_ring_form_runs_on (&before, side, step)) {
      rings->form.times[side][step] = before.times[side][step + 1];
      rings->form.times[side][step + 1] = before.times[side][step];
    }
}

static gboolean
set_clearances (PlProject *project, int controller, const PlTypedRings *rings, GError **error)
{
  PlPhasing before = *pl_plan_phasing (pl_project_current_plan (project), controller);

  for (int number = 0; (number = pl_phase_set_next (before.used, number));) {
    PlPhase phase = before.phases[number];
    if (phase.yellow == rings->yellows[number] && phase.all_red == rings->all_reds[number])
      continue;
    phase.yellow = rings->yellows[number];
    phase.all_red = rings->all_reds[number];
    if (!pl_edit_set_phase (project, controller, number, &phase, error))
      return FALSE;
  }
  return TRUE;
}

/* The phases that start with the main step. */
static PlPhaseSet
main_phases (const PlRingForm *form, PlMainStep place)
{
  PlPhaseSet phases = 0;

  for (int ring = 0; ring < PL_FORM_RINGS; ring++)
    if ((place.ring == PL_NONE || place.ring == ring) &&
        !pl_ring_form_runs_on (form, ring, place.step - 1))
      phases |= PL_PHASE_BIT (form->phases[ring][place.step]);
  return phases;
}

/* A main phase is a place in the order, so it reaches only the plans with the same order. */
static gboolean
set_main_step (PlProject *project, int controller, const PlTypedRings *rings, GError **error)
{
  const PlRingForm *form = &rings->form;
  PlMainStep place = rings->main_step;
  g_autoptr (PlPlan) before = pl_plan_copy (pl_project_current_plan (project));
  const PlPhasing *was = pl_plan_phasing (before, controller);
  PlTime start = pl_ring_form_start (form, MAX (place.ring, 0), place.step);

  if (!main_phases (form, place) ||
      (place.ring == PL_NONE && start != pl_ring_form_start (form, 1, place.step)))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("phase %d does not start at one time in both rings; choose the main phase "
                       "in the ring that it starts in"),
                    place.step + 1);
  if (was->reference <= PL_REFERENCE_BOTH_GREEN &&
      pl_offset_reference_point (was, pl_plan_timing (before, controller)) == start)
    return TRUE;
  for (int index = 0; index < (int) project->plans->len; index++) {
    const PlPlan *plan = pl_project_plan (project, index);
    PlRingForm own;
    if (!pl_project_plan_follows (project, index) ||
        !pl_plans_share_phasing (project, plan, before, controller) ||
        !pl_ring_form_make (was, pl_plan_timing (plan, controller), &own, NULL) ||
        memcmp (own.phases, form->phases, sizeof own.phases) != 0)
      continue;
    PlPhasing *phasing = pl_plan_edit_phasing (pl_project_edit_plan (project, index), controller);
    phasing->reference = PL_REFERENCE_FIRST_GREEN;
    phasing->reference_phases = main_phases (form, place);
  }
  return TRUE;
}

gboolean
pl_edit_apply_typed_rings (PlProject *project, int controller, const PlTypedRings *rings,
                           GError **error)
{
  PlTypedTiming typed = rings->typed;

  if (!set_clearances (project, controller, rings, error))
    return FALSE;
  const PlPlan *plan = pl_project_current_plan (project);
  if (!pl_ring_form_take_times (&rings->form, pl_plan_phasing (plan, controller), &typed.timing,
                                error) ||
      !pl_typed_offset_check (plan, controller, &typed, error) ||
      !pl_edit_apply_typed_timing (project, controller, &typed, error))
    return FALSE;
  if (rings->main_step.step == PL_NONE)
    return TRUE;
  if (!set_main_step (project, controller, rings, error))
    return FALSE;
  pl_offset_set (pl_project_edit_current_plan (project), controller, typed.offset);
  return TRUE;
}
