/* The way down one sheet of counts, which rows.c takes with the help of titles.c. */
#pragma once

#include "io/counts/read/steps.h"

/* What the rows so far have said. */
typedef struct {
  PlCountBook *book;
  PlCountPage page;
  GHashTable *tables; /* of the current header, by their labels */
  PlTotals *totals;
  const char *site_id;
  const char *title;
  int title_row;
  const char *crossing; /* the last title that names two streets, or NULL */
  gboolean classed_by_hand;
  gboolean has_date_label;
  guint32 day;
  int stated_minutes;
  PlVehicleClass vehicle_class;
  const char *class_name;
  const char *approach; /* of a title, or of the last row that had one */
  const char *turn;
  const char *sheet_approach;
  int approach_row; /* of that title */
  PlCountHeader *header;
  gboolean mapped; /* the header is the mapping's */
  int top;         /* the row after the last bin */
  int last_row;    /* the last that was not empty */
  PlStamp last_stamp;
  const char *first_unread;
} PlWalk;

/* The sheet is @alone if the file shows no other. */
void pl_walk_read_sheet_name (PlWalk *walk, gboolean alone);

/* Takes the junction, date, class, approach or length of bins that @row states. */
void pl_walk_read_title (PlWalk *walk, int row);

/* Whether @row is the last of the mapping's header; and whether it is the main row of another. */
gboolean pl_walk_ends_mapped_header (const PlWalk *walk, int row);
gboolean pl_walk_is_anchor (const PlWalk *walk, int row);
