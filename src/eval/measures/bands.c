#include "eval/measures/bands.h"

#include "model/street/routes.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#include <math.h>

#define TOLERANCE_S 1e-6

/* A signal's greens as seen from the direction's first signal. */
typedef struct {
  PlWindows windows;
  double travel_s;
} Gate;

/* How long after @depart_s departures still meet green at @gate. */
static double
green_left_s (const Gate *gate, double depart_s)
{
  double cycle_s = pl_time_seconds (gate->windows.cycle);
  double longest_s = 0;

  for (int i = 0; i < gate->windows.count; i++) {
    const PlWindow *window = &gate->windows.at[i];
    double late_s = depart_s + gate->travel_s - pl_time_seconds (window->start);
    late_s = pl_seconds_wrap (late_s + TOLERANCE_S, cycle_s) - TOLERANCE_S;
    longest_s = MAX (longest_s, pl_time_seconds (window->green) - MAX (late_s, 0));
  }
  return longest_s;
}

static void
try_departure (const Gate *gates, int count, double depart_s, PlBand *band)
{
  double width_s = band->cycle_s;

  for (int i = 0; i < count && width_s > band->width_s; i++) {
    double left_s = green_left_s (&gates[i], depart_s);
    width_s = MIN (width_s, left_s);
  }
  if (width_s > band->width_s + TOLERANCE_S) {
    band->width_s = width_s;
    band->start_s = pl_seconds_wrap (depart_s, band->cycle_s);
  }
}

PlTime
pl_shared_cycle (const PlProject *project, const PlPlan *plan, int first, int last)
{
  PlTime cycle = 0;

  for (int signal = first; signal <= last; signal++)
    cycle = MAX (cycle, pl_project_timing_at (project, plan, signal)->cycle);
  for (int signal = first; signal <= last; signal++)
    if (!pl_timing_runs_on (pl_project_timing_at (project, plan, signal), cycle) ||
        (signal > first &&
         pl_offset_zero_changes_at (project, plan, pl_project_arterial (project), signal)))
      return 0;
  return cycle;
}

gboolean
pl_band_can_run (const PlProject *project, PlDirection direction, int first, int last)
{
  int entry = direction == PL_OUTBOUND ? first : last;

  /* Traffic may start from the side streets of the first signal, as at a T junction. */
  for (int signal = first; signal <= last; signal++)
    if ((signal != entry || first == last) &&
        pl_station_turn (project, pl_project_station (project, signal), direction) == PL_NONE)
      return FALSE;
  return first <= last;
}

PlBand
pl_band_between (const PlProject *project, const PlPlan *plan, PlDirection direction, int first,
                 int last)
{
  PlTime cycle = pl_shared_cycle (project, plan, first, last);
  PlBand band = {.coordinated = cycle > 0, .cycle_s = pl_time_seconds (cycle)};

  if (!band.coordinated || !pl_band_can_run (project, direction, first, last))
    return band;
  g_autofree Gate *gates = g_new (Gate, last - first + 1);
  double travel_s = 0;
  int count = 0;
  band.shortest_green_s = band.cycle_s;
  for (int i = 0; i <= last - first; i++) {
    int signal = direction == PL_OUTBOUND ? first + i : last - i;
    if (i > 0)
      travel_s += pl_route_travel_s (project, pl_project_arterial (project),
                                     signal - (direction == PL_OUTBOUND), direction);
    PlWindows windows =
        pl_windows_of_route (project, plan, pl_project_timing_at (project, plan, signal),
                             pl_project_station (project, signal), direction);
    const PlWindow *longest = pl_windows_longest (&windows);
    if (!longest || longest->green >= windows.cycle)
      continue;
    gates[count++] = (Gate){windows, travel_s};
    band.shortest_green_s = MIN (band.shortest_green_s, pl_time_seconds (longest->green));
  }
  if (count == 0)
    band.width_s = band.cycle_s;
  /* The widest band's front touches the start of some green. */
  for (int i = 0; i < count; i++)
    for (int k = 0; k < gates[i].windows.count; k++)
      for (PlTime again = 0; again < cycle; again += gates[i].windows.cycle)
        try_departure (gates, count,
                       pl_time_seconds (gates[i].windows.at[k].start + again) - gates[i].travel_s,
                       &band);
  return band;
}

PlBand
pl_band_of_street (const PlProject *project, const PlPlan *plan, PlDirection direction)
{
  return pl_band_between (project, plan, direction, 0, pl_project_n_signals (project) - 1);
}

double
pl_bands_efficiency (const PlBand bands[PL_N_DIRECTIONS])
{
  return bands[0].coordinated ? (bands[0].width_s + bands[1].width_s) / (2 * bands[0].cycle_s)
                              : NAN;
}

double
pl_bands_attainability (const PlBand bands[PL_N_DIRECTIONS])
{
  double greens_s = bands[0].shortest_green_s + bands[1].shortest_green_s;
  return greens_s > 0 ? (bands[0].width_s + bands[1].width_s) / greens_s : NAN;
}
