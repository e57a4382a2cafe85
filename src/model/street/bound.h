/* The compass names of approaches. */
#pragma once

#include "model/street/signal.h"

/* The direction of travel into a junction, in the order of UTDF's columns. */
typedef enum {
  PL_BOUND_NB,
  PL_BOUND_SB,
  PL_BOUND_EB,
  PL_BOUND_WB,
  PL_BOUND_NE,
  PL_BOUND_NW,
  PL_BOUND_SE,
  PL_BOUND_SW,
  PL_N_BOUNDS
} PlBound;

/* "NB" and so on, as in PlLeg's label. */
const char *pl_bound_name (PlBound bound);

/* The PlBound of such a label in any letter case, or PL_NONE. */
int pl_bound_parse (const char *label);

PlBound pl_bound_opposite (PlBound bound);

/* Counterclockwise from east. */
double pl_bound_heading_deg (PlBound bound);

/* The bound nearest to a heading. */
PlBound pl_bound_of_heading (double heading_deg);

/* The smaller angle between two headings. */
double pl_heading_difference_deg (double a_deg, double b_deg);

/* "NBL" and the like. */
PlText pl_bound_movement_name (PlBound bound, PlTurn turn);

/* A different bound for each leg of @signal: its label where that is free, and otherwise the
 * nearest free one. PL_NONE for absent legs. */
void pl_bounds_of_signal (const PlSignal *signal, int bounds[PL_MAX_LEGS]);

/* The leg that has @bound by that rule, or PL_NONE. */
int pl_bound_find_leg (const PlSignal *signal, int bound);

/* The label of traffic that arrives on a leg at @angle_deg, if outbound traffic is @outbound. */
const char *pl_compass_label (const char *outbound, double angle_deg);

/* The direction of travel that @label names, counterclockwise from east. */
double pl_compass_heading_deg (const char *label);

/* The angle to the main street that a new @leg gets. */
double pl_leg_square_angle_deg (int leg);

/* The label of @leg, or the one it would have if it were added. */
const char *pl_leg_label (const PlSignal *signal, int leg);
