#include "edit/junctions.h"

#include "edit/geometry/lane-use.h"
#include "edit/phasing/crosswalks.h"
#include "edit/phasing/numbering.h"
#include "edit/treatments.h"
#include "model/defaults.h"

#define MAIN_STREET (1U << PL_LEG_BEHIND | 1U << PL_LEG_AHEAD)
#define RIGHT_LEG (1U << PL_LEG_RIGHT)
#define LEFT_LEG (1U << PL_LEG_LEFT)

PlJunctionShape
pl_junction_shape (PlJunctionKind kind, int part)
{
  static const guint side_legs[PL_N_JUNCTION_KINDS] = {[PL_JUNCTION_FOUR_LEGS] =
                                                           RIGHT_LEG | LEFT_LEG,
                                                       [PL_JUNCTION_T_RIGHT] = RIGHT_LEG,
                                                       [PL_JUNCTION_T_LEFT] = LEFT_LEG};

  /* Freeway traffic keeps to the right, so at the first signal it comes from the left. */
  if (kind == PL_JUNCTION_DIAMOND)
    return (PlJunctionShape){MAIN_STREET | (part == 0 ? LEFT_LEG : RIGHT_LEG),
                             MAIN_STREET | (part == 0 ? RIGHT_LEG : LEFT_LEG)};
  return (PlJunctionShape){MAIN_STREET | side_legs[kind], MAIN_STREET | side_legs[kind]};
}

double
pl_diamond_length_m (const PlProject *project)
{
  return project->units == PL_UNITS_US ? 400 * PL_METERS_PER_FOOT : 120;
}

/* Nobody leaves a freeway only to join it again. */
static gboolean
has_turn (PlJunctionShape shape, int leg, PlTurn turn)
{
  return shape.arriving >> leg & 1 && shape.leaving >> pl_leg_square_exit (leg, turn) & 1 &&
         (turn != PL_TURN_THROUGH || shape.leaving >> leg & 1);
}

gboolean
pl_junction_lay_lanes (PlProject *project, int signal, PlJunctionShape shape, GError **error)
{
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++) {
    PlLanes lanes;
    if (!pl_lanes_parse (pl_default_lanes (project->practice, leg), &lanes, error))
      return FALSE;
    for (int turn = PL_TURN_LEFT; turn <= PL_TURN_RIGHT; turn++) {
      if (has_turn (shape, leg, turn))
        continue;
      pl_lanes_remove_turn (&lanes, turn);
      for (int period = 0; period < (int) project->periods->len; period++)
        pl_project_edit_demand (project, period, signal)->counts[leg][turn].volume_vph = 0;
    }
    if (!pl_lane_use_apply (project, signal, leg, &lanes, error))
      return FALSE;
  }
  return TRUE;
}

/* One ring of three-phase operation: the arterial, the left onto the freeway, then the ramp. The
 * through between the ramps is an overlap of the first two. */
static void
phase_diamond_side (PlRephase *rephase, int part)
{
  const PlProject *project = rephase->project;
  PlMovementPhases (*movements)[PL_N_TURNS] = rephase->assignment->movements;
  int outer = part == 0 ? PL_LEG_BEHIND : PL_LEG_AHEAD, inner = pl_leg_facing (outer);
  int ramp = part == 0 ? PL_LEG_LEFT : PL_LEG_RIGHT;
  int number = pl_numbering_through (project, rephase->signal, outer);
  int ring = number <= 4 ? 1 : 2;
  int through = pl_rephase_add (rephase, number, 1, ring, 1);
  int left =
      pl_rephase_add (rephase, pl_numbering_left (project, rephase->signal, inner), 1, ring, 2);
  int ramp_number = pl_numbering_through (project, rephase->signal, ramp);
  int ramp_phase = pl_rephase_add (rephase, ramp_number, 2, ramp_number <= 4 ? 1 : 2, 1);

  movements[outer][PL_TURN_THROUGH].protected_phases = PL_PHASE_BIT (through);
  movements[inner][PL_TURN_THROUGH].protected_phases = PL_PHASE_BIT (through) | PL_PHASE_BIT (left);
  movements[inner][PL_TURN_LEFT].protected_phases = PL_PHASE_BIT (left);
  movements[ramp][PL_TURN_LEFT].protected_phases = PL_PHASE_BIT (ramp_phase);
  movements[ramp][PL_TURN_RIGHT].permitted_phases = PL_PHASE_BIT (ramp_phase);
  for (int leg = 0; leg < PL_LEG_EXTRA; leg++) {
    rephase->assignment->crosswalk_phases[leg] = pl_leg_is_main (leg) ? ramp_phase : through;
    rephase->crosswalk_phases[leg] = 0;
    rephase->crossings[leg] = (PlCrossingTimes){0};
    rephase->chosen_crosswalks |= 1U << leg;
  }
  rephase->phasing->reference_phases |= PL_PHASE_BIT (through);
  rephase->fresh_splits = TRUE;
  rephase->sparing = FALSE;
}

gboolean
pl_junction_finish (PlProject *project, int signal, PlJunctionKind kind, int part, GError **error)
{
  PlSignal *junction = pl_project_edit_signal (project, signal);

  pl_crosswalks_measure (project, junction);
  pl_crosswalks_clear_stem_left (junction);
  if (kind != PL_JUNCTION_DIAMOND)
    return pl_edit_apply_preset (project, signal, pl_usual_preset (project->practice), error);
  g_autoptr (GArray) rephases = pl_rephases_begin (project, signal, PL_REACH_ALL);
  for (guint i = 0; i < rephases->len; i++) {
    phase_diamond_side (&g_array_index (rephases, PlRephase, i), part);
    if (!pl_rephase_finish (&g_array_index (rephases, PlRephase, i), error))
      return FALSE;
  }
  return TRUE;
}
