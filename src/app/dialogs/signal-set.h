/* The signals that are chosen from a network: a GHashTable of their IDs, which it borrows. */
#pragma once

#include "io/catalog/catalog.h"

gboolean pl_signal_set_has_all (GHashTable *set, const char *const *ids);

/* Adds all of @ids, or removes them if all are there. */
void pl_signal_set_toggle (GHashTable *set, const char *const *ids);

/* The same for @street, one of @streets. A junction with another chosen street stays, unless that
 * would leave the street as it is. */
void pl_signal_set_toggle_street (GHashTable *set, const PlListedStreet *street,
                                  const GPtrArray *streets);
