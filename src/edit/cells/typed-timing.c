#include "edit/cells/typed-timing.h"

#include "base/error.h"
#include "edit/phasing/refit.h"
#include "edit/phasing/rephase.h"
#include "edit/phasing/service.h"
#include "model/control/zones.h"
#include "model/street/arterial.h"
#include "timing/layout.h"
#include "timing/minimums.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

PlTypedTiming
pl_typed_timing_read (const PlProject *project, int plan, int controller)
{
  const PlPlan *timings = pl_project_plan (project, plan);

  return (PlTypedTiming){*pl_plan_timing (timings, controller),
                         pl_offset_get (timings, controller)};
}

/* Whether a phase of @barrier runs traffic along the arterial. */
static gboolean
is_arterial_side (const PlPlan *plan, PlStation station, const PlPhasing *phasing, int barrier)
{
  const PlAssignment *assignment = pl_plan_assignment (plan, station.signal);
  PlPhaseSet arterial = pl_service_main_phases (assignment, station.legs[PL_OUTBOUND]) |
                        pl_service_main_phases (assignment, station.legs[PL_INBOUND]);

  for (int phase = 0; (phase = pl_phase_set_next (arterial & phasing->used, phase));)
    if (phasing->phases[phase].barrier == barrier)
      return TRUE;
  return FALSE;
}

/* Appends the phases of a ring as "Ø1 + Ø2", and returns their sum. */
static PlTime
describe_ring (const PlPhasing *phasing, const PlTiming *timing, int barrier, int ring,
               GString *names)
{
  int phases[PL_MAX_PHASES];
  int count = pl_ring_phases (phasing, timing, barrier, ring, phases);
  PlTime total = 0;

  for (int i = 0; i < count; i++) {
    g_string_append_printf (names, "%sØ%d", i ? " + " : "", phases[i]);
    total += timing->splits[phases[i]];
  }
  return total;
}

static gboolean
check_barrier (const PlProject *project, PlStation station, const PlTiming *timing, int barrier,
               GError **error)
{
  const PlPlan *plan = pl_project_current_plan (project);
  const PlSignal *signal = pl_project_signal (project, station.signal);
  const PlPhasing *phasing = pl_plan_phasing (plan, signal->controller);
  g_autoptr (GString) first = g_string_new (NULL);
  PlTime length = 0;

  for (int ring = 1; ring <= PL_MAX_RINGS; ring++) {
    g_autoptr (GString) names = g_string_new (NULL);
    PlTime total = describe_ring (phasing, timing, barrier, ring, names);
    if (first->len == 0) {
      g_string_assign (first, names->str);
      length = total;
    } else if (names->len > 0 && total != length) {
      return pl_fail (error, PL_ERROR_VALUE,
                      is_arterial_side (plan, station, phasing, barrier)
                          ? _ ("%s: on the arterial side, %s = %s s but %s = %s s")
                          : _ ("%s: on the cross-street side, %s = %s s but %s = %s s"),
                      signal->name, first->str, pl_time_text (length).text, names->str,
                      pl_time_text (total).text);
    }
  }
  return TRUE;
}

gboolean
pl_typed_timing_check (const PlProject *project, int controller, const PlTypedTiming *typed,
                       GError **error)
{
  const PlTiming *timing = &typed->timing;
  const PlPlan *plan = pl_project_current_plan (project);
  int first = pl_arterial_first_sharer (project, pl_project_first_signal (project, controller));
  const PlSignal *signal = pl_project_signal (project, first);
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);

  for (int barrier = 1; barrier <= PL_MAX_BARRIERS; barrier++)
    if (!check_barrier (project, pl_arterial_station (project, first), timing, barrier, error))
      return FALSE;
  if (pl_timing_check (phasing, timing, error))
    return TRUE;
  g_prefix_error (error, "%s: ", signal->name);
  return FALSE;
}

gboolean
pl_typed_offset_check (const PlPlan *plan, int controller, const PlTypedTiming *typed,
                       GError **error)
{
  if (typed->offset >= typed->timing.cycle)
    return pl_fail (error, PL_ERROR_VALUE, _ ("the offset of %s s is not under the cycle of %s s"),
                    pl_time_text (typed->offset).text, pl_time_text (typed->timing.cycle).text);
  return typed->offset == 0 || !pl_is_master (plan, controller) ||
         pl_fail (error, PL_ERROR_VALUE, _ ("it is the master, so its offset must be 0"));
}

/* Only what was typed is known to run in the street. */
static void
accept_typed_splits (PlProject *project, int controller, const PlTiming *typed)
{
  PlRephase rephase;

  pl_rephase_begin (&rephase, project, pl_project_first_signal (project, controller));
  for (int number = 0; (number = pl_phase_set_next (rephase.phasing->used, number));) {
    PlPhase *phase = &rephase.phasing->phases[number];
    PlTime split = typed->splits[number];
    if (split != pl_plan_timing (rephase.plan, controller)->splits[number] &&
        split < pl_phase_min_split (project, phase))
      phase->accepted_split = split;
  }
  pl_rephase_share (&rephase);
}

gboolean
pl_edit_apply_typed_timing (PlProject *project, int controller, const PlTypedTiming *typed,
                            GError **error)
{
  PlTiming timing = typed->timing;

  timing.start = 0;
  if (!pl_typed_timing_check (project, controller, typed, error))
    return FALSE;
  PlPlan *plan = pl_project_edit_current_plan (project);
  if (plan->existing)
    accept_typed_splits (project, controller, &timing);
  pl_offsets_keep_with (plan, controller, &timing);
  pl_offset_set (plan, controller, typed->offset);
  return TRUE;
}

void
pl_typed_timing_balance (const PlProject *project, int controller, PlTypedTiming *typed)
{
  pl_refit_splits (project, pl_plan_phasing (pl_project_current_plan (project), controller),
                   &typed->timing);
}
