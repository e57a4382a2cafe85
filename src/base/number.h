/* Numbers as files and scripts spell them: with a decimal point in every locale. */
#pragma once

#include <glib.h>

/* Short text returned by value, for use inside one call: `printf ("%s", pl_number_text (x).text)`.
 */
typedef struct {
  char text[48];
} PlText;

/* Reads a finite decimal number and nothing else. Leaves @out alone on failure. */
gboolean pl_number_parse (const char *text, double *out);

/* The shortest spelling that reads back as exactly @value. */
PlText pl_number_text (double value);

/* The same after rounding to @decimals places, so without trailing zeros. */
PlText pl_number_rounded (double value, int decimals);

/* @value with @decimals places; a dash for NAN, which marks a figure that does not apply. */
PlText pl_number_fixed (double value, int decimals);
