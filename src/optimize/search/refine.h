/* The default method's search on one cycle, at three depths. All are deterministic. */
#pragma once

#include "optimize/search/climb.h"

/* One pass over the splits and the links: enough to rank a cycle. */
void pl_refine_briefly (PlClimb *climb);

/* Every kind of move, until none helps. */
void pl_refine_fully (PlClimb *climb);

/* Upsets a few signals at a time and lets them settle, @n_kicks times, to get out of the valley
 * that a full refinement ends in. Then tries new orders at neighbors together. */
void pl_refine_deeply (PlClimb *climb, int n_kicks, guint32 seed);
