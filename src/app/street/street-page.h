/* The page on which a street is drawn and its signals are entered. */
#pragma once

#include "app/document/document.h"

#include <gtk/gtk.h>

/* Borrows @document. */
GtkWidget *pl_street_page_new (PlDocument *document);
