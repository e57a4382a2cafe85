/* Runs plans in SUMO and shows the outcome. */
#pragma once

#include "app/document/document.h"
#include "app/document/runner.h"

#include <adwaita.h>

#define PL_TYPE_SIMULATION_VIEW (pl_simulation_view_get_type ())
G_DECLARE_FINAL_TYPE (PlSimulationView, pl_simulation_view, PL, SIMULATION_VIEW, AdwBin)

/* Borrows both. */
PlSimulationView *pl_simulation_view_new (PlDocument *document, PlRunner *runner);

/* The current plan, and @before unless that is NULL. */
void pl_simulation_view_run (PlSimulationView *self, const PlPlan *before);

/* Writes the same scenario into @folder instead of running it. */
void pl_simulation_view_export (PlSimulationView *self, const PlPlan *before, const char *folder);

/* The PlTables of the last run, or NULL if that is not about the current plan. */
GPtrArray *pl_simulation_view_get_tables (PlSimulationView *self);
