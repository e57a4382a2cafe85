#include "edit/treatments.h"

#include "base/error.h"
#include "edit/geometry/lanes.h"
#include "edit/geometry/legs.h"
#include "edit/phasing/crosswalks.h"
#include "edit/phasing/intervals.h"
#include "edit/phasing/service.h"
#include "edit/phasing/sides.h"
#include "model/street/titles.h"

#include <glib/gi18n-lib.h>

static gboolean
refuse_tangled (const PlSignal *signal, int leg, GError **error)
{
  return pl_fail (
      error, PL_ERROR_VALUE,
      _ ("At %s the phases of %s also serve other traffic. Change them in Edit Signal."),
      signal->name, pl_approach_title (signal->legs[leg].label));
}

static gboolean
remove_lefts (PlProject *project, int signal, int leg, GError **error)
{
  for (int turn = 0; turn < PL_TURN_THROUGH; turn++)
    if (pl_signal_host_turn (pl_project_signal (project, signal), leg, turn) != PL_NONE &&
        !pl_edit_set_lane_count (project, signal, leg, turn, PL_NONE, error))
      return FALSE;
  return TRUE;
}

/* Where the street cannot be rebuilt, an arrow gets a barrier to itself, which is always safe. */
static void
treat_in_place (PlRephase *rephase, int leg, PlLeftTreatment treatment)
{
  const PlSignal *signal = pl_project_signal (rephase->project, rephase->signal);
  PlPhaseSet green = pl_service_main_phases (rephase->assignment, leg);
  PlPhaseSet arrow =
      rephase->assignment->movements[leg][pl_service_left_turn (signal, leg)].protected_phases;

  if (treatment == PL_LEFT_PERMITTED)
    arrow = 0;
  else if (!arrow)
    arrow = PL_PHASE_BIT (pl_rephase_append (rephase, 0));
  pl_side_set_lefts (rephase, leg, arrow, treatment == PL_LEFT_PROTECTED ? 0 : green & ~arrow);
}

static gboolean
check_treatment (const PlSignal *signal, int leg, PlLeftTreatment treatment, GError **error)
{
  gboolean opposed = pl_service_oncoming_leg (signal, leg) != PL_NONE;

  if (!opposed && (treatment == PL_LEFT_BOTH || treatment == PL_LEFT_SPLIT))
    return pl_fail (error, PL_ERROR_VALUE, _ ("At %s no traffic comes against the %s left turn"),
                    signal->name, pl_approach_title (signal->legs[leg].label));
  if (opposed && (treatment == PL_LEFT_PROTECTED || treatment == PL_LEFT_BOTH) &&
      !pl_side_left_has_lane (signal, leg))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("At %s the %s left turn shares a lane. Give it its own, or use split "
                       "phasing."),
                    signal->name, pl_approach_title (signal->legs[leg].label));
  return TRUE;
}

/* The street with the left of @leg treated anew. */
static PlSide
treat_side (const PlProject *project, const PlPlan *plan, int signal, int leg,
            PlLeftTreatment treatment)
{
  PlSide side = pl_side_read (project, plan, signal, leg);

  if (treatment == PL_LEFT_SPLIT)
    return pl_side_in_form (project, plan, signal, leg, PL_FORM_SIMULTANEOUS);
  if (side.form == PL_FORM_SIMULTANEOUS)
    side = pl_side_in_form (project, plan, signal, leg,
                            treatment == PL_LEFT_PERMITTED ? PL_FORM_PERMITTED : PL_FORM_OVERLAP);
  else if (side.form == PL_FORM_PERMITTED)
    side.form = PL_FORM_OVERLAP;
  side.lefts[side.legs[0] == leg ? 0 : 1] = treatment;
  return side;
}

gboolean
pl_edit_set_left_treatment (PlProject *project, int signal, int leg, PlLeftTreatment treatment,
                            GError **error)
{
  const PlSignal *junction = pl_project_edit_signal (project, signal);
  PlRephase rephase;

  if (treatment == PL_LEFT_ABSENT)
    return remove_lefts (project, signal, leg, error);
  if (pl_service_left_turn (junction, leg) == PL_NONE &&
      !pl_edit_set_lane_count (project, signal, leg, PL_TURN_LEFT, 1, error))
    return FALSE;
  PlLeftTreatment before =
      pl_left_treatment (project, pl_project_current_plan (project), signal, leg);
  if (treatment == before)
    return TRUE;
  if (!check_treatment (junction, leg, treatment, error))
    return FALSE;

  PlSide side = treat_side (project, pl_project_current_plan (project), signal, leg, treatment);
  gboolean new_form = before == PL_LEFT_SPLIT || treatment == PL_LEFT_SPLIT;
  pl_rephase_begin (&rephase, project, signal);
  rephase.fresh_splits = new_form;
  if (!pl_side_is_tangled (&rephase, &side))
    pl_side_build (&rephase, &side);
  else if (new_form)
    return refuse_tangled (junction, leg, error);
  else
    treat_in_place (&rephase, leg, treatment);
  return pl_rephase_finish (&rephase, error);
}

int
pl_street_form (const PlProject *project, const PlPlan *plan, int signal, int leg)
{
  if (!pl_leg_arrives (pl_project_signal (project, signal), leg))
    return PL_NONE;
  PlSide side = pl_side_read (project, plan, signal, leg);
  /* As at a diamond, where a through runs on into the phase of its protected left. */
  for (int i = 0; i < 2 && side.form == PL_FORM_PERMITTED; i++)
    if (side.lefts[i] == PL_LEFT_PROTECTED || side.lefts[i] == PL_LEFT_BOTH)
      return PL_FORM_OVERLAP;
  return (int) side.form;
}

