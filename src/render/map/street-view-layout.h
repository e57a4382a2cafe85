/* Where the parts of a street view lie. */
#pragma once

#include "render/map/junction-roads.h"
#include "render/map/street-view.h"

/* In font sizes. */
#define PL_STREET_END_ROOM 7.0
#define PL_STREET_SPACING_BAND 2.0
#define PL_STREET_OVERVIEW_REACH 1.9

/* One signal's place on the drawing. */
typedef struct {
  int station;
  int signal;
  double x;
  double room[PL_N_DIRECTIONS]; /* to the middle of the link behind, and of that ahead */
} PlSpot;

PlSpot pl_spot_find (const PlStreetView *view, int station);

PlSpot pl_spot_next (const PlStreetView *view, const PlSpot *spot);

double pl_street_axis_y (const PlStreetView *view);

/* From the axis to the bands of names and spacings. */
double pl_street_side_reach (const PlStreetView *view);

/* Zoomed out this far, junctions show neither lanes nor volumes. */
gboolean pl_street_is_overview (const PlStreetView *view, double lane);

/* The widest lane of the street, which narrows as it is zoomed out. */
double pl_street_lane_width (const PlStreetView *view);

PlRoads pl_spot_roads (const PlStreetView *view, const PlSpot *spot, double lane);

PlRect pl_spot_box (const PlStreetView *view, const PlSpot *spot, PlStreetPart part);
