/* Opens count files, with a view of the sheet where one must be mapped by hand. */
#pragma once

#include "app/counts/count-file.h"
#include "app/workbench/workbench.h"

/* Takes @file, which has been read. */
typedef void (*PlCountFileFunc) (PlWorkbench *bench, PlCountFile *file);

/* The window that the view goes over. */
typedef GtkWindow *(*PlCountParentFunc) (PlWorkbench *bench);

/* Gives the file at @path to @take: at once if it is understood, and else once it is mapped. Files
 * that come meanwhile wait, since the same mapping may do for them. */
void pl_sheet_dialog_open (PlWorkbench *bench, const char *path, PlCountParentFunc parent,
                           PlCountFileFunc take);

/* Takes @file, and shows it in any case. */
void pl_sheet_dialog_present (PlWorkbench *bench, PlCountFile *file, PlCountParentFunc parent,
                              PlCountFileFunc take);
