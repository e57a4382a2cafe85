/* Which traps of actuation are worth a warning, and its words. */
#pragma once

#include "model/control/actuated-traps.h"
#include "model/project.h"

/* A warning for all the lefts of @signal that meet @trap in the plan's period, with the leg of the
 * first in @first_leg; or NULL. Lefts that the programmed times trap already are left out. */
char *pl_actuated_trap_describe (const PlProject *project, const PlPlan *plan, int signal,
                                 PlActuatedTrap trap, int *first_leg);
