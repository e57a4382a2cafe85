/* Where the parts of a street view lie. */
#pragma once

#include "render/map/pavement.h"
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
} PlStreetPlace;

PlStreetPlace pl_street_place_find (const PlStreetView *view, int station);

PlStreetPlace pl_street_place_next (const PlStreetView *view, const PlStreetPlace *place);

double pl_street_axis_y (const PlStreetView *view);

/* From the axis to the bands of names and spacings. */
double pl_street_side_reach (const PlStreetView *view);

/* Zoomed out this far, junctions show neither lanes nor volumes. */
gboolean pl_street_is_overview (const PlStreetView *view, double lane);

/* The widest lane of the street, which narrows as it is zoomed out. */
double pl_street_lane_width (const PlStreetView *view);

PlPavement pl_street_place_pavement (const PlStreetView *view, const PlStreetPlace *place,
                                     double lane);

PlRect pl_street_place_box (const PlStreetView *view, const PlStreetPlace *place,
                            PlStreetPart part);
