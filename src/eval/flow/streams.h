/* The lane groups of one signal and their traffic, worked out once for all the plans that a search
 * will try. */
#pragma once

#include "eval/actuation/detectors.h"
#include "timing/lane-groups.h"

/* A signal's lane groups are computed in stages, by what they depend on. */
typedef enum {
  PL_STAGE_LOCAL,    /* on the signal's own splits and order alone */
  PL_STAGE_APPROACH, /* on the signal upstream too */
  PL_STAGE_LEFT,     /* permitted lefts: on the oncoming approach as well */
} PlStage;

/* Through vehicles that stand beside the taper of a bay, and so do not yet shut it. */
#define PL_TAPER_VEHICLES 2.5

/* A lane group that gets some green. */
typedef struct {
  PlLaneGroup group;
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
  double on_red_share;       /* of the curb lane's traffic that may turn on red */
  guint64 merges_with;       /* bits of the streams that such a turn must yield to */
  double exits[PL_MAX_LEGS]; /* the share of its departures that leaves by each leg */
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

/* The traffic at one signal. */
typedef struct {
  const PlProject *project; /* both borrowed; for a fixed neighbor, those of the surroundings */
  const PlPlan *plan;
  PlStation station;
  int controller; /* whose timing in a tried plan it runs; PL_NONE if it keeps that of @plan */
  const PlPhasing *phasing;
  const PlDetectors *detectors; /* NULL if the controller is taken as pretimed */
  double pedestrians_per_h[PL_PHASE_SLOTS];
  int n_streams;
  PlStream *streams; /* by side of the station, so that no sum hangs on how the legs are numbered */
  int running_order[PL_MAX_GROUPS]; /* of the streams: bays last, as the others can shut them */
  PlLimits limits; /* none, unless a search sets them: passing them then adds to the index */
  double arriving_vph[PL_MAX_LEGS];
} PlJunction;

/* Fills in what follows from the junction's project, plan and station. @linked_legs has a bit for
 * each leg on which platoons may come. The caller frees the streams. */
void pl_junction_find_streams (PlJunction *junction, guint linked_legs, const PlDrivers *drivers);

/* The stream that carries a movement, or PL_NONE. */
int pl_junction_find_stream (const PlJunction *junction, int leg, PlTurn turn);

/* A stream of lefts alone, as against lefts that hold up a shared lane. */
static inline gboolean
pl_stream_waits_for_gaps (const PlStream *stream)
{
  return stream->gap_phases && pl_turn_is_left (stream->group.turn);
}
