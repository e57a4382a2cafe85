/* A change to a controller's phasing, in the plans that share it. Between begin and finish their
 * timings need not add up. Finishing times the new phases, moves the crossings along, refits the
 * splits and keeps every offset. */
#pragma once

#include "edit/phasing/calculators.h"
#include "model/validate.h"

typedef struct {
  PlProject *project;
  int controller;
  int signal;
  PlPlan
      *plan; /* the first of @plans, which is worked on; the others take its phasing in the end */
  PlPhasing *phasing;
  PlAssignment *assignment;
  int n_plans;
  PlPlan *plans[PL_MAX_PLANS];
  PlTime offsets[PL_MAX_PLANS];
  gboolean sparing;      /* a plan in the street that changes only to serve new movements */
  gboolean by_hand;      /* phases that serve nothing are left in place */
  gboolean fresh_splits; /* the old splits mean nothing any more */
  gboolean moved;        /* a phase came, went or changed its place */
  gboolean overflowed;
  PlPhaseSet added;
  PlPhaseSet needed;
  guint unserved[PL_MAX_LEGS]; /* bits of the turns that a spared plan gave no green before */
  guint chosen_crosswalks;     /* bits of the legs whose crosswalks keep their phase if they can */
  int crosswalk_phases[PL_MAX_LEGS];
  PlCrossingTimes crossings[PL_MAX_LEGS];
} PlRephase;

/* Positions that sort before and after all others, until the finish numbers them. */
#define PL_POSITION_FIRST 0
#define PL_POSITION_LAST 200

typedef enum {
  PL_REACH_SHARERS,   /* the current plan, and those that follow it and have its phasing */
  PL_REACH_FOLLOWERS, /* all that pl_project_plan_follows() names */
  PL_REACH_ALL,       /* for a change to the street itself */
} PlReach;

/* A PlRephase for each different phasing among those plans; the current plan's comes first. */
GArray *pl_rephases_begin (PlProject *project, int signal, PlReach reach);

/* The one of PL_REACH_SHARERS. A controller without phases gets its first in every plan. */
void pl_rephase_begin (PlRephase *self, PlProject *project, int signal);
gboolean pl_rephase_finish (PlRephase *self, GError **error);

/* Finishes a change that leaves every timing as it is. */
void pl_rephase_share (PlRephase *self);

/* Says that the pedestrian times are the engineer's own, and are not to move with the crosswalks.
 */
void pl_rephase_accept_crossings (PlRephase *self);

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
