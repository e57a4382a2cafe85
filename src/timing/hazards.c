#include "timing/hazards.h"

#include <math.h>

/* An existing trap may change in length with the splits, but no new order may lengthen it. One this
 * brief is a matter of rounding, and no license for a longer one at all. */
#define BRIEF_TRAP PL_SECOND

typedef struct {
  PlPhaseSet permitted;
  PlPhaseSet oncoming;
  PlTime tolerated;
} TrapRule;

typedef struct {
  PlYielding yielding;
  guint forbidden; /* PlActuatedTraps */
} ActuatedRule;

struct PlGuard {
  const PlPhasing *phasing;
  PlTiming existing;
  GArray *traps;    /* TrapRule */
  GArray *actuated; /* ActuatedRule */
  GArray *follows;  /* PlPrecedence, for crossing phases that no ring or barrier keeps apart */
};

gboolean
pl_yielding_find (const PlProject *project, const PlPlan *plan, int signal, int leg, PlTurn turn,
                  PlYielding *yielding)
{
  int opposing = pl_signal_opposing_leg (pl_project_signal (project, signal), leg);

  if (pl_plan_assignment (plan, signal)->flashing_yellow_arrow || !pl_turn_is_left (turn) ||
      opposing == PL_NONE)
    return FALSE;
  *yielding = (PlYielding){
      pl_movement_phases (project, plan, signal, leg, turn, PL_SERVICE_PERMITTED),
      pl_movement_phases (project, plan, signal, opposing, PL_TURN_THROUGH, PL_SERVICE_ANY)};
  return yielding->permitted && yielding->oncoming && yielding->permitted != yielding->oncoming;
}

static gboolean
find_trap_rule (const PlProject *project, const PlPlan *plan, int signal, int leg, PlTurn turn,
                TrapRule *rule)
{
  PlYielding yielding;

  if (!pl_yielding_find (project, plan, signal, leg, turn, &yielding))
    return FALSE;
  *rule = (TrapRule){yielding.permitted, yielding.oncoming, 0};
  return TRUE;
}

/* The phase of @phases that is running just after local time @at, the one that runs longest. */
static int
running_after (const PlLayout *layout, PlPhaseSet phases, PlTime at)
{
  int found = 0;

  for (int number = 0; (number = pl_phase_set_next (phases, number));)
    if (layout->starts[number] <= at && at < layout->ends[number] &&
        (!found || layout->ends[number] > layout->ends[found]))
      found = number;
  return found;
}

/* The longest exposure under @rule, and in @remedy the two phases behind it. */
static PlTime
measure_trap (const TrapRule *rule, const PlLayout *layout, PlTime cycle, PlPrecedence *remedy)
{
  PlTime longest = 0;

  for (int left = 0; (left = pl_phase_set_next (rule->permitted, left));) {
    PlTime end = layout->ends[left];
    int through = running_after (layout, rule->oncoming, end % cycle);
    if (!through || running_after (layout, rule->permitted, end % cycle) ||
        !running_after (layout, rule->oncoming, end - 1))
      continue;
    if (layout->ends[through] - end % cycle > longest) {
      longest = layout->ends[through] - end % cycle;
      *remedy = (PlPrecedence){.earlier = through, .later = left};
    }
  }
  return longest;
}

PlTime
pl_trap_exposure (const PlProject *project, const PlPlan *plan, const PlTiming *timing, int signal,
                  int leg, PlTurn turn)
{
  PlPrecedence unused;
  PlLayout layout;
  TrapRule rule;

  if (!find_trap_rule (project, plan, signal, leg, turn, &rule))
    return 0;
  pl_layout_compute (pl_project_phasing_at (project, plan, signal), timing, &layout);
  return measure_trap (&rule, &layout, timing->cycle, &unused);
}

