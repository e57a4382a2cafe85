/* The account of the vehicles in a count, in words. */
#pragma once

#include "io/counts/counts.h"

/* Of @site, or with NULL of all. */
char *pl_count_account_dup_text (const PlCounts *counts, const PlCountSite *site);
