#include "io/utdf/export/fit.h"

#include "base/error.h"

#include <glib/gi18n-lib.h>

static gboolean
is_free (const PlFit *fit, int node)
{
  return !g_hash_table_contains (fit->network->nodes, GINT_TO_POINTER (node)) &&
         pl_fit_find (fit, node) == PL_NONE;
}

int
pl_fit_new_node_id (PlFit *fit)
{
  do
    fit->last_node = fit->last_node % PL_MAX_NODE_ID + 1;
  while (!is_free (fit, fit->last_node));
  return fit->last_node;
}

static void
give_node (PlFit *fit, int index, int node)
{
  fit->signals[index].node = node;
  g_hash_table_insert (fit->indices, GINT_TO_POINTER (node), GINT_TO_POINTER (index + 1));
}

static void
find_nodes (PlFit *fit)
{
  int count = pl_project_n_signals (fit->project);

  for (int index = 0; index < count; index++) {
    const PlSignal *signal = pl_project_signal (fit->project, index);
    const PlNode *node = pl_utdf_network_find_origin (fit->network, signal);
    gint64 number = 0;
    fit->signals[index] =
        (PlFitSignal){.placed = TRUE, .x_m = signal->east_m, .y_m = signal->north_m};
    if (node && pl_fit_find (fit, node->id) == PL_NONE) {
      fit->signals[index] = (PlFitSignal){node, .placed = node->placed, node->x_m, node->y_m};
      give_node (fit, index, node->id);
    } else if (g_ascii_string_to_signed (signal->id, 10, 1, PL_MAX_NODE_ID, &number, NULL) &&
               is_free (fit, (int) number)) {
      give_node (fit, index, (int) number);
    }
  }
  for (int index = 0; index < count; index++) {
    PlSignal *signal = pl_project_edit_signal (fit->project, index);
    if (!fit->signals[index].node)
      give_node (fit, index, pl_fit_new_node_id (fit));
    signal->imported_id = g_intern_string (pl_number_text (fit->signals[index].node).text);
    if (!g_str_equal (signal->imported_id, signal->id))
      pl_warn (fit->warnings, _ ("%s (ID %s) is node %s in the UTDF file."), signal->name,
               signal->id, signal->imported_id);
  }
}

static int
find_nearest_free_bound (guint taken, int wanted)
{
  int best = PL_NONE;

  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    if (!(taken & 1U << bound) &&
        (best == PL_NONE ||
         pl_heading_difference_deg (pl_bound_heading_deg (bound), pl_bound_heading_deg (wanted)) <
             pl_heading_difference_deg (pl_bound_heading_deg (best),
                                        pl_bound_heading_deg (wanted))))
      best = bound;
  return best;
}

/* A leg keeps the file's name for it, however the map has turned since. */
static gboolean
find_bounds (PlFit *fit, int index)
{
  PlSignal *signal = pl_project_edit_signal (fit->project, index);
  PlFitSignal *own = &fit->signals[index];
  int labeled[PL_MAX_LEGS];
  guint in_file = 0, taken = 0;

  pl_bounds_of_signal (signal, labeled);
  for (int bound = 0; own->origin && bound < PL_N_BOUNDS; bound++)
    in_file |= own->origin->up[bound] ? 1U << bound : 0;
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    own->bounds[leg] = PL_NONE;
  for (int round = 0; round < 3; round++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      const char *imported = signal->legs[leg].imported_label;
      if (!signal->legs[leg].present || own->bounds[leg] != PL_NONE)
        continue;
      int bound = round == 0   ? pl_bound_parse (imported ? imported : "")
                  : round == 1 ? labeled[leg]
                               : find_nearest_free_bound (taken | in_file, labeled[leg]);
      if (round == 2 && bound == PL_NONE)
        return FALSE;
      if (bound == PL_NONE || (round < 2 && !(in_file & ~taken & 1U << bound)))
        continue;
      own->bounds[leg] = bound;
      taken |= 1U << bound;
      signal->legs[leg].imported_label = g_intern_static_string (pl_bound_name (bound));
    }
  return TRUE;
}

static gboolean
is_unsignaled (const PlFit *fit, int node)
{
  return g_hash_table_contains (fit->unsignaled,
                                g_hash_table_lookup (fit->network->nodes, GINT_TO_POINTER (node)));
}

/* The node under which the timing of @controller is filed: the old one wherever that can be. */
static int
choose_filing_node (const PlFit *fit, int controller, GHashTable *claimed)
{
  for (int index = 0; index < pl_project_n_signals (fit->project); index++) {
    const PlNode *origin = fit->signals[index].origin;
    if (pl_project_signal (fit->project, index)->controller != controller || !origin ||
        !origin->controller || is_unsignaled (fit, origin->controller))
      continue;
    int owner = pl_fit_find (fit, origin->controller);
    if (owner == PL_NONE ? !g_hash_table_contains (claimed, GINT_TO_POINTER (origin->controller))
                         : pl_project_signal (fit->project, owner)->controller == controller)
      return origin->controller;
  }
  return fit->signals[pl_project_first_signal (fit->project, controller)].node;
}

