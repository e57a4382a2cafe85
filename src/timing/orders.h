/* The orders in which a controller may run its phases: each protected left leads or lags. */
#pragma once

#include "model/street/arterial.h"

/* Four lefts, each leading or lagging. */
#define PL_MAX_ORDERS 16

/* Bits of the sides of a station: of the street that the route follows, and of all four lefts. */
#define PL_ROUTE_SIDES (1U << PL_SIDE_BEHIND | 1U << PL_SIDE_AHEAD)
#define PL_ALL_SIDES (PL_ROUTE_SIDES | 1U << PL_SIDE_RIGHT | 1U << PL_SIDE_LEFT)

typedef enum { PL_LEFT_FIXED, PL_LEFT_LEADS, PL_LEFT_LAGS } PlLeftOrder;

/* When the left from @leg runs, against the oncoming through. FIXED: it has no phase of its own
 * that could trade places with that through. */
PlLeftOrder pl_order_of_left (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                              int signal, int leg);

/* Swaps lead and lag of the left from @leg. FALSE, with no change, if it is fixed. */
gboolean pl_order_swap_left (const PlProject *project, const PlPlan *plan, PlTiming *timing,
                             int signal, int leg);

/* Swaps the lefts of @legs, a set of bits, as an optimizer may. FALSE, with no change, if one is
 * fixed, a pattern is not allowed or a through's green would be cut in two. */
gboolean pl_order_swap_lefts (const PlProject *project, const PlPlan *plan, PlTiming *timing,
                              int signal, guint legs);

/* The same for bits of the @sides of a station, as pl_station_leg_on() has them. */
gboolean pl_order_swap_sides (const PlProject *project, const PlPlan *plan, PlTiming *timing,
                              PlStation station, guint sides);

/* The patterns that describe the street of @leg, as its traffic sees them: one with two protected
 * lefts, two with one, and all four with none. */
guint pl_order_patterns (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                         int signal, int leg);

/* The one PlPattern to show, or PL_NONE without protected lefts on that street. */
int pl_order_pattern (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                      int signal, int leg);

/* Whether the signal allows that pattern. */
gboolean pl_order_is_allowed (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                              int signal, int leg);

/* The same of both its streets. */
gboolean pl_orders_are_allowed (const PlProject *project, const PlPlan *plan,
                                const PlTiming *timing, int signal);

/* Writes @timing in every order that swaps of the lefts at @free_sides reach and the signal allows,
 * its own order first, and returns how many. The other lefts change only as far as they must to be
 * allowed. The orders are not checked for hazards, since those depend on the splits. */
int pl_orders_list (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                    PlStation station, guint free_sides, PlTiming orders[PL_MAX_ORDERS]);
