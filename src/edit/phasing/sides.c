#include "edit/phasing/sides.h"

#include "edit/phasing/numbering.h"
#include "edit/phasing/service.h"
#include "model/street/lanes.h"

typedef struct {
  int barrier;
  int mains[2];
  int lefts[2];
} SidePhases;

static const PlSignal *
signal_of (const PlRephase *rephase)
{
  return pl_project_signal (rephase->project, rephase->signal);
}

static int
n_legs (const PlSide *side)
{
  return side->legs[1] == PL_NONE ? 1 : 2;
}

gboolean
pl_side_left_has_lane (const PlSignal *signal, int leg)
{
  int turn = pl_service_left_turn (signal, leg);
  PlLanes lanes = pl_lanes_of_leg (signal, leg);

  for (int lane = 0; lane < lanes.count && turn != PL_NONE; lane++)
    if (lanes.turns[lane] & PL_TURN_BIT (turn) &&
        lanes.turns[lane] >= PL_TURN_BIT (PL_TURN_THROUGH))
      return FALSE;
  return turn != PL_NONE;
}

/* The protected phases of the left that its own through does not run in. */
static PlPhaseSet
arrow_phases (const PlSignal *signal, const PlAssignment *assignment, int leg)
{
  int turn = pl_service_left_turn (signal, leg);

  if (turn == PL_NONE)
    return 0;
  return assignment->movements[leg][turn].protected_phases &
         ~pl_service_main_phases (assignment, leg);
}

PlLeftTreatment
pl_left_treatment (const PlProject *project, const PlPlan *plan, int signal, int leg)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  const PlAssignment *assignment = pl_plan_assignment (plan, signal);
  int turn = pl_service_left_turn (junction, leg);

  if (turn == PL_NONE)
    return PL_LEFT_ABSENT;
  const PlMovementPhases *left = &assignment->movements[leg][turn];
  gboolean meets = pl_service_meets_oncoming (project, plan, signal, leg);
  if (pl_service_oncoming_leg (junction, leg) != PL_NONE && !meets &&
      !arrow_phases (junction, assignment, leg))
    return PL_LEFT_SPLIT;
  if (left->permitted_phases)
    return left->protected_phases ? PL_LEFT_BOTH : PL_LEFT_PERMITTED;
  return left->protected_phases || !meets ? PL_LEFT_PROTECTED : PL_LEFT_PERMITTED;
}

PlSide
pl_side_read (const PlProject *project, const PlPlan *plan, int signal, int leg)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  const PlAssignment *assignment = pl_plan_assignment (plan, signal);
  int other = pl_service_oncoming_leg (junction, leg);
  PlSide side = {{leg, PL_NONE}, PL_FORM_SIMULTANEOUS, {PL_LEFT_ABSENT, PL_LEFT_ABSENT}};

  if (other != PL_NONE) {
    side.legs[0] =
        pl_numbering_through (project, signal, leg) < pl_numbering_through (project, signal, other)
            ? leg
            : other;
    side.legs[1] = side.legs[0] == leg ? other : leg;
  }
  for (int i = 0; i < n_legs (&side); i++)
    side.lefts[i] = pl_left_treatment (project, plan, signal, side.legs[i]);
  if (!pl_service_meets_oncoming (project, plan, signal, leg))
    return side;
  PlPhaseSet ours = arrow_phases (junction, assignment, leg);
  PlPhaseSet theirs = arrow_phases (junction, assignment, other);
  if (!ours && !theirs)
    side.form = PL_FORM_PERMITTED;
  else if (pl_service_main_phases (assignment, leg) == pl_service_main_phases (assignment, other))
    side.form = PL_FORM_SEPARATE;
  else
    side.form = PL_FORM_OVERLAP;
  return side;
}

