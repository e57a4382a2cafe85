/* Which controller runs a signal, and how it is tied to its neighbors. */
#pragma once

#include "model/project.h"

typedef enum {
  PL_COORDINATION_FULL,
  PL_COORDINATION_HALF_CYCLE,
  PL_COORDINATION_NONE,
  PL_N_COORDINATIONS,
} PlCoordination;

/* Adds a controller that has no phases yet. It joins the zone of the signal @beside, unless that is
 * PL_NONE, and runs its cycle. */
int pl_edit_add_empty_controller (PlProject *project, const char *id, int beside);

/* Call before @signal leaves its controller. If that goes with it, offsets that counted from it
 * keep their values. */
void pl_edit_release_controller (PlProject *project, int signal);

/* Has the controller of @host run @signal too: each movement takes the phases of its like. */
gboolean pl_edit_share_controller (PlProject *project, int signal, int host, GError **error);

/* Gives @signal a copy of the controller that it shares. */
void pl_edit_own_controller (PlProject *project, int signal);

/* Makes @controller the master of its zone, or has it cease to be: in the current plan, and in
 * those that follow it and have the same master. */
void pl_edit_set_master (PlProject *project, int controller, gboolean is_master);

PlCoordination pl_controller_coordination (const PlProject *project, int controller);

/* Changes the current plan only. */
gboolean pl_edit_set_coordination (PlProject *project, int controller, PlCoordination coordination,
                                   GError **error);
