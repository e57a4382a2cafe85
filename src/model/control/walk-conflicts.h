/* Traffic that may drive over a crosswalk, without yielding, while people walk on it. */
#pragma once

#include "model/control/phasing.h"

typedef struct {
  int leg; /* PL_NONE for no conflict */
  PlTurn turn;
} PlWalkConflict;

/* A movement that does so if people cross @leg in @phase. Rings are not in step, so any phase that
 * can run beside @phase counts. A turn under its approach's circular green yields. */
PlWalkConflict pl_walk_find_conflict (const PlSignal *signal, const PlPhasing *phasing,
                                      const PlAssignment *assignment, int leg, int phase);

/* The conflict of the crosswalk over @leg in its own phase, if that has a walk. Files seldom say
 * which legs have crosswalks. Where no length is known, a conflict therefore counts only if a turn
 * crosses every leg that the walk could be for. */
PlWalkConflict pl_crosswalk_find_conflict (const PlSignal *signal, const PlPhasing *phasing,
                                           const PlAssignment *assignment, int leg);
