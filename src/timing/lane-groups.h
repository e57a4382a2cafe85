/* Lane groups: the lanes of an approach that form one queue, with their flow and saturation flow.
 */
#pragma once

#include "model/project.h"

#define PL_MAX_GROUPS (PL_MAX_LEGS * PL_N_TURNS)

typedef struct {
  int leg;
  PlTurn turn; /* the movement that owns the lanes */
  int lanes;
  double flow_vph;                  /* peak rate of all that uses these lanes */
  double turn_flow_vph[PL_N_TURNS]; /* its parts */
  double sat_flow_vph;              /* of the whole group, when it need not yield */
  double heavy_share;
} PlLaneGroup;

typedef struct {
  int count;
  PlLaneGroup at[PL_MAX_GROUPS];
} PlLaneGroups;

/* Forms the groups of a signal, by leg and from the median to the curb. A turn with lanes of its
 * own and a shared one is spread so that the lanes are equally busy, unless its share is stated.
 * Traffic with no lane at all is left out. */
void pl_lane_groups_form (const PlProject *project, const PlPlan *plan, int signal,
                          PlLaneGroups *groups);

double pl_approach_flow_vph (const PlCount counts[PL_N_TURNS]);

/* Whether the share of @turn that uses a shared lane is the one in its count. */
gboolean pl_share_is_stated (const PlCount counts[PL_N_TURNS], PlTurn turn);

/* The group that owns or hosts a movement, or NULL. */
const PlLaneGroup *pl_lane_groups_find (const PlLaneGroups *groups, const PlSignal *signal, int leg,
                                        PlTurn turn);
