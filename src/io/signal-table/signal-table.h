/* A street as a plain table with one row for each signal, to prepare in a spreadsheet.
 * pl_input_load() reads such a table as a new project. */
#pragma once

#include "io/sheet/sheet.h"
#include "io/text/notes.h"
#include "model/project.h"

/* The street with the volumes and the timing of the current plan. CSV if @path ends in .csv, and
 * otherwise .xlsx. Atomic. @warnings, which may be NULL, gets all that a new street read from the
 * table would lack or have otherwise. */
gboolean pl_signal_table_save (const PlProject *project, const char *path, GPtrArray *warnings,
                               GError **error);

/* Whether @sheet has the header of such a table. */
gboolean pl_signal_table_recognize (const PlSheet *sheet);

/* A copy of @base with the street that @sheet describes. Rows are matched to its signals by ID or
 * name, which keep all that the table does not say. A @base without signals takes the table's
 * street name, units and practice, where it gives them. @notes may be NULL. */
PlProject *pl_signal_table_parse (const PlSheet *sheet, const PlProject *base, PlNotes *notes,
                                  GError **error);
PlProject *pl_signal_table_load (const char *path, const PlProject *base, PlNotes *notes,
                                 GError **error);
