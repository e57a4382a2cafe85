/* Where north is in the picture of a street, which has outbound pointing to the right. */
#pragma once

#include "model/project.h"
#include "render/canvas/theme.h"

/* Counterclockwise from the right. A project knows its bearings only from the names of the
 * approaches, which on a diagonal street change from junction to junction; those that fit the
 * street's general heading all get that. */
double pl_compass_north_deg (const PlProject *project, int signal);

/* A small arrow, centered on @x, @y. */
void pl_compass_draw (cairo_t *cr, const PlTheme *theme, double north_deg, double x, double y);
