/* The signals of a project, its fixed neighbors and the links between them, with one period's
 * traffic. It is worked out once for all the plans that a search will try. */
#pragma once

#include "eval/flow/streams.h"

/* A leg on which platoons may come, or whose lefts cross such a leg. */
typedef struct {
  int junction;
  int leg;
  int from;     /* the junction upstream, or PL_NONE if its traffic comes evenly */
  int from_leg; /* by which it leaves that one */
  double travel_s;
  double sent_vph; /* from there */
  guint64 feeders; /* bits of the streams there that send it */
  int places[2];   /* in the running order: of its PL_STAGE_APPROACH, and of its PL_STAGE_LEFT */
} PlApproach;

/* One stage of one approach. */
typedef struct {
  int approach;
  PlStage stage;
  int n_streams;
  guint8 streams[PL_N_TURNS]; /* in their running order */
  int n_next;
  int next[2 * PL_MAX_LEGS]; /* the places in the running order of those that depend on it */
} PlStageRun;

/* How a junction is joined to others. Where there is nothing, an entry is PL_NONE. */
typedef struct {
  int beside[PL_MAX_LEGS];     /* the junction at the other end of the leg's link */
  int approaches[PL_MAX_LEGS]; /* its own */
  int onward[PL_MAX_LEGS];     /* the approach that traffic reaches from that leg */
  int next_sharer;             /* the next junction on its controller */
} PlJoints;

typedef struct {
  const PlProject *project; /* borrowed */
  PlPlan *plan;             /* for its phasings; its timings are not read */
  PlSettings settings;
  const PlDrivers *drivers;
  int n_own; /* the project's signals come first, as it lists them; then the fixed neighbors */
  int n_junctions;
  PlJunction *junctions;
  PlJoints *joints;
  int *junction_of;     /* by signal */
  int *first_junctions; /* by controller */
  GArray *approaches;   /* PlApproach */
  /* PlStageRun. Each comes after those that feed it, unless they form a loop: that is opened where
   * the least traffic runs. */
  GArray *running_order;
  GPtrArray *detectors;      /* owns those of the junctions */
  gboolean ignores_platoons; /* FALSE, unless a search asks what each signal would cost alone */
  double uncounted_index; /* 0, unless a search takes off what the neighbors cost to begin with */
} PlTrafficModel;

/* @plan gives the period and the phasings; @settings the weights. */
PlTrafficModel *pl_traffic_model_new (const PlProject *project, const PlPlan *plan,
                                      const PlSettings *settings, const PlDrivers *drivers);
void pl_traffic_model_free (PlTrafficModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlTrafficModel, pl_traffic_model_free)

static inline const PlApproach *
pl_traffic_model_approach (const PlTrafficModel *model, int approach)
{
  return &g_array_index (model->approaches, PlApproach, approach);
}

/* What @junction runs when the project runs @plan. */
const PlTiming *pl_junction_timing (const PlJunction *junction, const PlPlan *plan);

/* Sorts the project's own junctions into sets, numbered from 0, so that any two of a set are at
 * least three links apart. Changes at all of a set can be judged in one flow. Returns how many. */
int pl_traffic_model_set_apart (const PlTrafficModel *model, int *sets);
