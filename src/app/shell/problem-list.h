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

/* Gives @icon the look of the worst problem, and returns whether that is a hazard. */
gboolean pl_problems_show_worst (PlDocument *document, GtkImage *icon);
