/* Yellow traps and crossing movements: what a new order or new splits must not bring about. */
#pragma once

#include "model/control/actuated-traps.h"
#include "timing/layout.h"

/* FALSE for a movement that no order could trap. */
gboolean pl_yielding_find (const PlProject *project, const PlPlan *plan, int signal, int leg,
                           PlTurn turn, PlYielding *yielding);

/* How long the oncoming through runs on after the permitted green of this left has ended,
 * by the phases' end times. 0 if there is no trap, as with a flashing yellow arrow. */
PlTime pl_trap_exposure (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                         int signal, int leg, PlTurn turn);

/* Whether the paths of two lefts or throughs cross or merge. Rights and U-turns yield, and never
 * count. */
gboolean pl_movements_cross (const PlSignal *signal, int leg, PlTurn turn, int other_leg,
                             PlTurn other_turn);

/* Phase @later may not end before phase @earlier does or, if @must_follow, start before that. */
typedef struct {
  int earlier;
  int later;
  gboolean must_follow;
} PlPrecedence;

/* The hazards that one controller could have and, in the street today, has not. */
typedef struct PlGuard PlGuard;

/* Whatever @existing has, a timing for the phasing of @plan, may stay. The guard borrows @plan. */
PlGuard *pl_guard_new (const PlProject *project, const PlPlan *plan, int controller,
                       const PlTiming *existing);

/* Whatever the plan @accepted has may stay, though its phasing may be another. */
PlGuard *pl_guard_new_after (const PlProject *project, const PlPlan *plan, int controller,
                             const PlPlan *accepted);
void pl_guard_free (PlGuard *guard);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlGuard, pl_guard_free)

/* Whether @timing is free of new hazards. If not, and other splits could mend it, @remedy (which
 * may be NULL) says how; otherwise its phases are 0. */
gboolean pl_guard_allows (const PlGuard *guard, const PlTiming *timing, PlPrecedence *remedy);
