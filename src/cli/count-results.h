/* What the counts command prints. */
#pragma once

#include "io/counts/counts.h"

/* Each junction's figures in the @common peak hour or, if it was not counted then or @separately,
 * in its own. The array is for the two functions below. */
GArray *pl_count_results_list (const PlCounts *counts, const PlPeakHour *common,
                               PlCountPeriod period, gboolean separately);
void pl_count_results_print_json (const GArray *results, const GPtrArray *warnings);
void pl_count_results_print_table (const GArray *results);

/* How each column of the file was read. */
void pl_count_site_print_columns (const PlCountSite *site);
