/* The line that a link follows on the map. */
#pragma once

#include "model/street/links.h"

/* There is room for two links, end to end. */
typedef struct {
  int n_points;
  PlBend points[2 * PL_MAX_BENDS + 3];
} PlCourse;

PlBend pl_place_of_signal (const PlProject *project, int signal);
double pl_places_distance_m (PlBend a, PlBend b);
double pl_places_bearing_deg (PlBend from, PlBend to);
PlBend pl_place_toward (PlBend from, double bearing_deg, double distance_m);

/* Of the link on @leg, from @signal to its neighbor. */
PlCourse pl_course_of_link (const PlProject *project, int signal, int leg);

/* From the neighbor on @from_leg through @signal to that on @to_leg. */
PlCourse pl_course_through (const PlProject *project, int signal, int from_leg, int to_leg);

double pl_course_length_m (const PlCourse *course);

/* Parts @course at a @share of its length, and returns that place. */
PlBend pl_course_split (const PlCourse *course, double share, PlCourse *before, PlCourse *after);

/* Gives the link on @leg the bends of @course, which runs from @signal. The slightest are left out:
 * those that make no difference, and those for which there is no room. */
void pl_link_set_course (PlProject *project, int signal, int leg, const PlCourse *course);