/* Around the junction's rim, traffic enters just past its leg's axis and leaves just before it. */
static double
rim_deg (const PlSignal *signal, int leg, gboolean entering, double from_deg)
{
  return pl_degrees_wrap ((entering ? 0.01 : -0.01) - signal->legs[leg].bearing_deg - from_deg);
}

static gboolean
can_cross (const PlSignal *signal, int leg, PlTurn turn)
{
  return turn != PL_TURN_U && !pl_turn_is_right (turn) &&
         pl_signal_host_turn (signal, leg, turn) != PL_NONE &&
         signal->legs[leg].movements[turn].to_leg != PL_NONE;
}

gboolean
pl_movements_cross (const PlSignal *signal, int leg, PlTurn turn, int other_leg, PlTurn other_turn)
{
  if (leg == other_leg || !can_cross (signal, leg, turn) ||
      !can_cross (signal, other_leg, other_turn))
    return FALSE;
  int exit_leg = signal->legs[leg].movements[turn].to_leg;
  int other_exit = signal->legs[other_leg].movements[other_turn].to_leg;
  double entry_deg = rim_deg (signal, leg, TRUE, 0);
  double exit_deg = rim_deg (signal, exit_leg, FALSE, entry_deg);
  return exit_leg == other_exit || (rim_deg (signal, other_leg, TRUE, entry_deg) < exit_deg) !=
                                       (rim_deg (signal, other_exit, FALSE, entry_deg) < exit_deg);
}

static gboolean
run_side_by_side (const PlPhasing *phasing, int a, int b)
{
  return phasing->phases[a].barrier == phasing->phases[b].barrier &&
         phasing->phases[a].ring != phasing->phases[b].ring;
}

static void
add_trap_rule (PlGuard *guard, TrapRule rule, const PlLayout *layout)
{
  PlPrecedence unused;

  rule.tolerated = layout ? measure_trap (&rule, layout, guard->existing.cycle, &unused) : 0;
  g_array_append_val (guard->traps, rule);
}

/* A movement that runs over several phases is also guarded phase by phase, since not every
 * controller holds its green through the change between them. Without a @layout, no trap is
 * tolerated. */
static void
add_trap_rules (PlGuard *guard, const TrapRule *rule, const PlLayout *layout)
{
  add_trap_rule (guard, *rule, layout);
  for (int left = 0; (left = pl_phase_set_next (rule->permitted, left));)
    for (int through = 0; (through = pl_phase_set_next (rule->oncoming, through));) {
      TrapRule pair = {PL_PHASE_BIT (left), PL_PHASE_BIT (through), 0};
      if ((pair.permitted != rule->permitted || pair.oncoming != rule->oncoming) &&
          run_side_by_side (guard->phasing, left, through))
        add_trap_rule (guard, pair, layout);
    }
}

/* The phases in which a movement goes without yielding to traffic from @other_leg. */
static PlPhaseSet
unyielding_phases (const PlProject *project, const PlPlan *plan, int signal, int leg, PlTurn turn,
                   int other_leg)
{
  gboolean yields = pl_turn_is_left (turn) &&
                    pl_signal_opposing_leg (pl_project_signal (project, signal), leg) == other_leg;
  return pl_movement_phases (project, plan, signal, leg, turn,
                             yields ? PL_SERVICE_PROTECTED : PL_SERVICE_ANY);
}

/* Adds to crossing[p] the phases whose movements cross those of phase p. */
static void
find_crossing_phases (const PlProject *project, const PlPlan *plan, int signal,
                      PlPhaseSet crossing[PL_PHASE_SLOTS])
{
  const PlSignal *junction = pl_project_signal (project, signal);

  for (int a = 0; a < PL_MAX_LEGS * PL_N_TURNS; a++) {
    int leg = a / PL_N_TURNS, turn = a % PL_N_TURNS;
    if (!can_cross (junction, leg, turn))
      continue;
    for (int b = 0; b < PL_MAX_LEGS * PL_N_TURNS; b++) {
      int other_leg = b / PL_N_TURNS, other_turn = b % PL_N_TURNS;
      if (!pl_movements_cross (junction, leg, turn, other_leg, other_turn))
        continue;
      PlPhaseSet own = unyielding_phases (project, plan, signal, leg, turn, other_leg);
      for (int number = 0; (number = pl_phase_set_next (own, number));)
        crossing[number] |= unyielding_phases (project, plan, signal, other_leg, other_turn, leg);
    }
  }
}

