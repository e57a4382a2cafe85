#pragma once

#include "edit/cells/cell-tables.h"
#include "eval/problems/problems.h"

/* The cell in which @problem is most readily mended, and the table that holds it. */
PlInputCell pl_problem_cell (const PlProject *project, const PlProblem *problem,
                             PlCellTableKind *kind);
