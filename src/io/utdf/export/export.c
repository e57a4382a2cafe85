#include "base/error.h"
#include "io/text/file.h"
#include "io/utdf/export/cells.h"
#include "io/utdf/utdf.h"
#include "model/control/faults.h"
#include "model/network/surroundings.h"
#include "model/street/routes.h"
#include "model/validate.h"
#include "timing/coordination.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

static gboolean
has_bus_lanes (const PlSignal *signal)
{
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    if (signal->legs[leg].median_bus_lanes + signal->legs[leg].curb_bus_lanes > 0)
      return TRUE;
  return FALSE;
}

static gboolean
check_signal (const PlProject *project, const PlPlan *plan, int index, GPtrArray *warnings,
              GError **error)
{
  const PlSignal *signal = pl_project_signal (project, index);
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, index);

  for (int phase = 0; (phase = pl_phase_set_next (phasing->used, phase));)
    if (phasing->phases[phase].ped_lead > 0)
      pl_warn (warnings,
               _ ("%s: UTDF has no leading pedestrian interval, so that of phase %d is written as "
                  "green."),
               signal->name, phase);
  if (has_bus_lanes (signal))
    pl_warn (warnings, _ ("%s: UTDF has no bus-only lanes, so they are left out."), signal->name);
  if (pl_phasing_coordinated (phasing) != (phasing->reference_phases & phasing->used))
    pl_warn (warnings,
             _ ("%s: UTDF takes the reference phases for the coordinated ones, which they are not "
                "here."),
             signal->name);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      const PlMovementPhases *movement = &pl_plan_assignment (plan, index)->movements[leg][turn];
      if (MAX (MAX (__builtin_popcountll (movement->protected_phases),
                    __builtin_popcountll (movement->called_phases)),
               __builtin_popcountll (movement->permitted_phases) + !!movement->free_flow) >
          PL_UTDF_PHASE_RECORDS)
        return pl_fail (error, PL_ERROR_LIMIT,
                        _ ("%s: %s has more phases than the %d that UTDF can hold"), signal->name,
                        pl_signal_movement_name (signal, leg, turn).text, PL_UTDF_PHASE_RECORDS);
    }
  return TRUE;
}

/* Whether shifting a zone to put its master at zero would move it against other signals. */
static gboolean
would_slip (const PlProject *project, const PlPlan *plan)
{
  if (!pl_project_surroundings (project, plan) &&
      (pl_project_is_one_street (project) || plan->zones->len == 1))
    return FALSE;
  for (int controller = 0; controller < pl_plan_n_controllers (plan); controller++)
    if (pl_offset_zero (plan, controller) != 0)
      return TRUE;
  return FALSE;
}

/* UTDF's offsets count from the system clock's zero. */
static PlPlan *
put_on_clock (const PlProject *project, const PlPlan *plan, GPtrArray *warnings)
{
  if (would_slip (project, plan)) {
    pl_warn (warnings, "%s",
             _ ("The offsets in the UTDF file count from the system clock and not from the master, "
                "so that the signals keep their times against those around them."));
    return pl_plan_copy (plan);
  }
  PlPlan *shifted = pl_coordination_to_clock (plan);
  if (!shifted)
    pl_warn (warnings, "%s",
             _ ("The UTDF file names no master, and its offsets count from the system clock, so "
                "that locked signals keep their times."));
  return shifted ? shifted : pl_plan_copy (plan);
}

GBytes *
pl_utdf_format (const PlProject *project, const PlPlan *plan, GPtrArray *warnings, GError **error)
{
  if (pl_project_n_signals (project) == 0) {
    pl_fail (error, PL_ERROR_VALUE, _ ("The street has no signals to export"));
    return NULL;
  }
  if (!pl_project_validate (project, error) || !pl_plan_check (project, plan, error))
    return NULL;
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (!check_signal (project, plan, signal, warnings, error))
      return NULL;

  pl_plan_warn_of_faults (project, plan, warnings);
  g_autoptr (PlPlan) shifted = put_on_clock (project, plan, warnings);
  gboolean imported = pl_utdf_source (project, plan) != NULL;
  g_autoptr (GPtrArray) losses = pl_warnings_new ();
  g_autoptr (GBytes) bytes = imported ? pl_utdf_write_changes (project, shifted, losses) : NULL;
  int hidden = pl_utdf_find_hidden_fault (project, plan, bytes);
  if (hidden != PL_NONE) {
    g_autofree char *fault = pl_signal_dup_fault (project, plan, hidden);
    pl_fail (
        error, PL_ERROR_VALUE,
        _ ("%s: %s. No UTDF file is written, since the stand-ins would pass for real values in it"),
        pl_project_signal (project, hidden)->name, fault);
    return NULL;
  }
  if (bytes)
    pl_warn_all (warnings, losses);
  else if (imported)
    pl_warn (warnings, "%s",
             _ ("The imported file cannot take these changes, so the UTDF file is a new one. It "
                "lacks that file’s other nodes, and every record that Platoon does not use."));
  return bytes ? g_steal_pointer (&bytes) : pl_utdf_write_new (project, shifted);
}

gboolean
pl_utdf_save (const PlProject *project, const PlPlan *plan, const char *path, GPtrArray *warnings,
              GError **error)
{
  g_autoptr (GBytes) bytes = pl_utdf_format (project, plan, warnings, error);

  return bytes && pl_file_write_bytes (path, bytes, error);
}
