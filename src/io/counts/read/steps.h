/* The steps from the sheets of a count file to its junctions' bins. */
#pragma once

#include "io/counts/omission.h"
#include "io/counts/read/mapping.h"
#include "io/counts/tables.h"

/* A column of figures under a header. */
typedef struct {
  int column;
  const char *heading;
  int bound;
  int turn; /* as pl_words_turn(), but never a total */
  PlVehicleClass vehicle_class;
  const char *class_name;
  int time_column; /* in a table that stands beside the first; otherwise PL_NONE */
  gboolean plain;  /* it counts whatever movement the labels of a row name */
  gboolean unassigned;
  gboolean waived;
  gboolean by_hand;
  gboolean doubtful; /* it may be no count at all, and is kept only if it has whole numbers */
} PlCountHeading;

typedef struct {
  GArray *headings;          /* PlCountHeading, from left to right */
  GArray *totals;            /* the same, of the sums that can be checked */
  int labels[PL_ROLE_COUNT]; /* the column of each kind of label, or PL_NONE */
  int first_column;          /* of the counts */
  int first_row;
  int last_row;
  gboolean names_legs; /* in the column of approaches, North is a leg and no direction */
  gboolean in_hours;   /* a time of 7 is 07:00 */
  double first_day;    /* where times are days and their fractions, the first; otherwise NAN */
  const char *streets; /* the other words over the columns */
} PlCountHeader;

/* One sheet as it is read. */
typedef struct {
  const PlSheet *sheet;
  PlCalendar calendar;
  gboolean has_figures[PL_MAX_COUNT_COLUMNS];
  GStringChunk *strings;
  PlNotes *notes;
} PlCountPage;

/* labels.c */

/* Whether @row names the turns, or else at least the time column. */
gboolean pl_count_row_has_turns (const PlSheet *sheet, int row);
gboolean pl_count_row_has_time (const PlSheet *sheet, int row);

/* Whether the cell is a time that could not as well be a count. */
gboolean pl_count_cell_is_time (const PlCountPage *page, int row, int column);

/* Whether a heading is that of a time column, or of something that is no traffic. */
gboolean pl_count_heading_is_time (const char *text);
gboolean pl_count_heading_is_remark (const char *text);

/* Finds the labels and the first column of @header. @upper is the row over @anchor. */
void pl_count_header_find_labels (PlCountHeader *header, const PlCountPage *page, int anchor,
                                  int upper, const PlCountMapping *mapping);

/* Reads a time under @header. @days_on is how many days after the first row's it lies. */
gboolean pl_count_header_read_time (const PlCountHeader *header, const PlCalendar *calendar,
                                    const char *text, PlStamp *stamp, int *days_on);

/* header.c */

/* The header around @anchor, from row @top on. With a @mapping, @anchor is its last row. */
PlCountHeader *pl_count_header_read (const PlCountPage *page, int top, int anchor,
                                     const PlCountMapping *mapping);
void pl_count_header_free (PlCountHeader *header);

/* totals.c */

/* Reads a figure: a blank is 0, and a mark for no data is NAN. FALSE for anything else. */
gboolean pl_count_read_figure (const PlSheet *sheet, int row, int column, double *value);

/* The sum of the figures in @row that are vehicles, or may be. */
double pl_count_row_sum (const PlSheet *sheet, const PlCountHeader *header, int row);

/* Checks the sums that one sheet states. */
typedef struct PlTotals PlTotals;

PlTotals *pl_totals_new (const PlSheet *sheet, PlNotes *notes);

/* Adds a bin. @resumes says that it does not follow the last in time. */
void pl_totals_add_bin (PlTotals *totals, PlCountSite *site, const PlCountHeader *header, int row,
                        gboolean resumes);

/* Whether @row adds up bins above it. If it is @stated to, a difference is noted. */
gboolean pl_totals_check_row (PlTotals *totals, int row, gboolean stated);

