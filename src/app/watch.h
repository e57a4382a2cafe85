#pragma once

#include "app/document.h"

#include <gtk/gtk.h>

/* Calls @refresh (@widget) when the widget first shows and after each change of @document.
 * A hidden widget waits until it shows again, so it costs nothing during a drag elsewhere. */
void pl_watch_document (PlDocument *document, gpointer widget, GCallback refresh);
