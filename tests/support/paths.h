#pragma once

#include <glib.h>

/* A file of the source tree. */
char *test_source_path (const char *relative);

/* A file of the reference material beside the source tree. Where that is absent, marks the test
 * as skipped and returns NULL. */
char *test_shared_path (const char *relative);
