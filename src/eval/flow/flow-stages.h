/* The inside of a PlFlow, and the steps that compute one stage at one signal. */
#pragma once

#include "eval/flow/flow.h"

/* The results of one stage at one signal. */
typedef struct {
  float *memory;
  PlQueue *queues;         /* by stream; only this stage's are filled in */
  PlDischarge *discharges; /* local stage: of every stream. Left stages: with their gaps */
  /* Local stage: what the side streets send each way. Arterial stages: in [0] the shape of the
   * arrivals, and in [1] all that leaves, as it will have spread by the next signal. */
  float *profiles[2];
  double flow_times_v_c[PL_N_DIRECTIONS]; /* flow times v/c of what this stage sends each way */
  double leaving;                         /* the sum of profiles[1] */
  double filtering;                       /* of the arrivals */
  PlPedestrians pedestrians;              /* local stage */
  double cost;
} PlStageResult;

/* A try writes into the spare result, so that dropping it costs nothing. */
typedef struct {
  PlStageResult results[2];
  int kept;
  int shown;
} PlStageVersions;

typedef struct {
  PlSteps steps;
  float *even;
  PlStageVersions stages[PL_N_STAGES];
  PlTiming kept_timing;
  PlTiming timing;
  gboolean fed[PL_N_DIRECTIONS]; /* by a signal on the same period */
  double travel_s[PL_N_DIRECTIONS];
  PlDispersion dispersions[PL_N_DIRECTIONS]; /* of the link that feeds it */
} PlFlowSite;

struct PlFlow {
  const PlStreetModel *model;
  int n_sites;
  PlFlowSite *sites;
  double index;
  double tried_index;
  gboolean rough; /* the try that is under way */
};

static inline PlStageResult *
pl_site_result (const PlFlowSite *site, PlStage stage)
{
  return (PlStageResult *) &site->stages[stage].results[site->stages[stage].shown];
}

static inline int
pl_downstream_step (PlDirection direction)
{
  return direction == PL_OUTBOUND ? 1 : -1;
}

/* Each writes the stage's spare result from the shown ones that it depends on, and shows it. */
void pl_flow_run_local_stage (PlFlow *flow, int station);
void pl_flow_run_arterial_stage (PlFlow *flow, int station, PlDirection direction);
void pl_flow_run_left_stage (PlFlow *flow, int station, PlDirection direction);
