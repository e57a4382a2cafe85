/* Buttons beside the diagram, one at each signal where another route crosses, that go to it. */
#pragma once

#include "app/diagram/diagram-area.h"
#include "app/document/document.h"

/* @area is the child of @overlay, which keeps the buttons in step with @document. */
void pl_crossings_attach (GtkOverlay *overlay, PlDiagramArea *area, PlDocument *document);
