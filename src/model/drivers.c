#include "model/drivers.h"

const PlDrivers *
pl_drivers (PlDriversChoice choice)
{
  static const PlDrivers drivers[PL_N_DRIVERS] = {[PL_DRIVERS_USUAL] = {.critical_gap_s = 5.5,
                                                                        .gap_per_lane_s = 0.5,
                                                                        .sneakers = 1,
                                                                        .dispersion = 0.2,
                                                                        .travel_factor = 1.08,
                                                                        .getting_up_to_speed_s = 1},
                                                  [PL_DRIVERS_HCM] = {.critical_gap_s = 4.5,
                                                                      .sneakers = 2,
                                                                      .use_all_yellow = TRUE,
                                                                      .dispersion = 0.35,
                                                                      .travel_factor = 1}};

  return &drivers[choice];
}

double
pl_drivers_critical_gap_s (const PlDrivers *drivers, int oncoming_lanes)
{
  return drivers->critical_gap_s + drivers->gap_per_lane_s * (oncoming_lanes - 1);
}

PlTime
pl_drivers_lost_time_adjust (const PlDrivers *drivers, const PlMovement *movement)
{
  return drivers->use_all_yellow ? movement->lost_time_adjust : MAX (movement->lost_time_adjust, 0);
}
