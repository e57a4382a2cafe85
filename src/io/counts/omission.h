/* What a count file holds that is not used, and why. */
#pragma once

#include <glib.h>

typedef enum {
  /* Vehicles. */
  PL_OMIT_UNKNOWN_COLUMN,
  PL_OMIT_UNREAD_ROWS,
  PL_OMIT_CONFLICT,
  PL_OMIT_WAIVED,
  PL_OMIT_UNASSIGNED,
  PL_OMIT_PART_OF_BIN,
  PL_OMIT_OTHER_BINS,
  PL_OMIT_NO_SIGNAL,
  PL_OMIT_NO_MOVEMENT,
  PL_OMIT_PASSED_OVER,
  /* From here on no vehicles, or not known to be others than those that are used. */
  PL_OMIT_BICYCLES,
  PL_OMIT_PEDESTRIANS,
  PL_OMIT_REPEATED,
  PL_OMIT_SUMMARY,
  PL_OMIT_HIDDEN,
  PL_OMIT_OTHER_SHEET,
} PlOmitReason;

typedef struct {
  PlOmitReason reason;
  char *what; /* a heading, a sheet or a line; may be empty */
  double count;
  gboolean stops; /* the import, until the user has mapped or waived it */
} PlOmission;

/* An empty list of PlOmissions. */
GArray *pl_omissions_new (void);

/* Adds to a recent entry for the same thing, or else makes one. Nothing is made for 0 or NAN. */
void pl_omissions_add (GArray *omissions, PlOmitReason reason, const char *what, double count);

/* For scripts, and for people. */
const char *pl_omit_reason_name (PlOmitReason reason);
const char *pl_omit_reason_text (PlOmitReason reason);
