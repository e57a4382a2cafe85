#pragma once

#include "app/document.h"
#include "app/widgets/diagram-area.h"

/* Lets the pointer and the keys change the current plan of @document, which @area shows.
 * A double click on a signal activates win.edit-signal. */
void pl_diagram_editing_attach (PlDiagramArea *area, PlDocument *document);
