#include "base/error.h"
#include "io/text/file.h"
#include "io/utdf/cells.h"
#include "io/utdf/utdf.h"
#include "model/validate.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

/* UTDF's offsets count from the system clock's zero, and the ones that Platoon shows from the
 * master of their group. Moving that group makes them the same, but would also move a locked
 * signal. */
static PlPlan *
bring_master_to_zero (const PlProject *project, const PlPlan *plan, GPtrArray *warnings)
{
  g_autoptr (PlPlan) shifted = pl_plan_copy (plan);
  gboolean moves_locked = FALSE;

  for (int index = 0; index < pl_project_n_controllers (project); index++) {
    PlTiming *timing = pl_plan_timing (shifted, index);
    PlTime zero = pl_offset_zero (project, plan, index);
    if (timing->uncoordinated && (timing->locks & PL_KEEP_OFFSET))
      continue;
    moves_locked |= zero && (timing->locks & PL_KEEP_OFFSET);
    timing->start = pl_time_wrap (timing->start - zero, timing->cycle);
  }
  if (!moves_locked)
    return g_steal_pointer (&shifted);
  pl_warn (warnings, "%s",
           _ ("The UTDF file names no master, and its offsets count from the system clock, so "
              "that locked signals keep their times."));
  return pl_plan_copy (plan);
}

static gboolean
check_signal (const PlProject *project, int index, GPtrArray *warnings, GError **error)
{
  const PlSignal *signal = pl_project_signal (project, index);
  const PlController *controller = pl_project_controller_at (project, index);

  for (int phase = 0; (phase = pl_phase_set_next (controller->used, phase));)
    if (controller->phases[phase].ped_lead > 0)
      pl_warn (warnings,
               _ ("%s: UTDF has no leading pedestrian interval, so that of phase %d is written as "
                  "green."),
               signal->name, phase);
  for (int leg = 0; leg < PL_MAX_LEGS; leg++)
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      const PlMovement *movement = &signal->legs[leg].movements[turn];
      if (MAX (__builtin_popcountll (movement->protected_phases),
               __builtin_popcountll (movement->permitted_phases) + !!movement->free_flow) >
          PL_UTDF_PHASE_RECORDS)
        return pl_fail (error, PL_ERROR_LIMIT,
                        _ ("%s: %s has more phases than the %d that UTDF can hold"), signal->name,
                        pl_signal_movement_name (signal, leg, turn).text, PL_UTDF_PHASE_RECORDS);
    }
  return TRUE;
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
    if (!check_signal (project, signal, warnings, error))
      return NULL;

  g_autoptr (PlPlan) shifted = bring_master_to_zero (project, plan, warnings);
  GBytes *bytes = project->source_utdf ? pl_utdf_write_changes (project, shifted) : NULL;
  if (project->source_utdf && !bytes)
    pl_warn (warnings, "%s",
             _ ("The street no longer fits the imported file, so the UTDF file is a new one that "
                "holds this street alone."));
  return bytes ? bytes : pl_utdf_write_new (project, shifted);
}

gboolean
pl_utdf_save (const PlProject *project, const PlPlan *plan, const char *path, GPtrArray *warnings,
              GError **error)
{
  g_autoptr (GBytes) bytes = pl_utdf_format (project, plan, warnings, error);

  return bytes && pl_file_write_bytes (path, bytes, error);
}
