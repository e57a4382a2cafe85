/* Turning-movement counts: read files, check the mapping, find the peak hour, apply it.
 * Times of day are minutes from midnight. */
#pragma once

#include "io/text/notes.h"
#include "model/project.h"
#include "model/street/bound.h"

#define PL_QUARTERS_PER_DAY 96

typedef enum {
  PL_COLUMN_VEHICLES, /* of all classes together, or of a light one */
  PL_COLUMN_HEAVY_VEHICLES,
  PL_COLUMN_PEDESTRIANS, /* over the leg that the approach arrives on */
} PlColumnKind;

/* One column of a file. Totals are never among them. The user may change @bound and @turn. */
typedef struct {
  char *heading; /* as the file has it: "From North / Left" */
  int bound;     /* a PlBound, or PL_NONE to leave the column out */
  int turn;      /* a PlTurn; PL_NONE leaves a column of vehicles out */
  PlColumnKind kind;
  double total; /* over the whole count */
  /* Only in a count that is hourly already; NAN where the file does not say. */
  double phf;
  double heavy_pct;
} PlCountColumn;

typedef struct {
  char *id;        /* the INTID, or else the junction's, the sheet's or the file's name */
  char *source;    /* the name of the file */
  int signal;      /* the project's signal, or PL_NONE to leave it out; the user may change it */
  int bin_minutes; /* 15 (shorter bins are summed), 30 or 60; 0 if the count is hourly already */
  GArray *columns; /* PlCountColumn */
  char *streets;   /* other words of its header, to match names by; or NULL */
  GArray *bins;    /* private */
} PlCountSite;

typedef struct {
  GPtrArray *sites; /* PlCountSite */
  PlNotes *notes;
} PlCounts;

PlCounts *pl_counts_new (void);
void pl_counts_free (PlCounts *counts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlCounts, pl_counts_free)

/* Adds the junctions of one more file. On failure @counts stays as it was. */
gboolean pl_counts_add_file (PlCounts *counts, const char *path, const char *encoding,
                             GError **error);
gboolean pl_counts_add_bytes (PlCounts *counts, GBytes *bytes, const char *name, GError **error);

/* Notes the columns with traffic that, as they are mapped now, are left out. */
void pl_counts_note_unmapped (const PlCounts *counts, PlNotes *notes);

/* Gives each site without a signal the one whose ID or name matches. */
void pl_counts_match (PlCounts *counts, const PlProject *project);

/* The days counted, as guint32 Julian days of GDate in rising order; empty if no file says. */
GArray *pl_counts_list_days (const PlCounts *counts);

/* Where to look for the peak. If any site has a signal, those without one are left out. */
typedef struct {
  int from_minute;
  int to_minute; /* up to 1440; the hour ends by then */
  guint32 day;   /* a Julian day, or 0 for any */
} PlCountPeriod;

#define PL_WHOLE_DAY ((PlCountPeriod){0, 24 * 60, 0})

typedef struct {
  int start_minute;  /* PL_NONE if all counts are hourly already */
  guint32 day;       /* 0 if not known, or if the junctions were counted on different days */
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
  guint32 day; /* the Julian day on which it was counted, or 0 */
} PlSiteHour;

/* One junction's figures in the hour @peak. FALSE if its count does not cover that hour. */
gboolean pl_count_site_hour (const PlCountSite *site, const PlPeakHour *peak, PlSiteHour *hour);

/* Notes what was assumed in @hour, under @name. */
void pl_site_hour_explain (const PlSiteHour *hour, const char *name, PlNotes *notes);

/* Writes the hour into a period of @project, a fresh copy, at every site that has a signal.
 * The period keeps the dates and the hour; if some signals get no volumes, beside those that it
 * had. Returns how many signals got volumes. @notes may be NULL. */
int pl_counts_apply (const PlCounts *counts, const PlPeakHour *peak, PlProject *project, int period,
                     PlNotes *notes);
