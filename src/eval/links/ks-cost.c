#include "eval/links/ks-cost.h"

#include <math.h>

#define SAME_TIME 1e-10
#define SAME_COST 1e-11

PlKsRates
pl_ks_rates (const PlLinkTraffic *traffic, double green, double red_before, double all_reds)
{
  double headway_h = traffic->discharge_vph > 0 ? 1 / traffic->discharge_vph : 0;
  double spare_vph = traffic->sat_flow_vph - traffic->queued_vph;
  double joining_vph = all_reds > SAME_TIME ? traffic->joining_vph / all_reds : 0;

  return (PlKsRates){.saturated = headway_h * traffic->sat_flow_vph,
                     .on_green = headway_h * MAX (0, traffic->through_vph + traffic->gained_vph),
                     .on_red = headway_h * MAX (0, joining_vph + traffic->gained_vph),
                     .clearance = spare_vph > 0
                                      ? MIN (green, traffic->queued_vph * red_before / spare_vph)
                                      : green};
}

/* The red that follows green @i. */
static double
red_after (const PlGreens *greens, int i)
{
  double next = i + 1 < greens->count ? greens->starts[i + 1] : greens->starts[0] + 1;
  return MAX (0, next - greens->starts[i] - greens->lengths[i]);
}

static void
append_stretch (PlKsPlatoon *platoon, double length, double rate)
{
  int at = platoon->count++;

  platoon->rates[at] = rate;
  platoon->times[at + 1] = platoon->times[at] + length;
  platoon->totals[at + 1] = platoon->totals[at] + length * rate;
}

PlKsPlatoon
pl_ks_platoon (const PlLinkTraffic *traffic, const PlGreens *upstream, double cycle_s)
{
  PlKsPlatoon platoon = {.times = {upstream->starts[0] + traffic->travel_s / cycle_s}};
  double all_reds = 1;

  for (int i = 0; i < upstream->count; i++)
    all_reds -= upstream->lengths[i];
  if (upstream->count == 0)
    append_stretch (&platoon, 1, pl_ks_rates (traffic, 0, 1, 1).on_red);
  for (int i = 0; i < upstream->count; i++) {
    double red_before = red_after (upstream, (i + upstream->count - 1) % upstream->count);
    PlKsRates rates = pl_ks_rates (traffic, upstream->lengths[i], red_before, all_reds);
    append_stretch (&platoon, rates.clearance, rates.saturated);
    append_stretch (&platoon, upstream->lengths[i] - rates.clearance, rates.on_green);
    append_stretch (&platoon, red_after (upstream, i), rates.on_red);
  }
  return platoon;
}

static double
arrived_by (const PlKsPlatoon *platoon, double time)
{
  double cycles = floor (time - platoon->times[0]);
  int at = 0;

  time -= cycles;
  while (at + 1 < platoon->count && time >= platoon->times[at + 1])
    at++;
  return cycles * platoon->totals[platoon->count] + platoon->totals[at] +
         platoon->rates[at] * (time - platoon->times[at]);
}

double
pl_ks_cost_one_way (const PlKsPlatoon *platoon, const PlGreens *greens, double later)
{
  double cost = 0;

  for (int i = 0; i < greens->count; i++) {
    double red_start = greens->starts[i] + greens->lengths[i] + later;
    cost +=
        arrived_by (platoon, red_start + red_after (greens, i)) - arrived_by (platoon, red_start);
  }
  return cost;
}

double
pl_ks_cost (const PlKsPair *pair, double offset)
{
  return pl_ks_cost_one_way (pair->platoons[PL_OUTBOUND], pair->downstream[PL_OUTBOUND], offset) +
         pl_ks_cost_one_way (pair->platoons[PL_INBOUND], pair->downstream[PL_INBOUND], -offset);
}

static int
insert_corner (double *corners, int count, double corner)
{
  int at = count;

  corner -= floor (corner);
  if (corner > 1 - SAME_TIME)
    return count;
  while (at > 0 && corners[at - 1] > corner + SAME_TIME)
    at--;
  if (at > 0 && corners[at - 1] > corner - SAME_TIME)
    return count;
  for (int i = count; i > at; i--)
    corners[i] = corners[i - 1];
  corners[at] = corner;
  return count + 1;
}

int
pl_ks_corners (const PlKsPair *pair, double corners[PL_KS_MAX_CORNERS + 1])
{
  int count = insert_corner (corners, 0, 0);

  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    const PlGreens *greens = pair->downstream[direction];
    const PlKsPlatoon *platoon = pair->platoons[direction];
    double sign = direction == PL_OUTBOUND ? 1 : -1;
    for (int i = 0; i < greens->count; i++)
      for (int k = 0; k < platoon->count; k++) {
        double meeting = platoon->times[k] - greens->starts[i];
        count = insert_corner (corners, count, sign * meeting);
        count = insert_corner (corners, count, sign * (meeting - greens->lengths[i]));
      }
  }
  return count;
}

double
pl_ks_best (const PlKsPair *pair, double *offset)
{
  double corners[PL_KS_MAX_CORNERS + 1], costs[PL_KS_MAX_CORNERS + 1];
  int count = pl_ks_corners (pair, corners);
  double least = INFINITY, widest = -1;

  for (int i = 0; i < count; i++) {
    costs[i] = pl_ks_cost (pair, corners[i]);
    least = MIN (least, costs[i]);
  }
  *offset = 0; /* where the cost is flat all round */
  for (int first = 0; first < count; first++) {
    if (costs[first] > least + SAME_COST || costs[(first + count - 1) % count] <= least + SAME_COST)
      continue;
    int last = first;
    while (costs[(last + 1) % count] <= least + SAME_COST)
      last++;
    double width = corners[last % count] + (last >= count) - corners[first];
    if (width > widest + SAME_TIME) {
      widest = width;
      *offset = pl_seconds_wrap (corners[first] + width / 2, 1);
    }
  }
  return least;
}
