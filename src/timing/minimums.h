#pragma once

#include "model/project.h"

/* The steady don't-walk before a conflicting green: MUTCD 2009, figure 4E-2. */
#define PL_PEDESTRIAN_BUFFER (3 * PL_SECOND)

/* The split that gives vehicles @green, after any leading walk. */
PlTime pl_phase_split_for_green (const PlPhase *phase, PlTime green);

/* The split that the phase's crossing needs; 0 without one. */
PlTime pl_phase_pedestrian_split (const PlProject *project, const PlPhase *phase);

/* The larger of the phase's own floor and what its vehicles and pedestrians need. */
PlTime pl_phase_required_split (const PlProject *project, const PlPhase *phase);

/* The shortest split a plan may give: the required one, or the shorter one accepted on import. */
PlTime pl_phase_min_split (const PlProject *project, const PlPhase *phase);

/* For an importer: takes each split of @plan that is under the required one as that phase's
 * minimum. An edit of the phase's times should clear its accepted_split again. */
void pl_minimums_accept_plan (const PlProject *project, PlPlan *plan);

/* Raises each short split that was accepted for another period to what the plan in the street runs
 * in the period of @plan. */
void pl_minimums_suit_period (const PlProject *project, PlPlan *plan);

/* The shortest whole-second cycle that holds the controller's minimums. */
PlTime pl_controller_min_cycle (const PlProject *project, const PlPlan *plan, int controller);
