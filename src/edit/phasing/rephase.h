/* A change to a controller's phases. Between begin and finish the plans need not add up. Finishing
 * times the new phases, moves the crossings along, refits the splits and keeps every offset. */
#pragma once

#include "edit/phasing/calculators.h"
#include "model/validate.h"

typedef struct {
  PlProject *project;
  int index; /* of the controller */
  PlController *controller;
  int signal;
  gboolean by_hand;      /* phases that serve nothing are left in place */
  gboolean fresh_splits; /* the old splits mean nothing any more */
  gboolean moved;        /* a phase came, went or changed its place */
  gboolean overflowed;
  PlPhaseSet added;
  PlPhaseSet needed;
  int crosswalk_phases[PL_MAX_LEGS];
  PlCrossingTimes crossings[PL_MAX_LEGS];
  PlTime offsets[PL_MAX_PLANS];
} PlRephase;

/* Positions that sort before and after all others, until the finish numbers them. */
#define PL_POSITION_FIRST 0
#define PL_POSITION_LAST 200

void pl_rephase_begin (PlRephase *self, PlProject *project, int signal);
gboolean pl_rephase_finish (PlRephase *self, GError **error);

/* The highest barrier in use, or 0. */
int pl_controller_last_barrier (const PlController *controller);

/* Frees the number @barrier by moving it and all later ones up. */
void pl_rephase_open_barrier (PlRephase *self, int barrier);

/* Adds a phase numbered @wanted, or if that is taken with another number, which it returns. */
int pl_rephase_add (PlRephase *self, int wanted, int barrier, int ring, int position);

/* Adds a phase in a new last barrier. */
int pl_rephase_append (PlRephase *self, int wanted);

void pl_rephase_set_position (PlRephase *self, int phase, int position);
void pl_rephase_drop (PlRephase *self, PlPhaseSet phases);

/* The phases that the controller's approaches need, apart from the @legs (bits) of the signal. */
PlPhaseSet pl_rephase_needed (const PlRephase *self, guint legs);
