#include "timing/coordination.h"

#include "base/error.h"
#include "model/control/zones.h"
#include "model/street/routes.h"
#include "timing/offsets.h"

#include <glib/gi18n-lib.h>

static void
shift_timing (PlPlan *plan, int controller, PlTime change)
{
  PlTiming *timing = pl_plan_edit_timing (plan, controller);

  timing->start = pl_time_wrap (timing->start + change, timing->cycle);
}

PlPlan *
pl_coordination_to_zero (const PlProject *project, const PlPlan *start)
{
  PlPlan *plan = pl_plan_copy (start);

  for (int index = 0; pl_plan_has_master (start) && index < pl_plan_n_controllers (plan); index++) {
    if (pl_stays_free (project, start, pl_project_first_signal (project, index)))
      continue;
    shift_timing (plan, index, -pl_offset_zero (start, index));
    /* One that ran free had no offset to keep, and the others counted from the clock. */
    if (pl_is_master (plan, index))
      pl_offset_set_on_clock (pl_plan_phasing (plan, index), pl_plan_edit_timing (plan, index), 0);
  }
  return plan;
}

static gboolean
keeps_cycle (const PlProject *project, const PlPlan *start, const PlPlan *plan, int signal)
{
  return pl_section_cycle (project, plan, signal, PL_NONE) ==
         pl_section_cycle (project, start, signal, PL_NONE);
}

static void
cut_off_other_cycles (const PlProject *project, const PlPlan *start, PlPlan *plan,
                      GPtrArray *warnings)
{
  const PlRoute *route = pl_project_arterial (project);

  for (int first = 0, end = 0; first < pl_route_n_stations (route); first = end) {
    int signal = pl_route_station (route, first).signal;
    int master = pl_offset_master (plan, pl_project_signal (project, signal)->controller);
    end = pl_section_end (project, plan, route, first);
    if (master == PL_NONE || pl_stays_free (project, plan, signal))
      continue;
    int at_master = pl_project_first_signal (project, master);
    if (pl_section_cycle (project, plan, signal, PL_NONE) ==
            pl_section_cycle (project, plan, at_master, PL_NONE) ||
        (keeps_cycle (project, start, plan, signal) &&
         keeps_cycle (project, start, plan, at_master)))
      continue;
    pl_route_set_cut_before (project, plan, route,
                             first > pl_route_find_signal (route, at_master) ? first : end, TRUE);
    pl_warn (warnings,
             _ ("The zone of %s no longer runs the master’s cycle, so its offsets now count from "
                "the system clock"),
             pl_project_signal (project, signal)->name);
  }
}

void
pl_coordination_shift_back (const PlProject *project, const PlPlan *start, PlPlan *plan,
                            GPtrArray *warnings)
{
  if (!pl_plan_has_master (start))
    return;
  cut_off_other_cycles (project, start, plan, warnings);
  for (int index = 0; index < pl_project_n_controllers (project); index++) {
    int signal = pl_project_first_signal (project, index);
    int master = pl_offset_master (plan, index);
    PlTime shift = pl_offset_zero (start, index);
    /* Once cut off, a section keeps its times on the clock, or on a new cycle its numbers.
     * In a network the numbers always stay, as signals that were not timed can lose their master.
     */
    if (master != PL_NONE)
      shift %= pl_plan_timing (plan, master)->cycle;
    else if (!pl_project_is_one_street (project) || !keeps_cycle (project, start, plan, signal))
      shift = 0;
    if (!pl_stays_free (project, start, signal))
      shift_timing (plan, index, shift);
  }
}

PlPlan *
pl_coordination_to_clock (const PlPlan *plan)
{
  g_autoptr (PlPlan) shifted = pl_plan_copy (plan);

  for (int index = 0; index < pl_plan_n_controllers (plan); index++) {
    const PlTiming *timing = pl_plan_timing (plan, index);
    PlTime zero = pl_offset_zero (plan, index);
    if (!(timing->locks & PL_KEEP_OFFSET))
      shift_timing (shifted, index, -zero);
    else if (zero && !timing->uncoordinated)
      return NULL;
  }
  return g_steal_pointer (&shifted);
}

void
pl_coordination_release_master (PlPlan *plan, int controller)
{
  if (pl_is_master (plan, controller))
    pl_offsets_shift_followers (plan, controller, -pl_offset_zero (plan, controller));
  pl_zone_set_master (plan, controller, FALSE);
}

PlPhaseSet
pl_coordination_lacking_recall (const PlPhasing *phasing)
{
  PlPhaseSet phases = pl_phasing_coordinated (phasing);

  for (int number = 0; (number = pl_phase_set_next (phases, number));)
    if (phasing->phases[number].recall != PL_RECALL_NONE)
      phases &= ~PL_PHASE_BIT (number);
  return phases;
}

gboolean
pl_coordination_is_ready (const PlPhasing *phasing)
{
  return (phasing->reference_phases & phasing->used) && !pl_coordination_lacking_recall (phasing);
}
