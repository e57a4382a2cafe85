/* One project in one window. */
#pragma once

#include "app/compare/compare-page.h"
#include "app/diagram/diagram-page.h"
#include "app/results/results-page.h"
#include "app/widgets/support.h"
#include "edit/cells/cell-tables.h"

#define PL_TYPE_MAIN_WINDOW (pl_main_window_get_type ())
G_DECLARE_FINAL_TYPE (PlMainWindow, pl_main_window, PL, MAIN_WINDOW, AdwApplicationWindow)

/* What the window's commands work on. The window owns it all. */
typedef struct {
  GtkWindow *window;
  PlDocument *document;
  PlRunner *runner;
  PlOptimizer *optimizer;
  PlDiagramPage *diagram;
  PlResultsPage *results;
  PlComparePage *compare;
} PlWorkbench;

PlMainWindow *pl_main_window_new (GtkApplication *application);
PlWorkbench *pl_main_window_get_workbench (PlMainWindow *self);

/* FALSE while the welcome screen shows. */
gboolean pl_workbench_has_project (PlWorkbench *bench);

/* Takes @project in place of the window's, and turns to the page that suits it. */
void pl_workbench_load (PlWorkbench *bench, PlProject *project, GFile *file, gboolean modified);

/* "street", "tables", "diagram", "results" or "compare"; FALSE for any other name. */
gboolean pl_workbench_show_page (PlWorkbench *bench, const char *name);

/* Turns to a cell of the Tables page. */
void pl_workbench_show_cell (PlWorkbench *bench, PlCellTableKind kind, PlInputCell cell);

/* A message with a button that activates @action. */
void pl_workbench_offer (PlWorkbench *bench, const char *text, const char *button,
                         const char *action);

/* Shows an error, and prints it for a script that may be driving the window. */
void pl_workbench_fail (PlWorkbench *bench, const char *heading, const char *message);
