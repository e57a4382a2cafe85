/* What the counts command prints of the files that it reads. */
#pragma once

#include "cli/json.h"
#include "io/counts/counts.h"
#include "io/counts/read/mapping.h"

/* How each column of the file was read. */
void pl_count_site_print_columns (const PlCountSite *site);

/* The top of @sheet, a line for each column, with the role that was @found for it. */
void pl_count_sheet_print (const char *path, const PlSheet *sheet, const PlCountMapping *mapping,
                           const PlCountRole *found);

/* What the files hold, what is used, and what is left out and why. */
void pl_counts_print_account (const PlCounts *counts);
void pl_counts_add_account_json (const PlCounts *counts, PlJson *json);
