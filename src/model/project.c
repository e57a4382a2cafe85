#include "model/project.h"

#include "model/control/zones.h"
#include "model/network/route-list.h"
#include "model/street/links.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Past the node numbers that an imported network is likely to have. */
#define FIRST_ID_BESIDE_NETWORK 90001
#define LAST_DOUBTFUL_ID 99

PlProject *
pl_project_new (void)
{
  PlProject *project = g_atomic_rc_box_new0 (PlProject);
  PlPlan *existing = pl_plan_new (_ ("Existing"), 0, 0);

  project->name = project->agency = project->prepared_by = project->notes = project->map_credit =
      g_intern_static_string ("");
  project->settings = pl_settings_default ();
  project->report =
      (PlReportChoices){.paper = PL_PAPER_AUTO, .page = PL_USUAL_PAGE, .parts = PL_ALL_PARTS};
  project->saving = (PlSavingAssumptions) PL_USUAL_SAVING_ASSUMPTIONS;
  project->drives = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_drive_free);
  project->signals = pl_shared_list_new (sizeof (PlSignal));
  project->controllers = pl_shared_list_new (sizeof (PlController));
  project->links = pl_shared_list_new (sizeof (PlLink));
  project->link_ends = g_array_new (FALSE, FALSE, sizeof (int));
  project->routes = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_route_free);
  project->periods = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_period_free);
  project->plans = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_plan_unref);
  existing->existing = TRUE;
  g_ptr_array_add (project->routes, pl_route_new (""));
  g_ptr_array_add (project->periods, pl_period_new (_ ("Peak hour"), 0));
  g_ptr_array_add (project->plans, existing);
  return project;
}

static gpointer
copy_period (gconstpointer period, gpointer unused)
{
  return pl_period_copy (period);
}

static gpointer
copy_route (gconstpointer route, gpointer unused)
{
  return pl_route_copy (route);
}

static gpointer
share_plan (gconstpointer plan, gpointer unused)
{
  return pl_plan_ref (plan);
}

static gpointer
copy_drive (gconstpointer drive, gpointer unused)
{
  return pl_drive_copy (drive);
}

PlProject *
pl_project_copy (const PlProject *project)
{
  PlProject *copy = g_atomic_rc_box_dup (sizeof *project, (PlProject *) project);

  copy->signals = pl_shared_list_ref (project->signals);
  copy->controllers = pl_shared_list_ref (project->controllers);
  copy->links = pl_shared_list_ref (project->links);
  copy->link_ends = g_array_ref (project->link_ends);
  copy->routes = g_ptr_array_copy (project->routes, copy_route, NULL);
  copy->periods = g_ptr_array_copy (project->periods, copy_period, NULL);
  copy->plans = g_ptr_array_copy (project->plans, share_plan, NULL);
  copy->drives = g_ptr_array_copy (project->drives, copy_drive, NULL);
  if (copy->source_utdf)
    g_bytes_ref (copy->source_utdf);
  return copy;
}

PlProject *
pl_project_ref (const PlProject *project)
{
  return g_atomic_rc_box_acquire ((PlProject *) project);
}

static void
clear_project (gpointer data)
{
  PlProject *project = data;

  pl_shared_list_unref (project->signals);
  pl_shared_list_unref (project->controllers);
  pl_shared_list_unref (project->links);
  g_array_unref (project->link_ends);
  g_ptr_array_unref (project->routes);
  g_ptr_array_unref (project->periods);
  g_ptr_array_unref (project->plans);
  g_ptr_array_unref (project->drives);
  g_bytes_unref (project->source_utdf);
}

void
pl_project_unref (PlProject *project)
{
  g_atomic_rc_box_release_full (project, clear_project);
}

PlSignal *
pl_project_edit_signal (PlProject *project, int signal)
{
  return pl_shared_list_edit (&project->signals, signal);
}

PlController *
pl_project_edit_controller (PlProject *project, int controller)
{
  return pl_shared_list_edit (&project->controllers, controller);
}

