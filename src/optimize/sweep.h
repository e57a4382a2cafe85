/* What a run made of one cycle. */
#pragma once

#include <glib.h>

typedef struct {
  double cycle_s;
  double objective;  /* the best found */
  double comparable; /* found with the same effort on every cycle, and so the one to plot; or NAN */
  gboolean too_short; /* for the demand, so it was passed over for a longer cycle */
} PlSweepPoint;
