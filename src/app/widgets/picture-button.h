/* Buttons that show a small drawing over a caption. */
#pragma once

#include "render/canvas/theme.h"

#include <gtk/gtk.h>

/* Fills @button, and returns the caption. @draw gets the button as its data. */
GtkLabel *pl_picture_button_fill (gpointer button, int width, int height,
                                  GtkDrawingAreaDrawFunc draw);

void pl_picture_button_redraw (gpointer button);

/* The color of text in @widget. */
PlColor pl_widget_ink (gpointer widget);
