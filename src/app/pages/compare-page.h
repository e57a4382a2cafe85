/* Every method side by side, and the price of band. Any of their plans can be adopted. */
#pragma once

#include "app/document.h"
#include "app/runner.h"

#include <adwaita.h>

#define PL_TYPE_COMPARE_PAGE (pl_compare_page_get_type ())
G_DECLARE_FINAL_TYPE (PlComparePage, pl_compare_page, PL, COMPARE_PAGE, AdwBin)

/* Borrows both. */
PlComparePage *pl_compare_page_new (PlDocument *document, PlRunner *runner);

void pl_compare_page_run_methods (PlComparePage *self);
void pl_compare_page_run_trade_off (PlComparePage *self);
