/* The map of a UTDF network in the import dialog. It zooms and pans, and tells which signals are
 * clicked or boxed in. */
#pragma once

#include "io/utdf/utdf.h"

#include <gtk/gtk.h>

typedef struct PlUtdfMap PlUtdfMap;

/* @ids is NULL-terminated and not empty, and its strings are the network's. */
typedef void (*PlUtdfMapFunc) (gpointer data, const char *const *ids, gboolean by_box);

/* Draws in @area, which owns the result. @network and its PlUtdfStreets must last while it shows.
 */
PlUtdfMap *pl_utdf_map_attach (GtkDrawingArea *area, const PlUtdfNetwork *network,
                               const GPtrArray *streets, PlUtdfMapFunc picked, gpointer data);

/* Marks a street, or else a set of IDs, or nothing. Borrows them. */
void pl_utdf_map_mark (PlUtdfMap *map, const PlUtdfStreet *street, GHashTable *set);

const PlUtdfSignal *pl_utdf_map_find (const PlUtdfMap *map, const char *id);

/* Its ID and its name. */
char *pl_utdf_signal_title (const PlUtdfSignal *signal);
