/* The files that a run or a window has read. None of them may be replaced by another kind of file,
 * under whatever name. */
#pragma once

#include <glib.h>

typedef enum {
  PL_FILE_PROJECT,
  PL_FILE_UTDF,
  PL_FILE_SIGNAL_TABLE,
  PL_FILE_POLICE_TABLE,
  PL_FILE_OTHER, /* such as a report, which is never read */
} PlFileKind;

typedef struct PlSources PlSources;

PlSources *pl_sources_new (void);
void pl_sources_free (PlSources *sources);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSources, pl_sources_free)

/* A file that may be written back as the kind that it holds. */
void pl_sources_add (PlSources *sources, const char *path);

/* A police table, which may be written back only if the project holds all its rows. */
void pl_sources_add_police_table (PlSources *sources, const char *path, gboolean rows_left_out);

/* Counts or drives, which Platoon never writes, even if they come as UTDF. */
void pl_sources_add_survey (PlSources *sources, const char *path);

/* Fails if writing a file of @kind to @path would destroy one of them. */
gboolean pl_sources_check_output (const PlSources *sources, const char *path, PlFileKind kind,
                                  GError **error);
