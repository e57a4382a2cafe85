/* The bar under every page: the choice of plan, its main figures, the progress of a job and the
 * number of problems. */
#pragma once

#include "app/document/document.h"
#include "app/document/runner.h"

#include <gtk/gtk.h>

#define PL_TYPE_PLAN_BAR (pl_plan_bar_get_type ())
G_DECLARE_FINAL_TYPE (PlPlanBar, pl_plan_bar, PL, PLAN_BAR, GtkBox)

/* Borrows both. */
GtkWidget *pl_plan_bar_new (PlDocument *document, PlRunner *runner);
