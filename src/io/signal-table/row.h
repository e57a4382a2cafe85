/* One row of a table of signals, applied with the same edits as typing it in would make. */
#pragma once

#include "io/signal-table/header.h"

typedef struct {
  const PlSheet *sheet;
  const PlSignalHeader *header;
  const PlProject *base; /* NULL if it has no signals */
  PlProject *project;
  PlPendingTimings *pending;
  PlNotes *notes;
  GArray *changed; /* PlInputCell, by station: those that a row gave a new value */
  int direction;   /* where a row does not say */
  /* The row being read. */
  int row;
  int signal;
  int original; /* its index in the base, or PL_NONE for a new signal */
} PlRowReader;

const char *pl_row_text (const PlRowReader *reader, int column);
const PlSignalHeading *pl_row_heading (const PlRowReader *reader, guint index);

/* Empty, or a dash. */
gboolean pl_row_text_is_blank (const char *text);

/* A cell as it stands, and in the project's units. */
gboolean pl_row_number (const PlRowReader *reader, int column, double *value, GError **error);
gboolean pl_row_quantity (const PlRowReader *reader, const PlSignalHeading *heading, double *value,
                          GError **error);

/* Whether any row so far gave @cell, or another that shows the same value, a new one. */
gboolean pl_row_was_changed (const PlRowReader *reader, PlInputCell cell);

/* Writes one cell into the row's signal. */
gboolean pl_row_apply_cell (PlRowReader *reader, const PlSignalHeading *heading, GError **error);

/* Whether the row gives a known signal any other split, and any in a further column. */
gboolean pl_row_changes_a_split (const PlRowReader *reader);
gboolean pl_row_changes_a_numbered_split (const PlRowReader *reader);

/* Tells the user if the row's other cells, or another row, left a known signal with a number other
 * than that in the cell. */
void pl_row_note_overruled_cell (const PlRowReader *reader, const PlSignalHeading *heading);

/* Takes what holds for the whole street from the first row of a new one. */
void pl_row_start_street (PlRowReader *reader);

/* The signal that was the first of the base, which must not be NULL. */
int pl_row_find_old_start (const PlRowReader *reader);

/* Adds a signal with the row's legs after that of the row before. */
gboolean pl_row_add_signal (PlRowReader *reader, GError **error);

/* Tells the user if the row leaves any clearance or split of its new signal to be calculated. */
void pl_row_note_calculated_times (const PlRowReader *reader);
void pl_row_note_assumed_control (const PlRowReader *reader);

/* Whether the row gives its signal's cycle, its offset and any split. */
gboolean pl_row_gives_timing (const PlRowReader *reader);

/* The row's cell in the one further column of this @kind; NULL if it is blank. */
const char *pl_row_detail_text (const PlRowReader *reader, PlDetailKind kind);

/* Whether the row fills any further column of the stages from @first to @last. */
gboolean pl_row_has_details (const PlRowReader *reader, PlDetailStage first, PlDetailStage last);
gboolean pl_row_apply_details (PlRowReader *reader, PlDetailStage stage, GError **error);

/* Gives the row's new signal splits that suit its traffic, in every plan. */
void pl_row_fit_splits (PlRowReader *reader);

/* Puts a new signal on the controller that its row names, if both run the same. */
void pl_row_join_controller (PlRowReader *reader);

/* For a new street. @zone_of is as for pl_zones_assign(), and starts as zeros. */
gboolean pl_row_read_zone (PlRowReader *reader, int *zone_of, GError **error);
gboolean pl_row_read_master (PlRowReader *reader, GError **error);
