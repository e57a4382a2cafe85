/* A street and one period's traffic, worked out once for all the plans that a search will try. */
#pragma once

#include "eval/actuation/detectors.h"
#include "timing/lane-groups.h"

/* A signal's lane groups are computed in stages, by what they depend on. */
typedef enum {
  PL_STAGE_OUTBOUND, /* arterial approaches: on the signal upstream */
  PL_STAGE_INBOUND,
  PL_STAGE_OUTBOUND_LEFT, /* their permitted lefts: on the oncoming stage too */
  PL_STAGE_INBOUND_LEFT,
  PL_STAGE_LOCAL, /* side streets: on the signal's own splits and order alone */
  PL_N_STAGES,
} PlStage;

static inline gboolean
pl_stage_is_left (PlStage stage)
{
  return stage == PL_STAGE_OUTBOUND_LEFT || stage == PL_STAGE_INBOUND_LEFT;
}

/* Through vehicles that stand beside the taper of a bay, and so do not yet shut it. */
#define PL_TAPER_VEHICLES 2.5

/* A lane group that gets some green. */
typedef struct {
  PlLaneGroup group;
  int direction; /* of the route, if it arrives on one of its legs; or PL_NONE */
  PlStage stage;
  PlPhaseSet phases;     /* in which it discharges at its saturation flow */
  PlPhaseSet gap_phases; /* in which its lefts must find gaps */
  PlPhaseSet called;     /* that it holds green, where they are actuated */
  gboolean free_flow;
  PlTime lost_time_adjust;
  double left_vph;          /* lefts among its flow */
  double gap_flow_vph;      /* their rate on an empty road */
  double even_gap_flow_vph; /* and against the oncoming through's mean flow */
  int opposing;             /* the oncoming through's stream, or PL_NONE */
  double opposing_right_vph;
  double critical_gap_s;
  double on_red_share;           /* of the curb lane's traffic that may turn on red */
  guint64 merges_with;           /* bits of the streams that such a turn must yield to */
  double feeds[PL_N_DIRECTIONS]; /* the share of its departures that goes on along the arterial */
  gboolean follows_arterial;
  double storage_m;
  double storage_vehicles;
  int blocks;              /* the stream that its overflowing bay would stand in, or PL_NONE */
  double abreast_vehicles; /* of each lane that stand beside a bay or in it */
  double fed_share;        /* of its saturation flow that the lanes behind those can supply */
  double weight;
  double phf;
} PlStream;

/* What no lane group should pass; 0 for no limit. */
typedef struct {
  double v_c;
  double delay_s;
} PlLimits;

/* The traffic at one station. */
typedef struct {
  PlStation station;
  int controller;
  const PlPhasing *phasing;
  const PlDetectors *detectors; /* NULL if the controller is taken as pretimed */
  double pedestrians_per_h[PL_PHASE_SLOTS];
  int n_streams;
  PlStream *streams; /* by side of the route, so that no sum hangs on how the legs are numbered */
  int running_order[PL_MAX_GROUPS]; /* of the streams: bays last, as the others can shut them */
  PlLimits limits; /* none, unless a search sets them: passing them then adds to the index */
  double arriving_vph[PL_N_DIRECTIONS];
  double leaving_vph[PL_N_DIRECTIONS];
} PlJunction;

typedef struct {
  const PlProject *project; /* borrowed */
  PlPlan *plan;             /* for its phasings; its timings are not read */
  const PlRoute *route;     /* the arterial; platoons are followed along its links alone */
  int n_junctions;
  PlJunction *junctions;   /* one for each station */
  PlDetectors **detectors; /* by controller */
  PlSettings settings;
  const PlDrivers *drivers;
} PlStreetModel;

/* @plan gives the period and the phasings; @settings the weights. */
PlStreetModel *pl_street_model_new (const PlProject *project, const PlPlan *plan,
                                    const PlSettings *settings, const PlDrivers *drivers);
void pl_street_model_free (PlStreetModel *model);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlStreetModel, pl_street_model_free)

/* A stream of lefts alone, as against lefts that hold up a shared lane. */
static inline gboolean
pl_stream_waits_for_gaps (const PlStream *stream)
{
  return stream->gap_phases && pl_turn_is_left (stream->group.turn);
}
