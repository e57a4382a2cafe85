#pragma once

#include "app/document.h"

#include <gtk/gtk.h>

GtkWidget *pl_street_page_new (PlDocument *document);
GtkWidget *pl_tables_page_new (PlDocument *document);
void pl_tables_page_show_problem (GtkWidget *page, const PlProblem *problem);
void pl_signal_editor_present (GtkWindow *parent, PlDocument *document, int signal);
void pl_counts_dialog_present (GtkWindow *parent, PlDocument *document);
