/* The map with its tools, and the choice of what it shows. */
#pragma once

#include "app/map/map-canvas.h"

#define PL_TYPE_MAP_PANE (pl_map_pane_get_type ())
G_DECLARE_FINAL_TYPE (PlMapPane, pl_map_pane, PL, MAP_PANE, GtkBox)

/* Call it once. @menu is about the selected signal. */
PlMapCanvas *pl_map_pane_show (PlMapPane *self, PlDocument *document, GMenuModel *menu);
