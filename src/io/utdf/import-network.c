/* Imports a set of signals with all the links between them, and makes their streets routes. */
#include "base/error.h"
#include "io/utdf/import.h"
#include "model/network/route-list.h"
#include "model/street/links.h"

#include <glib/gi18n-lib.h>

/* A stretch of one street whose signals are all in the set. */
typedef struct {
  GPtrArray *joins;   /* the paths from each signal to the next, in outbound order */
  double traffic_vph; /* summed over its links, both ways */
} Stretch;

static void
clear_stretch (gpointer stretch)
{
  g_ptr_array_unref (((Stretch *) stretch)->joins);
}

static int
compare_nodes (gconstpointer a, gconstpointer b)
{
  return (*(const PlNode *const *) a)->id - (*(const PlNode *const *) b)->id;
}

/* By rising ID, so that the order of the list changes nothing. */
static void
add_signals (PlImport *import, const char *const *ids)
{
  g_autoptr (GPtrArray) nodes = g_ptr_array_new ();

  if (!ids)
    g_ptr_array_extend (nodes, import->network->signal_nodes, NULL, NULL);
  for (; ids && *ids && !import->error; ids++)
    g_ptr_array_add (
        nodes, (gpointer) pl_utdf_network_lookup_signal (import->network, *ids, &import->error));
  if (import->error)
    return;
  if (nodes->len < 1 || nodes->len > PL_MAX_SIGNALS)
    pl_fail (&import->error, nodes->len ? PL_ERROR_LIMIT : PL_ERROR_VALUE,
             _ ("A network must have from 1 to %d signals, not %u"), PL_MAX_SIGNALS, nodes->len);
  g_ptr_array_sort (nodes, compare_nodes);
  for (guint i = 0; i < nodes->len && !import->error; i++)
    pl_import_add_signal (import, nodes->pdata[i]);
}

static double
approach_volume_vph (const PlUtdfNetwork *network, PlUtdfLink link)
{
  PlRecord volumes =
      pl_utdf_record (network->table, PL_SECTION_LANES, link.node->id, "Volume", NULL);
  double sum_vph = 0;

  for (int turn = 0; turn < PL_N_TURNS; turn++)
    sum_vph +=
        pl_record_number (volumes, pl_bound_movement_name (link.bound, turn).text, 0, 1e9, 0);
  return sum_vph;
}

/* Joins the signals along the street @path that are in the set. */
static void
clip_street (PlImport *import, const GArray *path, GArray *stretches)
{
  gboolean goes_on = FALSE;

  for (guint end = path->len, i = end; i-- > 0;) {
    if (g_array_index (path, PlUtdfLink, i).node->type != PL_NODE_SIGNAL)
      continue;
    g_autoptr (GArray) join = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (PlUtdfLink)),
                                                   &g_array_index (path, PlUtdfLink, i), end - i);
    PlUtdfLink from = pl_path_departure (join), to = pl_path_arrival (join);
    gboolean joined = pl_import_find (import, from.node) != PL_NONE &&
                      pl_import_find (import, to.node) != PL_NONE && pl_import_join (import, join);
    if (joined && !goes_on)
      g_array_append_vals (stretches, &(Stretch){g_ptr_array_new (), 0}, 1);
    if (joined) {
      Stretch *stretch = &g_array_index (stretches, Stretch, stretches->len - 1);
      g_ptr_array_add (stretch->joins, import->joins->pdata[import->joins->len - 1]);
      stretch->traffic_vph +=
          approach_volume_vph (import->network, from) + approach_volume_vph (import->network, to);
    }
    goes_on = joined;
    end = i;
  }
}

static int
compare_stretches (gconstpointer first, gconstpointer second)
{
  const Stretch *a = first, *b = second;

  if (a->traffic_vph != b->traffic_vph)
    return a->traffic_vph > b->traffic_vph ? -1 : 1;
  return (int) b->joins->len - (int) a->joins->len;
}

/* The heaviest first. */
static GArray *
find_stretches (PlImport *import)
{
  g_autoptr (GPtrArray) streets = pl_utdf_network_trace_streets (import->network);
  GArray *stretches = g_array_new (FALSE, FALSE, sizeof (Stretch));

  g_array_set_clear_func (stretches, clear_stretch);
  for (guint i = 0; i < streets->len; i++)
    clip_street (import, streets->pdata[i], stretches);
  g_array_sort (stretches, compare_stretches);
  return stretches;
}

