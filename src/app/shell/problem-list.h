/* The live list of what is wrong with the current plan.
 *
 * Signal: "problem-chosen" (const PlProblem *) */
#pragma once

#include "app/document/optimizer.h"

#include <adwaita.h>

#define PL_TYPE_PROBLEM_LIST (pl_problem_list_get_type ())
G_DECLARE_FINAL_TYPE (PlProblemList, pl_problem_list, PL, PROBLEM_LIST, AdwBin)

/* Borrows both. */
GtkWidget *pl_problem_list_new (PlDocument *document, PlOptimizer *optimizer);
