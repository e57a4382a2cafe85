/* What the colors of a network's map mean, and its legend, scale bar and credit. */
#pragma once

#include "render/map/network-view.h"

#define PL_MAP_N_GRADES 6

/* From 0 for the best to 5 for the worst, or PL_NONE without traffic. */
int pl_map_grade (const PlMeasures *measures, PlMapColoring coloring);

/* That of a grade, or the road's for PL_NONE. */
PlColor pl_map_grade_color (const PlTheme *theme, int grade);

/* @number counts from 0 in the order of pl_plan_list_zones(). */
PlColor pl_map_zone_color (int number);

/* Black or white, whichever reads better on @fill. */
PlColor pl_map_ink_on (PlColor fill);

/* Appends the PlRects that the north arrow, the scale bar and the credit may take on the map. */
void pl_map_reserve_corners (const PlNetworkView *view, GArray *taken);

double pl_map_legend_height (const PlNetworkView *view);
void pl_map_draw_legend (const PlNetworkView *view, cairo_t *cr);
