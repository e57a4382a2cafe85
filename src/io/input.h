/* Opens whatever the user gives, going by its content and not by its name. */
#pragma once

#include "io/osm/osm.h"
#include "io/utdf/utdf.h"

/* Exactly one member is set. A project or a table of signals gives a project; a UTDF file gives a
 * network and an .osm file a map, from which a street is still to be chosen. */
typedef struct {
  PlProject *project;
  PlUtdfNetwork *network;
  PlOsmMap *map;
  gboolean is_project_file; /* so that saving may go back to the same path */
} PlInput;

/* @practice is for a table of signals that names none, or a map that shows none; a UTDF file is in
 * US practice. Without an
 * @encoding, that of a table is guessed.
 * @notes may be NULL, here and below. */
PlInput *pl_input_load (const char *path, const char *encoding, PlPractice practice, PlNotes *notes,
                        GError **error);
PlInput *pl_input_parse (GBytes *bytes, PlPractice practice, PlNotes *notes, GError **error);
void pl_input_free (PlInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlInput, pl_input_free)

/* What a network or a map offers to choose from. Its signals are by rising ID, and the streets are
 * as pl_utdf_network_find_arterials() lists them. */
PlUnits pl_input_units (const PlInput *input);
const GArray *pl_input_signals (const PlInput *input);
GPtrArray *pl_input_list_streets (const PlInput *input);
PlListedStreet *pl_input_find_path (const PlInput *input, const char *first_id, const char *last_id,
                                    GError **error);

/* Which signals to take from a network. With a project, the IDs must be its own. */
typedef struct {
  const char *const *signal_ids; /* NULL-terminated; NULL for all */
  gboolean network; /* a set with all its links, and not one street in outbound order */
  gboolean alone;   /* a street without the signals around it */
} PlChoice;

PlProject *pl_input_choose (const PlInput *input, PlChoice choice, PlNotes *notes, GError **error);

/* Both steps in one. */
PlProject *pl_input_load_choice (const char *path, const char *encoding, PlChoice choice,
                                 PlPractice practice, PlNotes *notes, GError **error);

/* The same for the street of @signal_ids, alone. */
PlProject *pl_input_load_project (const char *path, const char *encoding,
                                  const char *const *signal_ids, PlPractice practice,
                                  PlNotes *notes, GError **error);

/* pl_utdf_network_add_period() for the file at @path. */
gboolean pl_input_add_period (PlProject *project, const char *name, const char *path,
                              const char *encoding, PlNotes *notes, GError **error);
