/* Whose conventions a project follows: its defaults, the rules for clearances and saturation flow,
 * and the LOS table. */
#pragma once

#include "base/units.h"

typedef enum { PL_PRACTICE_US, PL_PRACTICE_KOREAN } PlPractice;

/* Korean where the user's first language is Korean or its territory is Korea, and otherwise US. */
PlPractice pl_practice_of_locale (void);

/* Reads "us" or "korean". */
gboolean pl_practice_parse (const char *name, PlPractice *out, GError **error);

/* The units that a new street starts with. */
PlUnits pl_practice_units (PlPractice practice);
