/* A PlMilp as text for other solvers, the same in every locale. */
#pragma once

#include "milp/milp.h"

/* CPLEX LP format. */
char *pl_milp_to_lp (const PlMilp *milp);

/* Free MPS format. */
char *pl_milp_to_mps (const PlMilp *milp);
