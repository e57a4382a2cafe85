/* A network from above, to scale and with north up. Each direction of a link has the color of the
 * approach that it leads to, and each signal that of its level of service. */
#pragma once

#include "eval/measures/evaluate.h"
#include "render/canvas/theme.h"

typedef enum { PL_MAP_DELAY, PL_MAP_V_C, PL_MAP_ZONES, PL_N_MAP_COLORINGS } PlMapColoring;

typedef struct {
  const PlProject *project;
  const PlPlan *plan;
  const PlEvaluation *evaluation; /* of the plan; with NULL the roads are gray */
  PlMapColoring coloring;
  int route; /* this one, the zone and the signal stand out; each may be PL_NONE */
  int zone;
  int selected;
  const PlTheme *theme;
  PlRect area;   /* with the legend */
  PlBend center; /* the place in the middle of the map */
  double scale;  /* user units for each meter */
} PlNetworkView;

typedef struct {
  double x, y;
} PlMapPoint;

/* The whole network fitted into @area and colored by delay, with nothing standing out. */
PlNetworkView pl_network_view_make (const PlProject *project, const PlPlan *plan,
                                    const PlEvaluation *evaluation, const PlTheme *theme,
                                    PlRect area);

/* Sets the center and the scale so that the network fills the area. */
void pl_network_view_fit (PlNetworkView *view);

/* With a legend, a scale bar and the credit for the map. Leaves the background as it is. */
void pl_network_view_draw (const PlNetworkView *view, cairo_t *cr);

/* The part of the area that the legend leaves. */
PlRect pl_network_view_frame (const PlNetworkView *view);

PlMapPoint pl_network_view_point (const PlNetworkView *view, PlBend place);
PlBend pl_network_view_place (const PlNetworkView *view, double x, double y);

/* The signal or the link at a point, or PL_NONE. */
int pl_network_view_find_signal (const PlNetworkView *view, double x, double y);
int pl_network_view_find_link (const PlNetworkView *view, double x, double y);
