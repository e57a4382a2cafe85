/* The peak hour of some counts, in words and in a picture. */
#pragma once

#include "io/volumes/study.h"

#include <gtk/gtk.h>

/* "Tue 2026-03-10" */
PlText pl_count_day_text (guint32 julian_day);

/* A line for each of the PlCountStudies, which have their peaks. */
char *pl_count_peak_dup_text (const GPtrArray *studies, const PlProject *project);

/* The traffic over the day of the first study, with its flags, and the peaks that all have. */
void pl_count_peak_draw (GtkWidget *widget, cairo_t *cr, const GPtrArray *studies);
