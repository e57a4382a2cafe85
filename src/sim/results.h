/* What SUMO reports, and figures over several runs. */
#pragma once

#include "sim/scenario.h"

/* Sums over the measured trips of one run. */
typedef struct {
  int trips;
  int stuck;
  double delay_s;
  double stops;
  int n_junctions;
  double *entry_waits_s; /* by station, of the trips that start there */
} PlSimTotals;

/* Adds what a file of trips or of statistics says to @totals. */
gboolean pl_sim_read_results (const char *path, PlSimTotals *totals, GError **error);

/* Of the values that are not NAN. */
PlSpread pl_spread_of (const double *values, int count);

/* Adds one seed's share of the mean greens to @greens, by signal, from the lights at @path. */
gboolean pl_sim_add_greens (const char *path, const PlSimStreet *street, const PlPlan *plan,
                            const PlSimRequest *request, PlSimGreens *greens, GError **error);

/* The station that the ID of an edge or a lane belongs to, or PL_NONE. @rest is set to what follows
 * its number. */
int pl_sim_station_in_id (const char *id, int n_junctions, const char **rest);

/* Sets one run's travel times by route, from the ways of its vehicles at @path. */
gboolean pl_sim_read_travel_times (const char *path, const PlSimStreet *street,
                                   double (*travel_s)[PL_N_DIRECTIONS], GError **error);

/* Sets one run's delay per vehicle by zone of @plan, from the sums by edge at @path. */
gboolean pl_sim_read_zone_delays (const char *path, const PlSimStreet *street, const PlPlan *plan,
                                  const double *entry_waits_s, double *delay_s, GError **error);

gboolean pl_sim_parse (const char *path, const GMarkupParser *parser, gpointer data,
                       GError **error);

/* Empty where there is none. */
const char *pl_sim_attribute (const char **names, const char **values, const char *name);

/* 0 where there is none. */
double pl_sim_number (const char **names, const char **values, const char *name);
