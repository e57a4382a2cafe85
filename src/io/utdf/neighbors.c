/* Finds the signals around an imported street, and makes them its period's surroundings. */
#include "base/error.h"
#include "io/utdf/network.h"
#include "model/control/faults.h"
#include "model/network/surroundings.h"
#include "model/street/links.h"

#include <glib/gi18n-lib.h>

/* Past this, a platoon has spread too far to matter. */
#define REACH_M 2500.0
#define SIGNALS_PER_LEG 2
/* Each costs several imports to find. With more, all neighbors are left out. */
#define MOST_FAULTS 10

typedef struct {
  const PlNode *node;
  const PlNode *from; /* the signal by which it was found */
} Neighbor;

typedef struct {
  const PlUtdfNetwork *network;
  GHashTable *known; /* the PlNodes of the street and of the neighbors */
  GArray *neighbors;
} Search;

static void
add_neighbor (Search *search, const PlNode *node, const PlNode *from)
{
  if (g_hash_table_add (search->known, (gpointer) node))
    g_array_append_vals (search->neighbors, &(Neighbor){node, from}, 1);
}

static void
follow_leg (Search *search, const PlProject *street, PlUtdfLink link)
{
  double length_m = 0;

  for (int count = 0; count < SIGNALS_PER_LEG && link.bound != PL_NONE; count++) {
    g_autoptr (GArray) path = pl_path_follow (link);
    PlUtdfLink back = pl_path_departure (path);
    length_m += pl_path_length_m (search->network, path);
    if (back.node->type != PL_NODE_SIGNAL || length_m > REACH_M ||
        pl_project_find_signal (street, pl_number_text (back.node->id).text) != PL_NONE)
      return;
    add_neighbor (search, back.node, link.node);
    link = (PlUtdfLink){back.node, back.node->across[back.bound]};
  }
}

/* A controller's junctions change together, so none is left out. */
static void
add_sharers (Search *search)
{
  const GPtrArray *nodes = search->network->signal_nodes;
  g_autoptr (GHashTable) controllers = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < nodes->len; i++) {
    PlNode *node = nodes->pdata[i];
    if (node->controller && g_hash_table_contains (search->known, node))
      g_hash_table_insert (controllers, GINT_TO_POINTER (node->controller), node);
  }
  for (guint i = 0; i < nodes->len; i++) {
    const PlNode *node = nodes->pdata[i];
    const PlNode *sharer = g_hash_table_lookup (controllers, GINT_TO_POINTER (node->controller));
    if (sharer)
      add_neighbor (search, node, sharer);
  }
}

/* Each comes after the one by which it was found. */
static GArray *
find_neighbors (const PlUtdfNetwork *network, const PlProject *street)
{
  g_autoptr (GHashTable) known = g_hash_table_new (NULL, NULL);
  Search search = {network, known, g_array_new (FALSE, FALSE, sizeof (Neighbor))};

  for (int index = 0; index < pl_project_n_signals (street); index++) {
    const PlSignal *signal = pl_project_signal (street, index);
    const PlNode *node = pl_utdf_network_lookup_signal (network, signal->id, NULL);
    g_hash_table_add (known, (gpointer) node);
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      if (signal->legs[leg].present && !pl_project_far_end (street, index, leg))
        follow_leg (&search, street, (PlUtdfLink){node, pl_bound_parse (signal->legs[leg].label)});
  }
  add_sharers (&search);
  return search.neighbors;
}

static gboolean
has_timing (const PlUtdfNetwork *network, const PlNode *node)
{
  PlRecord starts =
      pl_utdf_record (network->table, PL_SECTION_PHASES, node->controller, "Start", NULL);

  for (int phase = 1; phase <= PL_MAX_PHASES; phase++)
    if (*pl_record_text (starts, pl_utdf_phase_column (phase).text))
      return TRUE;
  return FALSE;
}

/* A neighbor cannot be repaired, so it must be sound, and leave the street so. */
static gboolean
check_around (const PlProject *around, const PlProject *street, GError **error)
{
  const PlPlan *plan = pl_project_plan (around, 0);

  for (int index = 0; index < pl_project_n_signals (around); index++) {
    const PlSignal *signal = pl_project_signal (around, index);
    int own = pl_project_find_signal (street, signal->id);
    const char *fault = signal->fault;
    if (own != PL_NONE && pl_signal_needs_repair (street, pl_project_plan (street, 0), own))
      continue;
    pl_fault_add (&fault, pl_project_phasing_at (around, plan, index)->fault);
    pl_fault_add (&fault, pl_project_timing_at (around, plan, index)->fault);
    if (fault)
      return pl_fail (error, PL_ERROR_VALUE, "%s", fault);
  }
  return TRUE;
}

