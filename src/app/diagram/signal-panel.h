#pragma once

#include "app/document/document.h"

#include <gtk/gtk.h>

/* The selected signal beside the diagram: its splits, offset, cycle, order, locks and zone.
 * Borrows @document. */
#define PL_TYPE_SIGNAL_PANEL (pl_signal_panel_get_type ())
G_DECLARE_FINAL_TYPE (PlSignalPanel, pl_signal_panel, PL, SIGNAL_PANEL, GtkBox)

GtkWidget *pl_signal_panel_new (PlDocument *document);
