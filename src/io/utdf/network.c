#include "io/utdf/network.h"

#include "base/error.h"
#include "io/sheet/sheet-private.h"
#include "model/control/faults.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MAX_COORDINATE 1e10
#define MAX_NODES_PER_CONTROLLER 32

static PlNode *
ensure_node (PlUtdfNetwork *network, int id)
{
  PlNode *node = g_hash_table_lookup (network->nodes, GINT_TO_POINTER (id));

  if (!node) {
    node = g_new0 (PlNode, 1);
    node->id = id;
    node->type = PL_NONE;
    g_hash_table_insert (network->nodes, GINT_TO_POINTER (id), node);
  }
  return node;
}

/* The approach of @node that comes from @neighbor, or PL_NONE. */
static int
bound_from (const PlNode *node, const PlNode *neighbor)
{
  for (int bound = 0; neighbor && bound < PL_N_BOUNDS; bound++)
    if (node->up[bound] == neighbor)
      return bound;
  return PL_NONE;
}

int
pl_node_n_legs (const PlNode *node)
{
  int count = 0;

  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    count += node->up[bound] != NULL;
  return count;
}

PlUtdfLink
pl_utdf_link_reverse (PlUtdfLink link)
{
  const PlNode *other = link.node->up[link.bound];

  return (PlUtdfLink){other, bound_from (other, link.node)};
}

static void
read_node (PlUtdfNetwork *network, PlNode *node, GError **error)
{
  PlRecord record = pl_utdf_record (network->table, PL_SECTION_NODES, node->id, "", error);
  double unit_m = pl_units_length_m (network->units);
  double x = pl_record_number (record, "X", -MAX_COORDINATE, MAX_COORDINATE, NAN);
  double y = pl_record_number (record, "Y", -MAX_COORDINATE, MAX_COORDINATE, NAN);

  node->type = pl_record_int (record, "TYPE", 0, 99, PL_NONE);
  node->placed = !isnan (x + y);
  node->x_m = node->placed ? x * unit_m : 0;
  node->y_m = node->placed ? y * unit_m : 0;
}

static void
add_link (PlUtdfNetwork *network, PlNode *node, int bound, PlRecord record, const char *column)
{
  int id = pl_record_int (record, column, 0, PL_MAX_NODE_ID, 0);

  if (id && id != node->id && !node->up[bound] &&
      bound_from (node, ensure_node (network, id)) == PL_NONE)
    node->up[bound] = ensure_node (network, id);
}

static void
read_links (PlUtdfNetwork *network, PlNode *node, GError **error)
{
  PlRecord record = pl_utdf_record (network->table, PL_SECTION_LINKS, node->id, "Up ID", error);

  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    add_link (network, node, bound, record, pl_bound_name (bound));
}

static void
read_links_of_lanes (PlUtdfNetwork *network, PlNode *node, GError **error)
{
  PlRecord record = pl_utdf_record (network->table, PL_SECTION_LANES, node->id, "Up Node", error);

  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    for (int turn = 0; turn < PL_N_TURNS && !node->up[bound]; turn++)
      add_link (network, node, bound, record, pl_bound_movement_name (bound, turn).text);
}

static void
read_controller (PlUtdfNetwork *network, PlNode *node, GError **error)
{
  if (!node->controller)
    node->controller = node->id;
  for (int index = 0; index < MAX_NODES_PER_CONTROLLER; index++) {
    g_autofree char *name = g_strdup_printf ("Node %d", index);
    PlRecord record = pl_utdf_record (network->table, PL_SECTION_TIMEPLANS, node->id, name, error);
    int id = pl_record_int (record, "DATA", -1, PL_MAX_NODE_ID, 0);
    if (id > 0)
      ensure_node (network, id)->controller = node->id;
    else if (index > 0)
      break;
  }
}

static void
read_section (PlUtdfNetwork *network, PlSection section,
              void (*read) (PlUtdfNetwork *, PlNode *, GError **))
{
  const GArray *ids = pl_utdf_table_nodes (network->table, section);

  for (guint i = 0; i < ids->len; i++) {
    PlNode *node = ensure_node (network, g_array_index (ids, int, i));
    g_autoptr (GError) fault = NULL;
    read (network, node, &fault);
    if (fault)
      pl_fault_add (&node->fault, fault->message);
  }
}

/* Some files list a link at one end only. */
static void
add_return_links (PlNode *node)
{
  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    PlNode *other = node->up[bound];
    if (!other || bound_from (other, node) != PL_NONE)
      continue;
    int back = pl_bound_opposite (bound);
    for (int tries = 0; tries < PL_N_BOUNDS && other->up[back]; tries++)
      back = (back + 1) % PL_N_BOUNDS;
    if (other->up[back])
      node->up[bound] = NULL;
    else
      other->up[back] = node;
  }
}

