/* The lanes of an approach, as a driver sees them painted, and the use that they make of a leg. */
#pragma once

#include "model/street/signal.h"

#define PL_MAX_LEG_LANES 12
#define PL_TURN_BIT(turn) (1U << (turn))

typedef struct {
  int count;
  guint turns[PL_MAX_LEG_LANES];   /* PL_TURN_BIT()s of each lane, from the median to the curb */
  PlTurn owners[PL_MAX_LEG_LANES]; /* the movement under which the lane is counted */
  int median_buses;                /* bus-only lanes on either side of those */
  int curb_buses;
} PlLanes;

PlLanes pl_lanes_of_leg (const PlSignal *signal, int leg);

/* A word for each lane: "L T TR", with "B" for a bus-only lane. The parser also takes arrows and
 * Korean words. */
char *pl_lanes_dup_text (const PlLanes *lanes);
gboolean pl_lanes_parse (const char *text, PlLanes *lanes, GError **error);

/* The turn under which a lane that carries @turns is counted. */
PlTurn pl_lanes_owner (guint turns);

typedef enum {
  PL_LEG_USE_TWO_WAY,
  PL_LEG_USE_ARRIVING, /* one-way toward the junction */
  PL_LEG_USE_LEAVING,
  PL_LEG_USE_NONE,
  PL_N_LEG_USES,
} PlLegUse;

PlLegUse pl_leg_use (const PlSignal *signal, int leg);

/* Whether any traffic arrives on @leg, and whether any leaves by it. */
gboolean pl_leg_arrives (const PlSignal *signal, int leg);
gboolean pl_leg_leaves (const PlSignal *signal, int leg);

/* How far a driver from @from turns to leave by @to: left is positive, up to 180. */
double pl_leg_deflection_deg (const PlSignal *signal, int from, int to);
