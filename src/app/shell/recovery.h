/* Keeps a copy of unsaved work in the user's state folder, to offer after a crash. */
#pragma once

#include "app/shell/window.h"

typedef struct PlRecovery PlRecovery;

PlRecovery *pl_recovery_start (PlDocument *document);

/* The window closes in good order, so the copy goes. */
void pl_recovery_stop (PlRecovery *recovery);

/* Asks about each copy that an earlier run left behind. Call it once, at the start. */
void pl_recovery_offer (PlWorkbench *bench);
