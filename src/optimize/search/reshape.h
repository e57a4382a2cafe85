/* Moves that change what one controller runs: its splits, its order, or a half cycle. */
#pragma once

#include "optimize/search/climb.h"

/* Each returns whether it improved the plan. */

/* Hands seconds from phase to phase for as long as that helps. */
gboolean pl_reshape_splits (PlClimb *climb, int controller);

/* Tries each left, and each street's pair of lefts, the other way round. */
gboolean pl_reshape_order (PlClimb *climb, int controller);

/* The same, with new splits for each order before it is judged. */
gboolean pl_reshape_order_and_splits (PlClimb *climb, int controller);

/* Tries other orders on the arterial at this signal and the next at once, since neighbors often
 * suit each other only in pairs. */
gboolean pl_reshape_order_with_next (PlClimb *climb, int controller);

/* Tries a minor signal on half the cycle, or one that is there on the whole. */
gboolean pl_reshape_cycle (PlClimb *climb, int controller);

/* Swaps lead and lag of the lefts at @sides in the trial, as pl_order_swap_sides() does. FALSE if
 * that is not possible, allowed or safe. */
gboolean pl_reshape_propose_swap (PlClimb *climb, int controller, guint sides);
