/* Cells arranged in rows and columns. A table describes one snapshot of the project. */
#pragma once

#include "edit/cells/cells.h"

typedef enum {
  /* A row for each signal, in outbound order */
  PL_CELLS_LINKS,
  PL_CELLS_VOLUMES,
  PL_CELLS_PHF,
  PL_CELLS_HEAVY,
  PL_CELLS_PEDESTRIANS,
  PL_CELLS_GROWTH,
  PL_CELLS_LEGS,
  PL_CELLS_LANES,
  PL_CELLS_LANE_COUNTS,
  PL_CELLS_BAYS,
  PL_CELLS_SAT_FLOW,
  PL_CELLS_LANE_FACTORS,
  PL_CELLS_CLEARANCES,
  PL_CELLS_CROSSINGS,
  PL_CELLS_TIMING,
  PL_CELLS_CONTROLLERS,
  PL_CELLS_ACTUATION,
  PL_CELLS_DETECTORS,
  PL_N_STREET_TABLES,
  /* Of one signal, with a row for each field */
  PL_CELLS_APPROACHES = PL_N_STREET_TABLES,
  PL_CELLS_PHASES,
} PlCellTableKind;

typedef struct {
  char *group; /* written once over the neighbors that share it; may be empty */
  char *title;
} PlCellColumn;

typedef struct {
  PlCellTableKind kind;
  int signal; /* of a table of one signal */
  int n_rows;
  int n_columns;
  GPtrArray *row_titles;
  GArray *row_signals; /* int; empty in a table of one signal */
  GArray *columns;     /* PlCellColumn */
  GArray *cells;       /* PlInputCell, row by row */
} PlCellTable;

/* A block of cells; the last row and column belong to it. */
typedef struct {
  int top, left, bottom, right;
} PlCellRange;

const char *pl_cell_table_title (PlCellTableKind kind);

/* @signal matters only to a table of one signal, which without one is empty. */
PlCellTable *pl_cell_table_new (const PlProject *project, PlCellTableKind kind, int signal);
void pl_cell_table_free (PlCellTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlCellTable, pl_cell_table_free)

static inline PlInputCell
pl_cell_table_at (const PlCellTable *table, int row, int column)
{
  return g_array_index (table->cells, PlInputCell, row * table->n_columns + column);
}

static inline const PlCellColumn *
pl_cell_table_column (const PlCellTable *table, int column)
{
  return &g_array_index (table->columns, PlCellColumn, column);
}

gboolean pl_cell_table_find (const PlCellTable *table, PlInputCell cell, int *row, int *column);

/* The texts of @range, row by row. */
GStrv pl_cell_table_copy (const PlCellTable *table, const PlProject *project,
                          const PlPendingTimings *pending, PlCellRange range);

/* Writes @n_rows × @n_columns @texts from the corner of @range, repeating them where they fit it a
 * whole number of times. Rows past the end of the table of links become new signals. Afterward
 * @range is what was written. On failure both @project and @pending are to be thrown away. */
gboolean pl_cell_table_paste (const PlCellTable *table, PlProject *project,
                              PlPendingTimings *pending, const char *const *texts, int n_rows,
                              int n_columns, PlCellRange *range, GError **error);