/* A trap that only another phasing brings about is not one that the street has today. */
static gboolean
may_inherit (const PlProject *project, const PlPlan *accepted, int signal, int leg, PlTurn turn,
             const TrapRule *rule)
{
  TrapRule old;

  if (!find_trap_rule (project, accepted, signal, leg, turn, &old))
    return FALSE;
  return (old.permitted == rule->permitted && old.oncoming == rule->oncoming) ||
         pl_trap_exposure (project, accepted, pl_project_timing_at (project, accepted, signal),
                           signal, leg, turn) > 0;
}

/* The PlActuatedTraps that @plan has for a left. A programmed trap counts as one of lagging. */
static guint
traps_in_plan (const PlProject *project, const PlPlan *plan, int signal, int leg, PlTurn turn,
               const PlTiming *timing)
{
  PlYielding yielding;

  if (!pl_yielding_find (project, plan, signal, leg, turn, &yielding))
    return 0;
  return pl_actuated_traps (pl_project_phasing_at (project, plan, signal), timing, yielding) |
         (pl_trap_exposure (project, plan, timing, signal, leg, turn) > BRIEF_TRAP
              ? PL_TRAPS_OF_LAGGING
              : 0);
}

/* A left that is trapped today may stay so. Any trap is a license for backing up, which is the
 * rarest, and which leading lefts bring with them as the way out of the others. */
static void
add_actuated_rule (PlGuard *guard, const PlProject *project, const PlPlan *plan,
                   const PlPlan *accepted, int signal, int leg, PlTurn turn, const TrapRule *rule)
{
  const PlTiming *own = pl_project_timing_at (project, plan, signal);
  guint at_start = traps_in_plan (project, plan, signal, leg, turn, own);
  guint in_street = traps_in_plan (
      project, accepted, signal, leg, turn,
      accepted == plan ? &guard->existing : pl_project_timing_at (project, accepted, signal));
  ActuatedRule actuated = {{rule->permitted, rule->oncoming}, 0};
  /* A trap in a proposal's programmed times is refused, and so is no license for another. */
  gboolean programmed = pl_trap_exposure (project, plan, own, signal, leg, turn) > BRIEF_TRAP;

  if (!((in_street | (programmed ? 0 : at_start)) & PL_TRAPS_OF_LAGGING))
    actuated.forbidden |= PL_TRAPS_OF_LAGGING;
  if (!(in_street | at_start))
    actuated.forbidden |= PL_TRAP_BACKUP;
  if (actuated.forbidden && guard->phasing->control != PL_CONTROL_PRETIMED)
    g_array_append_val (guard->actuated, actuated);
}

