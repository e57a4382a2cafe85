/* The table's fields and rows, before they meet a project. */
#pragma once

#include "io/sheet/sheet.h"
#include "io/text/notes.h"
#include "timing/forms/ring-form.h"

enum {
  PL_POLICE_ID,
  PL_POLICE_NAME,
  PL_POLICE_DAY_PLAN,
  PL_POLICE_HOUR,
  PL_POLICE_MINUTE,
  PL_POLICE_CYCLE,
  PL_POLICE_OFFSET,
  PL_POLICE_TIMES, /* the A ring's, then the B ring's */
  /* Platoon's own, for a plan whose phases run in another order than in the street. */
  PL_POLICE_ORDER = PL_POLICE_TIMES + PL_FORM_RINGS * PL_FORM_STEPS,
  PL_POLICE_N_FIELDS
};

/* "INT_NO" and so on. */
PlText pl_police_field_name (int field);

typedef struct {
  int number;                    /* as a spreadsheet shows it */
  const char *id, *name, *order; /* the sheet's; may be empty */
  int day_plan;
  int minute; /* PL_NONE for a period without hours */
  PlTime cycle;
  PlTime offset; /* PL_NONE where it runs free */
  PlTime times[PL_FORM_RINGS][PL_FORM_STEPS];
} PlPoliceRow;

/* The PlPoliceRows of the first of @sheets that has the fields, less the unused ones, whose cycle
 * and times are all 0. */
GArray *pl_police_rows_read (const GPtrArray *sheets, GError **error);

/* Adds pointers to @rows to the GPtrArray that @rows_of has for each controller, by day plan and
 * time. Fails if none is of the project, or it is unclear which are. */
gboolean pl_police_rows_sort (GArray *rows, const PlProject *project, GPtrArray *rows_of,
                              PlNotes *notes, GError **error);
