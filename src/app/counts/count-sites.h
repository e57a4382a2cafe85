/* The counted junctions as rows of a list, each with a choice of the signal that it belongs to. */
#pragma once

#include "io/counts/counts.h"

#include <gtk/gtk.h>

/* Matches the sites from @first on with signals, gives them rows and selects the first of those.
 * A choice changes its site, which is borrowed, and emits "row-selected" on @list. */
void pl_count_sites_append (GtkListBox *list, PlCounts *counts, guint first,
                            const PlProject *project);
