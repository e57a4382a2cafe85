/* A route's greens at one station, as shares of the common cycle. */
#pragma once

#include "model/project.h"

/* A movement with more greens than this in the common cycle keeps its longest. */
#define PL_MAX_GREENS 4

/* The greens of the traffic that follows the route, by rising start. */
typedef struct {
  int count;
  double starts[PL_MAX_GREENS];
  double lengths[PL_MAX_GREENS];
} PlGreens;

typedef enum { PL_GREEN_EFFECTIVE, PL_GREEN_DISPLAYED } PlGreenKind;

PlGreens pl_greens_find (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                         PlStation station, PlDirection direction, PlTime cycle, PlGreenKind kind);
