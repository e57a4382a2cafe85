/* Sets a project's changes into the file that it was imported from.
 *
 * The file first gets the project's signals, legs and links (fit.h). Its signals are then imported
 * afresh, and both they and the project are turned into cells. Only cells in which the two differ
 * are written, so whatever the import assumed or left out stays as it was.
 */
#include "io/utdf/export/fit.h"
#include "io/utdf/import.h"
#include "model/control/faults.h"
#include "model/members.h"
#include "model/street/links.h"

/* A file that fits a project, and its signals as they are in it. */
typedef struct {
  PlUtdfNetwork *network;
  PlImport *import;
} Source;

static void
clear_source (Source *source)
{
  g_clear_pointer (&source->import, pl_import_free);
  pl_utdf_network_free (source->network);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Source, clear_source)

/* Adds the node that the signal stands for, and numbers its legs as the signal's are. FALSE if the
 * two differ in their legs. */
static gboolean
add_same_signal (PlImport *import, const PlSignal *signal)
{
  const PlNode *node = pl_utdf_network_find_origin (import->network, signal);
  int count = 0;

  if (!node || !pl_import_add_signal (import, node))
    return FALSE;
  PlOrigin *origin = pl_import_origin (import, pl_import_find (import, node));
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    if (!signal->legs[leg].present)
      continue;
    int bound = pl_bound_parse (signal->legs[leg].imported_label);
    if (bound == PL_NONE || !node->up[bound] || pl_origin_leg (origin, bound) != PL_NONE)
      return FALSE;
    origin->bounds[leg] = bound;
    count++;
  }
  return count == pl_node_n_legs (node);
}

static gboolean
runs_between (const GArray *path, PlUtdfLink from, PlUtdfLink to)
{
  return path && pl_path_origin (path) == from.node &&
         pl_path_departure (path).bound == from.bound && pl_path_arrival (path).bound == to.bound;
}

/* FALSE if the file has no road between those legs. */
static gboolean
add_same_link (PlImport *import, const PlLink *link)
{
  PlUtdfLink ends[2];

  for (int i = 0; i < 2; i++) {
    const PlOrigin *origin = pl_import_origin (import, link->ends[i].signal);
    ends[i] = (PlUtdfLink){origin->node, origin->bounds[link->ends[i].leg]};
  }
  g_autoptr (GArray) straight = pl_path_follow (ends[1]);
  if (runs_between (straight, ends[0], ends[1]))
    return pl_import_join (import, straight);
  /* A street may turn at a junction that has no signal. */
  g_autoptr (GArray) path = pl_path_between (import->network, ends[0].node, ends[1].node, NULL);
  return runs_between (path, ends[0], ends[1]) && pl_import_join (import, path);
}

/* Imports the signals of @project in its order, and with its legs and links. FALSE if the file's
 * are others. */
static gboolean
import_again (PlImport *import, const PlProject *project)
{
  PlProject *source = import->project;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (!add_same_signal (import, pl_project_signal (project, signal)) ||
        pl_project_first_signal (project, pl_project_signal (project, signal)->controller) !=
            pl_project_first_signal (source, pl_project_signal (source, signal)->controller))
      return FALSE;
  for (int link = 0; link < pl_project_n_links (project); link++)
    if (!add_same_link (import, pl_project_link (project, link)))
      return FALSE;
  pl_import_junctions (import);
  if (import->error)
    return FALSE;
  g_ptr_array_set_size (source->routes, 0);
  for (int route = 0; route < pl_project_n_routes (project); route++)
    g_ptr_array_add (source->routes, pl_route_copy (pl_project_route (project, route)));
  pl_import_plan (import);
  return !import->error;
}

/* Changes @project as pl_utdf_fit() does. */
static gboolean
load_source (Source *source, GBytes *bytes, PlProject *project, GPtrArray *warnings)
{
  source->network = pl_utdf_network_parse (bytes, NULL);
  g_autoptr (GBytes) fitted =
      source->network ? pl_utdf_fit (source->network, project, warnings) : NULL;

  if (fitted && fitted != bytes) {
    pl_utdf_network_free (source->network);
    source->network = pl_utdf_network_parse (fitted, NULL);
  }
  source->import = fitted && source->network ? pl_import_new (source->network) : NULL;
  return source->import && import_again (source->import, project);
}

static PlUtdfPlace *
make_places (const PlImport *import)
{
  PlUtdfPlace *places = g_new0 (PlUtdfPlace, import->origins->len);

  for (int signal = 0; signal < (int) import->origins->len; signal++) {
    const PlOrigin *origin = pl_import_origin (import, signal);
    places[signal].node = origin->node->id;
    places[signal].controller =
        origin->node->controller ? origin->node->controller : origin->node->id;
    for (int side = 0; side < PL_MAX_LEGS; side++) {
      int bound = places[signal].bounds[side] = origin->bounds[side];
      places[signal].neighbors[side] = bound == PL_NONE ? 0 : origin->node->up[bound]->id;
    }
  }
  return places;
}

/* A leg may be several links of the file. They share a new length in proportion. */
static void
add_leg_links (PlUtdfCells *cells, const PlUtdfNetwork *network, const GArray *path,
               const PlLeg *leg, const PlRoad *road, const PlRoad *original)
{
  for (guint i = 0; i < path->len; i++) {
    PlUtdfLink link = g_array_index (path, PlUtdfLink, i);
    double length_m = path->len == 1 ? road->length_m
                                     : pl_utdf_link_length_m (network, link, NULL) *
                                           road->length_m / original->length_m;
    double speed_mps = road->speed_mps == original->speed_mps
                           ? pl_utdf_link_speed_mps (network, link, NULL)
                           : road->speed_mps;
    pl_utdf_cells_add_link (cells, link.node->id, link.bound, length_m, speed_mps, network->units);
    if (i == 0)
      pl_utdf_cells_add_approach (cells, link.node->id, link.bound, leg, length_m, speed_mps,
                                  network->units);
  }
}

