#pragma once

#include "app/document.h"

#include <adwaita.h>

#define PL_RESOURCE(name) "/io/github/platoon_timing/Platoon/" name

#define PL_TYPE_MAIN_WINDOW (pl_main_window_get_type ())
G_DECLARE_FINAL_TYPE (PlMainWindow, pl_main_window, PL, MAIN_WINDOW, AdwApplicationWindow)

PlMainWindow *pl_main_window_new (GtkApplication *application);
PlDocument *pl_main_window_get_document (PlMainWindow *self);
