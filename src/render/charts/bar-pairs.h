/* A bar chart of one figure before and after, with the values written on it. */
#pragma once

#include "render/canvas/theme.h"

typedef struct {
  const char *name;
  double before, after; /* not negative; NAN leaves the bar out */
} PlBarPair;

/* With a NULL @before_title there are single bars and no key. Leaves the background as it is. */
void pl_bar_pairs_draw (cairo_t *cr, const PlTheme *theme, PlRect area, const PlBarPair *pairs,
                        int count, const char *before_title, const char *after_title);
