/* The street from above. Distances along it are to scale; each junction is a symbol that shows its
 * lanes and volumes where its neighbors leave room. */
#pragma once

#include "eval/problems/problems.h"
#include "render/canvas/theme.h"

/* In font sizes: the spacing at which everything shows. */
#define PL_STREET_VIEW_ROOMY 12.5

typedef struct {
  const PlProject *project;
  int period;             /* or PL_NONE to leave the volumes out */
  int first, last;        /* the stations of the arterial to draw */
  int selected;           /* a signal, or PL_NONE */
  const GArray *problems; /* PlProblems, of which unbalanced links are flagged; may be NULL */
  const PlTheme *theme;
  PlRect area;
  double origin_x; /* where the arterial's first station is, which may be outside the area */
  double scale;    /* user units for each meter */
} PlStreetView;

typedef enum {
  PL_STREET_NOTHING,
  PL_STREET_ROAD, /* or its extension, where a signal could be added */
  PL_STREET_SIGNAL,
  PL_STREET_NAME,
  PL_STREET_SPACING, /* from the signal before */
} PlStreetPart;

typedef struct {
  PlStreetPart part;
  int signal; /* or PL_NONE */
  int leg;    /* or PL_NONE */
  double position_m;
} PlStreetHit;

/* Sets the origin and the scale so that the stations from first to last fill the area. */
void pl_street_view_fit (PlStreetView *view);

/* Leaves the background as it is. */
void pl_street_view_draw (const PlStreetView *view, cairo_t *cr);

/* A faint junction at @position_m with its distances, to show what a click would add. */
void pl_street_view_draw_preview (const PlStreetView *view, cairo_t *cr, double position_m);

PlStreetHit pl_street_view_hit (const PlStreetView *view, double x, double y);

/* Where a signal, its name or its spacing is. */
PlRect pl_street_view_box (const PlStreetView *view, PlStreetPart part, int signal);

/* The sentence about the unbalanced link behind @signal, or NULL. */
const char *pl_street_view_link_warning (const PlStreetView *view, int signal);
