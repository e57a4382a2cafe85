/* Shifts whole zones on the clock, so that their offsets mean the same to the engineer, who counts
 * them from each zone's master, and to methods and files that count them from the clock's zero.
 * The two agree, on any cycle, where the master is at zero. */
#pragma once

#include "model/project.h"

/* For an optimizer: a copy of @start with each master at zero, even one that runs free now. */
PlPlan *pl_coordination_to_zero (const PlProject *project, const PlPlan *start);

/* Shifts @plan, which was made from that copy, back to where @start was. A section that no longer
 * runs its master's cycle cannot keep time by it, and is cut off. */
void pl_coordination_shift_back (const PlProject *project, const PlPlan *start, PlPlan *plan,
                                 GPtrArray *warnings);

/* For a file: a copy of @plan with each master at zero, or NULL if that would move a coordinated
 * signal whose offset is locked. */
PlPlan *pl_coordination_to_clock (const PlPlan *plan);

/* Has @controller cease to be a master. The offsets that counted from it keep their values. */
void pl_coordination_release_master (PlPlan *plan, int controller);

/* The coordinated phases that have no recall. */
PlPhaseSet pl_coordination_lacking_recall (const PlPhasing *phasing);

/* Whether the offset refers to named phases, and every coordinated phase has a recall. */
gboolean pl_coordination_is_ready (const PlPhasing *phasing);
