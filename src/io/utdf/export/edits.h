/* Changes to an imported file, gathered as cells and then set into its text. */
#pragma once

#include "io/utdf/export/cells.h"
#include "io/utdf/network.h"

typedef struct {
  const PlUtdfNetwork *network;
  PlUtdfCells *cells;
  PlUtdfCells *usual; /* these only fill blanks, and add no record to a node that the file has */
  GHashTable *removed[PL_N_SECTIONS]; /* the nodes whose rows go */
} PlUtdfEdits;

PlUtdfEdits *pl_utdf_edits_new (const PlUtdfNetwork *network);
void pl_utdf_edits_free (PlUtdfEdits *edits);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlUtdfEdits, pl_utdf_edits_free)

static inline PlUtdfCellWriter
pl_utdf_edits_writer (PlUtdfEdits *edits, PlSection section, int node, const char *column)
{
  return (PlUtdfCellWriter){edits->cells, section, node, column};
}

/* What the file has in the place of @cell. */
const char *pl_utdf_edits_old_text (const PlUtdfEdits *edits, const PlUtdfCell *cell);

/* Empties a column of one node, in every record. */
void pl_utdf_edits_clear_column (PlUtdfEdits *edits, PlSection section, int node,
                                 const char *column);

void pl_utdf_edits_remove_node (PlUtdfEdits *edits, PlSection section, int node);

typedef struct {
  const PlUtdfExport *export;
  const PlUtdfCells *cells;
} PlUtdfVersion;

/* Sets the cells in which a project differs from the same signals as the file has them. */
void pl_utdf_edits_add_differences (PlUtdfEdits *edits, const PlUtdfVersion *before,
                                    const PlUtdfVersion *after);

/* The file with the edits, and the rows and columns that they need. All else stays byte for byte.
 */
GBytes *pl_utdf_edits_apply (const PlUtdfEdits *edits);
