#include "edit/phasing/numbering.h"

#include "edit/phasing/service.h"
#include "model/street/bound.h"
#include "model/street/lanes.h"

#include <glib/gi18n-lib.h>

#define N_NEMA_PHASES 8

/* The directions of travel in phases 2 and 4. */
static const PlBound bounds[PL_N_NUMBERINGS][2] = {
    [PL_NUMBERING_NB_EB] = {PL_BOUND_NB, PL_BOUND_EB},
    [PL_NUMBERING_NB_WB] = {PL_BOUND_NB, PL_BOUND_WB},
    [PL_NUMBERING_SB_WB] = {PL_BOUND_SB, PL_BOUND_WB},
    [PL_NUMBERING_SB_EB] = {PL_BOUND_SB, PL_BOUND_EB},
    [PL_NUMBERING_EB_SB] = {PL_BOUND_EB, PL_BOUND_SB},
    [PL_NUMBERING_EB_NB] = {PL_BOUND_EB, PL_BOUND_NB},
    [PL_NUMBERING_WB_NB] = {PL_BOUND_WB, PL_BOUND_NB},
    [PL_NUMBERING_WB_SB] = {PL_BOUND_WB, PL_BOUND_SB}};

/* The one of the first four legs, apart from the street of @taken, whose traffic heads most nearly
 * as @bound does. On a diagonal, the main street comes first. */
static int
find_leg (const PlSignal *signal, PlBound bound, int taken)
{
  double least_deg = G_MAXDOUBLE;
  int found = 0;

  for (int leg = 0; leg < PL_LEG_EXTRA; leg++) {
    double miss_deg = pl_heading_difference_deg (
        pl_compass_heading_deg (pl_leg_label (signal, leg)), pl_bound_heading_deg (bound));
    if ((taken == PL_NONE || leg / 2 != taken / 2) && miss_deg < least_deg) {
      least_deg = miss_deg;
      found = leg;
    }
  }
  return found;
}

int
pl_numbering_through (const PlProject *project, int index, int leg)
{
  const PlSignal *signal = pl_project_signal (project, index);
  int second = PL_LEG_BEHIND, fourth = PL_LEG_LEFT;

  if (leg >= PL_LEG_EXTRA)
    return N_NEMA_PHASES + 1 + leg - PL_LEG_EXTRA;
  if (project->numbering != PL_NUMBERING_OUTBOUND) {
    second = find_leg (signal, bounds[project->numbering][0], PL_NONE);
    fourth = find_leg (signal, bounds[project->numbering][1], second);
  } else if (leg == PL_LEG_RIGHT && pl_service_oncoming_leg (signal, leg) == PL_NONE &&
             !pl_controller_is_shared (project, index)) {
    /* The stem of a T is phase 4 on either side. */
    fourth = leg;
  }
  if (leg / 2 == second / 2)
    return leg == second ? 2 : 6;
  return leg == fourth ? 4 : 8;
}

int
pl_numbering_left (const PlProject *project, int signal, int leg)
{
  int through = pl_numbering_through (project, signal, leg);

  return leg < PL_LEG_EXTRA ? (through + 3) % N_NEMA_PHASES : through + PL_MAX_LEGS - PL_LEG_EXTRA;
}

char *
pl_numbering_dup_title (PlNumbering numbering)
{
  static const char *const names[] = {[PL_BOUND_NB] = N_ ("northbound"),
                                      [PL_BOUND_SB] = N_ ("southbound"),
                                      [PL_BOUND_EB] = N_ ("eastbound"),
                                      [PL_BOUND_WB] = N_ ("westbound")};

  if (numbering == PL_NUMBERING_OUTBOUND)
    return g_strdup (_ ("Ø2 is outbound on the arterial"));
  /* Translators: each %s is a direction such as “southbound”. */
  return g_strdup_printf (_ ("Ø2 is %s, Ø4 %s"), _ (names[bounds[numbering][0]]),
                          _ (names[bounds[numbering][1]]));
}

static void
renumber_set (PlPhaseSet *set, const int numbers[PL_PHASE_SLOTS])
{
  PlPhaseSet old = *set;

  *set = 0;
  for (int phase = 0; (phase = pl_phase_set_next (old, phase));)
    *set |= PL_PHASE_BIT (numbers[phase]);
}

static void
renumber_assignment (PlAssignment *assignment, const int numbers[PL_PHASE_SLOTS])
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    assignment->crosswalk_phases[leg] = numbers[assignment->crosswalk_phases[leg]];
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      renumber_set (&assignment->movements[leg][turn].protected_phases, numbers);
      renumber_set (&assignment->movements[leg][turn].permitted_phases, numbers);
      renumber_set (&assignment->movements[leg][turn].called_phases, numbers);
    }
  }
}

void
pl_plan_renumber (const PlProject *project, PlPlan *plan, int controller,
                  const int numbers[PL_PHASE_SLOTS])
{
  PlPhasing *phasing = pl_plan_edit_phasing (plan, controller);
  PlTiming *timing = pl_plan_edit_timing (plan, controller);
  const PlPhasing old_phasing = *phasing;
  const PlTiming old_timing = *timing;

  for (int phase = 1; phase <= PL_MAX_PHASES; phase++) {
    phasing->phases[numbers[phase]] = old_phasing.phases[phase];
    timing->splits[numbers[phase]] = old_timing.splits[phase];
    timing->positions[numbers[phase]] = old_timing.positions[phase];
  }
  renumber_set (&phasing->used, numbers);
  renumber_set (&phasing->pedestrian_phases, numbers);
  renumber_set (&phasing->hold_phases, numbers);
  renumber_set (&phasing->reference_phases, numbers);
  renumber_set (&phasing->coordinated_phases, numbers);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_signal (project, signal)->controller == controller)
      renumber_assignment (pl_plan_edit_assignment (plan, signal), numbers);
}