static PlUtdfCells *
make_cells (const PlImport *import, const PlUtdfExport *export)
{
  PlUtdfCells *cells = pl_utdf_cells_new ();

  pl_utdf_cells_add_signals (cells, export);
  for (int signal = 0; signal < pl_project_n_signals (export->project); signal++) {
    const PlOrigin *origin = pl_import_origin (import, signal);
    for (int side = 0; side < PL_MAX_LEGS; side++)
      if (origin->bounds[side] != PL_NONE)
        add_leg_links (cells, import->network, origin->paths[origin->bounds[side]],
                       &pl_project_signal (export->project, signal)->legs[side],
                       pl_project_road (export->project, signal, side),
                       pl_project_road (import->project, signal, side));
  }
  return cells;
}

/* Gives signal @index of @merged what @own has, wherever it is still as in @first. */
static void
take_own_signal (PlProject *merged, PlPlan *plan, const PlProject *first, const PlProject *own,
                 int index)
{
  PlSignal *signal = pl_project_edit_signal (merged, index);
  const PlPlan *own_plan = pl_project_plan (own, 0);

  for (int side = 0; side < PL_MAX_LEGS; side++) {
    const PlLeg *was = &pl_project_signal (first, index)->legs[side];
    const PlLeg *theirs = &pl_project_signal (own, index)->legs[side];
    if (!signal->legs[side].present)
      continue;
    pl_members_take_changes (pl_leg_members, &signal->legs[side], was, theirs);
    pl_members_take_changes (pl_road_members, pl_project_edit_road (merged, index, side),
                             pl_project_road (first, index, side),
                             pl_project_road (own, index, side));
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      PlMovement *movement = &signal->legs[side].movements[turn];
      gboolean existed = movement->exists;
      /* Traffic that was typed in since must keep its lanes. */
      if (!theirs->movements[turn].exists &&
          pl_project_demand (merged, plan, index)->counts[side][turn].volume_vph > 0)
        continue;
      pl_members_take_changes (pl_movement_members, movement, &was->movements[turn],
                               &theirs->movements[turn]);
      if (existed || !movement->exists)
        continue;
      pl_project_edit_demand (merged, plan->period, index)->counts[side][turn] =
          pl_project_demand (own, own_plan, index)->counts[side][turn];
      pl_plan_edit_assignment (plan, index)->movements[side][turn] =
          pl_plan_assignment (own_plan, index)->movements[side][turn];
    }
  }
}

/* A period's own file, imported as @own, may differ from the first in its lanes and saturation
 * flows. That is no change of the user's, so @merged gets them back. */
static void
take_own_roads (PlProject *merged, PlPlan *plan, const PlProject *own)
{
  g_autoptr (PlProject) fitted = pl_project_copy (merged);
  g_auto (Source) first = {0};

  if (load_source (&first, merged->source_utdf, fitted, NULL))
    for (int signal = 0; signal < pl_project_n_signals (merged); signal++)
      take_own_signal (merged, plan, first.import->project, own, signal);
}

GBytes *
pl_utdf_source (const PlProject *project, const PlPlan *plan)
{
  GBytes *own = pl_project_period (project, plan->period)->source_utdf;

  return own ? own : project->source_utdf;
}

GBytes *
pl_utdf_write_changes (const PlProject *project, const PlPlan *plan, GPtrArray *warnings)
{
  GBytes *bytes = pl_utdf_source (project, plan);
  g_autoptr (PlProject) merged = pl_project_copy (project);
  g_autoptr (PlPlan) merged_plan = pl_plan_copy (plan);
  g_auto (Source) source = {0};

  if (!load_source (&source, bytes, merged, warnings))
    return NULL;
  const PlImport *import = source.import;
  if (project->source_utdf && bytes != project->source_utdf)
    take_own_roads (merged, merged_plan, import->project);

  g_autofree PlUtdfPlace *places = make_places (import);
  PlUtdfExport was = {import->project, pl_project_plan (import->project, 0), places,
                      source.network->units};
  PlUtdfExport is = {merged, merged_plan, places, source.network->units};
  g_autoptr (PlUtdfCells) before = make_cells (import, &was);
  g_autoptr (PlUtdfCells) after = make_cells (import, &is);
  g_autoptr (PlUtdfEdits) edits = pl_utdf_edits_new (source.network);
  pl_utdf_edits_add_differences (edits, &(PlUtdfVersion){&was, before},
                                 &(PlUtdfVersion){&is, after});
  return pl_utdf_edits_apply (edits);
}

/* Whether @signal has a fault that new splits would not mend. */
static gboolean
has_lasting_fault (const PlProject *project, const PlPlan *plan, int signal)
{
  return pl_fault_is_set (pl_project_signal (project, signal)->fault) ||
         pl_fault_is_set (pl_project_phasing_at (project, plan, signal)->fault);
}

int
pl_utdf_find_hidden_fault (const PlProject *project, const PlPlan *plan, GBytes *changed)
{
  if (!pl_plan_needs_repair (project, plan))
    return PL_NONE;
  g_autoptr (PlProject) fitted = pl_project_copy (project);
  g_auto (Source) source = {0};
  const PlProject *again =
      changed && load_source (&source, changed, fitted, NULL) ? source.import->project : NULL;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_signal_needs_repair (project, plan, signal) &&
        (!again || !pl_signal_needs_repair (again, pl_project_plan (again, 0), signal) ||
         (has_lasting_fault (project, plan, signal) &&
          !has_lasting_fault (again, pl_project_plan (again, 0), signal))))
      return signal;
  return PL_NONE;
}
