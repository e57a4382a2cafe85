/* The peak hour of some counts, in words and in a picture. */
#pragma once

#include "io/counts/counts.h"

#include <gtk/gtk.h>

/* "Tue 2026-03-10" */
PlText pl_count_day_text (guint32 julian_day);

char *pl_count_peak_dup_text (const PlPeakHour *hour);

/* The traffic over the day of @hour, which is marked unless its start is PL_NONE. */
void pl_count_peak_draw (GtkWidget *widget, cairo_t *cr, const PlCounts *counts,
                         const PlPeakHour *hour);