/* Notes what differs in the columns of totals, and frees. */
void pl_totals_finish (PlTotals *totals);

/* rows.c */

typedef struct {
  int row;
  PlStamp stamp;
} PlTimedRow;

/* The rows under one header that have the same labels, but for their times. */
typedef struct {
  PlCalendar calendar;
  const PlCountHeader *header;
  PlVehicleClass vehicle_class;
  const char *title; /* the last line over its header, or else the name of its sheet */
  gboolean classed_by_hand;
  const char *class_name; /* with the lane */
  const char *movement;   /* the words of the labels or the title that name the next two */
  int bound;
  int turn;
  gboolean sparse;    /* each movement has rows of its own, and may have none for a zero */
  int stated_minutes; /* the length of a bin by the title, or 0 */
  int bin_minutes;    /* as found; 0 if nothing shows it */
  GArray *rows;       /* PlTimedRow */
} PlCountTable;

typedef struct {
  PlCountSite *site;
  GPtrArray *tables;
} PlCountDraft;

/* What the sheets of one file have given so far. */
typedef struct {
  const char *file_name;
  const PlCountMapping *mapping;
  PlNotes *notes;
  GStringChunk *strings;
  GPtrArray *headers;
  GPtrArray *drafts;
  GHashTable *drafts_by_id;
  GArray *omissions; /* that belong to no one junction */
  int n_tables;
  gsize room; /* how many more values the file may hold */
} PlCountBook;

PlCountBook *pl_count_book_new (const char *file_name, const PlCountMapping *mapping);
void pl_count_book_free (PlCountBook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlCountBook, pl_count_book_free)

gboolean pl_count_book_take_room (PlCountBook *book, gsize needed, GError **error);

/* Sorts the rows of @sheet that are bins into tables. It is @alone if the file has no other. */
gboolean pl_count_book_add_sheet (PlCountBook *book, const PlSheet *sheet, gboolean alone,
                                  GError **error);

/* times.c */

/* Sets the length of the bins in each table of @draft, and gives the shortest, or 0. */
int pl_count_draft_find_minutes (const PlCountDraft *draft, PlNotes *notes);

/* Where @site has no whole hour, makes one of each short count. */
void pl_count_site_expand (PlCountSite *site, PlNotes *notes);

/* series.c and bins.c */

/* A column of the site, which several tables may fill. */
typedef struct {
  PlCountColumn column;
  PlVehicleClass vehicle_class;
  gboolean doubtful;
  gboolean sparse;
  int n_values;
  double sum;
  int index; /* among the site's columns, or PL_NONE if it is dropped */
} PlSeries;

typedef struct {
  guint32 day;
  int minute;
  int series;
  int rank; /* where two tables give the same count, the lower rank holds */
  double value;
  const char *title; /* of its table */
} PlReading;

/* Reads the tables of @draft that have bins of @minutes into PlSeries and PlReadings, and gives its
 * site the columns that do not repeat others. */
gboolean pl_count_draft_read (PlCountBook *book, const PlCountDraft *draft, int minutes,
                              GArray *series, GArray *readings, GError **error);

/* Makes the bins of the draft's site. */
gboolean pl_count_draft_fill (PlCountBook *book, const PlCountDraft *draft, GError **error);

/* figures.c */

/* Makes the sorted @readings the vehicles of each bin of @minutes. Fails where they seem to be
 * something else, and the mapping does not say. */
gboolean pl_count_draft_take_figures (const PlCountBook *book, const PlCountDraft *draft,
                                      int minutes, const GArray *series, GArray *readings,
                                      GError **error);

/* sheets.c */

/* Adds the PlCountSites in the sheets of the file called @name to @sites. */
gboolean pl_count_sheets_read (const GPtrArray *sheets, const char *name,
                               const PlCountMapping *mapping, GPtrArray *sites, PlNotes *notes,
                               GError **error);
