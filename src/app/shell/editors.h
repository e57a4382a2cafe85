/* Everything with which a street is entered. The widgets borrow their document. */
#pragma once

#include "app/shell/window.h"

GtkWidget *pl_street_page_new (PlDocument *document);
GtkWidget *pl_tables_page_new (PlDocument *document);

void pl_tables_page_show_cell (GtkWidget *page, PlCellTableKind kind, PlInputCell cell);

/* Selects @signal and opens its phases. */
void pl_signal_editor_present (GtkWindow *parent, PlDocument *document, int signal);

/* Without a @path these ask for one. Each count file joins those in the dialog. */
void pl_command_import_counts (PlWorkbench *bench, const char *path);
void pl_command_import_table (PlWorkbench *bench, const char *path);
void pl_command_export_table (PlWorkbench *bench, const char *path);

void pl_command_growth (PlWorkbench *bench, const char *unused);
