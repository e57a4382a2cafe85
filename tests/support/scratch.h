/* A temporary folder for a test program. GLib's own isolated folders leak under the sanitizer. */
#pragma once

#include <glib.h>

/* The path of @name in the folder, which is made at the first call and removed with all that is in
 * it when the program exits. */
char *test_scratch_path (const char *name);
