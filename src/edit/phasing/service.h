/* Which phases serve an approach. */
#pragma once

#include "model/project.h"

/* The turn that stands for the lefts of @leg: the left, the hard left or the U-turn; or PL_NONE. */
int pl_service_left_turn (const PlSignal *signal, int leg);

/* The approach that faces @leg and carries traffic, or PL_NONE. */
int pl_service_oncoming_leg (const PlSignal *signal, int leg);

/* The phases of the through, or where there is none of the turn that takes its place. */
PlPhaseSet pl_service_main_phases (const PlAssignment *assignment, int leg);

/* The one of those that counts most: it has a crossing, or else the longest split. 0 for none. */
int pl_service_main_phase (const PlProject *project, const PlPlan *plan, int signal, int leg);

/* The phases that exist for the sake of @leg, which a right turn's overlaps do not. */
PlPhaseSet pl_service_leg_phases (const PlAssignment *assignment, int leg);

/* Whether oncoming traffic can have its green together with the main phases of @leg. */
gboolean pl_service_meets_oncoming (const PlProject *project, const PlPlan *plan, int signal,
                                    int leg);
