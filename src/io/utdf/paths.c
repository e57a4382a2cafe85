/* Links, and the paths that they make between signals. */
#include "io/utdf/network.h"

#include "base/error.h"
#include "model/validate.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* A path with one turn more must be this much shorter to win. */
#define TURN_COST_M 1000.0
/* Between neighbors: enough to prefer a bypass without signals, too little for a detour. */
#define SIGNAL_COST_M 600.0
#define UNKNOWN_LENGTH_M 100.0
#define MAX_ROUTE_LINKS 1000

static PlRecord
link_record (const PlUtdfNetwork *network, PlUtdfLink link, const char *name, GError **error)
{
  return pl_utdf_record (network->table, PL_SECTION_LINKS, link.node->id, name, error);
}

const char *
pl_utdf_link_name (const PlUtdfNetwork *network, PlUtdfLink link)
{
  return pl_record_text (link_record (network, link, "Name", NULL), pl_bound_name (link.bound));
}

/* From [Links], or else from the copy in [Lanes]. 0 if neither has it. */
static double
read_link_number (const PlUtdfNetwork *network, PlUtdfLink link, const char *name, double max,
                  GError **error)
{
  double value = pl_record_number (link_record (network, link, name, error),
                                   pl_bound_name (link.bound), 0, max, 0);

  for (int turn = 0; value == 0 && turn < PL_N_TURNS; turn++)
    value = pl_record_number (
        pl_utdf_record (network->table, PL_SECTION_LANES, link.node->id, name, error),
        pl_bound_movement_name (link.bound, turn).text, 0, max, 0);
  return value;
}

static double
read_either_way (const PlUtdfNetwork *network, PlUtdfLink link, const char *name, double unit,
                 double max, GError **error)
{
  double value = read_link_number (network, link, name, floor (max / unit), error);

  if (value == 0)
    value =
        read_link_number (network, pl_utdf_link_reverse (link), name, floor (max / unit), error);
  return value > 0 ? value * unit : NAN;
}

double
pl_utdf_link_length_m (const PlUtdfNetwork *network, PlUtdfLink link, GError **error)
{
  return read_either_way (network, link, "Distance", pl_units_length_m (network->units),
                          PL_MAX_LENGTH_M, error);
}

double
pl_utdf_link_speed_mps (const PlUtdfNetwork *network, PlUtdfLink link, GError **error)
{
  return read_either_way (network, link, "Speed", pl_units_speed_mps (network->units),
                          PL_MAX_SPEED_MPS, error);
}

GArray *
pl_path_follow (PlUtdfLink link)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (PlUtdfLink));

  for (;;) {
    g_array_append_val (path, link);
    PlUtdfLink back = pl_utdf_link_reverse (link);
    link = (PlUtdfLink){back.node, back.node->across[back.bound]};
    if (link.node->type == PL_NODE_SIGNAL || link.bound == PL_NONE || path->len == MAX_ROUTE_LINKS)
      return path;
  }
}

PlUtdfLink
pl_path_arrival (const GArray *path)
{
  return g_array_index (path, PlUtdfLink, 0);
}

PlUtdfLink
pl_path_departure (const GArray *path)
{
  return pl_utdf_link_reverse (g_array_index (path, PlUtdfLink, path->len - 1));
}

const PlNode *
pl_path_origin (const GArray *path)
{
  return pl_path_departure (path).node;
}

double
pl_path_length_m (const PlUtdfNetwork *network, const GArray *path)
{
  double sum_m = 0;

  for (guint i = path->len; i-- > 0;) {
    double length_m = pl_utdf_link_length_m (network, g_array_index (path, PlUtdfLink, i), NULL);
    sum_m += isnan (length_m) ? 0 : length_m;
  }
  return sum_m;
}

GArray *
pl_path_reverse (const GArray *path)
{
  GArray *reverse = g_array_sized_new (FALSE, FALSE, sizeof (PlUtdfLink), path->len);

  for (guint i = path->len; i-- > 0;) {
    PlUtdfLink link = pl_utdf_link_reverse (g_array_index (path, PlUtdfLink, i));
    g_array_append_val (reverse, link);
  }
  return reverse;
}

