/* Turning-movement counts as their files have them; io/volumes puts them to use.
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
  int place;            /* its index in the sheet */
  gboolean by_rows;     /* it is those rows of that column which have one movement's labels */
  gboolean understood;  /* the reader knew what it holds */
  gboolean unassigned;  /* a camera's column for what it could give to no approach */
  gboolean waived;      /* the user has chosen to leave it out */
  gboolean no_movement; /* the last import found that its signal has no such movement */
} PlCountColumn;

typedef struct {
  char *id;        /* the INTID, or else the junction's, the sheet's or the file's name */
  char *source;    /* the name of the file */
  int signal;      /* the project's signal, or PL_NONE to leave it out; the user may change it */
  int bin_minutes; /* 15 (shorter bins are summed), 30 or 60; 0 if the count is hourly already */
  GArray *columns; /* PlCountColumn */
  char *streets;   /* other words of its header, to match names by; or NULL */
  GArray *bins;    /* private */
  char *path;      /* of the file, or NULL */
  /* For io/counts/account.h. */
  GArray *omissions;    /* what the file has beside the columns */
  gboolean waived;      /* the user has chosen to do without those */
  gboolean passed_over; /* the last import gave its signal none of its hours */
  int n_totals;         /* the file's own sums that were checked */
  int n_wrong_totals;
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

/* Whether any site has a signal. */
gboolean pl_counts_have_signals (const PlCounts *counts);
