/* The records of a UTDF file that say how a controller answers to traffic. */
#pragma once

#include "io/utdf/utdf.h"

/* Reads passage times, pedestrian calls, dual entry, force-offs and detection into @plan and the
 * signals of @project, for the controllers and signals whose IDs the file has. No timing depends on
 * these, so a cell that cannot be read is only reported to @warnings, which may be NULL. */
void pl_utdf_read_actuation (const PlUtdfNetwork *network, PlProject *project, PlPlan *plan,
                             GPtrArray *warnings);
