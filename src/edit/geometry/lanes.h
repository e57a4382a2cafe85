/* Changes to the lanes of an approach. Every plan's phases follow. */
#pragma once

#include "model/project.h"
#include "model/street/lanes.h"

/* Gives an approach other lanes. Turns that no lane carries are removed with their traffic, and a
 * lane group that changes loses its measured saturation flow. */
gboolean pl_edit_set_lanes (PlProject *project, int signal, int leg, const PlLanes *lanes,
                            GError **error);

/* Gives one movement @count lanes of its own. With 0 it shares its neighbor's, and with PL_NONE it
 * is removed. */
gboolean pl_edit_set_lane_count (PlProject *project, int signal, int leg, PlTurn turn, int count,
                                 GError **error);
