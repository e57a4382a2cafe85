/* How wide a leg is from curb to curb, and the crosswalks that span it. */
#pragma once

#include "model/street/lanes.h"

/* The lanes for all traffic that lead away on @leg: as many as any movement brings. */
int pl_leg_count_exit_lanes (const PlSignal *signal, int leg);

/* The lanes that lead away on @leg, of which only the counts are set. Bus lanes run on from the
 * approach across the junction. */
PlLanes pl_lanes_leaving (const PlSignal *signal, int leg);

static inline int
pl_lanes_count_all (const PlLanes *lanes)
{
  return lanes->median_buses + lanes->count + lanes->curb_buses;
}

/* Of all lanes both ways. Those whose width is not known count as @lane_m. */
double pl_leg_width_m (const PlSignal *signal, int leg, double lane_m);

/* Whether it has no leg but those of its main street. */
gboolean pl_signal_is_mid_block (const PlSignal *signal);

/* A length of 0 may only mean that it is not known, but not if the facing leg has one. */
static inline gboolean
pl_leg_may_have_crosswalk (const PlSignal *signal, int leg)
{
  return signal->legs[leg].present &&
         (signal->legs[leg].crosswalk_m > 0 || signal->legs[pl_leg_facing (leg)].crosswalk_m == 0);
}
