/* A time-space diagram to look at: it pans, zooms and tells the times under the pointer.
 *
 * Signal: "view-changed" */
#pragma once

#include "render/diagram/diagram.h"

#include <gtk/gtk.h>

#define PL_TYPE_DIAGRAM_AREA (pl_diagram_area_get_type ())
G_DECLARE_FINAL_TYPE (PlDiagramArea, pl_diagram_area, PL, DIAGRAM_AREA, GtkDrawingArea)

/* Keeps what it needs of both. With NULL for both it shows nothing. */
void pl_diagram_area_show (PlDiagramArea *self, const PlProject *project, const PlPlan *plan);

const PlDiagramView *pl_diagram_area_get_view (PlDiagramArea *self);
void pl_diagram_area_set_view (PlDiagramArea *self, const PlDiagramView *view);

/* From now on shows the layers and the axes that are chosen for @leader. */
void pl_diagram_area_follow (PlDiagramArea *self, PlDiagramArea *leader);

/* The diagram as it is on screen, borrowed until the next change; NULL while there is none. */
const PlDiagram *pl_diagram_area_get_diagram (PlDiagramArea *self);

/* During a drag, frames are drawn fast rather than smooth. */
void pl_diagram_area_set_moving (PlDiagramArea *self, gboolean moving);

/* About the middle. */
void pl_diagram_area_zoom (PlDiagramArea *self, double factor);

/* Back to the whole street from time zero. */
void pl_diagram_area_fit (PlDiagramArea *self);
