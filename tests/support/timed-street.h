#pragma once

#include "support/parts.h"

/* @count pretimed eight-phase signals, 450 m and 30 s apart, on a cycle of 100 s. All lefts are
 * protected and lead; yellows last 4 s and all-reds 2 s. The splits are 15, 46, 14 and 25 s in both
 * rings, so the arterial has 40 s of green, which begins 30 s later at each signal than at the one
 * before. */
PlProject *test_timed_street (int count);

/*   C -- D   Four such signals, named by these letters, with 300 m between the two streets. The
 *   |    |   routes are Main St (A, B), Second St (C, D), Oak St (B, D) and Corner (A, B, D). The
 *   A -- B   link from A to C is on none. */
enum { TEST_A, TEST_B, TEST_C, TEST_D };
enum { TEST_MAIN_ST, TEST_SECOND_ST, TEST_OAK_ST, TEST_CORNER };
PlProject *test_timed_block (void);

/* Moves a signal, so that the arterial's green begins at @start_s on the system clock. */
void test_set_green_start (PlProject *project, int signal, int start_s);

/* Gives a signal these splits in both rings, and their sum for its cycle. */
void test_set_splits (PlProject *project, int signal, int left_s, int through_s, int cross_left_s,
                      int cross_through_s);

/* Adds a copy of the existing plan as the current one, named "Proposed". */
PlPlan *test_propose (PlProject *project);

/* The street with a proposal. The plan in the street stops the outbound platoon at the second
 * signal, and the proposal does not. */
PlProject *test_retimed_street (int count);

/* Lays the street along the equator, and adds an outbound drive at its speed that passes the first
 * signal @clock_s after midnight. */
void test_add_drive (PlProject *project, double clock_s);
