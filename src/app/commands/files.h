/* Starting, opening, importing and saving projects. */
#pragma once

#include "app/commands/commands.h"
#include "io/utdf/utdf.h"

/* The window's data that holds the PlNotes of its project's import. */
#define PL_IMPORT_NOTES_KEY "import-notes"

/* Calls @then once there is nothing unsaved, or the user has let it go. */
void pl_files_confirm_discard (PlWorkbench *bench, PlCommandFunc then, const char *argument);

/* Imports the signals of a comma-separated list, or the file's only chain if that is empty. */
void pl_files_import (PlWorkbench *bench, const char *path, const char *signal_ids);

/* Imports a street of @network and shows the notes. */
void pl_files_import_street (PlWorkbench *bench, const PlNetwork *network,
                             const char *const *signal_ids);

/* @practice_name is "us" or "korean". */
void pl_command_new (PlWorkbench *bench, const char *practice_name);
void pl_command_open (PlWorkbench *bench, const char *path);
void pl_command_open_sample (PlWorkbench *bench, const char *name);
void pl_command_import (PlWorkbench *bench, const char *path);
void pl_command_import_notes (PlWorkbench *bench, const char *unused);
void pl_command_save (PlWorkbench *bench, const char *unused);
void pl_command_save_as (PlWorkbench *bench, const char *path);
