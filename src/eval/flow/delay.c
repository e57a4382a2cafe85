#include "eval/flow/delay.h"

#include <math.h>

#define PERIOD_H 0.25
#define Z_95TH 1.64
#define LEAST_ACTUATED_K 0.11

double
pl_actuated_k (double v_c)
{
  return CLAMP (LEAST_ACTUATED_K + (1 - 2 * LEAST_ACTUATED_K) * (v_c - 0.5), LEAST_ACTUATED_K,
                PL_FIXED_TIME_K);
}

double
pl_overflow_delay_s (double v_c, double capacity_vph, double k_filtering)
{
  double over = v_c - 1;
  return 900 * PERIOD_H *
         (over + sqrt (over * over + 8 * k_filtering * v_c / (capacity_vph * PERIOD_H)));
}

double
pl_upstream_filtering (double upstream_v_c)
{
  return 1 - 0.91 * pow (MIN (upstream_v_c, 1), 2.68);
}

double
pl_stop_and_go_delay_s (double speed_mps)
{
  double approach_mph = 0.9 * (25.6 + 0.47 * speed_mps / PL_MPS_PER_MPH);
  return 1.47 * pow (approach_mph - 5, 2) / (2 * approach_mph) * (1 / 3.5 + 1 / 4.0);
}

double
pl_queue_95th (double mean_per_lane, double filtering, double v_c, double green_share)
{
  if (mean_per_lane <= 0)
    return 0;
  double factor = 1 + Z_95TH * sqrt (filtering / mean_per_lane);
  if (v_c > 1)
    factor += 0.6 * pow (Z_95TH, 0.24) * pow (green_share, 0.33) * (1 - exp (2 - 2 * v_c));
  return mean_per_lane * MIN (1.8, factor);
}

double
pl_queued_vehicle_m (double heavy_share)
{
  return (25 + 20 * heavy_share) * PL_METERS_PER_FOOT;
}

const char *
pl_level_of_service (PlPractice practice, double delay_s, double v_c)
{
  static const char *const grades[] = {"A", "B", "C", "D", "E", "F", "FF", "FFF"};
  static const double hcm_s[] = {10, 20, 35, 55, 80, INFINITY};
  static const double khcm_s[] = {15, 30, 50, 70, 100, 220, 340, INFINITY};
  const double *limits_s = practice == PL_PRACTICE_KOREAN ? khcm_s : hcm_s;
  int grade = 0;

  if (isnan (delay_s))
    return "–";
  if (practice == PL_PRACTICE_US && v_c > 1)
    return "F";
  /* Graded as printed, to a tenth, so that 35.0 is never shown beside a D. */
  while (round (delay_s * 10) / 10 > limits_s[grade])
    grade++;
  return grades[grade];
}
