/* The cycles that a search tries, and what a method made of each. */
#pragma once

#include "optimize/core/options.h"

typedef struct {
  PlTime cycle;
  PlMenu *menu;
  gboolean too_short; /* a longer cycle in the range serves a signal that this one does not */
  /* For the method to fill in: */
  double objective; /* NAN if not tried or without a solution */
  PlPlan *plan;     /* may be left out where the objective rules the cycle out */
  gboolean settled; /* its optimum is proved, or it is proved to have none or not to be the best */
  gboolean ks_optimal;
  PlMilp *model; /* kept only if the request asks for it */
} PlCandidate;

/* Returns a PlCandidate for each cycle that every controller can run, rising, or says which signal
 * prevents them all. With @shun_overload, a signal that no cycle serves rules out all but the
 * longest, for methods whose objective cannot see an overflowing queue. */
GPtrArray *pl_cycles_list (const PlTask *task, gboolean shun_overload, GError **error);

/* Those that are long enough, lent. */
GPtrArray *pl_cycles_long_enough (const GPtrArray *candidates);

/* Sorts by rising objective, then by rising cycle. Those without an objective come last. */
void pl_cycles_rank (GPtrArray *candidates);

/* The candidate with a plan whose objective is the least, or the largest; NULL if none has one. */
PlCandidate *pl_cycles_best (const GPtrArray *candidates, gboolean largest);

/* Takes @plan and, if the request asks for it, @model; either may be NULL. */
void pl_candidate_set (const PlTask *task, PlCandidate *candidate, double objective, PlPlan *plan,
                       PlMilp *model);

/* Turns PL_SOLVE_FAILED into an error. */
gboolean pl_candidate_check_solve (const PlCandidate *candidate, PlSolveStatus status,
                                   GError **error);
