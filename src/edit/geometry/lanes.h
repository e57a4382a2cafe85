/* The lanes of an approach, as a driver sees them painted. */
#pragma once

#include "model/project.h"

#define PL_MAX_LEG_LANES 12
#define PL_TURN_BIT(turn) (1U << (turn))

typedef struct {
  int count;
  guint turns[PL_MAX_LEG_LANES];   /* PL_TURN_BIT()s of each lane, from the median to the curb */
  PlTurn owners[PL_MAX_LEG_LANES]; /* the movement under which the lane is counted */
} PlLanes;

PlLanes pl_lanes_of_leg (const PlSignal *signal, int leg);

/* A word for each lane: "L T TR". */
char *pl_lanes_dup_text (const PlLanes *lanes);
gboolean pl_lanes_parse (const char *text, PlLanes *lanes, GError **error);

/* Repaints an approach. Turns that no lane carries are removed with their traffic, and a lane group
 * that changes loses its measured saturation flow. */
gboolean pl_edit_set_lanes (PlProject *project, int signal, int leg, const PlLanes *lanes,
                            GError **error);

/* Gives one movement @count lanes of its own. With 0 it shares its neighbor's, and with PL_NONE it
 * is removed. */
gboolean pl_edit_set_lane_count (PlProject *project, int signal, int leg, PlTurn turn, int count,
                                 GError **error);
