/* How a signal serves its left turns, and ready-made phasings. These change the current plan's
 * phasing, and that of the plans that follow it. */
#pragma once

#include "edit/phasing/sides.h"

typedef enum {
  PL_PRESET_EIGHT_PHASE,
  PL_PRESET_TWO_PHASE,
  PL_PRESET_SPLIT, /* of the cross street */
  PL_PRESET_T_JUNCTION,
  PL_PRESET_PEDESTRIAN_CROSSING,
  PL_PRESET_SIMULTANEOUS,
  PL_PRESET_SEPARATE,
  PL_PRESET_OVERLAP,
  PL_PRESET_PERMITTED,
  PL_N_PRESETS,
} PlPreset;

/* Changes the phases of that street alone, and as few splits as it can. Split phasing begins and
 * ends on both of its approaches at once. */
gboolean pl_edit_set_left_treatment (PlProject *project, int signal, int leg,
                                     PlLeftTreatment treatment, GError **error);

/* The PlForm of the street that @leg belongs to, or PL_NONE if nothing arrives on it. */
int pl_street_form (const PlProject *project, const PlPlan *plan, int signal, int leg);

/* A left turn without a lane of its own stays permitted, unless the form is simultaneous. */
gboolean pl_edit_set_form (PlProject *project, int signal, int leg, PlForm form, GError **error);

static inline gboolean
pl_preset_removes_legs (PlPreset preset)
{
  return preset == PL_PRESET_T_JUNCTION || preset == PL_PRESET_PEDESTRIAN_CROSSING;
}

/* Replaces all the signal's phases and splits. */
gboolean pl_edit_apply_preset (PlProject *project, int signal, PlPreset preset, GError **error);

/* That of a new signal. */
PlPreset pl_usual_preset (PlPractice practice);

/* NULL where @practice knows the same phasing as another preset. */
const char *pl_preset_title (PlPreset preset, PlPractice practice);
