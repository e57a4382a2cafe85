/* What SUMO reports, and figures over several runs. */
#pragma once

#include "sim/scenario.h"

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

/* Adds one seed's share of the mean greens to @greens, by signal, from the lights at @path. */
gboolean pl_sim_add_greens (const char *path, const PlSimStreet *street, const PlPlan *plan,
                            const PlSimRequest *request, PlSimGreens *greens, GError **error);

gboolean pl_sim_parse (const char *path, const GMarkupParser *parser, gpointer data,
                       GError **error);

/* Empty where there is none. */
const char *pl_sim_attribute (const char **names, const char **values, const char *name);
