#include "edit/phasing/rephase.h"

#include "base/error.h"
#include "edit/phasing/crosswalks.h"
#include "edit/phasing/refit.h"
#include "edit/phasing/service.h"
#include "model/control/plan-list.h"
#include "timing/adjust.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

static PlTiming *
timing_in (const PlRephase *self, int plan)
{
  return pl_plan_edit_timing (self->plans[plan], self->controller);
}

PlPhaseSet
pl_rephase_needed (const PlRephase *self, guint legs)
{
  PlPhaseSet needed = 0;

  for (int index = 0; index < pl_project_n_signals (self->project); index++) {
    const PlSignal *signal = pl_project_signal (self->project, index);
    for (int leg = 0; leg < PL_MAX_LEGS && signal->controller == self->controller; leg++)
      if (index != self->signal || !(legs & 1U << leg))
        needed |= pl_service_leg_phases (pl_plan_assignment (self->plan, index), leg);
  }
  return needed;
}

static void
add_plan (PlRephase *self, PlPlan *plan)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, self->controller);

  if (phasing->used)
    self->offsets[self->n_plans] =
        pl_offset_on_clock (phasing, pl_plan_timing (plan, self->controller));
  self->plans[self->n_plans++] = plan;
}

static guint
find_unserved_turns (const PlRephase *self, int leg)
{
  guint turns = 0;

  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (pl_project_signal (self->project, self->signal)->legs[leg].movements[turn].exists &&
        !pl_movement_phases (self->project, self->plan, self->signal, leg, turn, PL_SERVICE_ANY))
      turns |= 1U << turn;
  return turns;
}

static PlRephase
start_with (PlProject *project, int signal, PlPlan *plan, gboolean sparing)
{
  PlRephase self = {.project = project,
                    .controller = pl_project_signal (project, signal)->controller,
                    .signal = signal,
                    .plan = plan,
                    .phasing = pl_project_edit_phasing_at (project, plan, signal),
                    .assignment = pl_plan_edit_assignment (plan, signal),
                    .sparing = sparing};

  add_plan (&self, plan);
  self.needed = pl_rephase_needed (&self, 0);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    int usual = pl_crosswalk_usual_phase (project, plan, signal, leg);
    int held = self.assignment->crosswalk_phases[leg];
    int phase = self.crosswalk_phases[leg] = held ? held : usual;
    self.unserved[leg] = sparing ? find_unserved_turns (&self, leg) : 0;
    if (phase != usual || sparing)
      self.chosen_crosswalks |= 1U << leg;
    if (phase)
      self.crossings[leg] = (PlCrossingTimes){self.phasing->phases[phase].walk,
                                              self.phasing->phases[phase].ped_clear};
  }
  return self;
}

static PlRephase *
find_sharer (GArray *rephases, const PlPlan *plan, gboolean sparing)
{
  for (guint i = 0; i < rephases->len; i++) {
    PlRephase *other = &g_array_index (rephases, PlRephase, i);
    if (other->sparing == sparing && other->n_plans < PL_MAX_PLANS &&
        pl_plans_share_phasing (other->project, other->plan, plan, other->controller))
      return other;
  }
  return NULL;
}

GArray *
pl_rephases_begin (PlProject *project, int signal, PlReach reach)
{
  PlRephase first = start_with (project, signal, pl_project_edit_current_plan (project), FALSE);
  GArray *rephases = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof first), &first, 1);

  for (int index = 0; index < (int) project->plans->len; index++) {
    const PlPlan *plan = pl_project_plan (project, index);
    gboolean follows = pl_project_plan_follows (project, index) || !first.phasing->used;
    gboolean sparing = !follows && plan->existing;
    if (index == project->current_plan || (!follows && reach != PL_REACH_ALL))
      continue;
    PlRephase *sharer = find_sharer (rephases, plan, sparing);
    if (sharer) {
      add_plan (sharer, pl_project_edit_plan (project, index));
    } else if (reach != PL_REACH_SHARERS) {
      PlRephase own = start_with (project, signal, pl_project_edit_plan (project, index), sparing);
      g_array_append_val (rephases, own);
    }
  }
  return rephases;
}

void
pl_rephase_begin (PlRephase *self, PlProject *project, int signal)
{
  g_autoptr (GArray) rephases = pl_rephases_begin (project, signal, PL_REACH_SHARERS);

  *self = g_array_index (rephases, PlRephase, 0);
}

void
pl_rephase_open_barrier (PlRephase *self, int barrier)
{
  for (int phase = 0; (phase = pl_phase_set_next (self->phasing->used, phase));)
    if (self->phasing->phases[phase].barrier >= barrier)
      self->phasing->phases[phase].barrier++;
  self->moved = TRUE;
}

void
pl_rephase_set_position (PlRephase *self, int phase, int position)
{
  for (int plan = 0; plan < self->n_plans; plan++)
    timing_in (self, plan)->positions[phase] = position;
  self->moved = TRUE;
}

