/* Makes the volumes that leave one signal agree with those that reach the next. */
#pragma once

#include "model/project.h"

/* Both are shares of the larger of a link's two flows. */
typedef struct {
  double allowed_pct; /* a difference that may stay, for driveways */
  double most_pct;    /* a link that differs by more is left alone, as traffic must join or leave */
} PlBalanceLimits;

#define PL_MOST_ALLOWED_PCT 50
#define PL_FULL_BALANCE ((PlBalanceLimits){0, 100})

/* Scales the volumes of @period in @project, a fresh copy, by iterative proportional fitting.
 * Signals that lack a count give way to those that have one. @notes, which may be NULL, get the
 * links that still differ, and the changes that are too large to trust. Returns how many movements
 * changed. */
int pl_edit_balance_volumes (PlProject *project, int period, PlBalanceLimits limits,
                             GPtrArray *notes);
