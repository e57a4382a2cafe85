/* How a signal serves its left turns, and ready-made phasings. */
#pragma once

#include "model/project.h"

typedef enum {
  PL_LEFT_PROTECTED,
  PL_LEFT_PERMITTED,
  PL_LEFT_BOTH,
  PL_LEFT_SPLIT, /* with its own through, while the oncoming traffic waits */
  PL_LEFT_ABSENT,
  PL_N_LEFT_TREATMENTS,
} PlLeftTreatment;

/* The phases of two approaches that face each other. */
typedef enum {
  PL_FORM_OVERLAP,      /* 중첩: protected lefts in two rings, each free to lead or lag */
  PL_FORM_SEPARATE,     /* 분리: both lefts, then both throughs */
  PL_FORM_SIMULTANEOUS, /* 동시: one approach, then the other */
  PL_FORM_PERMITTED,    /* 비보호: one green for all */
  PL_N_FORMS,
} PlForm;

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

PlLeftTreatment pl_left_treatment (const PlProject *project, int signal, int leg);

/* Changes the phases of that street alone, and as few splits as it can. Split phasing begins and
 * ends on both of its approaches at once. */
gboolean pl_edit_set_left_treatment (PlProject *project, int signal, int leg,
                                     PlLeftTreatment treatment, GError **error);

/* The PlForm of the street that @leg belongs to, or PL_NONE if nothing arrives on it. */
int pl_street_form (const PlProject *project, int signal, int leg);

/* A left turn without a lane of its own stays permitted, unless the form is simultaneous. */
gboolean pl_edit_set_form (PlProject *project, int signal, int leg, PlForm form, GError **error);

/* Replaces all the signal's phases and splits. The T junction and the pedestrian crossing also
 * remove legs. */
gboolean pl_edit_apply_preset (PlProject *project, int signal, PlPreset preset, GError **error);

const char *pl_preset_title (PlPreset preset);