/* The street with the first @count of its neighbors. */
static PlProject *
import_around (const PlUtdfNetwork *network, const PlProject *street, const GArray *neighbors,
               guint count, GError **error)
{
  g_autoptr (GPtrArray) ids = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  for (int signal = 0; signal < pl_project_n_signals (street); signal++)
    g_ptr_array_add (ids, g_strdup (pl_project_signal (street, signal)->id));
  for (guint i = 0; i < count; i++)
    g_ptr_array_add (ids, g_strdup_printf ("%d", g_array_index (neighbors, Neighbor, i).node->id));
  g_autoptr (PlProject) around =
      pl_utdf_network_import_set (network, (const char *const *) ids->pdata, NULL, error);
  return around && check_around (around, street, error) ? g_steal_pointer (&around) : NULL;
}

/* The first neighbor with which the import fails, and in @fault why, given that it fails with all.
 * A fault may lie in a link between two, so they cannot be tried alone. */
static guint
find_faulty (const PlUtdfNetwork *network, const PlProject *street, const GArray *neighbors,
             GError **fault)
{
  guint sound = 0, failing = neighbors->len;

  while (failing - sound > 1) {
    GError *error = NULL;
    guint count = (sound + failing) / 2;
    g_autoptr (PlProject) around = import_around (network, street, neighbors, count, &error);
    if (around) {
      sound = count;
    } else {
      failing = count;
      g_error_free (*fault);
      *fault = error;
    }
  }
  return sound;
}

/* Removes neighbor @index, and those that were found by way of it. */
static void
leave_out (GArray *neighbors, guint index, const char *reason, PlNotes *notes)
{
  g_autoptr (GHashTable) dropped = g_hash_table_new (NULL, NULL);
  const PlNode *node = g_array_index (neighbors, Neighbor, index).node;

  pl_warn (notes ? notes->left_out : NULL, _ ("Neighboring signal %d: %s."), node->id, reason);
  while (index < neighbors->len) {
    Neighbor neighbor = g_array_index (neighbors, Neighbor, index);
    if (neighbor.node != node && !g_hash_table_contains (dropped, neighbor.from)) {
      index++;
      continue;
    }
    g_hash_table_add (dropped, (gpointer) neighbor.node);
    g_array_remove_index (neighbors, index);
  }
}

/* NULL if no neighbor is left. */
static PlProject *
import_sound_neighbors (const PlUtdfNetwork *network, const PlProject *street, PlNotes *notes)
{
  g_autoptr (GArray) neighbors = find_neighbors (network, street);

  for (guint index = 0; index < neighbors->len;)
    if (has_timing (network, g_array_index (neighbors, Neighbor, index).node))
      index++;
    else
      leave_out (neighbors, index, _ ("it has no timing in the file"), notes);
  for (int faults = 0; neighbors->len > 0; faults++) {
    g_autoptr (GError) fault = NULL;
    PlProject *around = import_around (network, street, neighbors, neighbors->len, &fault);
    if (around)
      return around;
    if (faults == MOST_FAULTS || g_error_matches (fault, PL_ERROR, PL_ERROR_LIMIT)) {
      pl_warn (notes ? notes->left_out : NULL, _ ("The neighboring signals: %s."), fault->message);
      break;
    }
    guint faulty = find_faulty (network, street, neighbors, &fault);
    leave_out (neighbors, faulty, fault->message, notes);
  }
  return NULL;
}

void
pl_utdf_network_add_neighbors (const PlUtdfNetwork *network, PlProject *street, PlNotes *notes)
{
  g_autoptr (PlProject) around = import_sound_neighbors (network, street, notes);
  g_autoptr (GArray) indices = g_array_new (FALSE, FALSE, sizeof (int));

  if (!around)
    return;
  g_clear_pointer (&around->source_utdf, g_bytes_unref);
  for (int signal = 0; signal < pl_project_n_signals (around); signal++)
    if (pl_project_find_signal (street, pl_project_signal (around, signal)->id) == PL_NONE)
      g_array_append_val (indices, signal);
  pl_project_edit_period (street, 0)->surroundings = pl_surroundings_new (around, indices);
  pl_warn (notes ? notes->read : NULL,
           g_dngettext (
               GETTEXT_PACKAGE, "%u neighboring signal comes along, and keeps the file's timing.",
               "%u neighboring signals come along, and keep the file's timing.", indices->len),
           indices->len);
}

void
pl_utdf_network_note_edge (const PlUtdfNetwork *network, const PlProject *part, PlNotes *notes)
{
  g_autoptr (GArray) neighbors = find_neighbors (network, part);
  g_autoptr (GString) ids = g_string_new (NULL);

  for (guint i = 0; i < neighbors->len; i++) {
    const Neighbor *neighbor = &g_array_index (neighbors, Neighbor, i);
    if (pl_project_find_signal (part, pl_number_text (neighbor->from->id).text) != PL_NONE)
      g_string_append_printf (ids, "%s%d", ids->len ? ", " : "", neighbor->node->id);
  }
  if (notes && ids->len > 0)
    pl_warn (notes->left_out,
             _ ("The signals next to this part, so a new plan may break its coordination with them "
                "unseen. To prevent that, import them too and lock them: %s."),
             ids->str);
}
