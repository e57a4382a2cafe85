/* Which legs have crosswalks, how long those are, and which phase people cross in. */
#pragma once

#include "model/project.h"

/* The exclusive pedestrian phase, or else the phase of the traffic alongside; 0 without either. */
int pl_crosswalk_usual_phase (const PlProject *project, const PlPlan *plan, int signal, int leg);

/* Gives its usual phase to each crosswalk of @signal that has none. */
void pl_crosswalks_complete (const PlProject *project, PlPlan *plan, int signal);

/* The length that the lanes of @leg call for, in whole meters or feet. */
double pl_crosswalk_usual_length_m (const PlProject *project, const PlSignal *signal, int leg);

/* The leg that a left from the stem of a T or from a ramp turns into, or PL_NONE. The people
 * alongside would walk into that turn's arrow, so a new signal has no crosswalk there. */
int pl_crosswalk_under_stem_left (const PlSignal *signal);

/* These two are for a new signal, and change no pedestrian time. The first gives its usual length
 * to each crosswalk that follows the lanes, and the second removes the one under that left. */
void pl_crosswalks_measure (const PlProject *project, PlSignal *signal);
void pl_crosswalks_clear_stem_left (PlSignal *signal);
