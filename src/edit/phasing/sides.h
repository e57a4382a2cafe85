/* Builds the phases of one street, inside a PlRephase. */
#pragma once

#include "edit/phasing/rephase.h"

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

typedef struct {
  int legs[2]; /* the second is PL_NONE where nothing comes the other way */
  PlForm form;
  PlLeftTreatment lefts[2]; /* protected, permitted or both; only two rings can mix them */
} PlSide;

PlLeftTreatment pl_left_treatment (const PlProject *project, const PlPlan *plan, int signal,
                                   int leg);

/* The street of @leg as it runs now. */
PlSide pl_side_read (const PlProject *project, const PlPlan *plan, int signal, int leg);

/* The same street in @form, with its lefts protected where the form and the lanes allow. */
PlSide pl_side_in_form (const PlProject *project, const PlPlan *plan, int signal, int leg,
                        PlForm form);

/* Whether its phases also run other approaches, so that it cannot be rebuilt by itself. */
gboolean pl_side_is_tangled (const PlRephase *rephase, const PlSide *side);

/* Phases that are still of use keep their numbers, times and order. */
void pl_side_build (PlRephase *rephase, const PlSide *side);

/* Gives phases to the movements of @leg that need some, and disturbs no others. */
void pl_side_serve_leg (PlRephase *rephase, int leg);

/* Gives all the lefts of @leg these phases. */
void pl_side_set_lefts (PlRephase *rephase, int leg, PlPhaseSet arrows, PlPhaseSet greens);

/* Adds an exclusive pedestrian phase if no cross street would stop the arterial. */
void pl_side_serve_pedestrians (PlRephase *rephase);

/* Whether the left of @leg has lanes that no through traffic uses. */
gboolean pl_side_left_has_lane (const PlSignal *signal, int leg);
