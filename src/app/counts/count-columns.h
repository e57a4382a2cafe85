/* The columns of one counted junction, each with the movement it is taken for.
 *
 * Signal: "changed" */
#pragma once

#include "io/volumes/peak.h"

#include <gtk/gtk.h>

#define PL_TYPE_COUNT_COLUMNS (pl_count_columns_get_type ())
G_DECLARE_FINAL_TYPE (PlCountColumns, pl_count_columns, PL, COUNT_COLUMNS, GtkGrid)

/* Borrows @site, which may be NULL, and changes its columns as the user chooses. */
void pl_count_columns_show (PlCountColumns *self, PlCountSite *site);

/* Shows what each column's movement gets. Either may be NULL. */
void pl_count_columns_show_hour (PlCountColumns *self, const PlSiteHour *hour,
                                 const PlSignal *signal);
