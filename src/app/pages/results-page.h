/* What the current plan achieves, beside another plan: tables, diagrams, savings and SUMO. */
#pragma once

#include "app/pages/simulation-view.h"

#define PL_TYPE_RESULTS_PAGE (pl_results_page_get_type ())
G_DECLARE_FINAL_TYPE (PlResultsPage, pl_results_page, PL, RESULTS_PAGE, GtkBox)

/* Borrows both. */
PlResultsPage *pl_results_page_new (PlDocument *document, PlRunner *runner);

/* The plan to compare with: the user's choice, or else the one in the street. NULL if that is the
 * current plan itself, or is missing or unsound. */
const PlPlan *pl_results_page_get_before (PlResultsPage *self);

PlSimulationView *pl_results_page_get_simulation (PlResultsPage *self);

/* Turns to the simulation and starts it. */
void pl_results_page_simulate (PlResultsPage *self);