PlSide
pl_side_in_form (const PlProject *project, const PlPlan *plan, int signal, int leg, PlForm form)
{
  PlSide side = pl_side_read (project, plan, signal, leg);

  side.form = form;
  for (int i = 0; i < n_legs (&side); i++) {
    gboolean arrow = form != PL_FORM_PERMITTED &&
                     pl_side_left_has_lane (pl_project_signal (project, signal), side.legs[i]);
    side.lefts[i] = arrow || n_legs (&side) == 1 ? PL_LEFT_PROTECTED : PL_LEFT_PERMITTED;
  }
  return side;
}

static PlPhaseSet
side_phases (const PlRephase *rephase, const PlSide *side)
{
  PlPhaseSet phases = 0;

  for (int i = 0; i < n_legs (side); i++)
    phases |= pl_service_leg_phases (rephase->assignment, side->legs[i]);
  return phases & rephase->phasing->used;
}

gboolean
pl_side_is_tangled (const PlRephase *rephase, const PlSide *side)
{
  guint legs = 1U << side->legs[0] | (n_legs (side) == 2 ? 1U << side->legs[1] : 0);

  return pl_project_controller (rephase->project, rephase->controller)->runs_other_junctions ||
         (side_phases (rephase, side) & pl_rephase_needed (rephase, legs)) != 0;
}

/* A barrier for the street alone, next to where its phases ran. */
static int
open_own_barrier (PlRephase *rephase, PlPhaseSet own)
{
  const PlPhasing *phasing = rephase->phasing;
  const PlTiming *timing = pl_plan_timing (rephase->plan, rephase->controller);
  int barrier = pl_phasing_last_barrier (phasing) + 1;
  int first = 0;

  for (int phase = 0; (phase = pl_phase_set_next (own, phase));)
    if (phasing->phases[phase].barrier < barrier) {
      barrier = phasing->phases[phase].barrier;
      first = phase;
    }
  for (int phase = 0; first && (phase = pl_phase_set_next (phasing->used & ~own, phase));)
    if (phasing->phases[phase].barrier == phasing->phases[first].barrier &&
        timing->positions[phase] < timing->positions[first])
      barrier = phasing->phases[first].barrier + 1;
  pl_rephase_open_barrier (rephase, barrier);
  return barrier;
}

static gboolean
wants_arrow (const PlSide *side, int i)
{
  return n_legs (side) == 2 && (side->form == PL_FORM_OVERLAP || side->form == PL_FORM_SEPARATE) &&
         (side->lefts[i] == PL_LEFT_PROTECTED || side->lefts[i] == PL_LEFT_BOTH);
}

/* The present phases that can go on in the same role. */
static SidePhases
find_reusable (const PlRephase *rephase, const PlSide *side)
{
  gboolean one_green = side->form == PL_FORM_SEPARATE || side->form == PL_FORM_PERMITTED;
  SidePhases found = {0};
  PlPhaseSet taken = PL_PHASE_BIT (0);

  for (int i = 0; i < n_legs (side); i++) {
    int phase =
        pl_service_main_phase (rephase->project, rephase->plan, rephase->signal, side->legs[i]);
    if (!pl_phase_set_has (taken, phase) && !(i == 1 && one_green))
      taken |= PL_PHASE_BIT (found.mains[i] = phase);
  }
  for (int i = n_legs (side) - 1; i >= 0; i--) {
    PlPhaseSet arrows = arrow_phases (signal_of (rephase), rephase->assignment, side->legs[i]);
    if (wants_arrow (side, i) && !(one_green && found.lefts[1]))
      found.lefts[i] = pl_phase_set_next (arrows & rephase->phasing->used & ~taken, 0);
    taken |= PL_PHASE_BIT (found.lefts[i]);
  }
  return found;
}

static int
place_phase (PlRephase *rephase, int phase, int wanted, int barrier, int ring, int position)
{
  if (!phase)
    return pl_rephase_add (rephase, wanted, barrier, ring, position);
  if (rephase->phasing->phases[phase].ring != ring)
    pl_rephase_set_position (rephase, phase, position);
  rephase->phasing->phases[phase].barrier = barrier;
  rephase->phasing->phases[phase].ring = ring;
  return phase;
}

