/* One junction from above, north up, with a box for the volume of each movement. */
#pragma once

#include "model/project.h"
#include "render/canvas/theme.h"

typedef struct {
  const PlProject *project;
  int signal;
  const PlDemand *demand; /* NULL leaves the boxes out, for entries to take their place */
  int selected_leg;       /* or PL_NONE */
  const PlTheme *theme;
  PlRect area; /* at least 34 by 22 font sizes */

} PlJunctionView;

/* Leaves the background as it is. */
void pl_junction_view_draw (const PlJunctionView *view, cairo_t *cr);

/* Where the volume of a movement goes. Empty if there is no such movement. */
PlRect pl_junction_view_box (const PlJunctionView *view, int leg, PlTurn turn);

/* The leg at a point, or PL_NONE. */
int pl_junction_view_hit (const PlJunctionView *view, double x, double y);

/* In a lower area the panels of volumes would cover each other. In proportion to the font size. */
double pl_junction_view_least_height (const PlJunctionView *view);
