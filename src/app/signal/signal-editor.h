/* The dialog for the phases of one signal. */
#pragma once

#include "app/document/document.h"

#include <gtk/gtk.h>

/* Selects @signal and opens its phases. Borrows @document. */
void pl_signal_editor_present (GtkWindow *parent, PlDocument *document, int signal);