static void
place_phases (PlRephase *rephase, const PlSide *side, SidePhases *phases)
{
  const PlPhase *present = rephase->phasing->phases;
  gboolean two_rings = side->form == PL_FORM_OVERLAP && n_legs (side) == 2;
  gboolean one_green = side->form == PL_FORM_SEPARATE || side->form == PL_FORM_PERMITTED;
  int first_ring = two_rings && phases->mains[0] && present[phases->mains[0]].ring == 2 ? 2 : 1;
  int rings[2] = {first_ring, two_rings ? 3 - first_ring : 1};

  for (int i = 0; i < n_legs (side); i++) {
    int wanted = pl_numbering_through (rephase->project, rephase->signal, side->legs[i]);
    phases->mains[i] = i == 1 && one_green
                           ? phases->mains[0]
                           : place_phase (rephase, phases->mains[i], wanted, phases->barrier,
                                          rings[i], PL_POSITION_LAST + i);
  }
  for (int i = n_legs (side) - 1; i >= 0; i--) {
    if (!wants_arrow (side, i))
      continue;
    if (one_green && !phases->lefts[i] && phases->lefts[1 - i])
      phases->lefts[i] = phases->lefts[1 - i];
    phases->lefts[i] =
        place_phase (rephase, phases->lefts[i],
                     pl_numbering_left (rephase->project, rephase->signal, side->legs[i]),
                     phases->barrier, rings[1 - i], PL_POSITION_FIRST);
  }
}

void
pl_side_set_lefts (PlRephase *rephase, int leg, PlPhaseSet arrows, PlPhaseSet greens)
{
  for (int turn = 0; turn < PL_TURN_THROUGH; turn++) {
    PlMovementPhases *left = &rephase->assignment->movements[leg][turn];
    if (!signal_of (rephase)->legs[leg].movements[turn].exists || left->free_flow)
      continue;
    /* Imported flows hold only for the treatment that they came with. */
    if (!left->protected_phases != !arrows || !left->permitted_phases != !greens)
      left->sat_flow_permitted_vph = 0;
    if (left->protected_phases != arrows || left->permitted_phases != greens)
      left->called_phases = 0;
    left->protected_phases = arrows;
    left->permitted_phases = greens;
  }
}

static void
assign_leg (PlRephase *rephase, const PlSide *side, int i, const SidePhases *phases, PlPhaseSet old)
{
  const PlMovement *movements = signal_of (rephase)->legs[side->legs[i]].movements;
  PlPhaseSet green = PL_PHASE_BIT (phases->mains[i]);
  gboolean alone =
      n_legs (side) == 1 ? side->lefts[i] != PL_LEFT_PERMITTED : side->form == PL_FORM_SIMULTANEOUS;

  if (phases->lefts[i])
    pl_side_set_lefts (rephase, side->legs[i], PL_PHASE_BIT (phases->lefts[i]),
                       side->lefts[i] == PL_LEFT_BOTH ? green : 0);
  else
    pl_side_set_lefts (rephase, side->legs[i], alone ? green : 0, alone ? 0 : green);
  for (int turn = PL_TURN_THROUGH; turn < PL_N_TURNS; turn++) {
    PlMovementPhases *movement = &rephase->assignment->movements[side->legs[i]][turn];
    gboolean is_protected = turn == PL_TURN_THROUGH || movement->protected_phases & old;
    movement->protected_phases &= ~old;
    movement->permitted_phases &= ~old;
    if (!movements[turn].exists || movement->free_flow)
      continue;
    if (is_protected)
      movement->protected_phases |= green;
    else if (movements[turn].lanes > 0 || movement->protected_phases ||
             !movements[PL_TURN_THROUGH].exists)
      movement->permitted_phases |= green;
  }
}

/* A right arrow from another street is safe only beside the left arrows that it came with. */
static void
end_overlaps (PlAssignment *assignment, const PlSide *side, PlPhaseSet phases)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = PL_TURN_RIGHT; turn < PL_N_TURNS; turn++)
      if (leg != side->legs[0] && leg != side->legs[1])
        assignment->movements[leg][turn].protected_phases &= ~phases;
}

