/* Moves a plan that has been searched for delay alone to the nearest one with a band both ways. */
#pragma once

#include "optimize/search/climb.h"

/* Whether both bands of @plan are wide enough to be of use to drivers. */
gboolean pl_has_two_way_band (const PlTask *task, const PlPlan *plan, PlTime cycle);

/* Gives the climb's plan such bands. FALSE, with any plan in the climb, if none was found whose
 * index is at most @most_index. */
gboolean pl_find_two_way_band (PlClimb *climb, double most_index);
