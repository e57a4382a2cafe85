#include "edit/controllers.h"

#include "base/error.h"
#include "edit/phasing/sides.h"
#include "model/control/plan-list.h"
#include "model/control/zones.h"
#include "model/defaults.h"
#include "model/street/routes.h"
#include "timing/adjust.h"
#include "timing/coordination.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

static void
copy_phases (const PlProject *project, PlPlan *plan, int guest, int host)
{
  PlAssignment *assignment = pl_plan_edit_assignment (plan, guest);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    assignment->crosswalk_phases[leg] = 0;
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      PlMovementPhases *movement = &assignment->movements[leg][turn];
      const PlMovementPhases *like = &pl_plan_assignment (plan, host)->movements[leg][turn];
      gboolean follows = pl_project_signal (project, guest)->legs[leg].movements[turn].exists &&
                         !movement->free_flow;
      movement->protected_phases = follows ? like->protected_phases : 0;
      movement->permitted_phases = follows ? like->permitted_phases : 0;
      movement->called_phases = 0;
    }
  }
}

void
pl_edit_release_controller (PlProject *project, int signal)
{
  if (pl_project_find_partner (project, signal) != PL_NONE)
    return;
  for (int plan = 0; plan < (int) project->plans->len; plan++)
    pl_coordination_release_master (pl_project_edit_plan (project, plan),
                                    pl_project_signal (project, signal)->controller);
}

gboolean
pl_edit_share_controller (PlProject *project, int signal, int host, GError **error)
{
  int controller = pl_project_signal (project, host)->controller;

  if (pl_project_signal (project, signal)->controller == controller)
    return TRUE;
  pl_edit_release_controller (project, signal);
  pl_project_set_controller (project, signal, controller);
  for (int plan = 0; plan < (int) project->plans->len; plan++) {
    copy_phases (project, pl_project_edit_plan (project, plan), signal, host);
    if (pl_project_is_one_street (project))
      pl_route_join_parted_zones (project, pl_project_edit_plan (project, plan),
                                  pl_project_arterial (project));
  }

  g_autoptr (GArray) rephases = pl_rephases_begin (project, signal, PL_REACH_ALL);
  for (guint i = 0; i < rephases->len; i++) {
    PlRephase *rephase = &g_array_index (rephases, PlRephase, i);
    /* No plan can keep this signal as it was. */
    rephase->sparing = FALSE;
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      rephase->unserved[leg] = 0;
      rephase->crosswalk_phases[leg] = 0;
      rephase->crossings[leg] = (PlCrossingTimes){0};
      pl_side_serve_leg (rephase, leg);
    }
    if (!pl_rephase_finish (rephase, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean
is_free_id (const PlProject *project, const char *id)
{
  return pl_project_find_controller (project, id) == PL_NONE;
}

void
pl_edit_own_controller (PlProject *project, int signal)
{
  const char *id = pl_project_signal (project, signal)->id;
  int shared = pl_project_signal (project, signal)->controller;
  int partner = pl_project_find_partner (project, signal);

  if (partner == PL_NONE)
    return;
  const char *partner_id = pl_project_signal (project, partner)->id;
  if (g_str_equal (pl_project_controller (project, shared)->id, id) &&
      is_free_id (project, partner_id))
    pl_project_edit_controller (project, shared)->id = partner_id;
  int own = pl_project_add_controller (
      project, is_free_id (project, id) ? id : pl_project_unused_id (project), shared);
  for (int number = 0; number < (int) project->plans->len; number++) {
    PlPlan *plan = pl_project_edit_plan (project, number);
    PlPhasing *phasing = pl_plan_edit_phasing (plan, own);
    *phasing = *pl_plan_phasing (plan, shared);
    *pl_plan_edit_timing (plan, own) = *pl_plan_timing (plan, shared);
  }
  /* Those that shared it through this signal go on sharing with this signal. */
  gboolean was_first = pl_project_first_signal (project, shared) == signal;
  do {
    pl_project_set_controller (project, signal, own);
    signal = pl_project_neighbor (project, signal, PL_LEG_AHEAD);
  } while (!was_first && signal != PL_NONE && signal != pl_project_first_signal (project, shared) &&
           pl_project_signal (project, signal)->controller == shared);
}

void
pl_edit_set_master (PlProject *project, int controller, gboolean is_master)
{
  int was = pl_zone_master (pl_project_current_plan (project), controller);

  for (int plan = 0; plan < (int) project->plans->len; plan++)
    if (pl_project_plan_follows (project, plan) &&
        pl_zone_master (pl_project_plan (project, plan), controller) == was)
      pl_zone_set_master (pl_project_edit_plan (project, plan), controller, is_master);
}

PlCoordination
pl_controller_coordination (const PlProject *project, int controller)
{
  const PlPlan *plan = pl_project_current_plan (project);
  const PlTiming *timing = pl_plan_timing (plan, controller);
  PlTime cycle =
      pl_section_cycle (project, plan, pl_project_first_signal (project, controller), PL_NONE);

  if (timing->uncoordinated)
    return PL_COORDINATION_NONE;
  return 2 * timing->cycle == cycle ? PL_COORDINATION_HALF_CYCLE : PL_COORDINATION_FULL;
}

gboolean
pl_edit_set_coordination (PlProject *project, int controller, PlCoordination coordination,
                          GError **error)
{
  PlPlan *plan = pl_project_edit_current_plan (project);
  PlTiming *timing = pl_plan_edit_timing (plan, controller);
  PlTime others_cycle =
      pl_section_cycle (project, plan, pl_project_first_signal (project, controller), controller);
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
  if (!pl_adjust_cycle (project, plan, controller, &scaled, cycle, error))
    return FALSE;
  pl_offsets_keep_with (plan, controller, &scaled);
  return TRUE;
}

int
pl_edit_add_empty_controller (PlProject *project, const char *id, int beside)
{
  int index = pl_project_add_controller (
      project, id, beside == PL_NONE ? PL_NONE : pl_project_signal (project, beside)->controller);

  for (int number = 0; number < (int) project->plans->len; number++) {
    PlPlan *plan = pl_project_edit_plan (project, number);
    PlTime cycle = beside == PL_NONE ? 0 : pl_section_cycle (project, plan, beside, PL_NONE);
    pl_plan_edit_timing (plan, index)->cycle = cycle ? cycle : pl_default_cycle (project->practice);
    pl_plan_edit_phasing (plan, index)->control = pl_default_control (project->practice);
  }
  return index;
}
