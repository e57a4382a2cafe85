/* Gives signals the volumes that were counted at them. */
#pragma once

#include "io/volumes/study.h"

/* Writes the hour into a period of @project, a fresh copy, at every site that has a signal, and
 * marks those signals as counted. The period keeps the dates and the hour; if some signals get no
 * volumes, beside those that it had. Returns how many signals got volumes. @notes may be NULL. */
int pl_counts_apply (const PlCounts *counts, const PlPeakHour *peak, PlProject *project, int period,
                     PlNotes *notes);

/* Applies each of the PlCountStudies of @counts to its period, remembers the matches, and enters in
 * the account what found no place. @notes get all that was assumed or left out, and the signals
 * that have no count. FALSE if none got volumes. */
gboolean pl_counts_import (PlCounts *counts, const GPtrArray *studies, PlProject *project,
                           PlNotes *notes);
