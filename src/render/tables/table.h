/* A table of figures that the window, the report and the workbook all show. Its texts are
 * translated and plain, and its numbers are in the project's units. */
#pragma once

#include "model/street/signal.h"

typedef enum {
  PL_CHANGE_NONE,
  PL_CHANGE_BETTER,
  PL_CHANGE_WORSE,
  PL_CHANGE_OTHER, /* different, and neither good nor bad */
} PlChange;

typedef struct {
  char *text;    /* as shown; never NULL */
  double number; /* NAN in a cell of text, and under a dash */
  int decimals;
  PlChange change;
  gboolean rose; /* the way it changed */
  gboolean poor; /* a level of service of E or worse: make it stand out */
} PlCell;

typedef struct {
  char *heading; /* a heading over neighbors with the same one, such as "Delay (s)"; or empty */
  char *title;
  gboolean figures; /* align them at the right */
} PlColumn;

typedef struct {
  GArray *cells;  /* PlCell, one for each column */
  gboolean total; /* sums up other rows: show it in bold */
  int signal;     /* what the row is about, or PL_NONE */
  int leg;
  int turn;
} PlRow;

typedef struct {
  char *title;
  char *note;      /* to go under the table; or NULL */
  GArray *columns; /* PlColumn */
  GArray *rows;    /* PlRow */
} PlTable;

PlTable *pl_table_new (const char *title);
PlTable *pl_table_copy (const PlTable *table);
void pl_table_free (PlTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlTable, pl_table_free)

static inline int
pl_table_n_columns (const PlTable *table)
{
  return (int) table->columns->len;
}

static inline int
pl_table_n_rows (const PlTable *table)
{
  return (int) table->rows->len;
}

static inline PlColumn *
pl_table_column (const PlTable *table, int column)
{
  return &g_array_index (table->columns, PlColumn, column);
}

static inline PlRow *
pl_table_row (const PlTable *table, int row)
{
  return &g_array_index (table->rows, PlRow, row);
}

static inline PlCell *
pl_table_cell (const PlTable *table, int row, int column)
{
  return &g_array_index (pl_table_row (table, row)->cells, PlCell, column);
}

/* @heading may be NULL. */
void pl_table_add_column (PlTable *table, const char *heading, const char *title, gboolean figures);

/* Starts a row, which the calls below fill from the left. What each returns is valid until the next
 * of its kind is added. */
PlRow *pl_table_add_row (PlTable *table, int signal);
PlCell *pl_table_add_text (PlTable *table, const char *text);

/* NAN makes a dash. */
PlCell *pl_table_add_number (PlTable *table, double number, int decimals);

/* A whole number with its thousands set apart. */
PlCell *pl_table_add_amount (PlTable *table, double amount);

/* A level of service, or a dash. */
PlCell *pl_table_add_grade (PlTable *table, const char *los);

/* Seconds, with a decimal only where there is one. */
PlCell *pl_table_add_time (PlTable *table, PlTime time);

/* The same, or a dash. */
void pl_table_add_time_if (PlTable *table, gboolean applies, PlTime time);

/* Gives the numbers of each column as many decimals as any of them has, so that they line up. */
void pl_table_match_decimals (PlTable *table);

/* Lists the signals last to first. The rows of each keep their order, and totals stay at the end.
 */
void pl_table_reverse_signals (PlTable *table);

/* Whether @row goes on about the signal of the row above, whose name need not be repeated. */
gboolean pl_table_row_continues (const PlTable *table, int row);

/* One past the last column under the same heading as @first; a column without one stands alone. */
int pl_table_heading_end (const PlTable *table, int first);

/* Heading and title in one line, such as "Delay (s): Before". */
char *pl_column_full_title (const PlColumn *column);

/* "▲" or "▼", which tell a change without color; else "". */
const char *pl_cell_mark (const PlCell *cell);

/* "12,345", or a dash for NAN. */
PlText pl_amount_text (double amount);

/* Whether @los is E or worse. */
gboolean pl_grade_is_poor (const char *los);
