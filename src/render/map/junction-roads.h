/* The pavement of one junction, with its markings: what the street and the junction views share. */
#pragma once

#include "model/street/arterial.h"
#include "model/street/lanes.h"
#include "render/canvas/theme.h"

typedef struct {
  gboolean present;
  gboolean crosswalk;
  double angle_deg;
  PlLanes lanes;
  int exit_lanes;
  double stop;  /* from the center to where the leg clears its neighbors */
  double reach; /* to where it is cut off */
} PlRoadLeg;

typedef struct {
  double x, y;
  double lane_width;
  gboolean squared;
  PlRoadLeg sides[PL_MAX_LEGS]; /* by side */
} PlRoads;

/* A @squared junction is a symbol: four legs at right angles, and any others as plain diagonals.
 * The reaches start at 0. */
PlRoads pl_roads_lay_out (const PlProject *project, PlStation station, double x, double y,
                          double lane_width, gboolean squared);

/* From the median to the curb of the arriving and of the leaving lanes. */
double pl_roads_arriving_width (const PlRoads *roads, int side);
double pl_roads_leaving_width (const PlRoads *roads, int side);

void pl_roads_draw_pavement (cairo_t *cr, const PlTheme *theme, const PlRoads *roads);

/* Lane lines, stop lines, crosswalks and an arrow in each lane. */
void pl_roads_draw_markings (cairo_t *cr, const PlTheme *theme, const PlRoads *roads);

/* Tints the arriving lanes of @side. */
void pl_roads_draw_highlight (cairo_t *cr, const PlTheme *theme, const PlRoads *roads, int side);

/* The side under a point outside the middle, or PL_NONE. */
int pl_roads_hit (const PlRoads *roads, double x, double y);
