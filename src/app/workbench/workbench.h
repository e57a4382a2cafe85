/* What commands and dialogs work on: the document of one window, its jobs and its pages. */
#pragma once

#include "app/compare/compare-page.h"
#include "app/diagram/diagram-page.h"
#include "app/results/results-page.h"
#include "app/widgets/notice.h"
#include "app/widgets/support.h"
#include "edit/cells/cell-tables.h"
#include "io/text/notes.h"

/* The window owns it all. */
typedef struct {
  GtkWindow *window;
  PlDocument *document;
  PlRunner *runner;
  PlOptimizer *optimizer;
  PlNotes *import_notes; /* NULL unless the project was imported */
  PlNotice *notice;
  AdwViewStack *pages;
  GtkWidget *tables;
  PlDiagramPage *diagram;
  PlResultsPage *results;
  PlComparePage *compare;
} PlWorkbench;

/* Given NULL, a command that needs a path or a name asks the user for it. */
typedef void (*PlCommandFunc) (PlWorkbench *bench, const char *argument);

/* Fills @pages. The workbench lasts as long as @window. */
PlWorkbench *pl_workbench_new (GtkWindow *window, AdwViewStack *pages, PlNotice *notice);

/* The window is going: lets go of its job, and shows no more messages. */
void pl_workbench_close (PlWorkbench *bench);

/* NULL for a dialog. */
PlWorkbench *pl_workbench_of (GtkWindow *window);

/* FALSE while the welcome screen shows. */
gboolean pl_workbench_has_project (PlWorkbench *bench);

/* Takes @project in place of the window's, and turns to the page that suits it. */
void pl_workbench_load (PlWorkbench *bench, PlProject *project, GFile *file, gboolean modified);

/* Takes both. The file they came from still holds everything, so nothing is unsaved. */
void pl_workbench_load_import (PlWorkbench *bench, PlProject *project, PlNotes *notes);

/* "street", "tables", "diagram", "results" or "compare"; FALSE for any other name. */
gboolean pl_workbench_show_page (PlWorkbench *bench, const char *name);

/* Turns to a cell of the Tables page. */
void pl_workbench_show_cell (PlWorkbench *bench, PlCellTableKind kind, PlInputCell cell);

/* A message with a button that activates @action. */
void pl_workbench_offer (PlWorkbench *bench, const char *text, const char *button,
                         const char *action);

/* Shows an error, and prints it for a script that may be driving the window. */
void pl_workbench_fail (PlWorkbench *bench, const char *heading, const char *message);
