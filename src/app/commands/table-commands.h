/* Commands on whole tables: the table of signals as a file, and growth. */
#pragma once

#include "app/workbench/workbench.h"

/* Without a @path these ask for one. */
void pl_command_import_table (PlWorkbench *bench, const char *path);
void pl_command_export_table (PlWorkbench *bench, const char *path);

void pl_command_growth (PlWorkbench *bench, const char *unused);
