/* What a plan does in the street, worked out from its stored numbers by the textbook definitions.
 * Nothing here calls timing/ or eval/, so an optimizer is not judged by the code that it runs on.
 * It knows the streets of bare-street.h: a movement has at most one phase of each kind, and there
 * are no crosswalks. */
#pragma once

#include "model/project.h"

/* Rings meet at each barrier, barriers fill the cycle, splits are whole seconds and hold their
 * minimums, the arterial's lefts run in an allowed pattern, and no permitted left is trapped. */
void test_assert_timing_is_safe (const PlProject *project, const PlPlan *plan, int signal);

/* The reference point on the system clock. */
PlTime test_clock_offset (const PlProject *project, const PlPlan *plan, int signal);

/* The signal whose reference point the offset of @signal counts from, or PL_NONE. */
int test_master_of (const PlProject *project, const PlPlan *plan, int signal);

/* The offset as it is keyed in. */
PlTime test_shown_offset (const PlProject *project, const PlPlan *plan, int signal);

/* The longest cycle between the cuts and locked free signals on either side of @signal. */
PlTime test_longest_cycle_near (const PlProject *project, const PlPlan *plan, int signal);

/* The band through signals 0 to @last, to 0.1 s: the longest row of cars that meet only greens. */
double test_driven_band_s (const PlProject *project, const PlPlan *plan, PlDirection direction,
                           int last);
