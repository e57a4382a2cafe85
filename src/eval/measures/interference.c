#include "eval/measures/interference.h"

#include "eval/links/ks-cost.h"
#include "eval/measures/bands.h"
#include "model/control/faults.h"
#include "model/street/routes.h"

#include <math.h>

/* Lengths are in whole feet or meters, so a travel time is not known more closely than this. */
#define TOUCHING_S 0.05

const char *
pl_queue_case_name (PlQueueCase queue_case)
{
  static const char *const names[] = {"I", "II", "III", "IV", "V", "VI"};

  return names[queue_case];
}

static PlGreens
find_greens (const PlProject *project, const PlPlan *plan, PlStation station, PlDirection direction,
             PlTime cycle)
{
  return pl_greens_find (project, plan, pl_project_timing_at (project, plan, station.signal),
                         station, direction, cycle, PL_GREEN_EFFECTIVE);
}

static int
find_longest (const PlGreens *greens)
{
  int longest = 0;

  for (int i = 1; i < greens->count; i++)
    if (greens->lengths[i] > greens->lengths[longest])
      longest = i;
  return longest;
}

/* The green that ends first after @time. */
static int
find_met (const PlGreens *greens, double time, double *until_end)
{
  int met = 0;

  *until_end = INFINITY;
  for (int i = 0; i < greens->count; i++) {
    double left = pl_seconds_wrap (greens->starts[i] + greens->lengths[i] - time, 1);
    if (left < *until_end) {
      *until_end = left;
      met = i;
    }
  }
  return met;
}

static void
sort_into_cases (PlInterference *link)
{
  double front_s = link->front * link->cycle_s, rear_s = link->rear * link->cycle_s;

  link->front_case = front_s <= TOUCHING_S      ? PL_QUEUE_HEAD_PASSES
                     : front_s <= link->dense_s ? PL_QUEUE_IN_DENSE_HEAD
                                                : PL_QUEUE_PAST_DENSE_HEAD;
  link->rear_case = rear_s <= TOUCHING_S     ? PL_QUEUE_TAIL_PASSES
                    : rear_s <= link->thin_s ? PL_QUEUE_THIN_TAIL
                                             : PL_QUEUE_DENSE_TAIL;
}

static void
measure (const PlLinkTraffic *traffic, const PlGreens *upstream, const PlGreens *downstream,
         PlInterference *link)
{
  PlKsPlatoon platoon = pl_ks_platoon (traffic, upstream, link->cycle_s);
  int sent = find_longest (upstream);
  const double *times = platoon.times + PL_KS_STRETCHES * sent,
               *rates = platoon.rates + PL_KS_STRETCHES * sent;
  double until_end = 0;
  int met = find_met (downstream, times[0], &until_end);

  link->front = until_end - downstream->lengths[met];
  link->rear = upstream->lengths[sent] - until_end;
  link->relative_offset_s =
      pl_seconds_wrap (downstream->starts[met] - upstream->starts[sent] + 1e-9, 1) * link->cycle_s;
  link->clearing = pl_ks_cost_one_way (&platoon, downstream, 0);
  link->head_s = pl_seconds_wrap (times[0], 1) * link->cycle_s;
  link->dense_s = (times[1] - times[0]) * link->cycle_s;
  link->thin_s = (times[2] - times[1]) * link->cycle_s;
  link->dense_vph = rates[0] * traffic->discharge_vph;
  link->thin_vph = rates[1] * traffic->discharge_vph;
  link->joining_vph = rates[2] * traffic->discharge_vph;
  sort_into_cases (link);
}

static gboolean
has_green_and_red (const PlGreens *greens)
{
  return greens->count > 0 && greens->lengths[0] < 1;
}

GArray *
pl_interferences_find (const PlProject *project, const PlPlan *plan, const PlRoute *route)
{
  g_autofree PlLinkTraffic *traffic = pl_link_traffic_new (project, plan, route);
  GArray *links = g_array_new (FALSE, FALSE, sizeof (PlInterference));

  for (int i = 0; i < PL_N_DIRECTIONS * (pl_route_n_stations (route) - 1); i++) {
    int index = i / PL_N_DIRECTIONS;
    PlDirection direction = i % PL_N_DIRECTIONS;
    PlStation from = pl_route_upstream (route, index, direction),
              to = pl_route_downstream (route, index, direction);
    PlTime cycle = pl_shared_cycle (project, plan, route, index, index + 1);
    PlGreens upstream = cycle ? find_greens (project, plan, from, direction, cycle) : (PlGreens){0};
    PlGreens downstream = cycle ? find_greens (project, plan, to, direction, cycle) : (PlGreens){0};
    PlInterference link = {index,
                           direction,
                           from.signal,
                           to.signal,
                           traffic[i].travel_s,
                           .cycle_s = NAN,
                           .relative_offset_s = NAN,
                           .front = NAN,
                           .rear = NAN,
                           .clearing = NAN,
                           .head_s = NAN,
                           .dense_s = NAN,
                           .thin_s = NAN,
                           .dense_vph = NAN,
                           .thin_vph = NAN,
                           .joining_vph = NAN};
    if (has_green_and_red (&upstream) && has_green_and_red (&downstream) &&
        !pl_signal_needs_repair (project, plan, from.signal) &&
        !pl_signal_needs_repair (project, plan, to.signal)) {
      link.cycle_s = pl_time_seconds (cycle);
      measure (&traffic[i], &upstream, &downstream, &link);
    }
    g_array_append_val (links, link);
  }
  return links;
}
