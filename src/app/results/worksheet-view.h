/* The worksheet of one signal under the current plan, and the choice of that signal. */
#pragma once

#include "app/document/document.h"

#include <gtk/gtk.h>

#define PL_TYPE_WORKSHEET_VIEW (pl_worksheet_view_get_type ())
G_DECLARE_FINAL_TYPE (PlWorksheetView, pl_worksheet_view, PL, WORKSHEET_VIEW, GtkBox)

/* Borrows @document. */
GtkWidget *pl_worksheet_view_new (PlDocument *document);
