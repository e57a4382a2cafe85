/* Offsets as controllers state them. Plans store only when the first barrier starts, so a change
 * of reference changes the numbers shown and never the signal. */
#pragma once

#include "model/project.h"

/* The local time of the controller's reference point. As in UTDF, a green starts with its split,
 * leading walk included, and a flashing don't-walk ends as the yellow starts. */
PlTime pl_offset_reference_point (const PlPhasing *phasing, const PlTiming *timing);

/* The reference point on the system clock, as UTDF states it. */
PlTime pl_offset_on_clock (const PlPhasing *phasing, const PlTiming *timing);

/* Moves @timing so that its reference point falls at @offset on the system clock. */
void pl_offset_set_on_clock (const PlPhasing *phasing, PlTiming *timing, PlTime offset);

/* The master of the controller's zone, or PL_NONE if there is none or it runs free. */
int pl_offset_master (const PlPlan *plan, int controller);

/* The clock time that shown offsets count from: that master's reference point, or 0 without one. */
PlTime pl_offset_zero (const PlPlan *plan, int controller);

/* Whether a zone starts at @station whose offsets count from another zero than those before it.
 * The offsets as keyed in then say nothing of how the two zones stand to each other. */
gboolean pl_offset_zero_changes_at (const PlProject *project, const PlPlan *plan,
                                    const PlRoute *route, int station);

/* The offset to show. */
PlTime pl_offset_get (const PlPlan *plan, int controller);

/* The offset for a controller that counts to the vehicles' green after a leading walk or, where the
 * project allows it, runs the flashing don't-walk to the end of the all-red. */
PlTime pl_offset_get_alternative (const PlProject *project, const PlPlan *plan, int controller);

/* Moves one controller so that pl_offset_get() gives @offset. The master stays at 0. */
void pl_offset_set (PlPlan *plan, int controller, PlTime offset);

/* Makes all that count from @master later by @change. */
void pl_offsets_shift_followers (PlPlan *plan, int master, PlTime change);

/* Gives a controller @timing, whose start is ignored, so that every offset shows as before, less
 * any whole cycles. Keeping the time on the clock would not do that where there is a master. */
void pl_offsets_keep_with (PlPlan *plan, int controller, const PlTiming *timing);

/* "First green", "Start of yellow" and so on, translated. */
const char *pl_reference_title (PlReference reference);
