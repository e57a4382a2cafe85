/* Changes to a network from the selected signal or along the chosen route, for the pointer, the
 * menus and scripts alike. Each is one undo step, or else says why it cannot be made. */
#pragma once

#include "app/document/document.h"

/* Both select the new signal. The second puts it on the leg nearest to that direction. */
void pl_network_draw_street (PlDocument *document, PlBend place);
void pl_network_draw_toward (PlDocument *document, double bearing_deg);

void pl_network_join (PlDocument *document, int other);

gboolean pl_network_add_route (PlDocument *document, const int *signals, int n_signals);
void pl_network_extend_route (PlDocument *document, int signal);

/* As pl_edit_set_zone(). The plan in the street is first copied. */
void pl_network_set_zone (PlDocument *document, const int *signals, int n_signals, int zone);
