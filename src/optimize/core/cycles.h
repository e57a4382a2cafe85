/* The cycles that a search tries, and what a method made of each. */
#pragma once

#include "optimize/core/options.h"

/* With a usual PHF, a peak quarter hour at this v/c still clears within the hour. */
#define PL_SLIGHT_OVERLOAD 1.1

typedef struct {
  PlTime cycle;
  PlCycleOptions *options;
  double most_saturation; /* at which it serves a signal */
  gboolean too_short;     /* a longer cycle in the range serves a signal that this one does not */
  /* For the method to fill in: */
  double objective;   /* NAN if not tried or without a solution */
  double first_round; /* the objective before a method searched some cycles more deeply; or NAN */
  PlPlan *plan;       /* may be left out where the objective rules the cycle out */
  gboolean settled; /* its optimum is proved, or it is proved to have none or not to be the best */
  gboolean ks_optimal;
  gboolean preferred; /* chosen for more than its objective */
  PlMilp *model;      /* kept only if the request asks for it */
} PlCandidateCycle;

/* Every method has this one shape: it fills in the candidates that it tries. The one with the best
 * objective among those with a plan is the result, and optimal if all are settled. */
typedef gboolean (*PlMethodFunc) (const PlTask *task, GPtrArray *candidates, GError **error);

/* The PlTimes that the settings ask for, rising, whether the signals can run them or not. */
GArray *pl_cycles_in_range (const PlTask *task);

/* Adds @cycle to such a list, unless it is there. */
void pl_cycles_insert (GArray *cycles, PlTime cycle);

/* Returns a PlCandidateCycle for each cycle that every controller can run, rising, or says which
 * signal prevents them all. With @shun_overload, a signal that no cycle serves rules out all but
 * the longest, for methods whose objective cannot see an overflowing queue. The others may weigh
 * a slight overload in the peak quarter hour against a longer cycle. */
GPtrArray *pl_cycles_list (const PlTask *task, gboolean shun_overload, GError **error);

gboolean pl_candidate_cycle_serves (const PlCandidateCycle *candidate, int controller);

/* Those that are long enough. The array borrows them. */
GPtrArray *pl_cycles_long_enough (const GPtrArray *candidates);

/* Sorts by rising objective, then by rising cycle. Those without an objective come last. */
void pl_cycles_rank (GPtrArray *candidates);

/* The preferred candidate, or else the one with a plan whose objective is the least, or the
 * largest; NULL if none has one. */
PlCandidateCycle *pl_cycles_best (const GPtrArray *candidates, gboolean largest);

/* Takes @plan and, if the request asks for it, @model; either may be NULL. */
void pl_candidate_cycle_set (const PlTask *task, PlCandidateCycle *candidate, double objective,
                             PlPlan *plan, PlMilp *model);

/* Turns PL_SOLVE_FAILED into an error. */
gboolean pl_candidate_cycle_check_solve (const PlCandidateCycle *candidate, PlSolveStatus status,
                                         GError **error);
