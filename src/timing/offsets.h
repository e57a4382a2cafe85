/* Offsets as controllers state them. Plans store only when the first barrier starts, so a change
 * of reference changes the numbers shown and never the signal. */
#pragma once

#include "model/project.h"

/* The local time of the controller's reference point. */
PlTime pl_offset_reference_point (const PlController *controller, const PlTiming *timing);

/* The reference point on the system clock, as UTDF states it. */
PlTime pl_offset_on_clock (const PlController *controller, const PlTiming *timing);

/* Moves @timing so that its reference point falls at @offset on the system clock. */
void pl_offset_set_on_clock (const PlController *controller, PlTiming *timing, PlTime offset);

/* The clock time that shown offsets count from: the reference point of the master in the
 * controller's group, or 0 without one. */
PlTime pl_offset_zero (const PlProject *project, const PlPlan *plan, int controller);

/* The offset to show. */
PlTime pl_offset_get (const PlProject *project, const PlPlan *plan, int controller);

/* Moves one controller so that pl_offset_get() gives @offset. The master stays at 0. */
void pl_offset_set (const PlProject *project, PlPlan *plan, int controller, PlTime offset);

/* "First green", "Start of yellow" and so on, translated. */
const char *pl_reference_title (PlReference reference);
