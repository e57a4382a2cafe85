#include "timing/offsets.h"

#include "model/control/zones.h"
#include "timing/layout.h"
#include "timing/minimums.h"

#include <glib/gi18n-lib.h>

/* Where controllers differ on when an event happens. The usual reading is neither. */
typedef struct {
  gboolean green_after_lead;
  gboolean clearance_to_the_buffer;
} Reading;

static PlTime
event_time (const PlPhasing *phasing, const PlLayout *layout, int number, Reading reading)
{
  const PlPhase *phase = &phasing->phases[number];
  PlTime yellow_start = layout->ends[number] - phase->yellow - phase->all_red;

  switch (phasing->reference) {
  case PL_REFERENCE_YELLOW:
    return yellow_start;
  case PL_REFERENCE_RED:
    return layout->ends[number];
  case PL_REFERENCE_DONT_WALK:
    return (reading.clearance_to_the_buffer && phase->ped_clear
                ? layout->ends[number] - PL_PEDESTRIAN_BUFFER
                : yellow_start) -
           phase->ped_clear;
  default:
    return layout->starts[number] + (reading.green_after_lead ? phase->ped_lead : 0);
  }
}

static PlTime
reference_point (const PlPhasing *phasing, const PlTiming *timing, Reading reading)
{
  PlPhaseSet phases = phasing->reference_phases & phasing->used;
  gboolean latest = phasing->reference == PL_REFERENCE_BOTH_GREEN;
  PlTime point = latest ? G_MININT32 : G_MAXINT32;
  PlLayout layout;

  if (!phases)
    return 0;
  pl_layout_compute (phasing, timing, &layout);
  for (int number = 0; (number = pl_phase_set_next (phases, number));) {
    PlTime time = event_time (phasing, &layout, number, reading);
    point = latest ? MAX (point, time) : MIN (point, time);
  }
  return pl_time_wrap (point, timing->cycle);
}

PlTime
pl_offset_reference_point (const PlPhasing *phasing, const PlTiming *timing)
{
  return reference_point (phasing, timing, (Reading){0});
}

PlTime
pl_offset_on_clock (const PlPhasing *phasing, const PlTiming *timing)
{
  return pl_time_wrap (timing->start + pl_offset_reference_point (phasing, timing), timing->cycle);
}

void
pl_offset_set_on_clock (const PlPhasing *phasing, PlTiming *timing, PlTime offset)
{
  timing->start =
      pl_time_wrap (offset - pl_offset_reference_point (phasing, timing), timing->cycle);
}

int
pl_offset_master (const PlPlan *plan, int controller)
{
  int master = pl_zone_master (plan, controller);

  return master == PL_NONE || pl_plan_timing (plan, master)->uncoordinated ? PL_NONE : master;
}

PlTime
pl_offset_zero (const PlPlan *plan, int controller)
{
  int master = pl_offset_master (plan, controller);

  return master == PL_NONE
             ? 0
             : pl_offset_on_clock (pl_plan_phasing (plan, master), pl_plan_timing (plan, master));
}

gboolean
pl_offset_zero_changes_at (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                           int station)
{
  if (!pl_route_is_cut_before (project, plan, route, station))
    return FALSE;
  const PlSignal *after = pl_project_signal (project, pl_route_station (route, station).signal);
  const PlSignal *before =
      pl_project_signal (project, pl_route_station (route, station - 1).signal);

  return pl_offset_zero (plan, after->controller) != pl_offset_zero (plan, before->controller);
}

static PlTime
shown_offset (const PlPlan *plan, int controller, Reading reading)
{
  const PlTiming *timing = pl_plan_timing (plan, controller);
  PlTime point = reference_point (pl_plan_phasing (plan, controller), timing, reading);

  return pl_time_wrap (timing->start + point - pl_offset_zero (plan, controller), timing->cycle);
}

PlTime
pl_offset_get (const PlPlan *plan, int controller)
{
  return shown_offset (plan, controller, (Reading){0});
}

PlTime
pl_offset_get_alternative (const PlProject *project, const PlPlan *plan, int controller)
{
  return shown_offset (plan, controller, (Reading){TRUE, project->ped_clear_in_yellow});
}

void
pl_offset_set (PlPlan *plan, int controller, PlTime offset)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);

  if (pl_offset_master (plan, controller) != controller)
    pl_offset_set_on_clock (phasing, pl_plan_edit_timing (plan, controller),
                            offset + pl_offset_zero (plan, controller));
}

void
pl_offsets_shift_followers (PlPlan *plan, int master, PlTime change)
{
  for (int other = 0; change != 0 && other < pl_plan_n_controllers (plan); other++) {
    PlTiming *timing = pl_plan_edit_timing (plan, other);
    if (other != master && pl_offset_master (plan, other) == master)
      timing->start = pl_time_wrap (timing->start + change, timing->cycle);
  }
}

void
pl_offsets_keep_with (PlPlan *plan, int controller, const PlTiming *timing)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  PlTiming *own = pl_plan_edit_timing (plan, controller);
  PlTime on_clock = pl_offset_on_clock (phasing, own);
  PlTime offset = pl_offset_get (plan, controller);

  *own = *timing;
  pl_offset_set_on_clock (phasing, own, on_clock);
  pl_offset_set (plan, controller, offset);
  /* On a shorter cycle a master's reference point can wrap, and the others must follow it. */
  if (pl_is_master (plan, controller))
    pl_offsets_shift_followers (plan, controller, pl_offset_on_clock (phasing, own) - on_clock);
}

const char *
pl_reference_title (PlReference reference)
{
  static const char *const titles[] = {N_ ("First green"), N_ ("Both green"),
                                       N_ ("Start of yellow"), N_ ("End of all-red"),
                                       N_ ("Start of flashing don’t-walk")};
  return _ (titles[reference]);
}
