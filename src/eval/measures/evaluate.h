/* What a plan achieves, by the flow-profile model. */
#pragma once

#include "eval/measures/bands.h"
#include "eval/network/flow.h"

/* Figures that do not apply, as where there is no traffic, are NAN: show a dash. */
typedef struct {
  double flow_vph;
  double capacity_vph;      /* of a lane group; NAN for anything larger */
  double v_c;               /* the highest of its lane groups */
  double delay_s;           /* control delay per vehicle */
  double stops;             /* per vehicle */
  double queue_m;           /* 95th-percentile back of queue; the longest of its lane groups */
  double arrivals_on_green; /* share, from 0 to 1 */
  const char *los;          /* "A" to "F" ("FFF" in Korean practice), or a dash */
} PlMeasures;

/* What a lane group's delay and queue are made of; all 0 without traffic. */
typedef struct {
  double profile_delay_s; /* these three add up to the delay */
  double overflow_delay_s;
  double hold_up_s;        /* from full bays and links */
  double scatter;          /* the HCM's k times I */
  double stopped_per_lane; /* these two add up to the mean back of queue, in vehicles */
  double overflow_per_lane;
} PlGroupTerms;

typedef struct {
  int signal;
  int leg;
  PlTurn turn; /* the movement that owns the lanes */
  guint turns; /* bit 1 << turn of each movement with traffic in them, and of the owner */
  int lanes;
  PlMeasures measures;
  PlGroupTerms terms;
  double sat_flow_vph;
  double storage_m; /* the bay, or else the link */
  /* Cyclic profiles from the system clock's zero, in vehicles of the whole group. */
  int n_steps;
  double step_s;         /* 1, or near it where the cycle is not whole */
  const float *arrivals; /* as they would reach the stop line without a queue */
  const float *departures;
  const float *queue; /* at the end of each step */
  double vehicle_m;   /* the length of street that each vehicle of that queue takes */
} PlGroupResult;

typedef struct {
  PlMeasures approaches[PL_MAX_LEGS];
  PlMeasures all;
  PlPedestrians pedestrians;
} PlSignalResult;

typedef struct {
  PlMeasures through;   /* per vehicle and signal, in the lane groups that follow the arterial */
  double travel_time_s; /* from leaving the first signal to leaving the last */
  double speed_mps;
  double stops; /* over that trip */
} PlDirectionResult;

typedef struct {
  PlDirectionResult directions[PL_N_DIRECTIONS];
  PlBand bands[PL_N_DIRECTIONS];
  PlMeasures all; /* at its signals, all movements */
} PlRouteResult;

/* A fixed neighbor; see model/network/surroundings.h. */
typedef struct {
  const char *id; /* both interned */
  const char *name;
  PlTime cycle;     /* 0 if it runs free */
  int beside;       /* the project's signal that a link joins it to, or PL_NONE */
  gboolean in_step; /* with that signal, so that platoons between them keep their times */
  PlMeasures all;
} PlNeighborResult;

/* Only the members on neighbors count their traffic. */
typedef struct {
  GArray *groups;                                /* PlGroupResult, by signal, leg and turn */
  GArray *signals;                               /* PlSignalResult, by signal */
  PlDirectionResult directions[PL_N_DIRECTIONS]; /* of the arterial, as are the bands */
  PlBand bands[PL_N_DIRECTIONS];
  GArray *routes;    /* PlRouteResult, by route */
  GArray *zones;     /* PlMeasures at the signals of each zone */
  GArray *neighbors; /* PlNeighborResult */
  PlMeasures at_neighbors;
  PlMeasures street; /* per vehicle entering a signal, all movements */
  PlPedestrians pedestrians;
  double delay_veh_h_per_h;
  double index;    /* delay plus weighted stops in veh·h/h, which the default method minimizes */
  float *profiles; /* owns the groups' profiles */
} PlEvaluation;

/* Evaluates @plan, which must pass pl_plan_check(), in the period that it names. A signal that
 * needs repair has no figures, and neither has any total or band that it is part of. */
PlEvaluation *pl_evaluate (const PlProject *project, const PlPlan *plan);
PlEvaluation *pl_evaluate_with (const PlProject *project, const PlPlan *plan,
                                const PlDrivers *drivers);
void pl_evaluation_free (PlEvaluation *evaluation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlEvaluation, pl_evaluation_free)

/* What @flow, which has kept @plan, says of it. @project has the signals and links of its model. */
PlEvaluation *pl_evaluation_new (const PlProject *project, const PlPlan *plan,
                                 const PlTrafficModel *model, const PlFlow *flow);

/* The neighbor with the interned @id, or NULL. */
const PlNeighborResult *pl_evaluation_neighbor (const PlEvaluation *evaluation, const char *id);

/* The lane group that carries a movement, or NULL if it has no lanes or no green. */
const PlGroupResult *pl_evaluation_group (const PlEvaluation *evaluation, const PlProject *project,
                                          int signal, int leg, PlTurn turn);
