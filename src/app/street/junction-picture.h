/* The selected junction with an entry for each volume. Enter leads on through the volumes, and from
 * the last to the next signal.
 *
 * Signal: "leg-clicked" (leg) */
#pragma once

#include "app/document/document.h"

#include <gtk/gtk.h>

#define PL_TYPE_JUNCTION_PICTURE (pl_junction_picture_get_type ())
G_DECLARE_FINAL_TYPE (PlJunctionPicture, pl_junction_picture, PL, JUNCTION_PICTURE, GtkWidget)

/* Call it once. */
void pl_junction_picture_show (PlJunctionPicture *self, PlDocument *document);

/* @leg may be PL_NONE. */
void pl_junction_picture_highlight (PlJunctionPicture *self, int leg);