static PlNodeType
infer_type (const PlUtdfNetwork *network, const PlNode *node)
{
  if (node->controller ||
      pl_utdf_record (network->table, PL_SECTION_LANES, node->id, "Phase1", NULL).row != PL_NONE)
    return PL_NODE_SIGNAL;
  if (pl_node_n_legs (node) > 2)
    return PL_NODE_UNSIGNALIZED;
  return pl_node_n_legs (node) == 2 ? PL_NODE_BEND : PL_NODE_EDGE;
}

/* The approach that comes from the movement's Dest Node. */
static int
find_stated_exit (const PlUtdfNetwork *network, PlUtdfLink link, PlTurn turn)
{
  PlRecord record =
      pl_utdf_record (network->table, PL_SECTION_LANES, link.node->id, "Dest Node", NULL);
  int id =
      pl_record_int (record, pl_bound_movement_name (link.bound, turn).text, 0, PL_MAX_NODE_ID, 0);

  return bound_from (link.node, g_hash_table_lookup (network->nodes, GINT_TO_POINTER (id)));
}

int
pl_utdf_network_exit (const PlUtdfNetwork *network, PlUtdfLink link, PlTurn turn)
{
  static const double turns_deg[PL_N_TURNS] = {180, 135, 90, 0, -90, -135};
  int stated = find_stated_exit (network, link, turn);
  double heading_deg = pl_bound_heading_deg (link.bound) + turns_deg[turn];
  int by_name = pl_bound_of_heading (heading_deg + 180);

  if (stated != PL_NONE)
    return stated;
  return link.node->up[by_name] ? by_name : PL_NONE;
}

/* How surely two approaches belong to one street; 0 if they do not. */
static int
rate_pair (const PlUtdfNetwork *network, const PlNode *node, const int *throughs, int a, int b)
{
  const char *name = pl_utdf_link_name (network, (PlUtdfLink){node, a});
  gboolean same_name =
      *name && g_ascii_strcasecmp (name, pl_utdf_link_name (network, (PlUtdfLink){node, b})) == 0;
  gboolean facing = (int) pl_bound_opposite (a) == b;

  return 4 * (throughs[a] == b) + 4 * (throughs[b] == a) + 2 * same_name + facing +
         (pl_node_n_legs (node) == 2);
}

/* Pairs the legs off, the surest pair first. */
static void
pair_legs (const PlUtdfNetwork *network, PlNode *node)
{
  int throughs[PL_N_BOUNDS];
  int ratings[PL_N_BOUNDS][PL_N_BOUNDS] = {{0}};

  for (int a = 0; a < PL_N_BOUNDS; a++) {
    node->across[a] = PL_NONE;
    throughs[a] =
        node->up[a] ? find_stated_exit (network, (PlUtdfLink){node, a}, PL_TURN_THROUGH) : PL_NONE;
    for (int b = 0; node->up[a] && b < a; b++)
      if (node->up[b])
        ratings[a][b] = rate_pair (network, node, throughs, a, b);
  }
  for (;;) {
    int first = 0, second = 0;
    for (int a = 0; a < PL_N_BOUNDS; a++)
      for (int b = 0; b < a; b++)
        if (node->across[a] == PL_NONE && node->across[b] == PL_NONE &&
            ratings[a][b] > ratings[first][second]) {
          first = a;
          second = b;
        }
    if (first == second)
      return;
    node->across[first] = second;
    node->across[second] = first;
  }
}

static void
list_signal (PlUtdfNetwork *network, PlNode *node)
{
  g_autofree char *id = g_strdup_printf ("%d", node->id);
  g_autoptr (GString) name = g_string_new ("");
  const char *first = "";

  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    const char *street =
        node->up[bound] ? pl_utdf_link_name (network, (PlUtdfLink){node, bound}) : "";
    if (!*first) {
      g_string_assign (name, first = street);
    } else if (*street && g_ascii_strcasecmp (street, first) != 0 &&
               (node->across[bound] == PL_NONE || node->across[bound] > bound)) {
      g_string_append_printf (name, " & %s", street);
      break;
    }
  }
  PlListedSignal signal = {g_string_chunk_insert (network->names, id),
                           g_string_chunk_insert (network->names, name->str), node->x_m, node->y_m};
  g_array_append_val (network->signals, signal);
  g_ptr_array_add (network->signal_nodes, node);
}

static int
compare_ids (gconstpointer a, gconstpointer b)
{
  return ((const PlNode *) a)->id - ((const PlNode *) b)->id;
}

