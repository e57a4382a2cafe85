/* A count file in the window, and the mappings that the window remembers. */
#pragma once

#include "io/counts/counts.h"
#include "io/counts/read/mapping.h"

typedef struct {
  char *path;
  GPtrArray *sheets;
  PlCountMapping *mapping; /* or NULL */
  gboolean remember;
  gboolean doubtful; /* the mapping was remembered from a file with other names in its header */
  PlCounts *counts;  /* as last read, or NULL */
} PlCountFile;

/* Loads the sheets, and finds a remembered mapping for them. */
PlCountFile *pl_count_file_load (const char *path, GError **error);

/* The same sheets and mapping, not yet read. */
PlCountFile *pl_count_file_copy (const PlCountFile *file);
void pl_count_file_free (PlCountFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlCountFile, pl_count_file_free)

/* Fills in the counts. Fails too if no column is a movement. */
gboolean pl_count_file_read (PlCountFile *file, GError **error);

/* Remembers or forgets its mapping, as the user has chosen. */
gboolean pl_count_file_store (const PlCountFile *file, GError **error);

/* Remembers also what the user has chosen in @counts for the columns that were not understood. */
gboolean pl_count_file_learn (PlCountFile *file, const PlCounts *counts, GError **error);
