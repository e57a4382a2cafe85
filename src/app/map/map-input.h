/* What the pointer and the keys do on the map. */
#pragma once

#include "app/map/map-canvas.h"

/* Call it once, after pl_map_canvas_show(). */
void pl_map_input_attach (PlMapCanvas *canvas);