typedef struct {
  int numbers[PL_PHASE_SLOTS]; /* by the old number; 0 until it has a new one */
  PlPhaseSet waiting;          /* old numbers */
  PlPhaseSet vacant;           /* new ones */
} Renumbering;

static void
give (Renumbering *self, int phase, int number)
{
  if (!phase || !pl_phase_set_has (self->vacant, number))
    return;
  self->numbers[phase] = number;
  self->waiting &= ~PL_PHASE_BIT (phase);
  self->vacant &= ~PL_PHASE_BIT (number);
}

/* For each number of the template, the phases that run its movement. */
typedef struct {
  PlPhaseSet alone[PL_PHASE_SLOTS]; /* as its only phase */
  PlPhaseSet among[PL_PHASE_SLOTS]; /* with others, as under an overlap */
} Claims;

static void
claim (Claims *claims, int number, PlPhaseSet phases)
{
  (phases & (phases - 1) ? claims->among : claims->alone)[number] |= phases;
}

static Claims
list_claims (const PlProject *project, const PlPlan *plan, int controller)
{
  Claims claims = {0};

  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    const PlAssignment *assignment = pl_plan_assignment (plan, index);
    for (int leg = 0; leg < PL_MAX_LEGS && signal->controller == controller; leg++) {
      int left = pl_service_left_turn (signal, leg);
      if (!pl_leg_arrives (signal, leg))
        continue;
      claim (&claims, pl_numbering_through (project, index, leg),
             pl_service_main_phases (assignment, leg));
      if (left != PL_NONE)
        claim (&claims, pl_numbering_left (project, index, leg),
               assignment->movements[leg][left].protected_phases);
    }
  }
  return claims;
}

/* A phase that runs several movements takes the first of their numbers. */
static Renumbering
choose_numbers (const PlProject *project, const PlPlan *plan, int controller)
{
  static const int by_rank[] = {2, 4, 6, 8, 9, 10, 11, 12, 1, 3, 5, 7, 13, 14, 15, 16};
  PlPhaseSet all = PL_PHASE_BIT (PL_PHASE_SLOTS) - PL_PHASE_BIT (1);
  PlPhaseSet used = pl_plan_phasing (plan, controller)->used;
  Claims claims = list_claims (project, plan, controller);
  Renumbering self = {.waiting = all, .vacant = all};

  for (gsize i = 0; i < G_N_ELEMENTS (by_rank); i++)
    give (&self, pl_phase_set_next (claims.alone[by_rank[i]] & self.waiting, 0), by_rank[i]);
  for (gsize i = 0; i < G_N_ELEMENTS (by_rank); i++)
    give (&self, pl_phase_set_next (claims.among[by_rank[i]] & self.waiting, 0), by_rank[i]);
  /* The others keep their numbers if they can, and otherwise take none of the template's. */
  for (int phase = 0; (phase = pl_phase_set_next (self.waiting & used, phase));)
    give (&self, phase, phase);
  for (int phase = 0; (phase = pl_phase_set_next (self.waiting & used, phase));)
    give (&self, phase, pl_phase_set_next (self.vacant, N_NEMA_PHASES));
  for (int phase = 0; (phase = pl_phase_set_next (self.waiting, phase));)
    give (&self, phase, pl_phase_set_next (self.vacant, 0));
  return self;
}

/* Phases 1 to 4 belong in ring 1, and 5 to 8 in ring 2. Two rings may trade places at any barrier.
 */
static void
sort_rings (PlPhasing *phasing)
{
  PlPhaseSet low = PL_PHASE_BIT (5) - PL_PHASE_BIT (1), high = low << 4;

  for (int barrier = 1; barrier <= pl_phasing_last_barrier (phasing); barrier++) {
    PlPhaseSet rings[PL_MAX_RINGS + 1] = {0};
    for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
      if (phasing->phases[phase].barrier == barrier)
        rings[phasing->phases[phase].ring] |= PL_PHASE_BIT (phase);
    if (!(rings[1] & high) || rings[1] & low || !(rings[2] & low) || rings[2] & high)
      continue;
    for (int phase = 0; (phase = pl_phase_set_next (rings[1] | rings[2], phase));)
      phasing->phases[phase].ring = 3 - phasing->phases[phase].ring;
  }
}

int
pl_edit_renumber_all (PlProject *project)
{
  int left_alone = 0;

  for (int controller = 0; controller < pl_project_n_controllers (project); controller++) {
    if (pl_project_controller (project, controller)->runs_other_junctions) {
      left_alone++;
      continue;
    }
    for (int index = 0; index < (int) project->plans->len; index++) {
      PlPlan *plan = pl_project_edit_plan (project, index);
      pl_plan_renumber (project, plan, controller,
                        choose_numbers (project, plan, controller).numbers);
      sort_rings (pl_plan_edit_phasing (plan, controller));
    }
  }
  return left_alone;
}
