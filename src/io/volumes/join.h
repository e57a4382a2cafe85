/* Makes one count of the files that a junction's count came in, a day or a peak to each. */
#pragma once

#include "io/counts/counts.h"

/* A copy with only the mapped columns. Sites with one signal are joined unless their times overlap,
 * and with @by_id so are dated ones that have no signal but the same ID, which the copy's notes
 * say. */
PlCounts *pl_counts_join (const PlCounts *counts, gboolean by_id);
