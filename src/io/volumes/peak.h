/* The peak hour, and each junction's figures in it. */
#pragma once

#include "io/counts/counts.h"

/* Where to look for the peak. If any site has a signal, those without one are left out. */
typedef struct {
  int from_minute;
  int to_minute; /* up to 1440; the hour ends by then */
  guint32 day;   /* a Julian day, or 0 for any */
} PlCountPeriod;

#define PL_WHOLE_DAY ((PlCountPeriod){0, 24 * 60, 0})

/* In place of a day: the median of all that were counted. */
#define PL_TYPICAL_DAY G_MAXUINT32

typedef struct {
  int start_minute;  /* PL_NONE if all counts are hourly already */
  guint32 day;       /* 0 if not known or not one for all junctions; or PL_TYPICAL_DAY */
  double volume_vph; /* of all junctions */
} PlPeakHour;

/* The one hour, common to the junctions, with the most vehicles. */
gboolean pl_counts_find_peak (const PlCounts *counts, PlCountPeriod period, PlPeakHour *peak,
                              GError **error);

/* For a plot: vehicles in each quarter hour of @day, or with 0 of each site's busiest day; NAN
 * where nothing was counted. @site is an index, or PL_NONE for all together. */
void pl_counts_day_profile (const PlCounts *counts, int site, guint32 day,
                            double vehicles[PL_QUARTERS_PER_DAY]);

/* NAN marks what was not counted. */
typedef struct {
  double volume_vph[PL_N_BOUNDS][PL_N_TURNS];
  double heavy_pct[PL_N_BOUNDS][PL_N_TURNS];
  double pedestrians_per_h[PL_N_BOUNDS];
  double movement_phf[PL_N_BOUNDS][PL_N_TURNS]; /* the junction's, unless the file has its own */
  gboolean estimated[PL_N_BOUNDS][PL_N_TURNS];  /* it had no data for a part of the hour */
  double total_vph;
  double phf;
  gboolean phf_is_assumed;
  guint32 day; /* the Julian day on which it was counted, or the first of several; or 0 */
  guint32 last_day;
  int n_days;
} PlSiteHour;

/* One junction's figures in the hour @peak. FALSE if its count does not cover that hour. */
gboolean pl_count_site_hour (const PlCountSite *site, const PlPeakHour *peak, PlSiteHour *hour);

/* Notes what was assumed in @hour, under @name. */
void pl_site_hour_explain (const PlSiteHour *hour, const char *name, PlNotes *notes);
