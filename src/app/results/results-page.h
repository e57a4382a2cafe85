/* What the current plan achieves, beside another plan: tables, diagrams, savings and SUMO. */
#pragma once

#include "app/diagram/diagram-area.h"
#include "app/document/document.h"
#include "app/document/optimizer.h"

#include <gtk/gtk.h>

#define PL_TYPE_RESULTS_PAGE (pl_results_page_get_type ())
G_DECLARE_FINAL_TYPE (PlResultsPage, pl_results_page, PL, RESULTS_PAGE, GtkBox)

/* Borrows all three. It draws the layers of @main_diagram. */
PlResultsPage *pl_results_page_new (PlDocument *document, PlRunner *runner, PlOptimizer *optimizer,
                                    PlDiagramArea *main_diagram);

/* The plan to compare with: the user's choice, or else the one in the street. NULL if that is the
 * current plan itself, or is missing or unsound. */
const PlPlan *pl_results_page_get_before (PlResultsPage *self);

/* What SUMO measured of a network's current plan, for the report; or NULL. */
GPtrArray *pl_results_page_get_simulation (PlResultsPage *self);

/* The scenario that a simulation would run. */
void pl_results_page_export_scenario (PlResultsPage *self, const char *folder);

/* Turns to the simulation and starts it. */
void pl_results_page_simulate (PlResultsPage *self);
