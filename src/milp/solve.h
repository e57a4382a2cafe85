/* Solves a PlMilp with CBC. Solves may run side by side on several threads. */
#pragma once

#include "milp/milp.h"

G_BEGIN_DECLS

typedef enum {
  PL_SOLVE_OPTIMAL,
  PL_SOLVE_INFEASIBLE,
  PL_SOLVE_STOPPED, /* by a limit or by cancelling, with or without a solution */
  PL_SOLVE_FAILED,  /* the model was not finite, or CBC broke down or gave a wrong answer */
} PlSolveStatus;

typedef struct {
  int max_nodes;             /* 0 for no limit; unlike a deadline, it always stops at one place */
  gint64 deadline_us;        /* of g_get_monotonic_time(); 0 for none */
  GCancellable *cancellable; /* may be NULL */
  gboolean cuts;             /* worth their time only where big-M rows make the relaxation weak */
} PlSolveLimits;

typedef struct {
  PlSolveStatus status;
  double *values; /* checked against the model, with integers exact; NULL without a solution */
  double objective;
} PlSolution;

/* Columns with a hint are first fixed at it, and the rest solved, for a solution to start from. */
PlSolution pl_milp_solve (const PlMilp *milp, const PlSolveLimits *limits);

/* That first step alone. It proves nothing about the model, so its status is never optimal. */
PlSolution pl_milp_complete_hints (const PlMilp *milp, const PlSolveLimits *limits);

void pl_solution_clear (PlSolution *solution);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlSolution, pl_solution_clear)

G_END_DECLS
