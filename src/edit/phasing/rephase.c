#include "edit/phasing/rephase.h"

#include "base/error.h"
#include "edit/phasing/refit.h"
#include "edit/phasing/rings.h"
#include "edit/phasing/service.h"
#include "timing/adjust.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

static int
n_plans (const PlRephase *self)
{
  return MIN ((int) self->project->plans->len, PL_MAX_PLANS);
}

static PlTiming *
timing_in (const PlRephase *self, int plan)
{
  return pl_plan_timing (pl_project_plan (self->project, plan), self->index);
}

PlPhaseSet
pl_rephase_needed (const PlRephase *self, guint legs)
{
  PlPhaseSet needed = 0;

  for (int index = 0; index < pl_project_n_signals (self->project); index++) {
    const PlSignal *signal = pl_project_signal (self->project, index);
    for (int leg = 0; leg < PL_MAX_LEGS && signal->controller == self->index; leg++)
      if (index != self->signal || !(legs & 1U << leg))
        needed |= pl_service_leg_phases (signal, leg);
  }
  return needed;
}

void
pl_rephase_begin (PlRephase *self, PlProject *project, int signal)
{
  const PlSignal *junction = pl_project_signal (project, signal);

  *self = (PlRephase){.project = project,
                      .index = junction->controller,
                      .controller = pl_project_controller_at (project, signal),
                      .signal = signal};
  self->needed = pl_rephase_needed (self, 0);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    int phase = self->crosswalk_phases[leg] = pl_crosswalk_phase (project, signal, leg);
    if (phase)
      self->crossings[leg] = (PlCrossingTimes){self->controller->phases[phase].walk,
                                               self->controller->phases[phase].ped_clear};
  }
  for (int plan = 0; plan < n_plans (self) && self->controller->used; plan++)
    self->offsets[plan] = pl_offset_on_clock (self->controller, timing_in (self, plan));
}

int
pl_controller_last_barrier (const PlController *controller)
{
  int last = 0;

  for (int phase = 0; (phase = pl_phase_set_next (controller->used, phase));)
    last = MAX (last, controller->phases[phase].barrier);
  return last;
}

void
pl_rephase_open_barrier (PlRephase *self, int barrier)
{
  for (int phase = 0; (phase = pl_phase_set_next (self->controller->used, phase));)
    if (self->controller->phases[phase].barrier >= barrier)
      self->controller->phases[phase].barrier++;
  self->moved = TRUE;
}

void
pl_rephase_set_position (PlRephase *self, int phase, int position)
{
  for (int plan = 0; plan < n_plans (self); plan++)
    timing_in (self, plan)->positions[phase] = position;
  self->moved = TRUE;
}

int
pl_rephase_add (PlRephase *self, int wanted, int barrier, int ring, int position)
{
  PlController *controller = self->controller;
  int phase = wanted && !pl_phase_set_has (controller->used, wanted)
                  ? wanted
                  : pl_phase_set_next (~controller->used, 0);

  if (phase > PL_MAX_PHASES) {
    self->overflowed = TRUE;
    return 0;
  }
  controller->used |= PL_PHASE_BIT (phase);
  controller->phases[phase] = (PlPhase){.barrier = barrier, .ring = ring};
  self->added |= PL_PHASE_BIT (phase);
  pl_rephase_set_position (self, phase, position);
  for (int plan = 0; plan < n_plans (self); plan++)
    timing_in (self, plan)->splits[phase] = 0;
  return phase;
}

int
pl_rephase_append (PlRephase *self, int wanted)
{
  return pl_rephase_add (self, wanted, pl_controller_last_barrier (self->controller) + 1, 1, 1);
}

static void
forget_phases (PlSignal *signal, PlPhaseSet phases)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      signal->legs[leg].movements[turn].protected_phases &= ~phases;
      signal->legs[leg].movements[turn].permitted_phases &= ~phases;
    }
}

void
pl_rephase_drop (PlRephase *self, PlPhaseSet phases)
{
  PlController *controller = self->controller;

  phases &= controller->used;
  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));) {
    controller->phases[phase] = (PlPhase){0};
    pl_rephase_set_position (self, phase, 0);
    for (int plan = 0; plan < n_plans (self); plan++)
      timing_in (self, plan)->splits[phase] = 0;
  }
  controller->used &= ~phases;
  controller->pedestrian_phases &= ~phases;
  controller->hold_phases &= ~phases;
  controller->reference_phases &= ~phases;
  self->added &= ~phases;
  for (int signal = 0; signal < pl_project_n_signals (self->project) && phases; signal++)
    if (pl_project_signal (self->project, signal)->controller == self->index)
      forget_phases (pl_project_signal (self->project, signal), phases);
}

static void
close_barrier_gaps (PlController *controller)
{
  int last = pl_controller_last_barrier (controller);
  int next = 1;

  for (int barrier = 1; barrier <= last; barrier++) {
    gboolean found = FALSE;
    for (int phase = 0; (phase = pl_phase_set_next (controller->used, phase));)
      if (controller->phases[phase].barrier == barrier) {
        controller->phases[phase].barrier = next;
        found = TRUE;
      }
    next += found;
  }
}

