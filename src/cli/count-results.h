/* What the counts command prints of the files that it reads. */
#pragma once

#include "io/counts/counts.h"

/* How each column of the file was read. */
void pl_count_site_print_columns (const PlCountSite *site);
