#include "edit/phasing/controllers.h"

#include "base/error.h"
#include "edit/phasing/sides.h"
#include "model/groups.h"
#include "timing/adjust.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

/* Past the node numbers that an imported network is likely to have. */
#define FIRST_ID_BESIDE_NETWORK 90001

static gboolean
has_controller (const PlProject *project, const char *id)
{
  for (int controller = 0; controller < pl_project_n_controllers (project); controller++)
    if (g_str_equal (pl_project_controller (project, controller)->id, id))
      return TRUE;
  return FALSE;
}

const char *
pl_edit_unused_id (const PlProject *project)
{
  for (int number = project->source_utdf ? FIRST_ID_BESIDE_NETWORK
                                         : pl_project_n_signals (project) + 1;
       ; number++) {
    PlText id = pl_number_fixed (number, 0);
    if (pl_project_find_signal (project, id.text) == PL_NONE && !has_controller (project, id.text))
      return g_intern_string (id.text);
  }
}

/* Another signal on the same controller, or PL_NONE. */
static int
find_partner (const PlProject *project, int signal)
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
         find_partner (project, signal) != PL_NONE;
}

static void
copy_phases (PlSignal *guest, const PlSignal *host)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      PlMovement *movement = &guest->legs[leg].movements[turn];
      const PlMovement *like = &host->legs[leg].movements[turn];
      gboolean follows =
          movement->exists && !movement->free_flow && like->exists && host->legs[leg].present;
      movement->protected_phases = follows ? like->protected_phases : 0;
      movement->permitted_phases = follows ? like->permitted_phases : 0;
    }
}

void
pl_edit_release_controller (PlProject *project, int signal)
{
  int controller = pl_project_signal (project, signal)->controller;
  gboolean has_heir = signal + 1 < pl_project_n_signals (project);

  if (find_partner (project, signal) != PL_NONE)
    return;
  for (int index = 0; index < (int) project->plans->len; index++) {
    PlPlan *plan = pl_project_plan (project, index);
    if (pl_project_controller (project, controller)->master)
      pl_offsets_turn_followers (project, plan, controller,
                                 -pl_offset_zero (project, plan, controller));
    if (has_heir && (signal == 0 || pl_is_cut_before (project, plan, signal)))
      pl_project_timing_at (project, plan, signal + 1)->starts_group = signal > 0;
  }
}

gboolean
pl_edit_share_controller (PlProject *project, int signal, int host, GError **error)
{
  PlSignal *guest = pl_project_signal (project, signal);
  PlSignal stand_in = *guest;
  PlDemand no_demand = {0};
  PlRephase rephase;

  if (guest->controller == pl_project_signal (project, host)->controller)
    return TRUE;
  pl_edit_release_controller (project, signal);
  guest->controller = pl_project_signal (project, host)->controller;
  copy_phases (guest, pl_project_signal (project, host));
  /* Removing the last signal of the old controller removes that too. */
  pl_project_insert_signal (project, pl_project_n_signals (project), &stand_in, &no_demand);
  pl_project_remove_signal (project, pl_project_n_signals (project) - 1);

  pl_rephase_begin (&rephase, project, signal);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    rephase.crosswalk_phases[leg] = 0;
    rephase.crossings[leg] = (PlCrossingTimes){0};
    pl_side_serve_leg (&rephase, leg);
  }
  return pl_rephase_finish (&rephase, error);
}

void
pl_edit_own_controller (PlProject *project, int signal)
{
  PlSignal *junction = pl_project_signal (project, signal);
  PlController *shared = pl_project_controller_at (project, signal);
  PlController own = *shared;
  int partner = find_partner (project, signal);

  if (partner == PL_NONE)
    return;
  if (g_str_equal (shared->id, junction->id) &&
      !has_controller (project, pl_project_signal (project, partner)->id))
    shared->id = pl_project_signal (project, partner)->id;
  own.id = has_controller (project, junction->id) ? pl_edit_unused_id (project) : junction->id;
  own.master = own.runs_other_junctions = FALSE;
  int index = pl_project_add_controller (project, &own, &(PlTiming){0});
  for (int number = 0; number < (int) project->plans->len; number++) {
    const PlPlan *plan = pl_project_plan (project, number);
    *pl_plan_timing (plan, index) = *pl_plan_timing (plan, junction->controller);
    pl_plan_timing (plan, index)->starts_group = FALSE;
  }
  /* Those that shared it through this signal go on sharing with this signal. */
  int old = junction->controller;
  gboolean was_first = pl_project_first_signal (project, old) == signal;
  junction->controller = index;
  for (int next = signal + 1; !was_first && next < pl_project_n_signals (project) &&
                              pl_project_signal (project, next)->controller == old;
       next++)
    pl_project_signal (project, next)->controller = index;
}

void
pl_edit_set_master (PlProject *project, int controller)
{
  for (int other = 0; other < pl_project_n_controllers (project); other++)
    pl_project_controller (project, other)->master = other == controller;
}

PlCoordination
pl_coordination (const PlProject *project, int controller)
{
  const PlPlan *plan = pl_project_current_plan (project);
  const PlTiming *timing = pl_plan_timing (plan, controller);
  PlTime cycle =
      pl_group_cycle (project, plan, pl_project_first_signal (project, controller), PL_NONE);

  if (timing->uncoordinated)
    return PL_COORDINATION_NONE;
  return 2 * timing->cycle == cycle ? PL_COORDINATION_HALF_CYCLE : PL_COORDINATION_FULL;
}

gboolean
pl_edit_set_coordination (PlProject *project, int controller, PlCoordination coordination,
                          GError **error)
{
  PlPlan *plan = pl_project_current_plan (project);
  PlTiming *timing = pl_plan_timing (plan, controller);
  PlTime others_cycle =
      pl_group_cycle (project, plan, pl_project_first_signal (project, controller), controller);
  PlTime cycle = others_cycle ? others_cycle : timing->cycle;

  timing->uncoordinated = coordination == PL_COORDINATION_NONE;
  if (timing->uncoordinated)
    return TRUE;
  if (coordination == PL_COORDINATION_HALF_CYCLE) {
    if (!others_cycle)
      return pl_fail (error, PL_ERROR_VALUE, _ ("A half cycle needs a neighbor on the whole one"));
    if (cycle % (2 * PL_SECOND) != 0)
      return pl_fail (error, PL_ERROR_VALUE,
                      _ ("Half of %s s is not a whole number of seconds. Choose an even cycle."),
                      pl_time_text (cycle).text);
    cycle /= 2;
  }
  PlTiming scaled = *timing;
  if (!pl_adjust_cycle (project, controller, &scaled, cycle, error))
    return FALSE;
  pl_offsets_keep_with (project, plan, controller, &scaled);
  return TRUE;
}
