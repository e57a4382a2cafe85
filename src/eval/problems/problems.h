/* What an engineer should know about a plan before it goes into the street. */
#pragma once

#include "eval/measures/evaluate.h"

typedef enum {
  PL_PROBLEM_NEEDS_REPAIR,
  PL_PROBLEM_CONFLICT, /* crossing movements are protected at once */
  PL_PROBLEM_YELLOW_TRAP,
  PL_PROBLEM_SHORT_SPLIT,
  PL_PROBLEM_SHORT_PEDESTRIAN_TIME,
  PL_PROBLEM_SHORT_YELLOW,
  PL_PROBLEM_UNPROTECTED_CROSSING, /* a side street is cut that has no pedestrian times */
  PL_PROBLEM_NO_COMPARISON,        /* the signal needs repair in the plan in the street */
  PL_PROBLEM_FED_BY_STAND_IN,      /* the signal upstream needs repair */
  PL_PROBLEM_PATTERN_NOT_ALLOWED,
  PL_PROBLEM_NOT_COORDINATED,
  PL_PROBLEM_NO_VOLUMES,
  PL_PROBLEM_NO_SERVICE,
  PL_PROBLEM_IMPOSSIBLE_VOLUME,
  PL_PROBLEM_OVER_CAPACITY,
  PL_PROBLEM_WORSE_LOS,    /* falls to E or F, unless one of the last two says so too */
  PL_PROBLEM_UNEVEN_LANES, /* by a stated share of a shared lane */
  PL_PROBLEM_LONG_QUEUE,
  PL_PROBLEM_UNBALANCED_LINK,
} PlProblemKind;

typedef struct {
  PlProblemKind kind;
  int signal;
  int leg;       /* or PL_NONE */
  int turn;      /* or PL_NONE */
  int phase;     /* or 0 */
  char *message; /* a translated sentence that names the signal */
} PlProblem;

/* An error is a matter of safety, to be checked before the plan runs. The rest are warnings. */
static inline gboolean
pl_problem_is_error (const PlProblem *problem)
{
  return problem->kind <= PL_PROBLEM_SHORT_YELLOW;
}

/* Returns PlProblems, the gravest kinds first and each kind in outbound order. The array owns the
 * messages. Levels of service are set against those of the period's plan in the street. */
GArray *pl_problems_find (const PlProject *project, const PlPlan *plan,
                          const PlEvaluation *evaluation);

/* The same for a caller that has evaluated the plan in the street already. @existing is NULL if
 * there is none to compare with. */
GArray *pl_problems_find_against (const PlProject *project, const PlPlan *plan,
                                  const PlEvaluation *evaluation, const PlEvaluation *existing);
