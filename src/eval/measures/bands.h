/* Through bands along a route. A band runs through displayed green only, at the links' speeds, in
 * the optimizer, the reports and the diagram alike. */
#pragma once

#include "model/project.h"

typedef struct {
  gboolean coordinated; /* the signals share a cycle; without that there is no band */
  double width_s;       /* 0 if there is none */
  double start_s; /* when its front passes the direction's first signal, on the system clock */
  double cycle_s; /* how often it recurs */
  double shortest_green_s;
} PlBand;

/* The longest cycle of stations @first to @last if all run it or half of it, and their offsets
 * count from one zero; or else 0. */
PlTime pl_shared_cycle (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                        int first, int last);

/* Whether traffic can drive through stations @first to @last, as it cannot against a one-way
 * street, or where its movement never gets green. */
gboolean pl_band_can_run (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                          PlDirection direction, int first, int last);

/* The widest band through stations @first to @last. */
PlBand pl_band_between (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                        PlDirection direction, int first, int last);

/* The widest band through the whole route. */
PlBand pl_band_of_route (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                         PlDirection direction);

/* Whether those of both directions are at least as wide as @least_s. */
gboolean pl_route_has_bands (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                             const double least_s[PL_N_DIRECTIONS]);

/* The narrowest band through a section, which is what a least band holds; NAN past a stand-in. */
double pl_band_within_zones_s (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                               PlDirection direction);

/* Both bands over twice the cycle, from 0 to 1; NAN without coordination. */
double pl_bands_efficiency (const PlBand bands[PL_N_DIRECTIONS]);

/* Both bands over the shortest greens, from 0 to 1; NAN without coordination. */
double pl_bands_attainability (const PlBand bands[PL_N_DIRECTIONS]);
