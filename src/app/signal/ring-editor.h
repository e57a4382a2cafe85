/* The rings of the selected signal. A phase is dragged to another place, or by its end to another
 * split. Its keys use the "phase" actions of the window around it.
 *
 * Signal: "phase-chosen" */
#pragma once

#include "app/document/document.h"

#include <gtk/gtk.h>

#define PL_TYPE_RING_EDITOR (pl_ring_editor_get_type ())
G_DECLARE_FINAL_TYPE (PlRingEditor, pl_ring_editor, PL, RING_EDITOR, GtkDrawingArea)

/* Call it once. */
void pl_ring_editor_show (PlRingEditor *self, PlDocument *document);

/* Always a phase in use; 0 only without a signal. */
int pl_ring_editor_get_phase (PlRingEditor *self);
void pl_ring_editor_set_phase (PlRingEditor *self, int phase);
