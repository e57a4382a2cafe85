/* The files that a window has read, and what it says as it writes others. */
#pragma once

#include "app/workbench/workbench.h"
#include "io/sources.h"

PlSources *pl_workbench_sources (PlWorkbench *bench);

/* Says why not, if it returns FALSE. */
gboolean pl_workbench_may_write (PlWorkbench *bench, const char *path, PlFileKind kind);

/* @warnings are what the file could not hold. */
void pl_workbench_announce_export (PlWorkbench *bench, const char *path, const GPtrArray *warnings);
