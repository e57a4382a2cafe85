/* What a window remembers from one run to the next: its size, where its dividers are, and whether
 * the problems show. It is kept in a key file, of which anything missing or damaged is ignored. */
#pragma once

#include <gtk/gtk.h>

/* Restores @window before it first shows, and saves it when it goes. Each GtkPaned in it is known
 * by its ID in the .ui file. */
void pl_window_state_attach (GtkWindow *window, GtkWidget *problem_list);
