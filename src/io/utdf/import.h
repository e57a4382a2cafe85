/* The steps of an import, and the map from the project back to the file that an export needs. */
#pragma once

#include "io/utdf/network.h"

/* Where a signal came from. */
typedef struct {
  const PlNode *node;
  int bounds[PL_MAX_LEGS];    /* PL_NONE for an absent leg */
  GArray *paths[PL_N_BOUNDS]; /* the links that make up each approach; NULL for an absent one */
} PlOrigin;

typedef struct {
  const PlUtdfNetwork *network;
  PlProject *project;
  GArray *origins;     /* PlOrigin, one for each signal */
  GHashTable *indices; /* PlNode → its signal's index + 1 */
  GPtrArray *joins;    /* of the origins' paths, one for each link of the project */
  PlNotes *notes;
  GError *error; /* the first fault; steps go on with defaults, until one catches it or all end */
} PlImport;

PlImport *pl_import_new (const PlUtdfNetwork *network);
void pl_import_free (PlImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlImport, pl_import_free)

/* The steps, in their order. A street, a network and an export differ in how they choose the
 * signals, the joins and the legs. */

/* Appends a signal without legs. */
gboolean pl_import_add_signal (PlImport *import, const PlNode *node);

/* Makes @path, which runs from one of the signals to another, a link. FALSE if it would use an
 * approach that has one already. */
gboolean pl_import_join (PlImport *import, const GArray *path);

/* Gives each approach a leg. The main street's may have been set in the origin already. */
void pl_import_number_legs (PlImport *import, int signal);

/* Reads all signals' legs, lanes and volumes, makes the links, and puts both on the map. */
void pl_import_junctions (PlImport *import);

/* Reads the plan, and checks the whole. The project must have its routes by now. */
void pl_import_plan (PlImport *import);

/* Gives the project and the notes, or the error. @notes may be NULL. */
PlProject *pl_import_finish (PlImport *import, PlNotes *notes, GError **error);

/* The index of the signal that @node became, or PL_NONE. */
static inline int
pl_import_find (const PlImport *import, const PlNode *node)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (import->indices, node)) - 1;
}

static inline PlOrigin *
pl_import_origin (const PlImport *import, int signal)
{
  return &g_array_index (import->origins, PlOrigin, signal);
}

static inline PlRecord
pl_import_record (PlImport *import, PlSection section, int node, const char *name)
{
  return pl_utdf_record (import->network->table, section, node, name, &import->error);
}

/* A default of the [Network] section. */
static inline PlRecord
pl_import_setting (PlImport *import, const char *name)
{
  return pl_import_record (import, PL_SECTION_NETWORK, 0, name);
}

/* Moves the error, if there is one, into a signal's, a phasing's or a timing's @fault. So a step
 * that reads one signal flags it for repair, and the import goes on. */
gboolean pl_import_catch (PlImport *import, const char **fault);

/* The leg of an approach, or PL_NONE. */
int pl_origin_leg (const PlOrigin *origin, int bound);

/* Gives each leg its geometry and name. */
void pl_import_legs (PlImport *import, int signal);

/* Puts the signals and the bends of their links on the map. */
void pl_import_place (PlImport *import);

/* Names each signal by its cross street, or with @both_streets as "Main St & First Ave". */
void pl_import_name_signals (PlImport *import, gboolean both_streets);

/* Reads the movements and their volumes. */
void pl_import_lanes (PlImport *import, int signal);

/* Gives lanes to the turns that have traffic and none, and reads the shares of shared lanes. */
void pl_import_lane_choice (PlImport *import, int signal);

/* Notes where the lane groups' flows are not those that the file states, and why. */
void pl_import_check_flows (PlImport *import, int signal);

/* These name the records that are not used, and the signals that the file has locked. */
void pl_import_note_unused (PlImport *import);
void pl_import_note_locks (PlImport *import);

/* Reads the phases and the timing, once all signals have their lanes. */
void pl_import_controller (PlImport *import, int controller);

/* Makes each lane group's lost time the file's, once the phases are read. */
void pl_import_lost_times (PlImport *import, int signal);

/* UTDF's "Referenced To" codes, in their order. */
#define PL_N_REFERENCE_CODES 5
extern const PlReference pl_utdf_references[PL_N_REFERENCE_CODES];

/* Barrier, ring and position of a phase in the standard layout, as UTDF's three digits. */
int pl_utdf_standard_place (int phase);
