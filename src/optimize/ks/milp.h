/* The product's form of KS-SIGNAL as a MILP. Each link picks one pair of options and one linear
 * piece of its cost. Without side rows each pair needs only its best point, and the relaxation is
 * a shortest path, which CBC proves at the root. */
#pragma once

#include "optimize/band/street.h"
#include "optimize/ks/chain.h"

/* Solver tolerances are absolute, so costs are scaled up until a preference outweighs them. */
#define PL_KS_COST_SCALE 1e4

typedef struct {
  const PlBandStreet *street; /* NULL unless bands are asked for */
  double widths[PL_N_DIRECTIONS];
  double offset_step; /* offsets are multiples of this share of the cycle; 0 for any */
  const PlPick *hint; /* a solution to start from, or NULL */
} PlKsSideRows;

/* Solves a chain of two signals or more and, if there is a solution, writes it to @picks. The model
 * goes to @model. */
PlSolution pl_ks_milp_solve (const PlKsChain *chain, const PlKsSideRows *side,
                             const PlSolveLimits *limits, PlPick *picks, PlMilp **model);