static void
number_positions (const PlController *controller, PlTiming *timing)
{
  int phases[PL_MAX_PHASES];

  for (int barrier = 1; barrier <= PL_MAX_BARRIERS; barrier++)
    for (int ring = 1; ring <= PL_MAX_RINGS; ring++) {
      int count = pl_ring_phases (controller, timing, barrier, ring, phases);
      for (int i = 0; i < count; i++)
        timing->positions[phases[i]] = i + 1;
    }
}

static void
time_new_phase (PlRephase *self, int number)
{
  const PlSignal *signal = pl_project_signal (self->project, self->signal);
  PlPhase *phase = &self->controller->phases[number];
  PlPhaseSite site = pl_phase_site (self->project, self->index, number);
  PlClearance clearance = pl_calculate_clearance (self->project->practice, site.speed_mps,
                                                  site.grade_pct, site.width_m);

  phase->yellow = clearance.yellow;
  phase->all_red = clearance.all_red;
  phase->min_green = 5 * PL_SECOND;
  for (int leg = PL_MAX_LEGS - 1; leg >= 0; leg--)
    if (pl_phase_set_has (pl_service_main_phases (signal, leg), number)) {
      phase->min_green = (leg <= PL_LEG_AHEAD ? 10 : 7) * PL_SECOND;
      phase->recall = leg <= PL_LEG_AHEAD ? PL_RECALL_MAXIMUM : PL_RECALL_NONE;
    }
}

/* A crossing keeps its times when another phase takes it over. */
static void
move_crossings (PlRephase *self)
{
  const PlSignal *signal = pl_project_signal (self->project, self->signal);
  PlPractice practice = self->project->practice;
  PlPhaseSet relieved = 0;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    int number = pl_crosswalk_phase (self->project, self->signal, leg);
    PlPhase *phase = &self->controller->phases[number];
    PlCrossingTimes times = self->crossings[leg];
    if (number == self->crosswalk_phases[leg] && !pl_phase_set_has (self->added, number))
      continue;
    relieved |= PL_PHASE_BIT (self->crosswalk_phases[leg]);
    if (!times.walk)
      times = pl_calculate_crossing (practice, signal->legs[leg].crosswalk_m,
                                     pl_walking_speed_mps (practice));
    if (number && times.walk + times.ped_clear > phase->walk + phase->ped_clear) {
      phase->walk = times.walk;
      phase->ped_clear = times.ped_clear;
      phase->accepted_split = 0;
    }
  }
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    relieved &= ~PL_PHASE_BIT (pl_crosswalk_phase (self->project, self->signal, leg));
  relieved &= ~pl_rephase_needed (self, G_MAXUINT);
  if (self->by_hand || self->controller->runs_other_junctions)
    return;
  for (int number = 0; (number = pl_phase_set_next (relieved, number));) {
    PlPhase *phase = &self->controller->phases[number];
    phase->walk = phase->ped_clear = phase->ped_lead = 0;
  }
}

static void
choose_reference_phases (PlRephase *self)
{
  PlController *controller = self->controller;

  if (controller->reference_phases & controller->used)
    return;
  controller->reference_phases = 0;
  for (int leg = 0; leg <= PL_LEG_AHEAD; leg++)
    controller->reference_phases |=
        PL_PHASE_BIT (pl_service_main_phase (self->project, self->signal, leg)) & controller->used;
}

static gboolean
mend_timing (PlRephase *self, int plan, GError **error)
{
  pl_offset_set_on_clock (self->controller, timing_in (self, plan), self->offsets[plan]);
  PlTiming mended = *timing_in (self, plan);

  if (self->moved)
    number_positions (self->controller, &mended);
  if (self->fresh_splits)
    pl_adjust_fresh_splits (self->project, pl_project_plan (self->project, plan), self->index,
                            &mended);
  if (self->added || !pl_timing_check (self->controller, &mended, NULL))
    pl_refit_splits (self->project, self->controller, &mended);
  if (mended.cycle > PL_MAX_CYCLE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s would need a cycle of more than %d s"),
                    pl_project_signal (self->project, self->signal)->name,
                    PL_MAX_CYCLE / PL_SECOND);
  pl_offsets_keep_with (self->project, pl_project_plan (self->project, plan), self->index, &mended);
  return TRUE;
}

gboolean
pl_rephase_finish (PlRephase *self, GError **error)
{
  PlController *controller = self->controller;
  const char *name = pl_project_signal (self->project, self->signal)->name;

  if (!self->by_hand && !controller->runs_other_junctions)
    pl_rephase_drop (self, (self->needed | self->added) & ~pl_rephase_needed (self, 0) &
                               ~controller->pedestrian_phases & ~controller->hold_phases);
  if (self->moved)
    close_barrier_gaps (controller);
  if (!controller->used)
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s needs at least one phase"), name);
  if (self->overflowed || pl_controller_last_barrier (controller) > PL_MAX_BARRIERS)
    return pl_fail (error, PL_ERROR_LIMIT, _ ("%s has room for only %d phases and %d barriers"),
                    name, PL_MAX_PHASES, PL_MAX_BARRIERS);
  for (int phase = 0; (phase = pl_phase_set_next (self->added, phase));)
    time_new_phase (self, phase);
  move_crossings (self);
  if (self->moved)
    choose_reference_phases (self);
  for (int plan = 0; plan < n_plans (self); plan++)
    if (!mend_timing (self, plan, error))
      return FALSE;
  return TRUE;
}
