/* Puts an import on the map: by the file's coordinates if it has them all, or else by the links. */
#include "io/utdf/import.h"
#include "model/street/routes.h"
#include "model/validate.h"

#include <math.h>

/* A node that lies nearer than this to the line between its neighbors is no bend. */
#define MIN_BEND_M 2.0
/* Between parts that no link joins. */
#define PART_GAP_M 500.0

static gboolean
is_placed (const PlNode *node)
{
  return node->placed && MAX (fabs (node->x_m), fabs (node->y_m)) <= PL_MAX_POSITION_M;
}

/* How far point @at of @nodes lies from the line between those before and after it. */
static double
measure_bulge_m (const GPtrArray *nodes, guint at)
{
  const PlNode *from = nodes->pdata[at - 1], *node = nodes->pdata[at], *to = nodes->pdata[at + 1];
  double east_m = to->x_m - from->x_m, north_m = to->y_m - from->y_m;

  return fabs ((node->x_m - from->x_m) * north_m - (node->y_m - from->y_m) * east_m) /
         MAX (hypot (east_m, north_m), MIN_BEND_M);
}

/* Drops the least of the bends until the rest are real and have room. */
static void
bend_link (PlLink *link, const GArray *path)
{
  g_autoptr (GPtrArray) nodes = g_ptr_array_new ();

  g_ptr_array_add (nodes, (gpointer) pl_path_origin (path));
  for (guint i = path->len; i-- > 0;)
    if (is_placed (g_array_index (path, PlUtdfLink, i).node))
      g_ptr_array_add (nodes, (gpointer) g_array_index (path, PlUtdfLink, i).node);
  while (nodes->len > 2) {
    guint least = 1;
    for (guint at = 2; at + 1 < nodes->len; at++)
      if (measure_bulge_m (nodes, at) < measure_bulge_m (nodes, least))
        least = at;
    if (nodes->len - 2 <= PL_MAX_BENDS && measure_bulge_m (nodes, least) >= MIN_BEND_M)
      break;
    g_ptr_array_remove_index (nodes, least);
  }
  for (guint at = 1; at + 1 < nodes->len; at++) {
    const PlNode *node = nodes->pdata[at];
    link->bends[link->n_bends++] = (PlBend){node->x_m, node->y_m};
  }
}

/* Places all that links lead to from @first. Returns how far east that reaches. */
static double
spread_from (PlProject *project, int first, gboolean *placed)
{
  g_autoptr (GArray) queue = g_array_append_val (g_array_new (FALSE, FALSE, sizeof (int)), first);
  g_autoptr (PlRoute) step = pl_route_new ("");
  double east_m = -INFINITY;

  placed[first] = TRUE;
  for (guint next = 0; next < queue->len; next++) {
    int signal = g_array_index (queue, int, next);
    east_m = MAX (east_m, pl_project_signal (project, signal)->east_m);
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      int neighbor = pl_project_neighbor (project, signal, leg);
      if (neighbor == PL_NONE || placed[neighbor])
        continue;
      PlStation ends[] = {{signal, {[PL_INBOUND] = leg}}, {.signal = neighbor}};
      g_array_append_vals (g_array_set_size (step->stations, 0), ends, 2);
      pl_route_place_signal (project, step, 1, 0);
      placed[neighbor] = TRUE;
      g_array_append_val (queue, neighbor);
    }
  }
  return east_m;
}

static void
place_by_links (PlProject *project)
{
  g_autofree gboolean *placed = g_new0 (gboolean, pl_project_n_signals (project));
  double east_m = 0;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (!placed[signal]) {
      pl_project_edit_signal (project, signal)->east_m = east_m;
      east_m = spread_from (project, signal, placed) + PART_GAP_M;
    }
}

void
pl_import_place (PlImport *import)
{
  PlProject *project = import->project;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (!is_placed (pl_import_origin (import, signal)->node)) {
      place_by_links (project);
      return;
    }
  for (int index = 0; index < pl_project_n_signals (project); index++) {
    PlSignal *signal = pl_project_edit_signal (project, index);
    signal->east_m = pl_import_origin (import, index)->node->x_m;
    signal->north_m = pl_import_origin (import, index)->node->y_m;
  }
  for (int link = 0; link < pl_project_n_links (project); link++)
    bend_link (pl_project_edit_link (project, link), import->joins->pdata[link]);
}
