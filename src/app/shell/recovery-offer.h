/* Offers the work that a crash left unsaved. */
#pragma once

#include "app/workbench/workbench.h"

/* Asks about each copy that an earlier run left behind. Call it once, at the start. */
void pl_recovery_offer (PlWorkbench *bench);
