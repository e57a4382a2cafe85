/* The steps of an import, and the map from the street back to the file that an export needs. */
#pragma once

#include "io/utdf/network.h"

/* Where a signal came from. An import keeps its signals in the order of the street. */
typedef struct {
  const PlNode *node;
  int bounds[PL_MAX_LEGS];    /* PL_NONE for an absent leg */
  GArray *paths[PL_MAX_LEGS]; /* the links that make up each leg; NULL for an absent one */
} PlOrigin;

typedef struct {
  const PlUtdfNetwork *network;
  PlProject *project;
  GArray *origins; /* PlOrigin, one for each signal */
  PlNotes *notes;
  GHashTable *nodes_without_phases; /* the IDs of those whose phases were made up */
  GError *error; /* the first fault; steps go on with defaults, and the caller checks once */
} PlImport;

/* Always returns an import, whose error says whether it worked. */
PlImport *pl_import_run (const PlUtdfNetwork *network, const char *const *signal_ids);
void pl_import_free (PlImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlImport, pl_import_free)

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

/* The leg of an approach, or PL_NONE. */
int pl_origin_leg (const PlOrigin *origin, int bound);

/* Gives each approach its leg, geometry and name. The routes to the neighbors are set already. */
void pl_import_legs (PlImport *import, int signal);

/* Reads the movements and their volumes. */
void pl_import_lanes (PlImport *import, int signal);

/* Reads the phases and the timing, once all signals have their lanes. */
void pl_import_controller (PlImport *import, int controller);

/* Makes each lane group's lost time the file's, once the phases are read. */
void pl_import_lost_times (PlImport *import, int signal);

/* UTDF's "Referenced To" codes, in their order. */
#define PL_N_REFERENCE_CODES 5
extern const PlReference pl_utdf_references[PL_N_REFERENCE_CODES];

/* Barrier, ring and position of a phase in the standard layout, as UTDF's three digits. */
int pl_utdf_standard_place (int phase);
