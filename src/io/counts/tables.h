/* The steps from the sheets of a count file to its junctions' bins. */
#pragma once

#include "io/counts/clock.h"
#include "io/counts/counts.h"
#include "io/counts/words.h"

#define PL_MAX_COUNT_COLUMNS 512

/* A column of counts under a header. */
typedef struct {
  int column;
  const char *heading;
  int bound;
  int turn; /* as pl_words_turn(), but never a total */
  PlVehicleClass vehicle_class;
  const char *class_name;
} PlCountHeading;

/* Columns that a file does not have are PL_NONE. */
typedef struct {
  GArray *headings; /* PlCountHeading */
  int first_column; /* of the counts */
  int time_column;  /* if it has a heading */
  int date_column;
  int id_column;
  gboolean times_end_bins;
  int last_row;
  const char *streets; /* the other words over the columns */
} PlCountHeader;

/* Whether @row names the turns, or else at least the time column. */
gboolean pl_count_header_has_turns (const PlSheet *sheet, int row);
gboolean pl_count_header_has_time (const PlSheet *sheet, int row);

/* The header around @anchor, such a row, from @top on. Its strings go into @strings. */
PlCountHeader *pl_count_header_read (const PlSheet *sheet, int top, int anchor,
                                     GStringChunk *strings, PlNotes *notes);
void pl_count_header_free (PlCountHeader *header);

typedef struct {
  int row;
  PlStamp stamp;
} PlTimedRow;

/* The rows under one header that belong to one junction and one class. */
typedef struct {
  const PlSheet *sheet;
  const PlCountHeader *header;
  PlVehicleClass vehicle_class;
  const char *class_name;
  int stated_minutes; /* the length of a bin by the title, or 0 */
  int bin_minutes;    /* as found; 0 if nothing shows it */
  GArray *rows;       /* PlTimedRow */
} PlCountTable;

/* Makes the bins of @site from its PlCountTables. @room is how many more values a file may hold. */
gboolean pl_count_site_fill (PlCountSite *site, GPtrArray *tables, gsize *room, PlNotes *notes,
                             GError **error);

/* Adds the PlCountSites in the sheets of the file called @name to @sites. */
gboolean pl_count_sheets_read (const GPtrArray *sheets, const char *name, GPtrArray *sites,
                               PlNotes *notes, GError **error);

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
