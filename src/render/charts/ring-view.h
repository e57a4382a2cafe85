/* The ring-and-barrier diagram of one controller, to scale along its cycle. */
#pragma once

#include "model/project.h"
#include "render/canvas/theme.h"

typedef struct {
  const PlProject *project;
  const PlPlan *plan; /* for its phasing */
  const PlTiming *timing;
  int signal;   /* its controller is shown, with the movements of all its junctions as arrows */
  int selected; /* a phase to highlight, or 0 */
  const PlTheme *theme;
  PlRect area;
} PlRingView;

typedef struct {
  int phase;       /* or 0 */
  gboolean at_end; /* on its end: drag with pl_adjust_phase_end() */
} PlRingHit;

/* The height that suits the controller's number of rings. The area is not read. */
double pl_ring_view_height (const PlRingView *view);

/* Leaves the background as it is. */
void pl_ring_view_draw (const PlRingView *view, cairo_t *cr);

PlRingHit pl_ring_view_hit (const PlRingView *view, double x, double y);

/* The box of a phase in use. */
PlRect pl_ring_view_phase_box (const PlRingView *view, int phase);

/* The time that a drag by @dx covers. */
double pl_ring_view_drag_s (const PlRingView *view, double dx);
