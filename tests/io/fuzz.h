/* Feeds bytes to one reader, and whatever it accepts to the code that comes after it. */
#pragma once

#include <glib.h>

/* "utdf", "project", "table", "counts", "workbook", "gpx" and "osm"; ended by NULL. */
extern const char *const test_fuzz_readers[];

/* Aborts if the reader neither succeeds nor explains, or if its result does not survive saving. */
void test_fuzz_reader (const char *reader, GBytes *bytes);

/* How many plans got as far as being evaluated. */
extern int test_fuzz_n_evaluated;
