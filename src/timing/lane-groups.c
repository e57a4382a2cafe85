#include "timing/lane-groups.h"

#include "timing/saturation.h"

#include <math.h>

#define SPREAD_ROUNDS 30
#define FULL_LANE 0.9

typedef struct {
  PlLaneGroup *groups; /* of one approach, from the median to the curb */
  int count;
  double equivalents[PL_N_TURNS];
  const PlLeg *leg;
  const PlMovementPhases *phases;
  const PlCount *counts;
} Approach;

double
pl_approach_flow_vph (const PlCount counts[PL_N_TURNS])
{
  double flow_vph = 0;

  for (int turn = 0; turn < PL_N_TURNS; turn++)
    flow_vph += pl_count_flow_vph (&counts[turn]);
  return flow_vph;
}

gboolean
pl_share_is_stated (const PlCount counts[PL_N_TURNS], PlTurn turn)
{
  return counts[turn].share_rule == PL_SHARE_FIXED ||
         (counts[turn].share_rule == PL_SHARE_IMPORTED &&
          fabs (pl_approach_flow_vph (counts) - counts[turn].share_basis_vph) < 1);
}

/* Through cars per lane. */
static double
lane_load (const Approach *approach, const PlLaneGroup *group)
{
  double load = 0;

  for (int turn = 0; turn < PL_N_TURNS; turn++)
    load += group->turn_flow_vph[turn] * approach->equivalents[turn];
  return load / group->lanes;
}

/* Moves @owner's traffic to or from the one lane that @sharer opens to it, until the loads match.
 */
static void
balance (const Approach *approach, PlLaneGroup *owner, PlLaneGroup *sharer)
{
  PlTurn turn = owner->turn;
  const PlMovement *movement = &approach->leg->movements[turn];
  double total_vph = owner->turn_flow_vph[turn] + sharer->turn_flow_vph[turn];
  double move_vph = (lane_load (approach, owner) - lane_load (approach, sharer)) /
                    (approach->equivalents[turn] * (1.0 / owner->lanes + 1.0 / sharer->lanes));
  double shared_vph =
      CLAMP (sharer->turn_flow_vph[turn] + move_vph, 0, total_vph / (owner->lanes + 1));

  /* Nobody leaves a lane that never stops for one that does, until it is full. */
  if (approach->phases[turn].free_flow && !approach->phases[sharer->turn].free_flow)
    shared_vph = CLAMP (total_vph - FULL_LANE * owner->lanes * movement->ideal_flow_vphpl /
                                        approach->equivalents[turn],
                        0, shared_vph);
  if (pl_share_is_stated (approach->counts, turn))
    shared_vph = total_vph * approach->counts[turn].shared_lane_pct / 100;
  sharer->turn_flow_vph[turn] = shared_vph;
  owner->turn_flow_vph[turn] = total_vph - shared_vph;
}

/* A lane is shared with the next movement only. */
static gboolean
has_traffic_between (const Approach *approach, int inner, int outer)
{
  for (int turn = inner + 1; turn < outer; turn++)
    if (approach->leg->movements[turn].exists && approach->counts[turn].volume_vph > 0)
      return TRUE;
  return FALSE;
}

static void
spread_over_shared_lanes (const Approach *approach)
{
  const PlLeg *leg = approach->leg;

  for (int i = 0, round = 0; round < SPREAD_ROUNDS && approach->count > 1; i++) {
    if (i + 1 == approach->count) {
      i = 0;
      round++;
    }
    PlLaneGroup *inner = &approach->groups[i], *outer = inner + 1;
    if (has_traffic_between (approach, inner->turn, outer->turn))
      continue;
    if (leg->movements[outer->turn].shares_left)
      balance (approach, inner, outer);
    else if (leg->movements[inner->turn].shares_right)
      balance (approach, outer, inner);
  }
}

static void
finish_group (const PlProject *project, const PlSignal *signal, const PlDemand *demand,
              PlLaneGroup *group)
{
  const PlCount *counts = demand->counts[group->leg];
  double override_vph = signal->legs[group->leg].movements[group->turn].sat_flow_vph;
  double heavy_vph = 0;

  for (int turn = 0; turn < PL_N_TURNS; turn++) {
    group->flow_vph += group->turn_flow_vph[turn];
    heavy_vph += group->turn_flow_vph[turn] * counts[turn].heavy_pct / 100;
  }
  group->heavy_share =
      group->flow_vph > 0 ? heavy_vph / group->flow_vph : counts[group->turn].heavy_pct / 100;
  group->sat_flow_vph =
      override_vph > 0 ? override_vph : pl_saturation_compute_vph (project, signal, demand, group);
}

void
pl_lane_groups_form (const PlProject *project, const PlPlan *plan, int index, PlLaneGroups *groups)
{
  const PlSignal *signal = pl_project_signal (project, index);
  const PlDemand *demand = pl_project_demand (project, plan, index);

  groups->count = 0;
  for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
    Approach approach = {.groups = &groups->at[groups->count],
                         .leg = &signal->legs[leg],
                         .phases = pl_plan_assignment (plan, index)->movements[leg],
                         .counts = demand->counts[leg]};
    if (!signal->legs[leg].present)
      continue;
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      approach.equivalents[turn] =
          pl_turn_equivalent (project->practice, turn, &demand->counts[leg][turn]);
      if (pl_signal_host_turn (signal, leg, turn) == turn)
        approach.groups[approach.count++] = (PlLaneGroup){
            .leg = leg, .turn = turn, .lanes = signal->legs[leg].movements[turn].lanes};
    }
    groups->count += approach.count;
    for (int turn = 0; turn < PL_N_TURNS; turn++) {
      PlLaneGroup *host = (PlLaneGroup *) pl_lane_groups_find (groups, signal, leg, turn);
      if (host)
        host->turn_flow_vph[turn] = pl_count_flow_vph (&demand->counts[leg][turn]);
    }
    spread_over_shared_lanes (&approach);
    for (int i = 0; i < approach.count; i++)
      finish_group (project, signal, demand, &approach.groups[i]);
  }
}

const PlLaneGroup *
pl_lane_groups_find (const PlLaneGroups *groups, const PlSignal *signal, int leg, PlTurn turn)
{
  int host = pl_signal_host_turn (signal, leg, turn);

  for (int i = 0; i < groups->count; i++)
    if (groups->at[i].leg == leg && (int) groups->at[i].turn == host)
      return &groups->at[i];
  return NULL;
}
