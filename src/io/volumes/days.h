/* The days of a count, and the bins that lie in them. */
#pragma once

#include "io/counts/tables.h"

/* As in a PlSpan's days; 0 if @day is not known. */
static inline guint
pl_count_day_bit (guint32 day)
{
  return day ? 1U << (day - 1) % 7 : 0; /* the first Julian day was a Monday */
}

/* "2026-03-10", or empty if @day is no date. */
PlText pl_count_date_text (guint32 day);

/* The days counted, as guint32 Julian days of GDate in rising order; empty if no file says. */
GArray *pl_counts_list_days (const PlCounts *counts);

/* For a list of Julian days that are stored as pointers. */
int pl_days_compare (gconstpointer a, gconstpointer b);

static inline const PlBin *
pl_count_site_bin (const PlCountSite *site, guint index)
{
  return &g_array_index (site->bins, PlBin, index);
}

/* By time. */
int pl_bins_compare (gconstpointer a, gconstpointer b);

/* The first bin at or after that time; past the last if there is none. */
guint pl_count_site_find_bin (const PlCountSite *site, guint32 day, int minute);

/* Appends an empty column that holds what @like does, to a site that has no bins yet. */
void pl_count_site_add_column_like (PlCountSite *site, const PlCountColumn *like);
