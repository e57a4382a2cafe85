/* Numbers as people write them: 1,204.5 or 1.204,5 or 1 204,5. */
#pragma once

#include <glib.h>

/* @mark, the decimal mark ('.', ',' or 0 for neither), settles only what could be read both ways,
 * such as 1,204. A percent sign at the end is passed over. Leaves @out alone on failure. */
gboolean pl_numeral_parse (const char *text, char mark, double *out);

/* The decimal mark that @text must have if it is a number; otherwise 0. */
char pl_numeral_evident_mark (const char *text);
