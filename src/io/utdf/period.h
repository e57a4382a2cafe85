/* A second file of the same roads, as another period. */
#pragma once

#include "io/utdf/utdf.h"

/* Adds to a fresh copy of a project the period @name, with the file's volumes, phasings, timing and
 * fixed neighbors. Its plan becomes the current one. The roads stay the project's, and @notes is
 * told wherever the file's differ. After a failure the copy is to be dropped. */
gboolean pl_utdf_network_add_period (const PlUtdfNetwork *network, PlProject *project,
                                     const char *name, PlNotes *notes, GError **error);
