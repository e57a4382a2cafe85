#include "io/utdf/import.h"

#include "base/error.h"
#include "edit/phasing/crosswalks.h"
#include "io/utdf/actuation.h"
#include "model/control/faults.h"
#include "model/street/routes.h"
#include "model/validate.h"
#include "timing/layout.h"
#include "timing/minimums.h"

#include <glib/gi18n-lib.h>

static void
clear_origin (gpointer data)
{
  PlOrigin *origin = data;

  for (int bound = 0; bound < PL_N_BOUNDS; bound++)
    g_clear_pointer (&origin->paths[bound], g_array_unref);
}

static const char *
intern_id (int id)
{
  g_autofree char *text = g_strdup_printf ("%d", id);

  return g_intern_string (text);
}

static int
find_or_add_controller (PlProject *project, const char *id)
{
  int index = pl_project_find_controller (project, id);

  return index != PL_NONE ? index : pl_project_add_controller (project, id, PL_NONE);
}

gboolean
pl_import_catch (PlImport *import, const char **fault)
{
  g_autoptr (GError) error = g_steal_pointer (&import->error);

  if (error)
    pl_fault_add (fault, error->message);
  return error != NULL;
}

gboolean
pl_import_add_signal (PlImport *import, const PlNode *node)
{
  PlProject *project = import->project;
  PlOrigin origin = {.node = node};
  PlSignal signal = {.id = intern_id (node->id),
                     .id_source = PL_ID_GIVEN,
                     .allowed_orders = {PL_ALL_PATTERNS, PL_ALL_PATTERNS}};
  int index = pl_project_n_signals (project);
  PlDemand demand;

  if (pl_import_find (import, node) != PL_NONE)
    return pl_fail (&import->error, PL_ERROR_VALUE, _ ("Signal %s is listed twice"), signal.id);
  signal.name = signal.imported_id = signal.id;
  signal.fault = node->fault;
  signal.controller =
      find_or_add_controller (project, node->controller ? intern_id (node->controller) : signal.id);
  pl_demand_init (&demand);
  pl_project_insert_signal (project, index, &signal, &demand);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    origin.bounds[leg] = PL_NONE;
  g_array_append_val (import->origins, origin);
  g_hash_table_insert (import->indices, (gpointer) node, GINT_TO_POINTER (index + 1));
  return TRUE;
}

static GArray **
path_into (const PlImport *import, PlUtdfLink link)
{
  return &pl_import_origin (import, pl_import_find (import, link.node))->paths[link.bound];
}

gboolean
pl_import_join (PlImport *import, const GArray *path)
{
  GArray **there = path_into (import, pl_path_arrival (path));
  GArray **back = path_into (import, pl_path_departure (path));

  if (*there || *back)
    return FALSE;
  *there = g_array_copy ((GArray *) path);
  *back = pl_path_reverse (path);
  g_ptr_array_add (import->joins, *there);
  return TRUE;
}

static void
add_link (PlImport *import, const GArray *path)
{
  PlUtdfLink from = pl_path_departure (path), to = pl_path_arrival (path);
  int first = pl_import_find (import, from.node), second = pl_import_find (import, to.node);

  pl_project_link_legs (import->project, first,
                        pl_origin_leg (pl_import_origin (import, first), from.bound), second,
                        pl_origin_leg (pl_import_origin (import, second), to.bound));
}

void
pl_import_junctions (PlImport *import)
{
  if (import->error)
    return;
  for (int signal = 0; signal < (int) import->origins->len; signal++) {
    pl_import_legs (import, signal);
    pl_import_lanes (import, signal);
  }
  for (guint i = 0; i < import->joins->len; i++)
    add_link (import, import->joins->pdata[i]);
  pl_import_place (import);
}

/* A network has too many for a line each. */
static void
note_junctions_without_signals (PlImport *import)
{
  g_autoptr (GPtrArray) ids = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  gboolean one_street = pl_project_is_one_street (import->project);

  for (guint join = 0; join < import->joins->len; join++) {
    const GArray *path = import->joins->pdata[join];
    for (guint i = path->len - 1; i > 0; i--) {
      const PlNode *node = g_array_index (path, PlUtdfLink, i).node;
      if (node->type == PL_NODE_BEND)
        continue;
      if (one_street)
        pl_warn (import->notes->left_out,
                 _ ("Node %d has no signal. It is treated as part of the link, without delay."),
                 node->id);
      else if (!g_ptr_array_find (ids, intern_id (node->id), NULL))
        g_ptr_array_add (ids, (gpointer) intern_id (node->id));
    }
  }
  g_autofree char *list = ids->len ? g_strjoinv (", ", (char **) ids->pdata) : NULL;
  if (list)
    pl_warn (import->notes->left_out,
             _ ("Nodes without a signal are treated as part of their links, without delay: %s."),
             list);
}

