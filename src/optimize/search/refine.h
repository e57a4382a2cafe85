/* The default method's search on one cycle, at three depths. All are deterministic. @controllers is
 * the tour of the climb's model, or a stretch of it. */
#pragma once

#include "optimize/search/climb.h"

/* One pass over all splits and links: enough to rank a cycle. */
void pl_refine_briefly (PlClimb *climb);

/* Every kind of move, until none helps. */
void pl_refine_fully (PlClimb *climb, const GArray *controllers);

/* Upsets a few signals at a time and lets them settle, again and again, to get out of the valley
 * that a full refinement ends in. Then tries new orders at neighbors together. */
void pl_refine_deeply (PlClimb *climb, const GArray *controllers, guint32 seed);
