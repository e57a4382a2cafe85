/* How long the intervals of a phase are. A correction in the plan in the street also reaches
 * plans whose phasing is otherwise their own, so that none keeps a clearance that is too short. */
#pragma once

#include "edit/phasing/calculators.h"

/* Takes all of @times but its place. Offsets stay, and so do splits unless
 * one could no longer hold its clearance. A split accepted under the minimum no longer counts. */
gboolean pl_edit_set_phase (PlProject *project, int controller, int phase, const PlPhase *times,
                            GError **error);

#define PL_FOLLOW_LANES (-1.0)

/* Sets the length of the crosswalk over @leg, which may be PL_FOLLOW_LANES, and from it the walk
 * and the pedestrian clearance of its phase. */
gboolean pl_edit_set_crosswalk (PlProject *project, int signal, int leg, double length_m,
                                GError **error);

/* Call after the lanes of @signal have changed. Lengths and times that were typed over stay. */
gboolean pl_edit_follow_lanes (PlProject *project, int signal, GError **error);

/* A mid-block signal has one crosswalk, and keeps the longer of two. Any other stays as it is. */
gboolean pl_edit_keep_one_crosswalk (PlProject *project, int signal, GError **error);

/* Has people cross @leg in @phase, which takes over the crossing's times. */
gboolean pl_edit_set_crosswalk_phase (PlProject *project, int signal, int leg, int phase,
                                      GError **error);

/* Gives @phase these times; either may be NULL. */
gboolean pl_edit_use_calculated (PlProject *project, int controller, int phase,
                                 const PlClearance *clearance, const PlCrossingTimes *crossing,
                                 GError **error);

/* Calculates every phase from its own site. Where no crosswalk length is known, the pedestrian
 * times stay, and so do the clearances of a phase without traffic. */
gboolean pl_edit_calculate_all (PlProject *project, int controller, PlPractice practice,
                                double walking_mps, GError **error);
