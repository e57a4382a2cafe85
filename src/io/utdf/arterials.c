/* Finds the chains of signals in a network. */
#include "io/utdf/network.h"

#include "base/error.h"
#include "model/network/route-list.h"
#include "model/street/routes.h"

#include <glib/gi18n-lib.h>
#include <math.h>

char *
pl_path_name (const PlUtdfNetwork *network, const GArray *path)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();

  for (guint i = path->len; i-- > 0;) {
    PlUtdfLink link = g_array_index (path, PlUtdfLink, i);
    g_ptr_array_add (names, (gpointer) pl_utdf_link_name (network, link));
    g_ptr_array_add (names, (gpointer) pl_utdf_link_name (network, pl_utdf_link_reverse (link)));
  }
  const char *name = pl_commonest_name (names);
  return name ? g_strdup (name)
              : g_strdup_printf (_ ("Signals %s to %s"),
                                 pl_number_text (pl_path_origin (path)->id).text,
                                 pl_number_text (pl_path_arrival (path).node->id).text);
}

/* The one of @cycles that most signals run, if at least two share it. */
static PlTime
find_commonest_cycle (const PlTime *cycles, int n_signals)
{
  g_autofree int *counts = g_new0 (int, PL_MAX_CYCLE + 1);
  PlTime common = 0;

  for (int i = 0; i < n_signals; i++)
    if (cycles[i] > 0 && ++counts[cycles[i]] > counts[common])
      common = cycles[i];
  return counts[common] >= MAX (MIN (2, n_signals), n_signals / 3) ? common : 0;
}

static PlTime
find_common_cycle (const PlUtdfNetwork *network, const GPtrArray *signals)
{
  g_autofree PlTime *cycles = g_new (PlTime, signals->len);

  for (guint i = 0; i < signals->len; i++) {
    int id = ((const PlNode *) signals->pdata[i])->controller;
    cycles[i] = pl_record_time (
        pl_utdf_record (network->table, PL_SECTION_TIMEPLANS, id, "Cycle Length", NULL), "DATA", 0);
  }
  return find_commonest_cycle (cycles, (int) signals->len);
}

PlListedStreet *
pl_utdf_street_of_route (const PlProject *project, const PlRoute *route)
{
  PlListedStreet *street = g_new0 (PlListedStreet, 1);
  PlStation first = pl_route_station (route, 0);
  g_autofree PlTime *cycles = g_new (PlTime, pl_route_n_stations (route));

  street->name = g_strdup (pl_route_title (project, route));
  street->n_signals = pl_route_n_stations (route);
  street->signal_ids = g_new0 (char *, street->n_signals + 1);
  for (int at = 0; at < street->n_signals; at++) {
    int signal = pl_route_station (route, at).signal;
    street->signal_ids[at] = g_strdup (pl_project_signal (project, signal)->id);
    cycles[at] = pl_project_timing_at (project, pl_project_current_plan (project), signal)->cycle;
  }
  street->forward =
      pl_leg_label (pl_project_signal (project, first.signal), first.legs[PL_OUTBOUND]);
  street->length_m = pl_route_length_m (project, route);
  street->cycle = find_commonest_cycle (cycles, street->n_signals);
  return street;
}

/* The arterial along @path, which runs from one signal to another. */
static PlListedStreet *
describe (const PlUtdfNetwork *network, const GArray *path)
{
  PlListedStreet *arterial = g_new0 (PlListedStreet, 1);
  g_autoptr (GPtrArray) signals = g_ptr_array_new ();
  PlUtdfLink start = pl_path_departure (path);
  int entry = start.node->across[start.bound];

  g_ptr_array_add (signals, (gpointer) start.node);
  for (guint i = path->len; i-- > 0;) {
    PlUtdfLink link = g_array_index (path, PlUtdfLink, i);
    if (link.node->type == PL_NODE_SIGNAL)
      g_ptr_array_add (signals, (gpointer) link.node);
  }
  arterial->n_signals = (int) signals->len;
  arterial->signal_ids = g_new0 (char *, signals->len + 1);
  for (guint i = 0; i < signals->len; i++)
    arterial->signal_ids[i] = g_strdup_printf ("%d", ((const PlNode *) signals->pdata[i])->id);
  arterial->forward =
      pl_bound_name (entry != PL_NONE ? (PlBound) entry : pl_bound_opposite (start.bound));
  arterial->cycle = find_common_cycle (network, signals);
  arterial->length_m = pl_path_length_m (network, path);
  arterial->name = pl_path_name (network, path);
  return arterial;
}

/* Adds to @path the street upstream of @link, signal by signal, until it ends or meets itself. */
static void
extend_upstream (GArray *path, PlUtdfLink link, GHashTable *on_route, GHashTable *used_legs)
{
  while (link.bound != PL_NONE) {
    g_autoptr (GArray) piece = pl_path_follow (link);
    PlUtdfLink back = pl_path_departure (piece);
    if (back.node->type != PL_NODE_SIGNAL ||
        g_hash_table_contains (used_legs, &link.node->up[link.bound]) ||
        !g_hash_table_add (on_route, (gpointer) back.node))
      return;
    g_hash_table_add (used_legs, (gpointer) &link.node->up[link.bound]);
    g_hash_table_add (used_legs, (gpointer) &back.node->up[back.bound]);
    g_array_append_vals (path, piece->data, piece->len);
    link = (PlUtdfLink){back.node, back.node->across[back.bound]};
  }
}

