/* One project in one window. */
#pragma once

#include "app/workbench/workbench.h"

#define PL_TYPE_MAIN_WINDOW (pl_main_window_get_type ())
G_DECLARE_FINAL_TYPE (PlMainWindow, pl_main_window, PL, MAIN_WINDOW, AdwApplicationWindow)

/* Returns the workbench of the new window. */
PlWorkbench *pl_main_window_open (GtkApplication *application);
