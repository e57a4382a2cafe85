/* What SUMO reports, and figures over several runs. */
#pragma once

#include "sim/simulate.h"

/* Sums over the measured trips of one run. */
typedef struct {
  int trips;
  int stuck;
  double delay_s;
  double stops;
} PlSimTotals;

/* Adds what a file of trips or of statistics says to @totals. */
gboolean pl_sim_read_results (const char *path, PlSimTotals *totals, GError **error);

/* @count is at least 1. */
PlSpread pl_spread_of (const double *values, int count);
