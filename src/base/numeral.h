/* Numbers as people write them: 1,204.5 or 1.204,5 or 1 204,5. */
#pragma once

#include <glib.h>

/* For what is never over a thousand: 1,204 and 1.204 are both a little over one. */
#define PL_EITHER_MARK '*'

/* @mark, the decimal mark ('.', ',', PL_EITHER_MARK or 0 for neither), settles only what could be
 * read both ways, such as 1,204. Space around the number and a percent sign at the end are passed
 * over. Leaves @out alone on failure. */
gboolean pl_numeral_parse (const char *text, char mark, double *out);

/* The decimal mark that @text, in UTF-8, must have if it is a number; otherwise 0. */
char pl_numeral_evident_mark (const char *text);
