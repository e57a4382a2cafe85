/* The pavement of one junction, with its markings: what the street and the junction views share. */
#pragma once

#include "model/street/arterial.h"
#include "model/street/widths.h"
#include "render/canvas/theme.h"

typedef struct {
  gboolean present;
  gboolean crosswalk;
  double angle_deg;
  PlLanes lanes;
  PlLanes exits;
  double stop;  /* from the center to where the leg clears its neighbors */
  double reach; /* to where it is cut off */
} PlPavedLeg;

static inline int
pl_paved_leg_count_lanes (const PlPavedLeg *leg)
{
  return pl_lanes_count_all (&leg->lanes) + pl_lanes_count_all (&leg->exits);
}

typedef struct {
  double x, y;
  double lane_width;
  gboolean squared;
  PlPavedLeg sides[PL_MAX_LEGS]; /* by side */
} PlPavement;

/* A @squared junction is a symbol: four legs at right angles, and any others as plain diagonals.
 * The reaches start at 0. */
PlPavement pl_pavement_lay_out (const PlProject *project, PlStation station, double x, double y,
                                double lane_width, gboolean squared);

/* From the median to the curb of the arriving and of the leaving lanes. */
double pl_pavement_arriving_width (const PlPavement *pavement, int side);
double pl_pavement_leaving_width (const PlPavement *pavement, int side);

static inline PlColor
pl_pavement_bus_color (const PlTheme *theme)
{
  return pl_color_fade (theme->red, 0.6);
}

void pl_pavement_draw (cairo_t *cr, const PlTheme *theme, const PlPavement *pavement);

/* Lane lines, stop lines, crosswalks, bus lanes and an arrow in each lane. */
void pl_pavement_draw_markings (cairo_t *cr, const PlTheme *theme, const PlPavement *pavement);

/* Tints the arriving lanes of @side. */
void pl_pavement_draw_highlight (cairo_t *cr, const PlTheme *theme, const PlPavement *pavement,
                                 int side);

/* The side under a point outside the middle, or PL_NONE. */
int pl_pavement_hit (const PlPavement *pavement, double x, double y);
