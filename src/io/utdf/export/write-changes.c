/* Sets a project's changes into the file that it was imported from.
 *
 * Its signals are imported afresh, and both they and the project are turned into cells. Only cells
 * in which the two differ are written, so whatever the import assumed or left out stays as it was.
 */
#include "io/sheet/patch.h"
#include "io/utdf/export/cells.h"
#include "io/utdf/import.h"
#include "model/members.h"
#include "model/street/links.h"

#include <math.h>

typedef struct {
  const PlUtdfNetwork *network;
  PlPatch *patch;
  GHashTable *added_rows; /* "section node record" → row */
} Changes;

/* Adds the node with the signal's ID, and numbers its legs as the signal's are. FALSE if the two
 * differ in their legs. */
static gboolean
add_same_signal (PlImport *import, const PlSignal *signal)
{
  const PlNode *node = pl_utdf_network_lookup_signal (import->network, signal->id, NULL);
  int count = 0;

  if (!node || !pl_import_add_signal (import, node))
    return FALSE;
  PlOrigin *origin = pl_import_origin (import, pl_import_find (import, node));
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    if (!signal->legs[leg].present)
      continue;
    int bound = pl_bound_parse (signal->legs[leg].label);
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

static int
add_row (Changes *changes, const PlUtdfCell *cell)
{
  const PlUtdfTable *table = changes->network->table;
  g_autofree char *key = g_strdup_printf ("%d %d %s", cell->section, cell->node, cell->record);
  int row = GPOINTER_TO_INT (g_hash_table_lookup (changes->added_rows, key));
  int above = pl_utdf_table_last_row (table, cell->section, cell->node);
  int name_column = pl_utdf_table_column (table, cell->section, "RECORDNAME");

  if (row)
    return row;
  if (above == PL_NONE || name_column == PL_NONE)
    return PL_NONE;
  row = pl_patch_add_row (changes->patch, above);
  pl_patch_set (changes->patch, row, name_column, cell->record, FALSE);
  pl_patch_set (changes->patch, row, pl_utdf_table_column (table, cell->section, "INTID"),
                pl_number_text (cell->node).text, TRUE);
  g_hash_table_insert (changes->added_rows, g_steal_pointer (&key), GINT_TO_POINTER (row));
  return row;
}

/* FALSE if the file has no such column or node. */
static gboolean
write_cell (Changes *changes, const PlUtdfCell *cell, const char *text)
{
  const PlUtdfTable *table = changes->network->table;
  PlRecord record = pl_utdf_record (table, cell->section, cell->node, cell->record, NULL);
  int column = pl_utdf_table_column (table, cell->section, cell->column);
  const char *old = pl_record_text (record, cell->column);
  double value = NAN;

  if (g_str_equal (old, text) ||
      (cell->is_number && pl_number_parse (text, &value) &&
       pl_record_number (record, cell->column, -INFINITY, INFINITY, NAN) == value))
    return TRUE;
  int row = record.row != PL_NONE ? record.row : add_row (changes, cell);
  if (row == PL_NONE || column == PL_NONE)
    return FALSE;
  g_autofree char *marked =
      g_strconcat (cell->is_number && *text && *old == '*' ? "*" : "", text, NULL);
  pl_patch_set (changes->patch, row, column, marked, cell->is_number);
  return TRUE;
}

static gboolean
differs (const PlUtdfCell *cell, const PlUtdfCells *others)
{
  const PlUtdfCell *other = pl_utdf_cells_find (others, cell);

  return !g_str_equal (cell->text, other ? other->text : "");
}

/* A file may leave the phases that a movement calls unsaid, so a new list is written whole. */
static gboolean
is_in_changed_calls (const PlUtdfCell *cell, const PlUtdfCells *before, const PlUtdfCells *after)
{
  PlUtdfCell place = *cell;

  if (!g_str_has_prefix (cell->record, "DetectPhase"))
    return FALSE;
  for (int index = 1; index <= PL_UTDF_PHASE_RECORDS; index++) {
    g_autofree char *record = g_strdup_printf ("DetectPhase%d", index);
    place.record = g_intern_string (record);
    const PlUtdfCell *now = pl_utdf_cells_find (after, &place);
    if (now ? differs (now, before) : pl_utdf_cells_find (before, &place) != NULL)
      return TRUE;
  }
  return FALSE;
}

static gboolean
is_timing (const PlUtdfCell *cell)
{
  static const char *const records[] = {"Cycle Length", "Offset",     "BRP",           "MaxGreen",
                                        "Start",        "End",        "Yield",         "Yield170",
                                        "LocalStart",   "LocalYield", "LocalYield170", NULL};

  return cell->section >= PL_SECTION_TIMEPLANS && g_strv_contains (records, cell->record);
}

static gboolean
write_differences (Changes *changes, const PlUtdfCells *before, const PlUtdfCells *after)
{
  g_autoptr (GHashTable) retimed = g_hash_table_new (NULL, NULL);
  gboolean fits = TRUE;

  for (guint i = 0; i < after->list->len; i++) {
    const PlUtdfCell *cell = after->list->pdata[i];
    if (is_timing (cell) && differs (cell, before))
      g_hash_table_add (retimed, GINT_TO_POINTER (cell->node));
  }
  for (guint i = 0; i < after->list->len && fits; i++) {
    const PlUtdfCell *cell = after->list->pdata[i];
    /* A retimed controller is written whole, since its old cells may be blank or stale. */
    gboolean in_retimed = cell->section >= PL_SECTION_TIMEPLANS &&
                          g_hash_table_contains (retimed, GINT_TO_POINTER (cell->node));
    gboolean blank =
        in_retimed && !*pl_record_text (pl_utdf_record (changes->network->table, cell->section,
                                                        cell->node, cell->record, NULL),
                                        cell->column);
    /* An import heeds only one master, and any other must not stay one with a new offset. */
    gboolean may_be_stale = is_timing (cell) || g_str_equal (cell->record, "Master");
    if (differs (cell, before) || blank || (in_retimed && may_be_stale) ||
        is_in_changed_calls (cell, before, after))
      fits = write_cell (changes, cell, cell->text);
  }
  for (guint i = 0; i < before->list->len && fits; i++) {
    const PlUtdfCell *cell = before->list->pdata[i];
    if (!pl_utdf_cells_find (after, cell) && !g_str_equal (cell->record, "BRP"))
      fits = write_cell (changes, cell, "");
  }
  return fits;
}

/* Phases that the import made up are in neither set of differences, but a plan needs them. */
static gboolean
write_assumed_phases (Changes *changes, const PlImport *import, const PlUtdfCells *after)
{
  gboolean fits = TRUE;

  for (guint i = 0; i < after->list->len && fits; i++) {
    const PlUtdfCell *cell = after->list->pdata[i];
    if (cell->section == PL_SECTION_LANES && strstr (cell->record, "Phase") &&
        g_hash_table_contains (import->nodes_without_phases, GINT_TO_POINTER (cell->node)))
      fits = write_cell (changes, cell, cell->text);
  }
  return fits;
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
  g_autoptr (PlUtdfNetwork) network = pl_utdf_network_parse (merged->source_utdf, NULL);
  g_autoptr (PlImport) first = network ? pl_import_new (network) : NULL;

  if (first && import_again (first, merged))
    for (int signal = 0; signal < pl_project_n_signals (merged); signal++)
      take_own_signal (merged, plan, first->project, own, signal);
}

GBytes *
pl_utdf_source (const PlProject *project, const PlPlan *plan)
{
  GBytes *own = pl_project_period (project, plan->period)->source_utdf;

  return own ? own : project->source_utdf;
}

GBytes *
pl_utdf_write_changes (const PlProject *project, const PlPlan *plan)
{
  GBytes *source = pl_utdf_source (project, plan);
  g_autoptr (PlUtdfNetwork) network = pl_utdf_network_parse (source, NULL);
  g_autoptr (PlImport) import = network ? pl_import_new (network) : NULL;

  if (!import || !import_again (import, project))
    return NULL;
  g_autoptr (PlProject) merged = pl_project_copy (project);
  g_autoptr (PlPlan) merged_plan = pl_plan_copy (plan);
  if (project->source_utdf && source != project->source_utdf)
    take_own_roads (merged, merged_plan, import->project);

  g_autofree PlUtdfPlace *places = make_places (import);
  PlUtdfExport original = {import->project, pl_project_plan (import->project, 0), places,
                           network->units};
  g_autoptr (PlUtdfCells) before = make_cells (import, &original);
  g_autoptr (PlUtdfCells) after =
      make_cells (import, &(PlUtdfExport){merged, merged_plan, places, network->units});
  g_autoptr (PlPatch) patch = pl_patch_new (network->sheet);
  g_autoptr (GHashTable) added_rows = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Changes changes = {network, patch, added_rows};
  if (!write_differences (&changes, before, after) ||
      (!pl_patch_is_empty (patch) && !write_assumed_phases (&changes, import, after)))
    return NULL;
  return pl_patch_apply (patch, source);
}