static void
note_file (PlImport *import)
{
  int others = pl_utdf_network_n_signals (import->network) - pl_project_n_signals (import->project);

  if (others > 0)
    pl_warn (import->notes->left_out,
             g_dngettext (
                 GETTEXT_PACKAGE, "%d other signal of the network. An export keeps it as it is.",
                 "%d other signals of the network. An export keeps them as they are.", others),
             others);
  if (!*pl_record_text (pl_import_setting (import, "Metric"), "DATA"))
    pl_warn (import->notes->assumed,
             _ ("The file does not state its units, so feet and miles per hour are used."));
  double version = pl_record_number (pl_import_setting (import, "UTDFVERSION"), "DATA", 0, 1e6, 8);
  if (version != 8)
    pl_warn (import->notes->assumed, _ ("The file is UTDF version %s, and is read as version 8."),
             pl_number_text (version).text);
}

/* Of a node on the way, or at the far end of a leg. Its links are known from their other ends. */
static void
note_faulty_nodes (PlImport *import)
{
  for (int signal = 0; signal < (int) import->origins->len; signal++)
    for (int bound = 0; bound < PL_N_BOUNDS; bound++) {
      const GArray *path = pl_import_origin (import, signal)->paths[bound];
      for (guint i = 0; path && i < path->len; i++) {
        const PlNode *node = pl_utdf_link_reverse (g_array_index (path, PlUtdfLink, i)).node;
        if (node->fault && pl_import_find (import, node) == PL_NONE)
          pl_warn (import->notes->left_out, "%s.", node->fault);
      }
    }
}

static void
note_timing (PlImport *import)
{
  const PlProject *project = import->project;
  const PlPlan *plan = pl_project_plan (project, 0);
  PlTime common = pl_plan_common_cycle (plan);
  GPtrArray *read = import->notes->read;

  pl_warn (read, _ ("The file's timing is kept as the plan “%s”."), plan->name);
  for (int index = 0; index < pl_project_n_signals (project); index++) {
    const PlSignal *signal = pl_project_signal (project, index);
    const PlTiming *timing = pl_plan_timing (plan, signal->controller);
    const PlPhasing *phasing = pl_plan_phasing (plan, signal->controller);
    int first = pl_project_first_signal (project, signal->controller);
    PlText cycle = pl_time_text (timing->cycle);
    if (first != index) {
      pl_warn (read, _ ("%s shares its controller with %s."), signal->name,
               pl_project_signal (project, first)->name);
      continue;
    }
    if (timing->uncoordinated)
      pl_warn (read, _ ("%s is not coordinated."), signal->name);
    else if (2 * timing->cycle == common)
      pl_warn (read, _ ("%s runs a half cycle of %s s."), signal->name, cycle.text);
    else if (timing->cycle != common)
      pl_warn (read, _ ("%s runs a cycle of its own, %s s."), signal->name, cycle.text);
    if (phasing->pedestrian_phases)
      pl_warn (read, _ ("%s has a phase for pedestrians alone."), signal->name);
    if (phasing->hold_phases)
      pl_warn (read, _ ("%s has a phase that holds all traffic."), signal->name);
  }
}

void
pl_import_plan (PlImport *import)
{
  PlProject *project = import->project;
  int count = pl_project_n_signals (project);

  note_junctions_without_signals (import);
  note_file (import);
  note_faulty_nodes (import);
  if (import->error)
    return;
  for (int index = 0; index < pl_project_n_controllers (project); index++)
    pl_import_controller (import, index);
  for (int signal = 0; signal < count; signal++)
    pl_import_lost_times (import, signal);
  if (!pl_project_validate (project, &import->error) ||
      !pl_plan_check (project, pl_project_plan (project, 0), &import->error))
    return;
  PlPlan *plan = pl_project_edit_plan (project, 0);
  pl_minimums_accept_plan (project, plan);
  for (int signal = 0; signal < count; signal++) {
    pl_crosswalks_complete (project, plan, signal);
    if (!pl_fault_is_set (pl_project_signal (project, signal)->fault))
      pl_import_check_flows (import, signal);
  }
  pl_utdf_read_actuation (import->network, project, plan, import->notes->assumed);
  note_timing (import);
  pl_import_note_locks (import);
  pl_import_note_unused (import);
  pl_plan_warn_of_faults (project, plan, import->notes->assumed);
}

PlImport *
pl_import_new (const PlUtdfNetwork *network)
{
  PlImport *import = g_new0 (PlImport, 1);

  import->network = network;
  import->notes = pl_notes_new ();
  import->origins = g_array_new (FALSE, TRUE, sizeof (PlOrigin));
  g_array_set_clear_func (import->origins, clear_origin);
  import->indices = g_hash_table_new (NULL, NULL);
  import->joins = g_ptr_array_new ();
  import->project = pl_project_new ();
  import->project->units = network->units;
  import->project->source_utdf = g_bytes_ref (network->source);
  return import;
}

void
pl_import_free (PlImport *import)
{
  pl_project_unref (import->project);
  g_array_unref (import->origins);
  g_hash_table_unref (import->indices);
  g_ptr_array_unref (import->joins);
  pl_notes_free (import->notes);
  g_clear_error (&import->error);
  g_free (import);
}

PlProject *
pl_import_finish (PlImport *import, PlNotes *notes, GError **error)
{
  if (import->error) {
    g_propagate_error (error, g_steal_pointer (&import->error));
    return NULL;
  }
  pl_notes_merge (notes, import->notes);
  return pl_project_ref (import->project);
}
