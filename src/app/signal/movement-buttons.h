/* A button for each movement of the selected signal, which sets its right of way in one phase. */
#pragma once

#include "app/document/document.h"

#include <adwaita.h>

#define PL_TYPE_MOVEMENT_BUTTONS (pl_movement_buttons_get_type ())
G_DECLARE_FINAL_TYPE (PlMovementButtons, pl_movement_buttons, PL, MOVEMENT_BUTTONS, AdwBin)

/* Call it again after every change. There must be a selected signal. */
void pl_movement_buttons_show (PlMovementButtons *self, PlDocument *document, int phase);
