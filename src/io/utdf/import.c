#include "io/utdf/import.h"

#include "base/error.h"
#include "edit/phasing/crosswalks.h"
#include "io/utdf/actuation.h"
#include "model/street/routes.h"
#include "model/validate.h"
#include "timing/layout.h"
#include "timing/minimums.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
clear_origin (gpointer data)
{
  PlOrigin *origin = data;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    g_clear_pointer (&origin->paths[leg], g_array_unref);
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

/* Joins the last signal to the one before it. */
static gboolean
link_to_previous (PlImport *import, GError **error)
{
  PlOrigin *origin = pl_import_origin (import, (int) import->origins->len - 1);
  PlOrigin *previous = origin - 1;
  const GArray *behind = previous->paths[PL_LEG_BEHIND];

  origin->paths[PL_LEG_BEHIND] =
      pl_path_between (import->network, previous->node, origin->node, error);
  if (!origin->paths[PL_LEG_BEHIND])
    return FALSE;
  GArray *ahead = previous->paths[PL_LEG_AHEAD] = pl_path_reverse (origin->paths[PL_LEG_BEHIND]);
  if (behind &&
      g_array_index (behind, PlUtdfLink, 0).bound == g_array_index (ahead, PlUtdfLink, 0).bound)
    return pl_fail (error, PL_ERROR_VALUE,
                    _ ("The street would turn back on itself at signal %d. List the signals in "
                       "their order along it"),
                    previous->node->id);
  return TRUE;
}

static gboolean
add_signal (PlImport *import, const char *id, GError **error)
{
  PlProject *project = import->project;
  PlOrigin origin = {.node = pl_utdf_network_lookup_signal (import->network, id, error)};
  PlDemand demand;

  if (!origin.node)
    return FALSE;
  PlSignal signal = {.id = intern_id (origin.node->id),
                     .allowed_orders = {PL_ALL_PATTERNS, PL_ALL_PATTERNS}};
  if (pl_project_find_signal (project, signal.id) != PL_NONE)
    return pl_fail (error, PL_ERROR_VALUE, _ ("Signal %s is listed twice"), signal.id);
  signal.name = signal.id;
  signal.controller = find_or_add_controller (
      project, origin.node->controller ? intern_id (origin.node->controller) : signal.id);
  pl_demand_init (&demand);
  pl_project_insert_signal (project, pl_project_n_signals (project), &signal, &demand);
  g_array_append_val (import->origins, origin);
  return import->origins->len == 1 || link_to_previous (import, error);
}

/* By the file's coordinates if it has them all, and otherwise by the links. */
static void
place_signals (PlImport *import)
{
  PlProject *project = import->project;
  gboolean placed = TRUE;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    const PlNode *node = pl_import_origin (import, signal)->node;
    placed &= node->placed && MAX (fabs (node->x_m), fabs (node->y_m)) <= PL_MAX_POSITION_M;
  }
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (placed) {
      pl_project_edit_signal (project, signal)->east_m =
          pl_import_origin (import, signal)->node->x_m;
      pl_project_edit_signal (project, signal)->north_m =
          pl_import_origin (import, signal)->node->y_m;
    } else if (signal > 0) {
      pl_route_place_signal (project, pl_project_arterial (project), signal, signal - 1);
    }
}

static void
name_street (PlProject *project)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  int last = pl_project_n_signals (project) - 1;

  for (int signal = 0; signal <= last; signal++)
    for (int leg = PL_LEG_BEHIND; leg <= PL_LEG_AHEAD; leg++)
      g_ptr_array_add (names, (gpointer) pl_project_signal (project, signal)->legs[leg].street);
  g_autofree char *numbers =
      g_strdup_printf (_ ("Signals %s to %s"), pl_project_signal (project, 0)->id,
                       pl_project_signal (project, last)->id);
  const char *name = pl_commonest_name (names);
  project->name = g_intern_string (name ? name : numbers);
}

/* The name of the busiest side leg that has one of its own, or else the node's description. */
static const char *
find_cross_street (PlImport *import, int index)
{
  const PlSignal *signal = pl_project_signal (import->project, index);
  const PlDemand *demand = pl_period_demand (pl_project_period (import->project, 0), index);
  const char *name = pl_record_text (
      pl_import_record (import, PL_SECTION_NODES, pl_import_origin (import, index)->node->id, ""),
      "DESCRIPTION");
  double most_vph = -1;

  for (int leg = PL_LEG_RIGHT; leg < PL_MAX_LEGS; leg++) {
    const char *street = signal->legs[leg].street;
    double volume_vph = 0;
    for (int turn = 0; turn < PL_N_TURNS; turn++)
      volume_vph += demand->counts[leg][turn].volume_vph;
    if (*street && g_ascii_strcasecmp (street, import->project->name) != 0 &&
        volume_vph > most_vph) {
      most_vph = volume_vph;
      name = street;
    }
  }
  return g_intern_string (name);
}