static gboolean
runs_east_or_north (const GArray *path)
{
  double east = 0, north = 0;

  for (guint i = 0; i < path->len; i++) {
    double heading = pl_bound_heading_deg (g_array_index (path, PlUtdfLink, i).bound) * G_PI / 180;
    east += cos (heading);
    north += sin (heading);
  }
  return (fabs (east) > fabs (north) ? east : north) > 0;
}

/* The whole street through one leg of a signal; NULL if it has no second signal or is known. */
static GArray *
trace_street (PlUtdfLink link, GHashTable *used_legs)
{
  g_autoptr (GHashTable) on_route = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray) behind = g_array_new (FALSE, FALSE, sizeof (PlUtdfLink));
  g_autoptr (GArray) ahead = g_array_new (FALSE, FALSE, sizeof (PlUtdfLink));

  g_hash_table_add (on_route, (gpointer) link.node);
  extend_upstream (behind, link, on_route, used_legs);
  extend_upstream (ahead, (PlUtdfLink){link.node, link.node->across[link.bound]}, on_route,
                   used_legs);
  g_autoptr (GArray) path = pl_path_reverse (ahead);
  g_array_append_vals (path, behind->data, behind->len);
  if (path->len == 0)
    return NULL;
  return runs_east_or_north (path) ? g_steal_pointer (&path) : pl_path_reverse (path);
}

GPtrArray *
pl_utdf_network_trace_streets (const PlUtdfNetwork *network)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GHashTable) used_legs = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < network->signal_nodes->len; i++) {
    const PlNode *node = network->signal_nodes->pdata[i];
    for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
      GArray *found = node->up[bound] ? trace_street ((PlUtdfLink){node, bound}, used_legs) : NULL;
      if (found)
        g_ptr_array_add (paths, found);
    }
  }
  return paths;
}

static int
compare_arterials (gconstpointer first, gconstpointer second)
{
  const PlListedStreet *a = *(const PlListedStreet *const *) first;
  const PlListedStreet *b = *(const PlListedStreet *const *) second;

  return a->n_signals != b->n_signals ? b->n_signals - a->n_signals
                                      : g_ascii_strcasecmp (a->name, b->name);
}

GPtrArray *
pl_utdf_network_find_arterials (const PlUtdfNetwork *network)
{
  GPtrArray *arterials = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_listed_street_free);
  g_autoptr (GPtrArray) paths = pl_utdf_network_trace_streets (network);

  for (guint i = 0; i < paths->len; i++)
    g_ptr_array_add (arterials, describe (network, paths->pdata[i]));
  g_ptr_array_sort (arterials, compare_arterials);
  return arterials;
}

PlListedStreet *
pl_utdf_network_find_path (const PlUtdfNetwork *network, const char *first_id, const char *last_id,
                           GError **error)
{
  const PlNode *first = pl_utdf_network_lookup_signal (network, first_id, error);
  const PlNode *last = first ? pl_utdf_network_lookup_signal (network, last_id, error) : NULL;

  if (!last)
    return NULL;
  if (first == last) {
    pl_fail (error, PL_ERROR_VALUE, _ ("The two ends of a street must be different signals"));
    return NULL;
  }
  g_autoptr (GArray) path = pl_path_search (network, first, last, 0);
  if (!path)
    pl_fail (error, PL_ERROR_VALUE, _ ("No street joins signals %d and %d"), first->id, last->id);
  return path ? describe (network, path) : NULL;
}

static int
count_neighbor_signals (const PlNode *node)
{
  g_autoptr (GHashTable) neighbors = g_hash_table_new (NULL, NULL);

  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    g_autoptr (GArray) path = node->up[bound] ? pl_path_follow ((PlUtdfLink){node, bound}) : NULL;
    const PlNode *other = path ? pl_path_origin (path) : node;
    if (other != node && other->type == PL_NODE_SIGNAL)
      g_hash_table_add (neighbors, (gpointer) other);
  }
  return (int) g_hash_table_size (neighbors);
}

static PlListedStreet *
describe_lone_signal (const PlUtdfNetwork *network)
{
  const PlListedSignal *signal = pl_utdf_network_signal (network, 0);
  PlListedStreet *arterial = g_new0 (PlListedStreet, 1);

  arterial->name = g_strdup (*signal->name ? signal->name : signal->id);
  arterial->signal_ids = g_strsplit (signal->id, ",", 1);
  arterial->n_signals = 1;
  arterial->forward = "";
  arterial->cycle = find_common_cycle (network, network->signal_nodes);
  return arterial;
}

PlListedStreet *
pl_utdf_network_only_chain (const PlUtdfNetwork *network, GError **error)
{
  int n_signals = pl_utdf_network_n_signals (network);
  const char *first = NULL, *last = NULL;

  if (n_signals == 1)
    return describe_lone_signal (network);
  for (int i = 0; i < n_signals; i++)
    if (count_neighbor_signals (network->signal_nodes->pdata[i]) < 2)
      *(first ? &last : &first) = pl_utdf_network_signal (network, i)->id;
  g_autoptr (PlListedStreet) chain =
      last ? pl_utdf_network_find_path (network, first, last, NULL) : NULL;
  if (chain && chain->n_signals == n_signals)
    return g_steal_pointer (&chain);
  pl_fail (error, PL_ERROR_VALUE,
           _ ("The %d signals of this network do not form one street. List its arterials with "
              "“platoon-cli corridors” and choose one with --signals, or take them all with "
              "--network"),
           n_signals);
  return NULL;
}