static void
build_graph (PlUtdfNetwork *network)
{
  read_section (network, PL_SECTION_NODES, read_node);
  read_section (network, PL_SECTION_LINKS, read_links);
  read_section (network, PL_SECTION_LANES, read_links_of_lanes);
  read_section (network, PL_SECTION_TIMEPLANS, read_controller);

  g_autoptr (GList) nodes = g_list_sort (g_hash_table_get_values (network->nodes), compare_ids);
  for (GList *item = nodes; item; item = item->next)
    add_return_links (item->data);
  for (GList *item = nodes; item; item = item->next) {
    PlNode *node = item->data;
    if (node->type == PL_NONE)
      node->type = infer_type (network, node);
    pair_legs (network, node);
    if (node->type == PL_NODE_SIGNAL && pl_node_n_legs (node) > 0)
      list_signal (network, node);
  }
}

static void
read_network (PlUtdfNetwork *network, GError **error)
{
  PlRecord metric = pl_utdf_record (network->table, PL_SECTION_NETWORK, 0, "Metric", error);

  network->units = pl_record_flag (metric, "DATA", FALSE) ? PL_UNITS_METRIC : PL_UNITS_US;
  build_graph (network);
  if (*error)
    return;
  if (!pl_utdf_table_has_section (network->table, PL_SECTION_LANES))
    pl_fail (error, PL_ERROR_FORMAT,
             _ ("The file has no [Lanes] section, and so no lanes or volumes. Export it again as "
                "one combined UTDF file with all its sections"));
  else if (network->signals->len == 0 &&
           !pl_utdf_table_has_section (network->table, PL_SECTION_LINKS))
    pl_fail (error, PL_ERROR_FORMAT,
             _ ("The file has volumes but no streets. Open the street first, and then import this "
                "file as counts"));
  else if (network->signals->len == 0)
    pl_fail (error, PL_ERROR_FORMAT, _ ("The network has no signals"));
}

PlUtdfNetwork *
pl_utdf_network_new (PlSheet *sheet, GBytes *source, GError **error)
{
  g_autoptr (PlUtdfNetwork) network = g_new0 (PlUtdfNetwork, 1);
  GError *fault = NULL;

  network->sheet = sheet;
  network->source = g_bytes_ref (source);
  network->nodes = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  network->signals = g_array_new (FALSE, FALSE, sizeof (PlListedSignal));
  network->signal_nodes = g_ptr_array_new ();
  network->names = g_string_chunk_new (1024);
  network->table = pl_utdf_table_new (sheet, &fault);
  if (network->table)
    read_network (network, &fault);
  if (!fault)
    return g_steal_pointer (&network);
  g_propagate_error (error, fault);
  return NULL;
}

PlUtdfNetwork *
pl_utdf_network_parse (GBytes *bytes, GError **error)
{
  g_autoptr (GPtrArray) sheets = pl_sheets_parse (bytes, error);

  for (guint i = 0; sheets && i < sheets->len; i++)
    if (pl_utdf_table_recognize (sheets->pdata[i]))
      return pl_utdf_network_new (g_ptr_array_steal_index (sheets, i), bytes, error);
  if (sheets)
    pl_fail (error, PL_ERROR_FORMAT, _ ("This is not a UTDF file: it has no line such as [Lanes]"));
  return NULL;
}

void
pl_utdf_network_free (PlUtdfNetwork *network)
{
  if (!network)
    return;
  pl_utdf_table_free (network->table);
  pl_sheet_free (network->sheet);
  g_bytes_unref (network->source);
  g_hash_table_unref (network->nodes);
  g_array_unref (network->signals);
  g_ptr_array_unref (network->signal_nodes);
  g_string_chunk_free (network->names);
  g_free (network);
}

PlUnits
pl_utdf_network_units (const PlUtdfNetwork *network)
{
  return network->units;
}

int
pl_utdf_network_n_signals (const PlUtdfNetwork *network)
{
  return (int) network->signals->len;
}

const PlListedSignal *
pl_utdf_network_signal (const PlUtdfNetwork *network, int index)
{
  return &g_array_index (network->signals, PlListedSignal, index);
}

const PlNode *
pl_utdf_network_lookup_signal (const PlUtdfNetwork *network, const char *id, GError **error)
{
  g_autofree char *bare = g_strstrip (g_strdup (id));
  const PlNode *node = NULL;
  gint64 number = 0;

  if (g_ascii_string_to_signed (bare, 10, 1, PL_MAX_NODE_ID, &number, NULL))
    node = g_hash_table_lookup (network->nodes, GINT_TO_POINTER ((int) number));
  if (!node)
    pl_fail (error, PL_ERROR_VALUE, _ ("The network has no node “%s”"), bare);
  else if (node->type != PL_NODE_SIGNAL || pl_node_n_legs (node) == 0)
    pl_fail (error, PL_ERROR_VALUE, _ ("Node %s is not a signal"), bare);
  else
    return node;
  return NULL;
}

const PlNode *
pl_utdf_network_find_origin (const PlUtdfNetwork *network, const PlSignal *signal)
{
  gboolean imported = signal->imported_id && *signal->imported_id;

  return pl_utdf_network_lookup_signal (network, imported ? signal->imported_id : signal->id, NULL);
}
