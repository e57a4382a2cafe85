#include "model/street/widths.h"

int
pl_leg_count_exit_lanes (const PlSignal *signal, int leg)
{
  int most = pl_leg_arrives (signal, leg) ? 0 : 1;

  for (int from = 0; from < PL_MAX_LEGS; from++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      const PlMovement *movement = &signal->legs[from].movements[turn];
      if (movement->to_leg == leg && pl_signal_host_turn (signal, from, turn) != PL_NONE)
        most = MAX (most, MAX (movement->lanes, 1));
    }
  return most;
}

PlLanes
pl_lanes_leaving (const PlSignal *signal, int leg)
{
  PlLanes across = pl_lanes_of_leg (signal, pl_leg_facing (leg));

  return (PlLanes){.count = pl_leg_count_exit_lanes (signal, leg),
                   .median_buses = across.median_buses,
                   .curb_buses = across.curb_buses};
}

double
pl_leg_width_m (const PlSignal *signal, int leg, double lane_m)
{
  PlLanes arriving = pl_lanes_of_leg (signal, leg), leaving = pl_lanes_leaving (signal, leg);
  double width_m =
      (arriving.median_buses + arriving.curb_buses + pl_lanes_count_all (&leaving)) * lane_m;

  for (int lane = 0; lane < arriving.count; lane++)
    width_m += signal->legs[leg].movements[arriving.owners[lane]].lane_width_m;
  return width_m;
}

gboolean
pl_signal_is_mid_block (const PlSignal *signal)
{
  for (int leg = PL_LEG_RIGHT; leg < PL_MAX_LEGS; leg++)
    if (signal->legs[leg].present)
      return FALSE;
  return TRUE;
}
