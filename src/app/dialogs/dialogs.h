/* The window's dialogs, each in the file of its name. */
#pragma once

#include "app/workbench/workbench.h"
#include "io/input.h"

void pl_new_dialog_present (PlWorkbench *bench);

typedef void (*PlImportFunc) (PlWorkbench *bench, const PlInput *input, PlChoice choice);

/* Takes @input, a network or a map, and calls @import with what the user chooses from it. */
void pl_import_dialog_present (PlWorkbench *bench, PlInput *input, PlImportFunc import);
void pl_notes_dialog_present (PlWorkbench *bench, const PlNotes *notes);

void pl_command_properties (PlWorkbench *bench, const char *unused);
void pl_command_route_properties (PlWorkbench *bench, const char *unused);
void pl_command_settings (PlWorkbench *bench, const char *unused);
void pl_command_plans (PlWorkbench *bench, const char *unused);
void pl_command_report (PlWorkbench *bench, const char *unused);
void pl_command_suggest_zones (PlWorkbench *bench, const char *unused);
void pl_command_drives (PlWorkbench *bench, const char *unused);
void pl_command_load_drives (PlWorkbench *bench, const char *path);
void pl_command_help (PlWorkbench *bench, const char *unused);
void pl_command_shortcuts (PlWorkbench *bench, const char *unused);
void pl_command_about (PlWorkbench *bench, const char *unused);
