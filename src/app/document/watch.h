#pragma once

#include "app/document/document.h"

#include <gtk/gtk.h>

typedef struct PlWatch PlWatch;

/* Calls @refresh (@widget) when the widget first shows and after each change of @document.
 * A hidden widget waits until it shows again, so it costs nothing during a drag elsewhere.
 * The widget owns the watch. */
PlWatch *pl_watch_document (PlDocument *document, gpointer widget, GCallback refresh);

/* Refreshes after @signal of @source as well. */
void pl_watch_add (PlWatch *watch, gpointer source, const char *signal);
