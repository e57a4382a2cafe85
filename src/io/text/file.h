/* Whole files in and out. Errors name the file. */
#pragma once

#include <glib.h>

#define PL_MAX_INPUT_BYTES ((gsize) 64 << 20)

/* Reads a file of at most PL_MAX_INPUT_BYTES. */
GBytes *pl_file_read (const char *path, GError **error);

/* Replaces @path all at once: on any failure, or a kill, the old file stays whole. A symbolic link
 * stays a link. The file keeps its mode, and its owner and group where the user may give them. A
 * second, hard link goes on naming the old file. */
gboolean pl_file_write (const char *path, gconstpointer data, gsize size, GError **error);
gboolean pl_file_write_bytes (const char *path, GBytes *bytes, GError **error);

/* Whether two paths lead to one file, or would once it is written. */
gboolean pl_file_is_same (const char *path, const char *other);

/* A token that differs once anything has changed the file; NULL if there is no such file. */
char *pl_file_stamp (const char *path);

/* Whether @path ends in @extension (".csv"), in any letter case. */
gboolean pl_file_has_extension (const char *path, const char *extension);

/* Puts the name of the file before the message of @error, if that is set. */
void pl_file_prefix_error (GError **error, const char *path);

/* A file's @name without its extension. */
char *pl_file_dup_stem (const char *name);
