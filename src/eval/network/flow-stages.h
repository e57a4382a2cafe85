/* The inside of a PlFlow, and the steps that compute one stage at one signal. */
#pragma once

#include "eval/network/flow.h"

/* Every result is there twice. A try writes into the spare one, so dropping it costs nothing. */
typedef struct {
  int kept;
  int shown;
  double costs[2]; /* their parts of the index */
} PlVersions;

typedef struct {
  PlVersions versions;
  PlQueue queues[2];
} PlFlowStream;

typedef struct {
  PlSteps steps;
  PlTime zero; /* on the clock, from which its offset counts */
  float *memory;
  PlVersions timing_versions;
  PlTiming timings[2];
  PlVersions local_versions;
  PlDischarge *discharges[2]; /* by stream */
  PlPedestrians pedestrians[2];
  PlFlowStream *streams;
} PlFlowSite;

/* What the signal upstream sends, as it will have spread by the time that it arrives. */
typedef struct {
  float *profile;
  double vehicles;       /* its sum */
  double flow_times_v_c; /* of the streams that send it */
} PlSent;

typedef struct {
  gboolean in_step;
  PlDispersion dispersion;
  PlTime shift; /* by which the try under way takes its signal to be later, against that upstream */
  gboolean retimed;      /* in that try: it must run again, whatever is sent */
  gboolean fed_anew;     /* a stream that feeds it has run again */
  gboolean sent_changed; /* and with other greens */
  PlVersions sent_versions;
  PlSent sent[2];
  PlVersions arrival_versions;
  float *shapes[2];
  double filterings[2];
} PlFlowApproach;

struct PlFlow {
  const PlTrafficModel *model;
  PlFlowSite *sites;
  PlFlowApproach *approaches;
  guint64 *stale; /* a bit for each place in the model's running order */
  int n_opened;
  PlVersions **opened; /* by the try under way */
  PlFlowPrecision precision;
  double index;
  double tried_index;
};

/* Shows the spare result, and returns which that is. */
static inline int
pl_flow_open (PlFlow *flow, PlVersions *versions)
{
  if (versions->shown == versions->kept) {
    versions->shown = !versions->kept;
    flow->opened[flow->n_opened++] = versions;
  }
  return versions->shown;
}

static inline const PlTiming *
pl_site_timing (const PlFlowSite *site)
{
  return &site->timings[site->timing_versions.shown];
}

/* Gives the site and its approaches their profiles, once it has its steps. */
void pl_flow_allocate_site (PlFlow *flow, int junction);

/* Each writes its spare results from the shown ones that it depends on. The second returns whether
 * those that depend on it must run again. */
void pl_flow_run_local_stage (PlFlow *flow, int junction);
gboolean pl_flow_run_stage (PlFlow *flow, const PlStageRun *run);
