/* Commands on whole tables: the table of signals as a file, growth and phase numbers. */
#pragma once

#include "app/workbench/workbench.h"

/* Without a @path these ask for one. */
void pl_command_import_table (PlWorkbench *bench, const char *path);
void pl_command_export_table (PlWorkbench *bench, const char *path);

void pl_command_growth (PlWorkbench *bench, const char *unused);
void pl_command_phase_numbering (PlWorkbench *bench, const char *unused);
