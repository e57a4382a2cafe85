/* Which controller runs a signal, and how it is tied to its neighbors. */
#pragma once

#include "model/project.h"

typedef enum {
  PL_COORDINATION_FULL,
  PL_COORDINATION_HALF_CYCLE,
  PL_COORDINATION_NONE,
  PL_N_COORDINATIONS,
} PlCoordination;

/* Whether the controller of @signal also runs another junction, on this street or off it. */
gboolean pl_controller_is_shared (const PlProject *project, int signal);

/* Call before @signal leaves its controller. If that goes with it, a cut before it passes to the
 * next signal, and offsets that counted from it keep their values on the clock. */
void pl_edit_release_controller (PlProject *project, int signal);

/* Has the controller of @host run @signal too: each movement takes the phases of its like. */
gboolean pl_edit_share_controller (PlProject *project, int signal, int host, GError **error);

/* Gives @signal a copy of the controller that it shares. */
void pl_edit_own_controller (PlProject *project, int signal);

/* Makes @controller the only master, or with PL_NONE leaves the street without one. */
void pl_edit_set_master (PlProject *project, int controller);

PlCoordination pl_coordination (const PlProject *project, int controller);

/* Changes the current plan only. */
gboolean pl_edit_set_coordination (PlProject *project, int controller, PlCoordination coordination,
                                   GError **error);

/* An interned ID that no signal or controller has. */
const char *pl_edit_unused_id (const PlProject *project);