void
pl_side_build (PlRephase *rephase, const PlSide *side)
{
  PlPhaseSet old = side_phases (rephase, side);
  SidePhases phases = find_reusable (rephase, side);
  PlPhaseSet kept = 0;

  for (int i = 0; i < 2; i++)
    kept |= PL_PHASE_BIT (phases.mains[i]) | PL_PHASE_BIT (phases.lefts[i]);
  phases.barrier = open_own_barrier (rephase, old);
  pl_rephase_drop (rephase, old & ~kept);
  end_overlaps (rephase->assignment, side,
                PL_PHASE_BIT (phases.mains[0]) | PL_PHASE_BIT (phases.mains[1]));
  place_phases (rephase, side, &phases);
  for (int i = 0; i < n_legs (side); i++)
    assign_leg (rephase, side, i, &phases, old);
}

static gboolean
needs_phases (const PlRephase *rephase, int leg, PlTurn turn)
{
  const PlMovementPhases *movement = &rephase->assignment->movements[leg][turn];

  return pl_signal_host_turn (signal_of (rephase), leg, turn) != PL_NONE &&
         !pl_phases_serving (movement) && !movement->free_flow &&
         !(rephase->unserved[leg] & PL_TURN_BIT (turn));
}

static const PlMovementPhases *
find_served_left (const PlAssignment *assignment, int leg)
{
  for (int turn = PL_TURN_LEFT; turn >= 0; turn--)
    if (pl_phases_serving (&assignment->movements[leg][turn]))
      return &assignment->movements[leg][turn];
  return NULL;
}

/* The approach may have run on an arrow so far, beside the oncoming left. */
static void
serve_new_through (PlRephase *rephase, int leg)
{
  const PlSignal *signal = signal_of (rephase);

  if (pl_signal_host_turn (signal, leg, PL_TURN_THROUGH) != PL_TURN_THROUGH ||
      !needs_phases (rephase, leg, PL_TURN_THROUGH) ||
      !pl_service_main_phases (rephase->assignment, leg))
    return;
  PlSide side = pl_side_read (rephase->project, rephase->plan, rephase->signal, leg);
  if (!pl_side_is_tangled (rephase, &side))
    pl_side_build (rephase, &side);
}

void
pl_side_serve_leg (PlRephase *rephase, int leg)
{
  const PlSignal *signal = signal_of (rephase);

  serve_new_through (rephase, leg);
  PlPhaseSet green = pl_service_main_phases (rephase->assignment, leg);
  gboolean yields =
      pl_service_meets_oncoming (rephase->project, rephase->plan, rephase->signal, leg);

  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    PlMovementPhases *movement = &rephase->assignment->movements[leg][turn];
    const PlMovementPhases *sibling = find_served_left (rephase->assignment, leg);
    if (!needs_phases (rephase, leg, turn) ||
        (pl_turn_is_right (turn) && signal->legs[leg].movements[turn].lanes == 0))
      continue;
    if (!green)
      green = PL_PHASE_BIT (pl_rephase_append (
          rephase, pl_numbering_through (rephase->project, rephase->signal, leg)));
    if (pl_turn_is_left (turn) && sibling) {
      movement->protected_phases = sibling->protected_phases;
      movement->permitted_phases = sibling->permitted_phases;
    } else if (pl_turn_is_right (turn) || (pl_turn_is_left (turn) && yields)) {
      movement->permitted_phases = green;
    } else {
      movement->protected_phases = green;
    }
  }
}

void
pl_side_serve_pedestrians (PlRephase *rephase)
{
  for (int leg = PL_LEG_RIGHT; leg < PL_MAX_LEGS; leg++)
    if (pl_leg_arrives (signal_of (rephase), leg))
      return;
  if (!rephase->phasing->pedestrian_phases &&
      !pl_controller_is_shared (rephase->project, rephase->signal))
    rephase->phasing->pedestrian_phases = PL_PHASE_BIT (pl_rephase_append (rephase, 9));
}
