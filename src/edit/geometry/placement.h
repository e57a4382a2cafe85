/* Where signals lie on the map, and which way their legs point. */
#pragma once

#include "edit/geometry/course.h"

#define PL_MIN_SPACING_M 10.0
#define PL_MAX_SPACING_M 20000.0

/* Legs that came closer could be taken for one another. */
#define PL_LEAST_LEG_GAP_DEG 15

gboolean pl_spacing_check (const PlProject *project, double length_m, GError **error);

/* Points @leg in a new direction. Fails if it would pass a neighbor, which would turn its lefts
 * into rights. */
gboolean pl_edit_aim_leg (PlProject *project, int signal, int leg, double bearing_deg,
                          GError **error);

/* Moves @signal, and its coordinates if it has any. Its links grow or shrink by as much as they do
 * on the map, and the legs at both their ends swing along. */
gboolean pl_edit_place_signal (PlProject *project, int signal, PlBend place, GError **error);

/* Gives the link on @leg a length, and no other link. All that hangs on that link alone, from
 * @signal on, moves along on the map; in a loop nothing can. */
void pl_edit_stretch_link (PlProject *project, int signal, int leg, double length_m);

/* Turns the map counterclockwise with the fixed neighbors, and relabels every approach. */
void pl_edit_turn_map (PlProject *project, double turn_deg);
