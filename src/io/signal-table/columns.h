/* The columns of the table of signals. Their headings are English in every language, so that a
 * table can be passed on. */
#pragma once

#include "edit/cells/cells.h"
#include "model/street/bound.h"

typedef enum {
  PL_SCOPE_SIGNAL,
  PL_SCOPE_LEG,      /* "EB Lanes" */
  PL_SCOPE_MOVEMENT, /* "EBL Bay" */
  PL_SCOPE_PHASE,    /* "EBL Split": of the movement's phase, whatever its number */
} PlColumnScope;

typedef enum {
  PL_QUANTITY_PLAIN,
  PL_QUANTITY_LENGTH,
  PL_QUANTITY_SPEED,
  PL_QUANTITY_SECONDS
} PlQuantity;

typedef struct {
  const char *title;
  const char *keys; /* the headings that are understood, as for pl_key_is() */
  PlField field;
  PlColumnScope scope;
  PlQuantity quantity;
  const char *choices; /* in the field's order, with a bar between them */
} PlColumnSpec;

/* In the order in which a row must be applied; ended by a NULL title. */
extern const PlColumnSpec pl_signal_columns[];

/* The columns that are no cell of edit/. */
typedef enum {
  PL_EXTRA_ID,
  PL_EXTRA_REFERENCE_MOVEMENTS,
  PL_EXTRA_RUNS_FREE,
  PL_EXTRA_STREET,
  PL_EXTRA_DIRECTION,
  PL_EXTRA_PRACTICE,
  PL_EXTRA_LATITUDE,
  PL_EXTRA_LONGITUDE,
  PL_N_EXTRAS
} PlExtraColumn;

const char *pl_extra_column_title (PlExtraColumn column);

/* In the column of lanes: a one-way leg that only leaves. */
#define PL_LANES_EXIT_ONLY "out"

typedef struct {
  const PlColumnSpec *spec;
  int bound; /* or PL_NONE */
  int turn;
} PlSignalColumn;

/* Sets @cell to that of @signal in @column. FALSE if it has no such leg or phase. */
gboolean pl_signal_column_find_cell (const PlProject *project, int signal,
                                     const PlSignalColumn *column, PlInputCell *cell);

/* A movement for each reference phase that has one, such as "NBT SBT". A table names phases by
 * their movements, since a new signal has numbers of its own. */
char *pl_signal_dup_reference_movements (const PlProject *project, int signal);

/* The phase of the movement called @name, such as "NBT"; 0 if @signal has none. */
int pl_signal_find_named_phase (const PlProject *project, int signal, const char *name);

/* Whether the columns of some movement show @phase. */
gboolean pl_signal_names_phase (const PlProject *project, int signal, int phase);

/* TRUE for a cell that says yes, FALSE for no, and otherwise PL_NONE. */
int pl_signal_cell_answer (const char *text);

/* The value of a cell of numbers in the project's units, or NAN. */
double pl_signal_column_number (const PlProject *project, const PlPendingTimings *pending,
                                PlInputCell cell);
