/* How the map is worked on, and what it shows. */
#pragma once

#include "render/map/network-view.h"

/* What the pointer does. */
typedef enum {
  PL_TOOL_SELECT,
  PL_TOOL_DRAW,
  PL_TOOL_ROUTE_START,  /* picks the first signal of a new route, */
  PL_TOOL_ROUTE_NEXT,   /* then the second, */
  PL_TOOL_ROUTE_EXTEND, /* and then further ones */
  PL_TOOL_ZONE,         /* puts signals into the zone that stands out */
  PL_N_TOOLS,
} PlMapTool;

typedef struct {
  PlMapColoring coloring;
  gboolean shows_existing; /* the plan in the street, where that is not the current one */
  gboolean shows_zone;     /* of the selected signal, in place of the chosen route */
} PlMapLook;