int
pl_rephase_add (PlRephase *self, int wanted, int barrier, int ring, int position)
{
  PlPhasing *phasing = self->phasing;
  int phase = wanted && !pl_phase_set_has (phasing->used, wanted)
                  ? wanted
                  : pl_phase_set_next (~phasing->used, 0);
  PlForceOff force_off = pl_phasing_forced_off (phasing, PL_FORCE_OFF_FLOATING)
                             ? PL_FORCE_OFF_FLOATING
                             : PL_FORCE_OFF_FIXED;

  if (phase > PL_MAX_PHASES) {
    self->overflowed = TRUE;
    return 0;
  }
  phasing->used |= PL_PHASE_BIT (phase);
  phasing->phases[phase] = (PlPhase){
      .barrier = barrier, .ring = ring, .passage = PL_DEFAULT_PASSAGE, .force_off = force_off};
  self->added |= PL_PHASE_BIT (phase);
  pl_rephase_set_position (self, phase, position);
  for (int plan = 0; plan < self->n_plans; plan++)
    timing_in (self, plan)->splits[phase] = 0;
  return phase;
}

int
pl_rephase_append (PlRephase *self, int wanted)
{
  return pl_rephase_add (self, wanted, pl_phasing_last_barrier (self->phasing) + 1, 1, 1);
}

static void
forget_phases (PlAssignment *assignment, PlPhaseSet phases)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    if (pl_phase_set_has (phases, assignment->crosswalk_phases[leg]))
      assignment->crosswalk_phases[leg] = 0;
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      assignment->movements[leg][turn].protected_phases &= ~phases;
      assignment->movements[leg][turn].permitted_phases &= ~phases;
      assignment->movements[leg][turn].called_phases &= ~phases;
    }
  }
}

void
pl_rephase_drop (PlRephase *self, PlPhaseSet phases)
{
  PlPhasing *phasing = self->phasing;

  phases &= phasing->used;
  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));) {
    phasing->phases[phase] = (PlPhase){0};
    pl_rephase_set_position (self, phase, 0);
    for (int plan = 0; plan < self->n_plans; plan++)
      timing_in (self, plan)->splits[phase] = 0;
  }
  phasing->used &= ~phases;
  phasing->pedestrian_phases &= ~phases;
  phasing->hold_phases &= ~phases;
  phasing->reference_phases &= ~phases;
  phasing->coordinated_phases &= ~phases;
  self->added &= ~phases;
  for (int signal = 0; signal < pl_project_n_signals (self->project) && phases; signal++)
    if (pl_project_signal (self->project, signal)->controller == self->controller)
      forget_phases (pl_plan_edit_assignment (self->plan, signal), phases);
}

static void
close_barrier_gaps (PlPhasing *phasing)
{
  int last = pl_phasing_last_barrier (phasing);
  int next = 1;

  for (int barrier = 1; barrier <= last; barrier++) {
    gboolean found = FALSE;
    for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
      if (phasing->phases[phase].barrier == barrier) {
        phasing->phases[phase].barrier = next;
        found = TRUE;
      }
    next += found;
  }
}

static void
number_positions (const PlPhasing *phasing, PlTiming *timing)
{
  int phases[PL_MAX_PHASES];

  for (int barrier = 1; barrier <= PL_MAX_BARRIERS; barrier++)
    for (int ring = 1; ring <= PL_MAX_RINGS; ring++) {
      int count = pl_ring_phases (phasing, timing, barrier, ring, phases);
      for (int i = 0; i < count; i++)
        timing->positions[phases[i]] = i + 1;
    }
}

/* Not the phase of a left arrow that the through only runs on into. */
static gboolean
is_main_phase (const PlAssignment *assignment, int leg, int number)
{
  PlPhaseSet all = pl_service_main_phases (assignment, leg);
  PlPhaseSet own = all & ~assignment->movements[leg][PL_TURN_LEFT].protected_phases;

  return pl_phase_set_has (own ? own : all, number);
}

static void
time_new_phase (PlRephase *self, int number)
{
  PlPhase *phase = &self->phasing->phases[number];
  PlPhaseSite site = pl_phase_site (self->project, self->plan, self->controller, number);
  PlClearance clearance = pl_calculate_clearance (self->project->practice, site.speed_mps,
                                                  site.grade_pct, site.width_m);

  phase->yellow = clearance.yellow;
  phase->all_red = clearance.all_red;
  phase->min_green = 5 * PL_SECOND;
  for (int leg = PL_MAX_LEGS - 1; leg >= 0; leg--)
    if (is_main_phase (self->assignment, leg, number)) {
      phase->min_green = (pl_leg_is_main (leg) ? 10 : 7) * PL_SECOND;
      phase->recall = pl_leg_is_main (leg) ? PL_RECALL_MAXIMUM : PL_RECALL_NONE;
      phase->dual_entry = !pl_leg_is_main (leg);
    }
  pl_phasing_recall_if_undetected (self->phasing, number);
}

