/* KS-SIGNAL's cost of one link: the time to clear what arrives on red. Times are shares of the
 * cycle. */
#pragma once

#include "eval/links/greens.h"
#include "eval/links/traffic.h"

#define PL_KS_MAX_CORNERS (PL_N_DIRECTIONS * 6 * PL_MAX_GREENS * PL_MAX_GREENS)

/* The study's three arrival rates, each times the discharge headway, and the length of the first.
 */
typedef struct {
  double saturated;
  double on_green;
  double on_red;
  double clearance;
} PlKsRates;

/* For a green of @green after a red of @red_before, in a cycle whose reds add up to @all_reds. */
PlKsRates pl_ks_rates (const PlLinkTraffic *traffic, double green, double red_before,
                       double all_reds);

/* Each green sends traffic at the three rates in turn. */
#define PL_KS_STRETCHES 3

/* What arrives downstream, as a running total from the first time on. */
typedef struct {
  int count;
  double times[PL_KS_STRETCHES * PL_MAX_GREENS + 1];
  double rates[PL_KS_STRETCHES * PL_MAX_GREENS];
  double totals[PL_KS_STRETCHES * PL_MAX_GREENS + 1];
} PlKsPlatoon;

PlKsPlatoon pl_ks_platoon (const PlLinkTraffic *traffic, const PlGreens *upstream, double cycle_s);

/* The cost of @platoon at @greens, if those came @later. */
double pl_ks_cost_one_way (const PlKsPlatoon *platoon, const PlGreens *greens, double later);

/* Both directions of a link, for one option at each end. */
typedef struct {
  const PlKsPlatoon *platoons[PL_N_DIRECTIONS];
  const PlGreens *downstream[PL_N_DIRECTIONS];
} PlKsPair;

/* @offset is how much later the link's outbound end runs than its other one. */
double pl_ks_cost (const PlKsPair *pair, double offset);

/* The offsets between which the cost is linear, rising from 0 to below 1. Returns how many. */
int pl_ks_corners (const PlKsPair *pair, double corners[PL_KS_MAX_CORNERS + 1]);

/* The least cost, and in @offset the middle of the widest stretch that has it. */
double pl_ks_best (const PlKsPair *pair, double *offset);
