/* Drawing a network: new streets, and the links between its signals. */
#pragma once

#include "edit/geometry/course.h"
#include "model/street/lanes.h"

/* The leg without a link that points most nearly at @place, or PL_NONE if none does roughly. A
 * missing one of the first four counts too. */
int pl_signal_free_leg_toward (const PlProject *project, int signal, PlBend place);

/* The leg whose link leads to @other, or PL_NONE. */
int pl_signal_leg_to (const PlProject *project, int signal, int other);

/* Where @leg points, or would if it were added. */
double pl_leg_bearing_deg (const PlProject *project, int signal, int leg);

/* Where a new signal on @leg would lie at the usual spacing. */
PlBend pl_leg_next_place (const PlProject *project, int signal, int leg);

/* Adds a signal at @place, on a free leg of @signal. That extends the route that ends on the leg,
 * or else starts one, and the route is chosen. Returns the new signal, or PL_NONE. */
int pl_edit_draw_street (PlProject *project, int signal, PlBend place, GError **error);

/* Links two signals by the free legs that point at each other, at their distance on the map.
 * Routes that end on those legs are extended or merged; otherwise the link gets a new one. The
 * route over the link is chosen. */
gboolean pl_edit_join_signals (PlProject *project, int signal, int other, GError **error);

/* Its legs stay, with their lanes and traffic. Routes over it are parted. */
gboolean pl_edit_remove_link (PlProject *project, int signal, int leg, GError **error);

/* Makes the link on @leg two-way or one-way at both its ends; @use is as @signal sees it. */
gboolean pl_edit_set_link_use (PlProject *project, int signal, int leg, PlLegUse use,
                               GError **error);
