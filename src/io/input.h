/* Opens whatever the user gives, going by its content and not by its name. */
#pragma once

#include "io/utdf/utdf.h"

/* Exactly one member is set. A project or a table of signals gives a project; a UTDF file gives a
 * network, from which a street is still to be chosen. */
typedef struct {
  PlProject *project;
  PlUtdfNetwork *network;
  gboolean is_project_file; /* so that saving may go back to the same path */
} PlInput;

/* @practice is for a table of signals that names none; a UTDF file is in US practice. Without an
 * @encoding, that of a table is guessed.
 * @notes may be NULL, here and below. */
PlInput *pl_input_load (const char *path, const char *encoding, PlPractice practice, PlNotes *notes,
                        GError **error);
PlInput *pl_input_parse (GBytes *bytes, PlPractice practice, PlNotes *notes, GError **error);
void pl_input_free (PlInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlInput, pl_input_free)

/* Loads @path and, from a network, imports @signal_ids (NULL-terminated, in outbound order). With
 * NULL, a network must be one chain of signals. With a project, the IDs must be its own. */
PlProject *pl_input_load_project (const char *path, const char *encoding,
                                  const char *const *signal_ids, PlPractice practice,
                                  PlNotes *notes, GError **error);
