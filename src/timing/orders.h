/* The orders in which a controller may run its phases: each protected left leads or lags. */
#pragma once

#include "model/project.h"

/* Four lefts, each leading or lagging. */
#define PL_MAX_ORDERS 16

typedef enum { PL_LEFT_FIXED, PL_LEFT_LEADS, PL_LEFT_LAGS } PlLeftOrder;

/* When the left from @leg runs, against the oncoming through. FIXED: it has no phase of its own
 * that could trade places with that through. */
PlLeftOrder pl_order_of_left (const PlProject *project, const PlTiming *timing, int signal,
                              int leg);

/* Swaps lead and lag of the left from @leg. FALSE, with no change, if it is fixed. */
gboolean pl_order_swap_left (const PlProject *project, PlTiming *timing, int signal, int leg);

/* Swaps the lefts of @legs, a set of bits, as an optimizer may. FALSE, with no change, if one is
 * fixed, the pattern is not allowed or a through's green would be cut in two. */
gboolean pl_order_swap_lefts (const PlProject *project, PlTiming *timing, int signal, guint legs);

/* The patterns that describe @timing's arterial: one with two protected lefts, two with one, and
 * all four with none. */
guint pl_order_patterns (const PlProject *project, const PlTiming *timing, int signal);

/* The one PlPattern to show, or PL_NONE without protected lefts on the arterial. */
int pl_order_pattern (const PlProject *project, const PlTiming *timing, int signal);

/* Writes @timing in every order that swaps reach and the signal's patterns allow, its own order
 * first, and returns how many. The cross street's lefts stay unless @both_streets. The orders are
 * not checked for hazards, since those depend on the splits. */
int pl_orders_list (const PlProject *project, int controller, const PlTiming *timing,
                    gboolean both_streets, PlTiming orders[PL_MAX_ORDERS]);