PlRoute *
pl_project_edit_route (PlProject *project, int route)
{
  return g_ptr_array_index (project->routes, route);
}

PlPlan *
pl_project_edit_plan (PlProject *project, int plan)
{
  PlPlan *held = g_ptr_array_index (project->plans, plan);

  if (!g_atomic_ref_count_compare (&held->references, 1)) {
    project->plans->pdata[plan] = pl_plan_copy (held);
    pl_plan_unref (held);
  }
  return g_ptr_array_index (project->plans, plan);
}

PlPlan *
pl_project_edit_current_plan (PlProject *project)
{
  return pl_project_edit_plan (project, project->current_plan);
}

PlPeriod *
pl_project_edit_period (PlProject *project, int period)
{
  return g_ptr_array_index (project->periods, period);
}

PlDemand *
pl_project_edit_demand (PlProject *project, int period, int signal)
{
  return pl_period_edit_demand (pl_project_edit_period (project, period), signal);
}

PlTiming *
pl_project_edit_timing_at (const PlProject *project, PlPlan *plan, int signal)
{
  return pl_plan_edit_timing (plan, pl_project_signal (project, signal)->controller);
}

PlPhasing *
pl_project_edit_phasing_at (const PlProject *project, PlPlan *plan, int signal)
{
  return pl_plan_edit_phasing (plan, pl_project_signal (project, signal)->controller);
}

int
pl_project_add_controller (PlProject *project, const char *id, int beside)
{
  int index = pl_project_n_controllers (project);

  pl_shared_list_insert (&project->controllers, index, &(PlController){.id = g_intern_string (id)});
  for (int number = 0; number < (int) project->plans->len; number++) {
    PlPlan *plan = pl_project_edit_plan (project, number);
    g_array_set_size (plan->timings, index + 1);
    pl_shared_list_insert (&plan->phasings, index, &(PlPhasing){0});
    pl_zones_add_controller (plan, beside);
  }
  return index;
}

static void
remove_controller_if_idle (PlProject *project, int controller)
{
  if (pl_project_first_signal (project, controller) != PL_NONE)
    return;
  pl_shared_list_remove (&project->controllers, controller);
  for (int number = 0; number < (int) project->plans->len; number++) {
    PlPlan *plan = pl_project_edit_plan (project, number);
    g_array_remove_index (plan->timings, controller);
    pl_shared_list_remove (&plan->phasings, controller);
    pl_zones_remove_controller (plan, controller);
  }
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_signal (project, signal)->controller > controller)
      pl_project_edit_signal (project, signal)->controller--;
}

/* Adds @step to every reference to a signal from @first on. */
static void
renumber_signals (PlProject *project, int first, int step)
{
  for (int index = 0; index < (int) project->routes->len; index++) {
    GArray *stations = pl_project_edit_route (project, index)->stations;
    for (guint i = 0; i < stations->len; i++)
      if (g_array_index (stations, PlStation, i).signal >= first)
        g_array_index (stations, PlStation, i).signal += step;
  }
  pl_links_renumber_signals (project, first, step);
}

void
pl_project_insert_signal (PlProject *project, int index, const PlSignal *signal,
                          const PlDemand *demand)
{
  pl_shared_list_insert (&project->signals, index, signal);
  for (int period = 0; period < (int) project->periods->len; period++)
    pl_shared_list_insert (&pl_project_edit_period (project, period)->demands, index, demand);
  for (int plan = 0; plan < (int) project->plans->len; plan++)
    pl_shared_list_insert (&pl_project_edit_plan (project, plan)->assignments, index,
                           &(PlAssignment){0});
  renumber_signals (project, index, 1);
}

static void
remove_stations (PlProject *project, int signal)
{
  for (int index = (int) project->routes->len - 1; index >= 0; index--) {
    PlRoute *route = pl_project_edit_route (project, index);
    int station = pl_route_find_signal (route, signal);
    if (station != PL_NONE)
      g_array_remove_index (route->stations, station);
    if (route->stations->len == 0 && project->routes->len > 1)
      pl_project_remove_route (project, index);
  }
}

