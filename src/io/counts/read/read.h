/* Reads count files with a mapping by hand. io/counts/counts.h reads them without. */
#pragma once

#include "io/counts/counts.h"
#include "io/counts/read/mapping.h"

/* The PlSheets of the file. */
GPtrArray *pl_count_sheets_load (const char *path, const char *encoding, GError **error);

/* Adds the junctions in the @sheets of the file at @path. @mapping is NULL, or has a layout; tables
 * of other layouts are read as without it. On failure @counts stays as it was. */
gboolean pl_counts_add_sheets (PlCounts *counts, const GPtrArray *sheets, const char *path,
                               const PlCountMapping *mapping, GError **error);

/* Carries out "HEADING=NBL", "HEADING=NB" or "HEADING=none" on the columns of that name. */
gboolean pl_counts_rename (PlCounts *counts, const char *rename, GError **error);