static void
add_member (GArray *members, int node, int filed_under)
{
  g_array_insert_val (members, node == filed_under ? 0 : members->len, node);
}

/* The signals of @controller, which may be PL_NONE, and those outside the project that the file has
 * under @node. NULL if the file lists just these. */
static GArray *
list_members (const PlFit *fit, int node, int controller)
{
  g_autoptr (GArray) members = g_array_new (TRUE, TRUE, sizeof (int));
  gboolean changed = FALSE;

  for (guint i = 0; i < fit->network->signal_nodes->len; i++) {
    const PlNode *other = fit->network->signal_nodes->pdata[i];
    int index = pl_fit_find (fit, other->id);
    if (other->controller != node)
      continue;
    if (index == PL_NONE && !is_unsignaled (fit, other->id))
      add_member (members, other->id, node);
    else
      changed |=
          index == PL_NONE || pl_project_signal (fit->project, index)->controller != controller;
  }
  for (int index = 0; index < pl_project_n_signals (fit->project); index++) {
    const PlNode *origin = fit->signals[index].origin;
    if (pl_project_signal (fit->project, index)->controller != controller)
      continue;
    add_member (members, fit->signals[index].node, node);
    changed |= !origin || (origin->controller ? origin->controller : origin->id) != node;
  }
  return changed ? g_steal_pointer (&members) : NULL;
}

static void
write_members (PlFit *fit, int node, int controller)
{
  g_autoptr (GArray) members = list_members (fit, node, controller);

  if (members && members->len == 0) {
    pl_utdf_edits_remove_node (fit->edits, PL_SECTION_TIMEPLANS, node);
    pl_utdf_edits_remove_node (fit->edits, PL_SECTION_PHASES, node);
    pl_warn (fit->warnings,
             _ ("Controller %d runs no signal any more, so its records in [Timeplans] and [Phases] "
                "are dropped."),
             node);
    return;
  }
  for (guint i = 0; members; i++) {
    g_autofree char *name = g_strdup_printf ("Node %u", i);
    if (i > members->len &&
        pl_utdf_record (fit->network->table, PL_SECTION_TIMEPLANS, node, name, NULL).row == PL_NONE)
      break;
    pl_utdf_cell_set_number (pl_utdf_edits_writer (fit->edits, PL_SECTION_TIMEPLANS, node, "DATA"),
                             name, i < members->len ? g_array_index (members, int, i) : 0, 0);
  }
}

static void
fit_controllers (PlFit *fit)
{
  g_autoptr (GHashTable) claimed = g_hash_table_new (NULL, NULL);

  for (int controller = 0; controller < pl_project_n_controllers (fit->project); controller++) {
    int node = choose_filing_node (fit, controller, claimed);
    g_hash_table_add (claimed, GINT_TO_POINTER (node));
    write_members (fit, node, controller);
  }
  for (guint i = 0; i < fit->network->signal_nodes->len; i++) {
    const PlNode *node = fit->network->signal_nodes->pdata[i];
    if (node->controller &&
        (pl_fit_find (fit, node->id) != PL_NONE || is_unsignaled (fit, node->id)) &&
        g_hash_table_add (claimed, GINT_TO_POINTER (node->controller)))
      write_members (fit, node->controller, PL_NONE);
  }
}

GBytes *
pl_utdf_fit (const PlUtdfNetwork *network, PlProject *project, GPtrArray *warnings)
{
  g_autoptr (PlUtdfEdits) edits = pl_utdf_edits_new (network);
  g_autofree PlFitSignal *signals = g_new0 (PlFitSignal, pl_project_n_signals (project));
  g_autoptr (GHashTable) indices = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) unsignaled = g_hash_table_new (NULL, NULL);
  g_autoptr (GList) ids = g_hash_table_get_keys (network->nodes);
  PlFit fit = {network, project, edits, warnings, signals, indices, unsignaled, 0};

  for (GList *id = ids; id; id = id->next)
    fit.last_node = MAX (fit.last_node, GPOINTER_TO_INT (id->data));
  find_nodes (&fit);
  for (int index = 0; index < pl_project_n_signals (project); index++)
    if (!find_bounds (&fit, index))
      return NULL;
  pl_fit_roads (&fit);
  fit_controllers (&fit);
  return edits->cells->list->len > 0 ? pl_utdf_edits_apply (edits) : g_bytes_ref (network->source);
}
