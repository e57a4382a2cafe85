#pragma once

#include <adwaita.h>

/* The first screen: new, import, open, recent projects and samples. */
#define PL_TYPE_WELCOME (pl_welcome_get_type ())
G_DECLARE_FINAL_TYPE (PlWelcome, pl_welcome, PL, WELCOME, AdwBin)