void
pl_project_remove_signal (PlProject *project, int index)
{
  int controller = pl_project_signal (project, index)->controller;

  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    pl_project_unlink (project, index, leg);
  remove_stations (project, index);
  pl_shared_list_remove (&project->signals, index);
  for (int period = 0; period < (int) project->periods->len; period++)
    pl_shared_list_remove (&pl_project_edit_period (project, period)->demands, index);
  for (int plan = 0; plan < (int) project->plans->len; plan++)
    pl_shared_list_remove (&pl_project_edit_plan (project, plan)->assignments, index);
  renumber_signals (project, index, -1);
  remove_controller_if_idle (project, controller);
}

void
pl_project_set_controller (PlProject *project, int signal, int controller)
{
  int old = pl_project_signal (project, signal)->controller;

  pl_project_edit_signal (project, signal)->controller = controller;
  remove_controller_if_idle (project, old);
}

void
pl_project_mend_controller_ids (PlProject *project)
{
  for (int index = 0; index < pl_project_n_controllers (project); index++) {
    const char *id = pl_project_controller (project, index)->id;
    if (*id && pl_project_find_controller (project, id) == index)
      continue;
    id = pl_project_unused_id (project);
    pl_project_edit_controller (project, index)->id = id;
  }
}

int
pl_project_find_controller (const PlProject *project, const char *id)
{
  for (int controller = 0; controller < pl_project_n_controllers (project); controller++)
    if (g_str_equal (pl_project_controller (project, controller)->id, id))
      return controller;
  return PL_NONE;
}

int
pl_project_find_signal (const PlProject *project, const char *id)
{
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (g_str_equal (pl_project_signal (project, signal)->id, id))
      return signal;
  return PL_NONE;
}

int
pl_project_match_signal (const PlProject *project, const char *id)
{
  int signal = pl_project_find_signal (project, id);
  double number = 0;

  if (signal == PL_NONE && pl_number_parse (id, &number) && number == floor (number))
    return pl_project_find_signal (project, pl_number_text (number).text);
  return signal;
}

int
pl_project_first_signal (const PlProject *project, int controller)
{
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_signal (project, signal)->controller == controller)
      return signal;
  return PL_NONE;
}

const char *
pl_project_controller_name (const PlProject *project, int controller)
{
  return pl_project_signal (project, pl_project_first_signal (project, controller))->name;
}

const char *
pl_project_unused_id (const PlProject *project)
{
  for (int number = project->source_utdf ? FIRST_ID_BESIDE_NETWORK
                                         : pl_project_n_signals (project) + 1;
       ; number++) {
    PlText id = pl_number_fixed (number, 0);
    if (pl_project_find_signal (project, id.text) == PL_NONE &&
        pl_project_find_controller (project, id.text) == PL_NONE)
      return g_intern_string (id.text);
  }
}

gboolean
pl_signal_id_is_made_up (const PlProject *project, int signal)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  double number = 0;

  if (junction->id_source != PL_ID_UNSTATED)
    return junction->id_source == PL_ID_MADE_UP;
  /* Files of the first release do not say, so any ID that it could have chosen is in doubt. It
   * numbered from 1, and some signals may have been deleted since. */
  int last_doubtful = MIN (2 * pl_project_n_signals (project) + 4, LAST_DOUBTFUL_ID);
  return pl_number_parse (junction->id, &number) &&
         (project->source_utdf ? number >= FIRST_ID_BESIDE_NETWORK : number <= last_doubtful);
}

int
pl_project_find_partner (const PlProject *project, int signal)
{
  for (int other = 0; other < pl_project_n_signals (project); other++)
    if (other != signal && pl_project_signal (project, other)->controller ==
                               pl_project_signal (project, signal)->controller)
      return other;
  return PL_NONE;
}

gboolean
pl_controller_is_shared (const PlProject *project, int signal)
{
  return pl_project_controller_at (project, signal)->runs_other_junctions ||
         pl_project_find_partner (project, signal) != PL_NONE;
}
