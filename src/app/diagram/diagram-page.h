/* The time-space diagram of the current plan, with its timing table and the cycle curve. */
#pragma once

#include "app/diagram/diagram-area.h"
#include "app/document/optimizer.h"

#include <adwaita.h>

#define PL_TYPE_DIAGRAM_PAGE (pl_diagram_page_get_type ())
G_DECLARE_FINAL_TYPE (PlDiagramPage, pl_diagram_page, PL, DIAGRAM_PAGE, AdwBin)

/* Borrows all three. */
PlDiagramPage *pl_diagram_page_new (PlDocument *document, PlRunner *runner, PlOptimizer *optimizer);

PlDiagramArea *pl_diagram_page_get_area (PlDiagramPage *self);
