#pragma once

#include "support/parts.h"

/* @count new signals, 400 m apart. */
PlProject *test_street_new (PlPractice practice, int count);

/* Two streets of three signals, 300 m apart and joined at each:  3 - 4 - 5
 * The last route, which is the northern street, is chosen.       0 - 1 - 2 */
PlProject *test_ladder_new (PlPractice practice);

/* The rings of a signal in the current plan, as "1 2 | 3 4 / 5 6 | 7 8". */
PlText test_rings (const PlProject *project, int signal);

PlText test_lanes (const PlProject *project, int signal, int leg);
void test_set_lanes (PlProject *project, int signal, int leg, const char *text);

/* Fails the test unless the project could be saved and each of its plans could run. */
void test_assert_sound (const PlProject *project);

/* Fails the test unless every movement and crosswalk has the same times in each plan of both. */
void test_assert_same_greens (const PlProject *a, const PlProject *b);
