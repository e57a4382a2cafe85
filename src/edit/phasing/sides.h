/* Builds the phases of one street, inside a PlRephase. */
#pragma once

#include "edit/phasing/phasing.h"
#include "edit/phasing/rephase.h"

typedef struct {
  int legs[2]; /* the second is PL_NONE where nothing comes the other way */
  PlForm form;
  PlLeftTreatment lefts[2]; /* protected, permitted or both; only two rings can mix them */
} PlSide;

/* The street of @leg as it runs now. */
PlSide pl_side_read (const PlProject *project, int signal, int leg);

/* The same street in @form, with its lefts protected where the form and the lanes allow. */
PlSide pl_side_in_form (const PlProject *project, int signal, int leg, PlForm form);

/* Whether its phases also run other approaches, so that it cannot be rebuilt by itself. */
gboolean pl_side_is_tangled (const PlRephase *rephase, const PlSide *side);

/* Phases that are still of use keep their numbers, times and order. */
void pl_side_build (PlRephase *rephase, const PlSide *side);

/* Gives phases to the movements of @leg that need some, and disturbs no others. */
void pl_side_serve_leg (PlRephase *rephase, int leg);

/* Gives all the lefts of @leg these phases. */
void pl_side_set_lefts (PlSignal *signal, int leg, PlPhaseSet arrows, PlPhaseSet greens);

/* Adds an exclusive pedestrian phase if no cross street would stop the arterial. */
void pl_side_serve_pedestrians (PlRephase *rephase);

/* Whether the left of @leg has lanes that no through traffic uses. */
gboolean pl_side_left_has_lane (const PlSignal *signal, int leg);
