#pragma once

#include "app/document/document.h"

#include <gtk/gtk.h>

/* Works out the clearances and pedestrian times of @phase at the selected signal. */
void pl_calculator_present (GtkWindow *parent, PlDocument *document, int phase);
