#pragma once

#include "app/diagram/diagram-area.h"
#include "app/document/document.h"

/* Lets the pointer and the keys change the current plan of @document, which @area shows.
 * A double click on a signal activates win.edit-signal. */
void pl_diagram_editing_attach (PlDiagramArea *area, PlDocument *document);
