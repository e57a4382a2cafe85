/* Gives an imported file the signals, legs, links and controllers that the project has by now, so
 * that the rest of an export is a matter of changed cells. */
#pragma once

#include "io/utdf/export/edits.h"

/* What a signal is in the file. */
typedef struct {
  const PlNode *origin; /* NULL for a new one */
  int node;
  int bounds[PL_MAX_LEGS];
  guint settled; /* a bit for each leg whose link the file has, or has been given */
  gboolean placed;
  double x_m;
  double y_m;
} PlFitSignal;

typedef struct {
  const PlUtdfNetwork *network;
  PlProject *project;
  PlUtdfEdits *edits;
  GPtrArray *warnings;
  PlFitSignal *signals;
  GHashTable *indices;    /* a node's ID → its signal's index + 1 */
  GHashTable *unsignaled; /* the PlNodes whose signals were deleted */
  int last_node;
} PlFit;

/* Returns the file as it must be, and sets the imported IDs and labels of @project, which is the
 * caller's own copy, to those in it. @warnings is told what goes. NULL if it cannot be done. */
GBytes *pl_utdf_fit (const PlUtdfNetwork *network, PlProject *project, GPtrArray *warnings);

/* The steps. */
void pl_fit_roads (PlFit *fit);
int pl_fit_new_node_id (PlFit *fit);

static inline int
pl_fit_find (const PlFit *fit, int node)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (fit->indices, GINT_TO_POINTER (node))) - 1;
}

/* Whether the file has @leg already. */
static inline gboolean
pl_fit_has_leg (const PlFitSignal *signal, int leg)
{
  return signal->origin && signal->bounds[leg] != PL_NONE &&
         signal->origin->up[signal->bounds[leg]];
}
