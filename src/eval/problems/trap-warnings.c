#include "eval/problems/trap-warnings.h"

#include "model/network/listing.h"
#include "model/street/arterial.h"
#include "model/street/titles.h"
#include "timing/hazards.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* Nearly every leading left could be backed up to in an empty night, and agencies program against
 * it. So that trap is told only where the period's traffic brings it about this often. */
#define NOTABLE_BACKUPS_PER_H 1.0

static double
volume_vph (const PlProject *project, const PlPlan *plan, int signal, int leg, PlTurn turn)
{
  return pl_count_hourly_vph (&pl_project_demand (project, plan, signal)->counts[leg][turn]);
}

/* Vehicles and pedestrians an hour that call a phase outside @barrier. */
static double
calls_across_per_h (const PlProject *project, const PlPlan *plan, int controller, int barrier)
{
  const PlPhasing *phasing = pl_plan_phasing (plan, controller);
  PlPhaseSet across = 0;
  double calls_per_h = 0;

  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));)
    if (phasing->phases[number].barrier != barrier) {
      across |= PL_PHASE_BIT (number);
      calls_per_h += phasing->phases[number].ped_calls_per_h;
    }
  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    const PlSignal *junction = pl_project_signal (project, signal);
    for (int i = 0; junction->controller == controller && i < PL_MAX_LEGS * PL_N_TURNS; i++) {
      int leg = i / PL_N_TURNS, turn = i % PL_N_TURNS;
      if (junction->legs[leg].present && junction->legs[leg].movements[turn].exists &&
          (across & pl_phases_called (pl_assignment_ruling (pl_plan_assignment (plan, signal),
                                                            junction, leg, turn))))
        calls_per_h += volume_vph (project, plan, signal, leg, turn);
    }
  }
  return calls_per_h;
}

/* Cycles an hour with a call from the oncoming left and none across the barrier. */
static double
backups_per_h (const PlProject *project, const PlPlan *plan, int signal, int leg,
               PlYielding yielding)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  const PlPhasing *phasing = pl_plan_phasing (plan, junction->controller);
  double cycle_h = pl_time_seconds (pl_plan_timing (plan, junction->controller)->cycle) / 3600;
  double across_per_h =
      calls_across_per_h (project, plan, junction->controller,
                          phasing->phases[pl_phase_set_next (yielding.permitted, 0)].barrier);
  double left_vph =
      volume_vph (project, plan, signal, pl_signal_opposing_leg (junction, leg), PL_TURN_LEFT);

  return exp (-across_per_h * cycle_h) * (1 - exp (-left_vph * cycle_h)) / cycle_h;
}

static gboolean
is_notable (const PlProject *project, const PlPlan *plan, int signal, int leg, PlTurn turn,
            PlActuatedTrap trap)
{
  const PlTiming *timing = pl_project_timing_at (project, plan, signal);
  PlYielding yielding;

  return pl_project_signal (project, signal)->legs[leg].present &&
         volume_vph (project, plan, signal, leg, turn) > 0 &&
         pl_yielding_find (project, plan, signal, leg, turn, &yielding) &&
         (pl_actuated_traps (pl_project_phasing_at (project, plan, signal), timing, yielding) &
          trap) &&
         pl_trap_exposure (project, plan, timing, signal, leg, turn) == 0 &&
         (trap != PL_TRAP_BACKUP ||
          backups_per_h (project, plan, signal, leg, yielding) >= NOTABLE_BACKUPS_PER_H);
}

char *
pl_actuated_trap_describe (const PlProject *project, const PlPlan *plan, int signal,
                           PlActuatedTrap trap, int *first_leg)
{
  g_autoptr (GString) lefts = g_string_new (NULL);
  PlStation station = pl_home_station (project, signal);

  for (int side = 0; side < PL_MAX_LEGS; side++)
    for (int turn = 0; turn < PL_TURN_THROUGH; turn++) {
      int leg = pl_station_leg_on (station, side);
      if (!is_notable (project, plan, signal, leg, turn, trap))
        continue;
      if (lefts->len == 0)
        *first_leg = leg;
      g_string_append_printf (
          lefts, "%s%s", lefts->len ? ", " : "",
          pl_movement_title (pl_project_signal (project, signal), leg, turn).text);
    }
  if (lefts->len == 0)
    return NULL;
  if (trap == PL_TRAP_SKIPPED_LAG)
    return g_strdup_printf (_ ("yellow trap for %s when only the oncoming lagging left is called, "
                               "unless the controller ends both throughs together"),
                            lefts->str);
  if (trap == PL_TRAP_GAP_OUT)
    return g_strdup_printf (_ ("yellow trap for %s when its phase gaps out into a lagging left, "
                               "unless the controller ends both throughs together"),
                            lefts->str);
  return g_strdup_printf (_ ("yellow trap for %s when the side street is skipped, unless the "
                             "controller is kept from backing up to the leading left"),
                          lefts->str);
}
