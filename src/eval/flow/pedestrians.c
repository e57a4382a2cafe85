#include "eval/flow/pedestrians.h"

#include "eval/actuation/service.h"
#include "model/network/listing.h"

#include <math.h>

/* By the HCM, people still step off for this long after the walk has ended. */
#define LATE_START_S 4.0

/* A right turn crosses the people who walk beside its through. */
static int
find_crossing_phase (const PlProject *project, const PlPlan *plan, int signal, int leg)
{
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, signal);
  int to_leg = pl_project_signal (project, signal)->legs[leg].movements[PL_TURN_RIGHT].to_leg;
  int named = to_leg == PL_NONE ? 0 : pl_plan_assignment (plan, signal)->crosswalk_phases[to_leg];
  PlPhaseSet beside =
      pl_movement_phases (project, plan, signal, leg, PL_TURN_THROUGH, PL_SERVICE_ANY);

  if (named && pl_phase_set_has (phasing->used, named))
    return named;
  if (phasing->pedestrian_phases & phasing->used)
    return pl_phase_set_next (phasing->pedestrian_phases & phasing->used, 0);
  if (!beside)
    beside = pl_movement_phases (project, plan, signal, leg, PL_TURN_RIGHT, PL_SERVICE_ANY);
  for (int number = 0; (number = pl_phase_set_next (beside, number));)
    if (phasing->phases[number].walk > 0)
      return number;
  return pl_phase_set_next (beside, 0);
}

void
pl_pedestrians_count (const PlProject *project, const PlPlan *plan, int signal,
                      double per_h[PL_PHASE_SLOTS])
{
  const PlPhasing *phasing = pl_project_phasing_at (project, plan, signal);
  const PlDemand *demand = pl_project_demand (project, plan, signal);

  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    double count = demand->counts[leg][PL_TURN_RIGHT].pedestrians_per_h;
    if (count > 0)
      per_h[find_crossing_phase (project, plan, signal, leg)] += count;
  }
  /* Each push of a button is at least one person. */
  for (int number = 0; (number = pl_phase_set_next (phasing->used, number));)
    if (phasing->phases[number].walk > 0 &&
        phasing->phases[number].ped_calls_per_h > per_h[number] &&
        pl_first_sharer (project, signal) == signal)
      per_h[number] = phasing->phases[number].ped_calls_per_h;
}

/* The HCM's effective walk. A phase that is sure of its green rests in walk for as long as it can.
 */
static double
effective_walk_s (const PlSignalGreens *greens, int number)
{
  const PlPhase *phase = &greens->phasing->phases[number];
  double walk_s = pl_time_seconds (phase->walk);
  double green_s =
      greens->actuated
          ? pl_run_green_s (&greens->run, number)
          : pl_time_seconds (pl_programmed_green (greens->phasing, &greens->timing, number));

  if (phase->walk == 0)
    return green_s;
  if (!greens->actuated || pl_phase_set_has (greens->run.coordinated, number) ||
      phase->recall == PL_RECALL_REST_IN_WALK)
    walk_s = MAX (walk_s, green_s + pl_time_seconds (phase->ped_lead - phase->ped_clear));
  return walk_s + LATE_START_S;
}

PlPedestrians
pl_pedestrians_wait (const PlJunction *junction, const PlSignalGreens *greens)
{
  /* Nobody waits while a signal that runs free has nothing to do. */
  double cycle_s = greens->actuated ? greens->run.cycle_s - greens->run.rest_s
                                    : pl_time_seconds (greens->timing.cycle);
  PlPedestrians all = {0, NAN};

  for (int number = 0; (number = pl_phase_set_next (greens->phasing->used, number));) {
    if (junction->pedestrians_per_h[number] <= 0)
      continue;
    double red_s = MAX (0, cycle_s - effective_walk_s (greens, number));
    pl_pedestrians_add (
        &all, (PlPedestrians){junction->pedestrians_per_h[number], red_s * red_s / (2 * cycle_s)});
  }
  return all;
}

void
pl_pedestrians_add (PlPedestrians *sum, PlPedestrians part)
{
  if (part.flow_per_h <= 0)
    return;
  double before_s = sum->flow_per_h > 0 ? sum->wait_s : 0;
  sum->flow_per_h += part.flow_per_h;
  sum->wait_s = before_s + (part.wait_s - before_s) * part.flow_per_h / sum->flow_per_h;
}
