/* The one way in to every method. Calls block, and may run on any thread. */
#pragma once

#include "optimize/core/request.h"
#include "optimize/sweep.h"

typedef struct {
  PlMethod method;
  PlPlan *plan;        /* rounded; NULL only in a comparison's row for a method that failed */
  gboolean optimal;    /* proved; otherwise "best found" */
  double objective;    /* the method's own, before rounding */
  double solve_s;      /* wall time */
  GArray *sweep;       /* PlSweepPoint for each feasible cycle tried, rising */
  GPtrArray *warnings; /* about the search; pl_problems_find() has those about the plan */
  gboolean ks_optimal; /* the default method: its KS-SIGNAL stage was proved at the chosen cycle */
  char *model;         /* the MILP as text, if asked for and the method has one */
} PlResult;

/* Without a plan yet. */
PlResult *pl_result_new (PlMethod method);
void pl_result_free (PlResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlResult, pl_result_free)

/* Whether it times a whole network. The others time the chosen route, and hold the rest. */
gboolean pl_method_knows_networks (PlMethod method);

/* Makes a plan for the period of @start, which supplies whatever is kept or locked. Fails with
 * PL_ERROR_NO_PLAN, naming the signal and the limit, when no plan is possible. */
PlResult *pl_optimize (const PlProject *project, const PlPlan *start, const PlRequest *request,
                       GError **error);
