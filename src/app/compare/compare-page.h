/* Every method side by side, and the price of band. Any of their plans can be adopted. */
#pragma once

#include "app/diagram/diagram-area.h"
#include "app/document/document.h"
#include "app/document/runner.h"

#include <adwaita.h>

#define PL_TYPE_COMPARE_PAGE (pl_compare_page_get_type ())
G_DECLARE_FINAL_TYPE (PlComparePage, pl_compare_page, PL, COMPARE_PAGE, AdwBin)

/* Borrows all three. It draws the layers of @main_diagram. */
PlComparePage *pl_compare_page_new (PlDocument *document, PlRunner *runner,
                                    PlDiagramArea *main_diagram);

void pl_compare_page_run_methods (PlComparePage *self);
void pl_compare_page_run_trade_off (PlComparePage *self);