/* Makes @stretch the main street of those of its signals that have none yet. */
static void
claim_main_streets (PlImport *import, const Stretch *stretch)
{
  for (guint at = 0; at <= stretch->joins->len; at++) {
    const GArray *behind = at > 0 ? stretch->joins->pdata[at - 1] : NULL;
    const GArray *ahead = at < stretch->joins->len ? stretch->joins->pdata[at] : NULL;
    const PlNode *node = ahead ? pl_path_departure (ahead).node : pl_path_arrival (behind).node;
    int *bounds = pl_import_origin (import, pl_import_find (import, node))->bounds;
    if (bounds[PL_LEG_BEHIND] != PL_NONE || bounds[PL_LEG_AHEAD] != PL_NONE)
      continue;
    bounds[PL_LEG_BEHIND] = behind ? pl_path_arrival (behind).bound : PL_NONE;
    bounds[PL_LEG_AHEAD] = ahead ? pl_path_departure (ahead).bound : PL_NONE;
  }
}

/* The station of a route that ends on @link's leg, by which @direction arrives. */
static PlStation
end_station (const PlImport *import, PlUtdfLink link, PlDirection direction)
{
  PlStation station = {.signal = pl_import_find (import, link.node)};
  const PlOrigin *origin = pl_import_origin (import, station.signal);
  int leg = station.legs[direction] = pl_origin_leg (origin, link.bound);
  int across = pl_origin_leg (origin, link.node->across[link.bound]);

  station.legs[pl_direction_opposite (direction)] =
      across != PL_NONE ? across : pl_leg_facing (leg);
  return station;
}

static PlRoute *
make_route (const PlImport *import, const Stretch *stretch)
{
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (PlUtdfLink));

  for (guint i = stretch->joins->len; i-- > 0;) {
    const GArray *join = stretch->joins->pdata[i];
    g_array_append_vals (path, join->data, join->len);
  }
  g_autofree char *name = pl_path_name (import->network, path);
  PlRoute *route = pl_route_new (name);
  PlStation station = end_station (import, pl_path_departure (path), PL_INBOUND);
  g_array_append_val (route->stations, station);
  for (guint i = 0; i < stretch->joins->len; i++) {
    station = end_station (import, pl_path_arrival (stretch->joins->pdata[i]), PL_OUTBOUND);
    g_array_append_val (route->stations, station);
  }
  return route;
}

/* A street that comes in several stretches keeps its plain name for the heaviest. */
static void
tell_routes_apart (PlProject *project)
{
  g_autoptr (GHashTable) taken = g_hash_table_new (NULL, NULL);

  for (int index = 0; index < pl_project_n_routes (project); index++) {
    PlRoute *route = pl_project_edit_route (project, index);
    int first = pl_route_station (route, 0).signal;
    int last = pl_route_station (route, pl_route_n_stations (route) - 1).signal;
    while (!g_hash_table_add (taken, (gpointer) route->name)) {
      g_autofree char *longer =
          g_strdup_printf ("%s (%s-%s)", route->name, pl_project_signal (project, first)->id,
                           pl_project_signal (project, last)->id);
      route->name = g_intern_string (longer);
    }
  }
}

static void
add_routes (PlImport *import, const GArray *stretches)
{
  PlProject *project = import->project;

  g_ptr_array_set_size (project->routes, 0);
  for (guint i = 0; i < stretches->len; i++)
    g_ptr_array_add (project->routes, make_route (import, &g_array_index (stretches, Stretch, i)));
  pl_project_mend_routes (project);
  tell_routes_apart (project);

  const char *heaviest = pl_project_route (project, 0)->name;
  g_autofree char *name = g_strdup_printf (_ ("%s network"), heaviest);
  project->name = pl_project_n_routes (project) > 1 ? g_intern_string (name) : heaviest;
}

PlProject *
pl_utdf_network_import_set (const PlUtdfNetwork *network, const char *const *signal_ids,
                            PlNotes *notes, GError **error)
{
  g_autoptr (PlImport) import = pl_import_new (network);
  const PlProject *project = import->project;

  add_signals (import, signal_ids);
  if (import->error)
    return pl_import_finish (import, notes, error);
  g_autoptr (GArray) stretches = find_stretches (import);
  for (guint i = 0; i < stretches->len; i++)
    claim_main_streets (import, &g_array_index (stretches, Stretch, i));
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    pl_import_number_legs (import, signal);
  pl_import_junctions (import);
  if (!import->error) {
    pl_import_name_signals (import, TRUE);
    add_routes (import, stretches);
    pl_warn (import->notes->read,
             _ ("%s, with its lanes and volumes. Signals: %d. Links: %d. Routes: %d."),
             project->name, pl_project_n_signals (project), pl_project_n_links (project),
             pl_project_n_routes (project));
    pl_import_plan (import);
  }
  return pl_import_finish (import, notes, error);
}
