/* The current plan in other programs' formats. Given no path, each asks for one. */
#pragma once

#include "app/workbench/workbench.h"

void pl_command_export_pdf (PlWorkbench *bench, const char *path);
void pl_command_export_xlsx (PlWorkbench *bench, const char *path);
void pl_command_export_diagram_pdf (PlWorkbench *bench, const char *path);
void pl_command_export_svg (PlWorkbench *bench, const char *path);
void pl_command_export_png (PlWorkbench *bench, const char *path);
void pl_command_export_utdf (PlWorkbench *bench, const char *path);
void pl_command_export_sumo (PlWorkbench *bench, const char *folder);
void pl_command_export_model (PlWorkbench *bench, const char *path);
void pl_command_copy_diagram (PlWorkbench *bench, const char *unused);