gboolean
pl_edit_set_form (PlProject *project, int signal, int leg, PlForm form, GError **error)
{
  PlSide side = pl_side_in_form (project, pl_project_current_plan (project), signal, leg, form);
  int before = pl_street_form (project, pl_project_current_plan (project), signal, leg);
  PlRephase rephase;

  if (before == PL_NONE || before == (int) form)
    return TRUE;
  pl_rephase_begin (&rephase, project, signal);
  if (pl_side_is_tangled (&rephase, &side))
    return refuse_tangled (pl_project_signal (project, signal), leg, error);
  rephase.fresh_splits = TRUE;
  pl_side_build (&rephase, &side);
  return pl_rephase_finish (&rephase, error);
}

/* A T junction keeps its first stem, and a crossing keeps none. */
static gboolean
remove_side_legs (PlProject *project, int signal, gboolean keep_one, GError **error)
{
  const PlSignal *junction = pl_project_edit_signal (project, signal);
  int stem = PL_NONE;

  for (int leg = PL_MAX_LEGS - 1; leg >= PL_LEG_RIGHT && keep_one; leg--)
    if (pl_leg_arrives (junction, leg))
      stem = leg;
  if (keep_one && stem == PL_NONE &&
      !pl_edit_set_leg_use (project, signal, stem = PL_LEG_RIGHT, PL_LEG_USE_TWO_WAY, error))
    return FALSE;
  for (int leg = PL_MAX_LEGS - 1; leg >= PL_LEG_RIGHT; leg--)
    if (leg != stem && !pl_edit_set_leg_use (project, signal, leg, PL_LEG_USE_NONE, error))
      return FALSE;
  int crossed = pl_crosswalk_under_stem_left (junction);
  return crossed == PL_NONE || !junction->legs[crossed].crosswalk_follows_lanes ||
         pl_edit_set_crosswalk (project, signal, crossed, 0, error);
}

static PlForm
preset_form (PlPreset preset, int leg)
{
  switch (preset) {
  case PL_PRESET_TWO_PHASE:
  case PL_PRESET_PERMITTED:
  case PL_PRESET_PEDESTRIAN_CROSSING:
    return PL_FORM_PERMITTED;
  case PL_PRESET_SPLIT:
    return pl_leg_is_main (leg) ? PL_FORM_OVERLAP : PL_FORM_SIMULTANEOUS;
  case PL_PRESET_SIMULTANEOUS:
    return PL_FORM_SIMULTANEOUS;
  case PL_PRESET_SEPARATE:
    return PL_FORM_SEPARATE;
  default:
    return PL_FORM_OVERLAP;
  }
}

gboolean
pl_edit_apply_preset (PlProject *project, int signal, PlPreset preset, GError **error)
{
  const PlSignal *junction = pl_project_edit_signal (project, signal);
  PlRephase rephase;

  if (pl_controller_is_shared (project, signal))
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("The controller of %s runs other junctions too, so a preset cannot replace "
                       "its phases"),
                    junction->name);
  if (pl_preset_removes_legs (preset) &&
      !remove_side_legs (project, signal, preset == PL_PRESET_T_JUNCTION, error))
    return FALSE;
  pl_rephase_begin (&rephase, project, signal);
  rephase.fresh_splits = TRUE;
  pl_rephase_drop (&rephase, rephase.phasing->used);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    int other = pl_service_oncoming_leg (junction, leg);
    if (!pl_leg_arrives (junction, leg) || (other != PL_NONE && other < leg))
      continue;
    PlSide side = pl_side_in_form (project, rephase.plan, signal, leg, preset_form (preset, leg));
    pl_side_build (&rephase, &side);
  }
  pl_side_serve_pedestrians (&rephase);
  return pl_rephase_finish (&rephase, error) && pl_edit_keep_one_crosswalk (project, signal, error);
}

PlPreset
pl_usual_preset (PlPractice practice)
{
  return practice == PL_PRACTICE_KOREAN ? PL_PRESET_SPLIT : PL_PRESET_EIGHT_PHASE;
}

const char *
pl_preset_title (PlPreset preset, PlPractice practice)
{
  static const char *const us[PL_N_PRESETS] = {
      [PL_PRESET_EIGHT_PHASE] = N_ ("Standard eight-phase"),
      [PL_PRESET_TWO_PHASE] = N_ ("Two-phase"),
      [PL_PRESET_SPLIT] = N_ ("Split phasing on the cross street"),
      [PL_PRESET_SIMULTANEOUS] = N_ ("Split phasing on both streets"),
      [PL_PRESET_SEPARATE] = N_ ("Four-phase, lefts together")};
  static const char *const korean[PL_N_PRESETS] = {
      [PL_PRESET_SPLIT] = N_ ("Overlap (중첩), simultaneous on the cross street"),
      [PL_PRESET_SIMULTANEOUS] = N_ ("Simultaneous (동시)"),
      [PL_PRESET_SEPARATE] = N_ ("Separate (분리)"),
      [PL_PRESET_OVERLAP] = N_ ("Overlap (중첩)"),
      [PL_PRESET_PERMITTED] = N_ ("Permitted (비보호)")};
  const char *title = (practice == PL_PRACTICE_KOREAN ? korean : us)[preset];

  if (pl_preset_removes_legs (preset))
    return preset == PL_PRESET_T_JUNCTION ? _ ("T junction") : _ ("Pedestrian crossing");
  return title ? _ (title) : NULL;
}
