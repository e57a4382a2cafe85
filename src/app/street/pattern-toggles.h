/* The left-turn patterns that the optimizer may choose at the selected signal. */
#pragma once

#include "app/document/document.h"

#include <gtk/gtk.h>

#define PL_TYPE_PATTERN_TOGGLES (pl_pattern_toggles_get_type ())
G_DECLARE_FINAL_TYPE (PlPatternToggles, pl_pattern_toggles, PL, PATTERN_TOGGLES, GtkGrid)

/* Call it once. */
void pl_pattern_toggles_show (PlPatternToggles *self, PlDocument *document);
