/* What the tests of the file formats share. */
#pragma once

#include "io/input.h"
#include "support/scratch.h"

GBytes *test_bytes (const char *text);

/* A file of tests/io/data. */
char *test_read_fixture (const char *name);

/* @text with every @from, of which there must be one, replaced. */
char *test_replace (const char *text, const char *from, const char *to);

GBytes *test_encode (const char *text, const char *charset);

/* @ids has a space between the signals; NULL takes the only chain. */
PlProject *test_import_bytes (GBytes *bytes, const char *ids, PlNotes *notes, GError **error);

/* The same, where it must work. */
PlProject *test_import (const char *text, const char *ids);

/* The current plan as UTDF, where that must work. */
char *test_export (const PlProject *project, GPtrArray *warnings);

/* The project as text, without its copy of the imported file. */
char *test_describe (const PlProject *project);
void test_assert_same_project (const PlProject *a, const PlProject *b);

void test_assert_contains (const char *text, const char *part);
void test_assert_listed (const GPtrArray *sentences, const char *part);

/* Switches to a locale with a decimal comma, until setlocale (LC_ALL, ""). Where none can be made,
 * marks the test as skipped and returns FALSE. */
gboolean test_enter_german_locale (void);
