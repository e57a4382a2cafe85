/* Single phases: where they run and what they serve. */
#pragma once

#include "model/project.h"

/* A place in the ring diagram, by the order of the current plan. */
typedef struct {
  int barrier;          /* the number of an existing barrier */
  int ring;             /* from 1 */
  int index;            /* how many phases of that ring and barrier run before it */
  gboolean new_barrier; /* a barrier of its own is opened in front of @barrier instead */
} PlPlace;

typedef enum {
  PL_RIGHT_OF_WAY_NONE,
  PL_RIGHT_OF_WAY_PROTECTED,
  PL_RIGHT_OF_WAY_PERMITTED,
} PlRightOfWay;

typedef enum { PL_STEP_EARLIER, PL_STEP_LATER, PL_STEP_RING_UP, PL_STEP_RING_DOWN } PlStep;

/* Adds a phase that serves nothing yet, and returns its number or 0. */
int pl_edit_add_phase (PlProject *project, int controller, PlPlace place, GError **error);
gboolean pl_edit_remove_phase (PlProject *project, int controller, int phase, GError **error);

/* Within its ring and barrier only the current plan's order changes; any other move changes its
 * phasing. */
gboolean pl_edit_move_phase (PlProject *project, int controller, int phase, PlPlace place,
                             GError **error);

/* Where @phase runs now. */
PlPlace pl_phase_place (const PlProject *project, int controller, int phase);

/* The place one @step from where @phase runs. FALSE at the edge of the diagram. */
gboolean pl_phase_step (const PlProject *project, int controller, int phase, PlStep step,
                        PlPlace *place);

/* Gives @phase another number. If that is taken, the two trade numbers. */
gboolean pl_edit_renumber_phase (PlProject *project, int controller, int phase, int number,
                                 GError **error);

PlRightOfWay pl_right_of_way (const PlProject *project, int signal, int leg, PlTurn turn,
                              int phase);
gboolean pl_edit_set_right_of_way (PlProject *project, int signal, int leg, PlTurn turn, int phase,
                                   PlRightOfWay right, GError **error);

/* Changes the offsets shown, and never a timing. */
void pl_edit_set_reference_phases (PlProject *project, int signal, PlPhaseSet phases);
