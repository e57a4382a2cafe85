/* The parts of the capacity manuals that a cyclic profile cannot supply: chance, and grades. */
#pragma once

#include "model/project.h"

/* HCM's k for fixed-time and coordinated phases. */
#define PL_FIXED_TIME_K 0.5

/* HCM's k for a phase that stays green for a queue, with the usual passage time of 3 s. */
double pl_actuated_k (double v_c);

/* HCM's d2 over a peak quarter hour. @k_filtering is k times I. */
double pl_overflow_delay_s (double v_c, double capacity_vph, double k_filtering);

/* HCM's I: a busy signal upstream evens out the arrivals. */
double pl_upstream_filtering (double upstream_v_c);

/* The delay of braking and starting again; who waits less than this never quite stops. */
double pl_stop_and_go_delay_s (double speed_mps);

/* HCM's 95th-percentile back of queue, in vehicles. @green_share, which is g/C, counts only over
 * capacity. */
double pl_queue_95th (double mean_per_lane, double filtering, double v_c, double green_share);

/* The length of lane that one queued vehicle takes. */
double pl_queued_vehicle_m (double heavy_share);

/* By HCM 7 or KHCM 2013. Pass a lane group's v/c, and 0 for anything larger. */
const char *pl_level_of_service (PlPractice practice, double delay_s, double v_c);
