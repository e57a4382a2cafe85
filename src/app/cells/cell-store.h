/* Joins cells to a document: each write is one undo step, and half-typed timings wait here.
 *
 * Signal: "pending-changed" */
#pragma once

#include "app/document/document.h"
#include "edit/cells/cell-tables.h"

#include <gtk/gtk.h>

#define PL_TYPE_CELL_STORE (pl_cell_store_get_type ())
G_DECLARE_FINAL_TYPE (PlCellStore, pl_cell_store, PL, CELL_STORE, GObject)

/* The one store of @document, which owns it. */
PlCellStore *pl_cell_store_of (PlDocument *document);

/* Has every entry write what is typed into it. Unlike a flush, it does not warn of pending timings.
 */
void pl_cell_store_settle (PlCellStore *self);

const PlPendingTimings *pl_cell_store_get_pending (PlCellStore *self);
PlCellValue pl_cell_store_read (PlCellStore *self, PlInputCell cell);
gboolean pl_cell_store_write (PlCellStore *self, PlInputCell cell, const char *text,
                              GError **error);

/* As pl_cell_table_paste(), but all or nothing. */
gboolean pl_cell_store_paste (PlCellStore *self, const PlCellTable *table, const char *const *texts,
                              int n_rows, int n_columns, PlCellRange *range, GError **error);

/* Why the latest pending timing does not add up; NULL without one. */
char *pl_cell_store_dup_pending_error (PlCellStore *self);
void pl_cell_store_balance_pending (PlCellStore *self);
void pl_cell_store_discard_pending (PlCellStore *self);

/* Calls @refresh (@widget) while it shows, after any change of project, pending timings or
 * selection. */
void pl_cell_store_watch (PlDocument *document, gpointer widget, GCallback refresh);

/* Ends an edit of @copy, which it takes: commits it if @error is NULL, and otherwise says that
 * error and frees it. Returns whether it committed. */
gboolean pl_finish_edit (PlDocument *document, PlProject *copy, GError *error);
