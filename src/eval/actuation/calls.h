/* The queues at one controller's detectors while it runs, and the calls that they place. */
#pragma once

#include "eval/actuation/detectors.h"

/* A time, and the cycle that the phase in question belongs to, whose draw of traffic it meets. */
typedef struct {
  int cycle;
  double time_s;
} PlMoment;

/* The queue of one lane group, or the people at one button. */
typedef struct {
  double left_over; /* from the last green */
  double since_s;   /* from when on arrivals add to that */
  PlMoment empty;   /* when nobody was last found waiting */
} PlWaiting;

typedef struct {
  const PlDetectors *detectors;
  PlPhaseSet green; /* the phases that are */
  double green_from_s[PL_PHASE_SLOTS];
  PlWaiting people[PL_PHASE_SLOTS];
  PlWaiting *queues; /* by lane group */
} PlCalls;

/* Starts at time 0 without queues. */
void pl_calls_init (PlCalls *calls, const PlDetectors *detectors);
void pl_calls_clear (PlCalls *calls);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlCalls, pl_calls_clear)

/* Says that @phase turns green at @time_s, or that it turns yellow at @end. */
void pl_calls_start_green (PlCalls *calls, int phase, double time_s);
void pl_calls_end_green (PlCalls *calls, int phase, PlMoment end);

/* Whether a vehicle waits for @phase, and whether someone has pushed its button. */
gboolean pl_calls_vehicle (PlCalls *calls, int phase, PlMoment now);
gboolean pl_calls_pedestrian (PlCalls *calls, int phase, PlMoment now);
void pl_calls_show_walk (PlCalls *calls, int phase, double time_s);

/* How long a green would last until it gaps out; it may be for ever. */
double pl_calls_until_gap_s (const PlCalls *calls, int phase, PlMoment start);

/* How much longer the traffic of @phase holds it once @last, in another ring, has gapped out. */
double pl_calls_until_shared_gap_s (const PlCalls *calls, int phase, int last);

/* For how long those whom @phase alone serves have waited when it turns green at @start, in all,
 * over their rate of arrival. Even arrivals give half the square of the red. */
double pl_calls_waited_s2 (const PlCalls *calls, int phase, PlMoment start);
