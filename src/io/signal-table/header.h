/* The header of a table of signals. */
#pragma once

#include "io/sheet/sheet.h"
#include "io/signal-table/details.h"
#include "io/text/notes.h"

typedef struct {
  PlSignalColumn what;
  int column;
  double unit; /* in meters or meters per second; 0 if the heading names none */
} PlSignalHeading;

typedef struct {
  PlDetail what;
  int column;
  double unit;
} PlDetailHeading;

typedef struct {
  int row;
  GArray *headings;        /* PlSignalHeading, in the order in which to apply them */
  GArray *details;         /* PlDetailHeading, likewise */
  int extras[PL_N_EXTRAS]; /* columns, or PL_NONE */
  int name_column;
  const PlSignalHeading *spacing; /* or NULL */
} PlSignalHeader;

/* The row of the header, or PL_NONE. */
int pl_signal_header_find (const PlSheet *sheet);

PlSignalHeader *pl_signal_header_read (const PlSheet *sheet, PlNotes *notes, GError **error);
void pl_signal_header_free (PlSignalHeader *header);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSignalHeader, pl_signal_header_free)
