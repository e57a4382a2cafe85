#pragma once

#include "app/document/document.h"

#include <gtk/gtk.h>

/* A list of the routes, which shows only while there are several. Borrows @document. */
GtkWidget *pl_route_chooser_new (PlDocument *document);
