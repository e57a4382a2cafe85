/* Where the parts of a network's map lie, for the files that draw it. */
#pragma once

#include "render/map/network-view.h"

typedef struct {
  int n_points;
  PlMapPoint points[PL_MAX_BENDS + 2];
  PlRect bounds;
} PlMapLine;

typedef struct {
  PlRect frame;
  gboolean is_roomy; /* enough for the names of signals and the legs without links */
  double radius;     /* of most signals */
  double lane;       /* the width of one direction */
  PlMapPoint *signals;
  double *radii;
  PlMapLine *links; /* each from its first end to its second */
} PlMapLayout;

PlMapLayout pl_map_layout_make (const PlNetworkView *view);
void pl_map_layout_clear (PlMapLayout *layout);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlMapLayout, pl_map_layout_clear)

/* The stub that stands for a leg without a link, from its signal outward. */
gboolean pl_map_layout_has_stub (const PlNetworkView *view, const PlMapLayout *layout, int signal,
                                 int leg);
PlMapLine pl_map_layout_stub (const PlNetworkView *view, const PlMapLayout *layout, int signal,
                              int leg);

/* Whether something that reaches @margin past @bounds could show. */
gboolean pl_map_layout_shows (const PlMapLayout *layout, PlRect bounds, double margin);

/* The names of routes and signals, where they cover nothing. */
void pl_map_draw_names (const PlNetworkView *view, const PlMapLayout *layout, cairo_t *cr);
