/* How the platoons of a route meet its greens, in the terms of KS-SIGNAL, for any plan. Like that
 * model it goes by programmed times, and has no dispersion. Shares are of the link's cycle. */
#pragma once

#include "model/project.h"

/* The study's cases I to III of what the red holds of a platoon's head, and IV to VI of its tail.
 */
typedef enum {
  PL_QUEUE_PAST_DENSE_HEAD, /* I: the dense head and more */
  PL_QUEUE_IN_DENSE_HEAD,   /* II: a part of the dense head */
  PL_QUEUE_HEAD_PASSES,     /* III */
  PL_QUEUE_TAIL_PASSES,     /* IV */
  PL_QUEUE_THIN_TAIL,       /* V: it cuts off the thin tail alone */
  PL_QUEUE_DENSE_TAIL,      /* VI: it cuts into the dense head */
} PlQueueCase;

/* One direction of one link. Where a signal has several greens, it is about the longest upstream,
 * and the one that its head meets or waits for. */
typedef struct {
  int link;
  PlDirection direction;
  int from, to; /* signals */
  double travel_s;
  /* The rest is NAN, and the cases mean nothing, unless both signals keep one cycle and both have a
   * green and a red for this direction. */
  double cycle_s;
  double relative_offset_s; /* from the start of green upstream to that downstream; under a cycle */
  double front; /* by which the green starts after the head has come; below 0 if it starts before */
  double rear;  /* by which the tail comes after the green has ended */
  PlQueueCase front_case, rear_case;
  double clearing; /* that the arrivals on red take to leave, which KS-SIGNAL minimizes */
  /* The platoon: when its head comes, on the system clock, and its three rates. */
  double head_s;
  double dense_s, thin_s; /* the rest of the cycle has the third rate */
  double dense_vph, thin_vph, joining_vph;
} PlInterference;

/* Two PlInterferences for each link, outbound and then inbound. */
GArray *pl_interferences_find (const PlProject *project, const PlPlan *plan, const PlRoute *route);

/* "I" to "VI". */
const char *pl_queue_case_name (PlQueueCase queue_case);
