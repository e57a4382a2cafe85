/* Which phase people cross each leg in. */
#pragma once

#include "model/project.h"

/* The exclusive pedestrian phase, or else the phase of the traffic alongside; 0 without either. */
int pl_crosswalk_usual_phase (const PlProject *project, const PlPlan *plan, int signal, int leg);

/* Gives its usual phase to each crosswalk of @signal that has none. */
void pl_crosswalks_complete (const PlProject *project, PlPlan *plan, int signal);
