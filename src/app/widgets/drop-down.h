#pragma once

#include <gtk/gtk.h>

/* For a list of the user's names: the button shortens a long one, so that it never widens the
 * window. The list shows them whole. */
void pl_drop_down_let_shrink (GtkDropDown *drop_down);
