/* How drivers start, take gaps and keep together. The split rules and the traffic model both take
 * their capacities from here. */
#pragma once

#include "model/street/signal.h"

typedef enum { PL_DRIVERS_USUAL, PL_DRIVERS_HCM, PL_N_DRIVERS } PlDriversChoice;

typedef struct {
  double critical_gap_s;   /* for a left across one lane */
  double gap_per_lane_s;   /* and more for each further lane */
  double sneakers;         /* lefts that clear each lane as a permitted green ends */
  gboolean use_all_yellow; /* a negative adjustment of the lost time lengthens the green */
  double dispersion;       /* Robertson's alpha */
  double travel_factor;    /* the mean travel time over that at the link's speed */
  double getting_up_to_speed_s;
} PlDrivers;

/* The usual ones are more cautious than the HCM's; docs/model.md has the reasons. */
const PlDrivers *pl_drivers (PlDriversChoice choice);

double pl_drivers_critical_gap_s (const PlDrivers *drivers, int oncoming_lanes);

/* How much shorter than the displayed green the effective one is. */
PlTime pl_drivers_lost_time_adjust (const PlDrivers *drivers, const PlMovement *movement);