static PlGuard *
new_guard (const PlProject *project, const PlPlan *plan, int controller, const PlPlan *accepted,
           const PlTiming *existing)
{
  PlGuard *guard = g_new0 (PlGuard, 1);
  PlPhaseSet crossing[PL_PHASE_SLOTS] = {0};
  PlLayout layout;
  TrapRule rule;

  guard->phasing = pl_plan_phasing (plan, controller);
  guard->existing = *existing;
  guard->traps = g_array_new (FALSE, FALSE, sizeof (TrapRule));
  guard->actuated = g_array_new (FALSE, FALSE, sizeof (ActuatedRule));
  guard->follows = g_array_new (FALSE, FALSE, sizeof (PlPrecedence));
  pl_layout_compute (guard->phasing, existing, &layout);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    if (pl_project_signal (project, signal)->controller != controller)
      continue;
    find_crossing_phases (project, plan, signal, crossing);
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_TURN_THROUGH; turn++)
        if (find_trap_rule (project, plan, signal, leg, turn, &rule)) {
          add_trap_rules (guard, &rule,
                          may_inherit (project, accepted, signal, leg, turn, &rule) ? &layout
                                                                                    : NULL);
          add_actuated_rule (guard, project, plan, accepted, signal, leg, turn, &rule);
        }
  }
  for (int a = 0; (a = pl_phase_set_next (guard->phasing->used, a));)
    for (int b = 0; (b = pl_phase_set_next (guard->phasing->used, b));) {
      gboolean cross = pl_phase_set_has (crossing[a], b) ||
                       ((PL_PHASE_BIT (a) | PL_PHASE_BIT (b)) &
                        (guard->phasing->pedestrian_phases | guard->phasing->hold_phases));
      PlPrecedence follow = {.earlier = a, .later = b, .must_follow = TRUE};
      if (cross && run_side_by_side (guard->phasing, a, b) && layout.ends[a] <= layout.starts[b])
        g_array_append_val (guard->follows, follow);
    }
  return guard;
}

PlGuard *
pl_guard_new (const PlProject *project, const PlPlan *plan, int controller,
              const PlTiming *existing)
{
  return new_guard (project, plan, controller, plan, existing);
}

PlGuard *
pl_guard_new_after (const PlProject *project, const PlPlan *plan, int controller,
                    const PlPlan *accepted)
{
  gboolean fits = pl_phasings_share_rings (pl_plan_phasing (plan, controller),
                                           pl_plan_phasing (accepted, controller));

  return new_guard (project, plan, controller, accepted,
                    pl_plan_timing (fits ? accepted : plan, controller));
}

void
pl_guard_free (PlGuard *guard)
{
  if (!guard)
    return;
  g_array_unref (guard->traps);
  g_array_unref (guard->actuated);
  g_array_unref (guard->follows);
  g_free (guard);
}

static gboolean
is_inherited (const PlGuard *guard, const TrapRule *rule, const PlTiming *timing)
{
  for (int number = 0; (number = pl_phase_set_next (rule->permitted | rule->oncoming, number));)
    if (timing->positions[number] != guard->existing.positions[number])
      return FALSE;
  return rule->tolerated > BRIEF_TRAP;
}

gboolean
pl_guard_allows (const PlGuard *guard, const PlTiming *timing, PlPrecedence *remedy)
{
  PlPrecedence unused = {0};
  PlLayout layout;

  if (guard->traps->len + guard->follows->len == 0)
    return TRUE;
  remedy = remedy ? remedy : &unused;
  for (guint i = 0; i < guard->actuated->len; i++) {
    const ActuatedRule *rule = &g_array_index (guard->actuated, ActuatedRule, i);
    if (pl_actuated_traps (guard->phasing, timing, rule->yielding) & rule->forbidden) {
      *remedy = (PlPrecedence){0};
      return FALSE;
    }
  }
  pl_layout_compute (guard->phasing, timing, &layout);
  for (guint i = 0; i < guard->follows->len; i++) {
    *remedy = g_array_index (guard->follows, PlPrecedence, i);
    if (layout.starts[remedy->later] < layout.ends[remedy->earlier] &&
        layout.starts[remedy->earlier] < layout.ends[remedy->later])
      return FALSE;
  }
  for (guint i = 0; i < guard->traps->len; i++) {
    const TrapRule *rule = &g_array_index (guard->traps, TrapRule, i);
    if (measure_trap (rule, &layout, timing->cycle, remedy) <= rule->tolerated ||
        is_inherited (guard, rule, timing))
      continue;
    if (!run_side_by_side (guard->phasing, remedy->earlier, remedy->later))
      *remedy = (PlPrecedence){0};
    return FALSE;
  }
  return TRUE;
}
