/* Tidy places for the pointer on a map. */
#pragma once

#include "render/map/network-view.h"

/* A round length that is a few pixels long. */
double pl_map_step_m (const PlNetworkView *view);

/* For a new signal on a leg of the selected one: at a round distance, and straight along the leg or
 * level with another signal where @place nearly is. */
PlBend pl_map_snap_new (const PlNetworkView *view, PlBend place);

/* For the selected signal, moved from @start: by round steps, or into line with a neighbor. */
PlBend pl_map_snap_moved (const PlNetworkView *view, PlBend start, PlBend place);
