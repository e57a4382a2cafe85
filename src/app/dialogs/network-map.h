/* The map of a network in the import dialog. It zooms and pans, and tells which signals are
 * clicked or boxed in. */
#pragma once

#include "io/input.h"

#include <gtk/gtk.h>

typedef struct PlPickMap PlPickMap;

/* @ids is NULL-terminated and not empty, and its strings are the network's. */
typedef void (*PlPickMapFunc) (gpointer data, const char *const *ids, gboolean by_box);

/* Draws in @area, which owns the result. @input and its PlListedStreets must last while it shows.
 */
PlPickMap *pl_pick_map_attach (GtkDrawingArea *area, const PlInput *input, const GPtrArray *streets,
                               PlPickMapFunc picked, gpointer data);

/* Marks a street, or else a set of IDs, or nothing. Borrows them. */
void pl_pick_map_mark (PlPickMap *map, const PlListedStreet *street, GHashTable *set);

const PlListedSignal *pl_pick_map_find (const PlPickMap *map, const char *id);

/* Its ID and its name. */
char *pl_listed_signal_title (const PlListedSignal *signal);