static int
crosswalk_phase (const PlRephase *self, int leg)
{
  int held = self->assignment->crosswalk_phases[leg];

  if (held && (self->chosen_crosswalks & 1U << leg) &&
      pl_project_signal (self->project, self->signal)->legs[leg].present)
    return held;
  return pl_crosswalk_usual_phase (self->project, self->plan, self->signal, leg);
}

void
pl_rephase_accept_crossings (PlRephase *self)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    self->crosswalk_phases[leg] = crosswalk_phase (self, leg);
}

static gboolean
keeps_idle_phases (const PlRephase *self)
{
  return self->by_hand || self->sparing ||
         pl_project_controller (self->project, self->controller)->runs_other_junctions;
}

/* A crossing keeps its times when another phase takes it over. */
static void
move_crossings (PlRephase *self)
{
  const PlSignal *signal = pl_project_signal (self->project, self->signal);
  PlPractice practice = self->project->practice;
  PlPhaseSet relieved = 0;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    int number = self->assignment->crosswalk_phases[leg] = crosswalk_phase (self, leg);
    PlPhase *phase = &self->phasing->phases[number];
    PlCrossingTimes times = self->crossings[leg];
    if ((number == self->crosswalk_phases[leg] || self->sparing) &&
        !pl_phase_set_has (self->added, number))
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
    relieved &= ~PL_PHASE_BIT (self->assignment->crosswalk_phases[leg]);
  relieved &= ~pl_rephase_needed (self, G_MAXUINT);
  if (keeps_idle_phases (self))
    return;
  for (int number = 0; (number = pl_phase_set_next (relieved, number));) {
    PlPhase *phase = &self->phasing->phases[number];
    phase->walk = phase->ped_clear = phase->ped_lead = 0;
  }
}

static void
choose_reference_phases (PlRephase *self)
{
  PlPhasing *phasing = self->phasing;

  if (phasing->reference_phases & phasing->used)
    return;
  phasing->reference_phases = 0;
  for (int leg = 0; leg <= PL_LEG_AHEAD; leg++)
    phasing->reference_phases |=
        PL_PHASE_BIT (pl_service_main_phase (self->project, self->plan, self->signal, leg)) &
        phasing->used;
}

static gboolean
mend_timing (PlRephase *self, int plan, GError **error)
{
  pl_offset_set_on_clock (self->phasing, timing_in (self, plan), self->offsets[plan]);
  PlTiming mended = *timing_in (self, plan);

  if (self->moved)
    number_positions (self->phasing, &mended);
  if (self->fresh_splits)
    pl_adjust_fresh_splits (self->project, self->plans[plan], self->controller, &mended);
  if (self->added || !pl_timing_check (self->phasing, &mended, NULL))
    pl_refit_splits (self->project, self->phasing, &mended);
  if (mended.cycle > PL_MAX_CYCLE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s would need a cycle of more than %d s"),
                    pl_project_signal (self->project, self->signal)->name,
                    PL_MAX_CYCLE / PL_SECOND);
  pl_offsets_keep_with (self->plans[plan], self->controller, &mended);
  return TRUE;
}

void
pl_rephase_share (PlRephase *self)
{
  for (int plan = 1; plan < self->n_plans; plan++)
    pl_plan_take_phasing (self->project, self->plans[plan], self->plan, self->controller);
}

gboolean
pl_rephase_finish (PlRephase *self, GError **error)
{
  PlPhasing *phasing = self->phasing;
  const char *name = pl_project_signal (self->project, self->signal)->name;

  if (!keeps_idle_phases (self))
    pl_rephase_drop (self, (self->needed | self->added) & ~pl_rephase_needed (self, 0) &
                               ~phasing->pedestrian_phases & ~phasing->hold_phases);
  if (self->moved)
    close_barrier_gaps (phasing);
  if (!phasing->used)
    return pl_fail (error, PL_ERROR_VALUE, _ ("%s needs at least one phase"), name);
  if (self->overflowed || pl_phasing_last_barrier (phasing) > PL_MAX_BARRIERS)
    return pl_fail (error, PL_ERROR_LIMIT, _ ("%s has room for only %d phases and %d barriers"),
                    name, PL_MAX_PHASES, PL_MAX_BARRIERS);
  for (int phase = 0; (phase = pl_phase_set_next (self->added, phase));)
    time_new_phase (self, phase);
  move_crossings (self);
  if (self->moved)
    choose_reference_phases (self);
  for (int signal = 0; signal < pl_project_n_signals (self->project); signal++)
    if (pl_project_signal (self->project, signal)->controller == self->controller)
      pl_crosswalks_complete (self->project, self->plan, signal);
  pl_rephase_share (self);
  for (int plan = 0; plan < self->n_plans; plan++)
    if (!mend_timing (self, plan, error))
      return FALSE;
  return TRUE;
}
