/* UTDF 8, the combined CSV that Synchro exports and imports. */
#pragma once

#include "io/catalog/catalog.h"
#include "io/text/notes.h"
#include "model/project.h"

/* A parsed file, of one street or a whole city. It never changes once parsed. */
typedef struct PlUtdfNetwork PlUtdfNetwork;

PlUtdfNetwork *pl_utdf_network_parse (GBytes *bytes, GError **error);
void pl_utdf_network_free (PlUtdfNetwork *network);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlUtdfNetwork, pl_utdf_network_free)

PlUnits pl_utdf_network_units (const PlUtdfNetwork *network);

/* The signals, by rising ID. */
int pl_utdf_network_n_signals (const PlUtdfNetwork *network);
const PlListedSignal *pl_utdf_network_signal (const PlUtdfNetwork *network, int index);

/* The same facts of a route that has signals. */
PlListedStreet *pl_utdf_street_of_route (const PlProject *project, const PlRoute *route);

/* The PlListedStreets of two or more signals, those with the most signals first. Outbound is east
 * or north. The array owns them. */
GPtrArray *pl_utdf_network_find_arterials (const PlUtdfNetwork *network);

/* The street from one signal to another, with as few turns as may be. */
PlListedStreet *pl_utdf_network_find_path (const PlUtdfNetwork *network, const char *first_id,
                                           const char *last_id, GError **error);

/* The chain of all signals from the end with the lower ID; an error if they form no one chain. */
PlListedStreet *pl_utdf_network_only_chain (const PlUtdfNetwork *network, GError **error);

/* Makes a project of @signal_ids (NULL-terminated, in outbound order), with the file's timing as
 * the existing plan. @notes may be NULL. */
PlProject *pl_utdf_network_import (const PlUtdfNetwork *network, const char *const *signal_ids,
                                   PlNotes *notes, GError **error);

/* Gives @street, fresh from that import, the signals around it as its period's surroundings. One
 * that cannot be read is left out with a note. */
void pl_utdf_network_add_neighbors (const PlUtdfNetwork *network, PlProject *street,
                                    PlNotes *notes);

/* A @part of the network brings no neighbors. This names the signals next to it. */
void pl_utdf_network_note_edge (const PlUtdfNetwork *network, const PlProject *part,
                                PlNotes *notes);

/* The same import for @signal_ids in any order, or with NULL for all signals, with every link
 * between them. Their streets become the routes, the heaviest first. */
PlProject *pl_utdf_network_import_set (const PlUtdfNetwork *network, const char *const *signal_ids,
                                       PlNotes *notes, GError **error);

/* Locks the controllers that have "Lock Timings" in the file that their period came from. FALSE if
 * that changes nothing. */
gboolean pl_utdf_keep_locks (PlProject *project);

/* The project with @plan and its volumes as UTDF: the imported file with only the changes set in,
 * or a complete new file if there is none.
 * @warnings, which may be NULL, is told what UTDF cannot hold. */
GBytes *pl_utdf_format (const PlProject *project, const PlPlan *plan, GPtrArray *warnings,
                        GError **error);

/* Atomic, as pl_file_write(). */
gboolean pl_utdf_save (const PlProject *project, const PlPlan *plan, const char *path,
                       GPtrArray *warnings, GError **error);
