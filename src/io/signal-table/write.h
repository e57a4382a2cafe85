/* Lays a street out as a table of signals. */
#pragma once

#include "io/sheet/workbook.h"
#include "io/signal-table/details.h"

/* The cells of the further columns that a table fills. */
typedef struct {
  GArray *details;  /* as pl_details_list() gives them */
  guint8 *is_given; /* for each station, a flag for each of those */
} PlDetailChoice;

/* The columns are those that @model has a use for, and the rows those of @project. */
PlWorkbook *pl_signal_table_lay_out (const PlProject *project, const PlProject *model,
                                     const PlDetailChoice *choice);
