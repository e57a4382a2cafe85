/* What becomes of the stand-in for a faulty timing (model/control/faults.h) in a proposal. */
#pragma once

#include "optimize/scope.h"

/* Clears the fault of the timing of @controller in @plan if the optimizer has chosen all that stood
 * in. If @keep or a lock has held a part of it, the fault stays, with a warning. */
void pl_settle_stand_in (const PlScope *scope, guint keep, int controller, PlPlan *plan,
                         GPtrArray *warnings);
