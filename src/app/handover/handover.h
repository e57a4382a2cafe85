/* The commands for what goes to and comes from a cabinet, and for the page that it is printed on.
 */
#pragma once

#include "app/workbench/workbench.h"

void pl_command_ring_timing (PlWorkbench *bench, const char *unused);
void pl_command_import_police_table (PlWorkbench *bench, const char *path);
void pl_command_export_police_table (PlWorkbench *bench, const char *path);
void pl_command_page_setup (PlWorkbench *bench, const char *unused);
