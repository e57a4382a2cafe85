#pragma once

#include "io/utdf/utdf.h"
#include "render/canvas/theme.h"

/* The signals of @network as dots, its PlUtdfStreets as lines, and @chosen, if any, on top. */
void pl_network_map_draw (cairo_t *cr, const PlTheme *theme, PlRect area,
                          const PlUtdfNetwork *network, const GPtrArray *arterials,
                          const PlUtdfStreet *chosen);

/* The index of the signal at @x, @y, or PL_NONE. */
int pl_network_map_hit (PlRect area, const PlUtdfNetwork *network, double x, double y);
