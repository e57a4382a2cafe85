/* The report's paper, and printing on it. */
#pragma once

#include "app/workbench/workbench.h"
#include "render/report/report.h"

/* The project's parts and paper, with the diagram and the comparison as the window shows them. */
PlReportOptions pl_printing_get_options (PlWorkbench *bench);

void pl_printing_set_portrait (PlWorkbench *bench, gboolean portrait);

/* With a path, each prints to that PDF file without asking. */
void pl_command_print_report (PlWorkbench *bench, const char *path);
void pl_command_print_diagram (PlWorkbench *bench, const char *path);

/* The diagram while that is in sight, and otherwise the report. A path always gets the report. */
void pl_command_print (PlWorkbench *bench, const char *path);