static void
name_signals (PlImport *import)
{
  int count = pl_project_n_signals (import->project);
  g_autofree const char **names = g_new (const char *, count);

  for (int index = 0; index < count; index++)
    names[index] = find_cross_street (import, index);
  for (int index = 0; index < count; index++) {
    PlSignal *signal = pl_project_edit_signal (import->project, index);
    int namesakes = 0;
    for (int other = 0; other < count; other++)
      namesakes += names[other] == names[index];
    g_autofree char *numbered = g_strdup_printf ("%s (%s)", names[index], signal->id);
    if (*names[index])
      signal->name = namesakes > 1 ? g_intern_string (numbered) : names[index];
  }
}

static void
note_street (PlImport *import)
{
  const PlProject *project = import->project;
  int count = pl_project_n_signals (project);
  int others = pl_utdf_network_n_signals (import->network) - count;
  double length = pl_route_length_m (project, pl_project_arterial (project)) /
                  pl_units_length_m (project->units);

  pl_warn (import->notes->read,
           g_dngettext (GETTEXT_PACKAGE, "%s: %d signal over %s %s, with its lanes and volumes.",
                        "%s: %d signals over %s %s, with their lanes and volumes.", count),
           project->name, count, pl_number_fixed (length, 0).text,
           pl_units_length_name (project->units));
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

static void
run_steps (PlImport *import, const char *const *signal_ids)
{
  PlProject *project = import->project;
  int count = (int) g_strv_length ((char **) signal_ids);

  if (count < 1 || count > PL_MAX_SIGNALS)
    pl_fail (&import->error, count ? PL_ERROR_LIMIT : PL_ERROR_VALUE,
             _ ("A street must have from 1 to %d signals, not %d"), PL_MAX_SIGNALS, count);
  for (int signal = 0; signal < count && !import->error; signal++)
    add_signal (import, signal_ids[signal], &import->error);
  for (int signal = 0; signal < count && !import->error; signal++) {
    pl_import_legs (import, signal);
    pl_import_lanes (import, signal);
    pl_route_append (project, 0, pl_station_on_main_street (signal));
  }
  if (import->error)
    return;
  place_signals (import);
  name_street (project);
  name_signals (import);
  note_street (import);
  for (int index = 0; index < pl_project_n_controllers (project) && !import->error; index++)
    pl_import_controller (import, index);
  for (int signal = 0; signal < count && !import->error; signal++)
    pl_import_lost_times (import, signal);
  if (import->error || !pl_project_validate (project, &import->error) ||
      !pl_plan_check (project, pl_project_plan (project, 0), &import->error))
    return;
  PlPlan *plan = pl_project_edit_plan (project, 0);
  pl_minimums_accept_plan (project, plan);
  for (int signal = 0; signal < count; signal++)
    pl_crosswalks_complete (project, plan, signal);
  pl_utdf_read_actuation (import->network, project, plan, import->notes->assumed);
  note_timing (import);
}

PlImport *
pl_import_run (const PlUtdfNetwork *network, const char *const *signal_ids)
{
  PlImport *import = g_new0 (PlImport, 1);

  import->network = network;
  import->notes = pl_notes_new ();
  import->nodes_without_phases = g_hash_table_new (NULL, NULL);
  import->origins = g_array_new (FALSE, TRUE, sizeof (PlOrigin));
  g_array_set_clear_func (import->origins, clear_origin);
  import->project = pl_project_new ();
  import->project->units = network->units;
  import->project->source_utdf = g_bytes_ref (network->source);
  run_steps (import, signal_ids);
  return import;
}

void
pl_import_free (PlImport *import)
{
  pl_project_unref (import->project);
  g_array_unref (import->origins);
  pl_notes_free (import->notes);
  g_hash_table_unref (import->nodes_without_phases);
  g_clear_error (&import->error);
  g_free (import);
}

PlProject *
pl_utdf_network_import (const PlUtdfNetwork *network, const char *const *signal_ids, PlNotes *notes,
                        GError **error)
{
  g_autoptr (PlImport) import = pl_import_run (network, signal_ids);

  if (import->error) {
    g_propagate_error (error, g_steal_pointer (&import->error));
    return NULL;
  }
  pl_notes_merge (notes, import->notes);
  return pl_project_ref (import->project);
}
