/* The bins of a counted junction, for those who fill them and those who use them. */
#pragma once

#include "io/counts/clock.h"
#include "io/counts/counts.h"
#include "io/counts/words.h"

/* An element of a site's bins, which are in order of time. */
typedef struct {
  guint32 day;
  int minute;
  double *values; /* one for each column; NAN for no data */
} PlBin;

PlCountSite *pl_count_site_new (const char *id, const char *source);
void pl_count_site_free (PlCountSite *site);

/* A bin whose values are all NAN. */
PlBin *pl_count_site_add_bin (PlCountSite *site, guint32 day, int minute);

/* Whether the column is mapped and adds to the vehicles. */
gboolean pl_count_column_has_vehicles (const PlCountColumn *column);
