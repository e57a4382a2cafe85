/* The middle of some numbers. */
#pragma once

#include <glib.h>

/* Sorts @values, which are doubles and not NAN. NAN if there are none. */
double pl_median (GArray *values);
