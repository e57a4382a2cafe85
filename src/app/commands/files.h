/* Starting, opening, importing and saving projects. */
#pragma once

#include "app/workbench/workbench.h"

/* Calls @then once there is nothing unsaved, or the user has let it go. */
void pl_files_confirm_discard (PlWorkbench *bench, PlCommandFunc then, const char *argument);

/* Imports the signals of a comma-separated list, or the file's only chain if that is empty. */
void pl_files_import (PlWorkbench *bench, const char *path, const char *signal_ids);

/* @practice_name is "us" or "korean". */
void pl_command_new (PlWorkbench *bench, const char *practice_name);
void pl_command_open (PlWorkbench *bench, const char *path);
void pl_command_open_sample (PlWorkbench *bench, const char *name);
void pl_command_import (PlWorkbench *bench, const char *path);
void pl_command_import_period (PlWorkbench *bench, const char *path);
void pl_command_import_notes (PlWorkbench *bench, const char *unused);
void pl_command_keep_locks (PlWorkbench *bench, const char *unused);
void pl_command_save (PlWorkbench *bench, const char *unused);
void pl_command_save_as (PlWorkbench *bench, const char *path);