/* Dijkstra's search runs over links and not over nodes, so that turns can have a cost. */
typedef struct Step Step;
struct Step {
  PlUtdfLink link;
  double cost_m;
  guint serial;
  const Step *before;
};

typedef struct {
  const PlUtdfNetwork *network;
  GPtrArray *steps;
  GSequence *queue;
} Search;

static int
compare_steps (gconstpointer first, gconstpointer second, gpointer unused)
{
  const Step *a = first, *b = second;

  if (a->cost_m != b->cost_m)
    return a->cost_m < b->cost_m ? -1 : 1;
  return (int) a->serial - (int) b->serial;
}

/* Queues the links that leave @node, which @before reached. */
static void
queue_exits (Search *search, const PlNode *node, const Step *before, double cost_m)
{
  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    if (!node->up[bound] || (before && bound == before->link.bound))
      continue;
    Step *step = g_new (Step, 1);
    PlUtdfLink link = pl_utdf_link_reverse ((PlUtdfLink){node, bound});
    double length_m = pl_utdf_link_length_m (search->network, link, NULL);
    gboolean turns = before && node->across[before->link.bound] != bound;
    *step = (Step){link,
                   cost_m + (isnan (length_m) ? UNKNOWN_LENGTH_M : length_m) + turns * TURN_COST_M,
                   search->steps->len, before};
    g_ptr_array_add (search->steps, step);
    g_sequence_insert_sorted (search->queue, step, compare_steps, NULL);
  }
}

GArray *
pl_path_search (const PlUtdfNetwork *network, const PlNode *first, const PlNode *last,
                double signal_cost_m)
{
  g_autoptr (GPtrArray) steps = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GSequence) queue = g_sequence_new (NULL);
  g_autoptr (GHashTable) settled = g_hash_table_new (NULL, NULL);
  Search search = {network, steps, queue};

  queue_exits (&search, first, NULL, 0);
  while (!g_sequence_is_empty (queue)) {
    const Step *step = g_sequence_get (g_sequence_get_begin_iter (queue));
    const PlNode *node = step->link.node;
    g_sequence_remove (g_sequence_get_begin_iter (queue));
    if (node == last) {
      GArray *path = g_array_new (FALSE, FALSE, sizeof (PlUtdfLink));
      for (; step; step = step->before)
        g_array_append_val (path, step->link);
      return path;
    }
    if (g_hash_table_add (settled, (gpointer) &node->up[step->link.bound]))
      queue_exits (&search, node, step,
                   step->cost_m + (node->type == PL_NODE_SIGNAL ? signal_cost_m : 0));
  }
  return NULL;
}

GArray *
pl_path_between (const PlUtdfNetwork *network, const PlNode *first, const PlNode *last,
                 GError **error)
{
  g_autoptr (GArray) path = NULL;

  for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
    g_autoptr (GArray) straight =
        last->up[bound] ? pl_path_follow ((PlUtdfLink){last, bound}) : NULL;
    if (straight && pl_path_origin (straight) == first && (!path || straight->len < path->len)) {
      g_clear_pointer (&path, g_array_unref);
      path = g_steal_pointer (&straight);
    }
  }
  if (!path)
    path = pl_path_search (network, first, last, SIGNAL_COST_M);
  if (!path) {
    pl_fail (error, PL_ERROR_VALUE, _ ("No street joins signals %d and %d"), first->id, last->id);
    return NULL;
  }
  for (guint i = path->len - 1; i > 0; i--)
    if (g_array_index (path, PlUtdfLink, i).node->type == PL_NODE_SIGNAL) {
      pl_fail (error, PL_ERROR_VALUE,
               _ ("Signals %d and %d are not neighbors: signal %d lies between them. List every "
                  "signal, in order along the street"),
               first->id, last->id, g_array_index (path, PlUtdfLink, i).node->id);
      return NULL;
    }
  return g_steal_pointer (&path);
}
