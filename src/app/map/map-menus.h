/* The menus of the map. They name signals and zones, so each is made when it is opened. */
#pragma once

#include "app/document/document.h"

/* The streets, links and zone of the selected signal. */
GMenu *pl_map_signal_menu_new (PlDocument *document);

/* Of the chosen route. */
GMenu *pl_map_route_menu_new (PlDocument *document);
