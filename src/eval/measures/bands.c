#include "eval/measures/bands.h"

#include "model/control/faults.h"
#include "model/control/zones.h"
#include "model/street/routes.h"
#include "timing/layout.h"
#include "timing/offsets.h"

#include <math.h>

#define TOLERANCE_S 1e-6

/* A signal's greens as seen from the direction's first signal. */
typedef struct {
  PlWindows windows;
  double travel_s;
} Greens;

/* How long after @depart_s departures still meet green at @greens. */
static double
green_left_s (const Greens *greens, double depart_s)
{
  double cycle_s = pl_time_seconds (greens->windows.cycle);
  double longest_s = 0;

  for (int i = 0; i < greens->windows.count; i++) {
    const PlWindow *window = &greens->windows.at[i];
    double late_s = depart_s + greens->travel_s - pl_time_seconds (window->start);
    late_s = pl_seconds_wrap (late_s + TOLERANCE_S, cycle_s) - TOLERANCE_S;
    longest_s = MAX (longest_s, pl_time_seconds (window->green) - MAX (late_s, 0));
  }
  return longest_s;
}

static void
try_departure (const Greens *greens, int count, double depart_s, PlBand *band)
{
  double width_s = band->cycle_s;

  for (int i = 0; i < count && width_s > band->width_s; i++) {
    double left_s = green_left_s (&greens[i], depart_s);
    width_s = MIN (width_s, left_s);
  }
  if (width_s > band->width_s + TOLERANCE_S) {
    band->width_s = width_s;
    band->start_s = pl_seconds_wrap (depart_s, band->cycle_s);
  }
}

static const PlTiming *
timing_at (const PlProject *project, const PlPlan *plan, const PlRoute *route, int station)
{
  return pl_project_timing_at (project, plan, pl_route_station (route, station).signal);
}

PlTime
pl_shared_cycle (const PlProject *project, const PlPlan *plan, const PlRoute *route, int first,
                 int last)
{
  PlTime cycle = 0;

  for (int station = first; station <= last; station++)
    cycle = MAX (cycle, timing_at (project, plan, route, station)->cycle);
  for (int station = first; station <= last; station++)
    if (!pl_timing_runs_on (timing_at (project, plan, route, station), cycle) ||
        (station > first && pl_offset_zero_changes_at (project, plan, route, station)))
      return 0;
  return cycle;
}

static gboolean
lets_through (const PlProject *project, const PlPlan *plan, PlStation station,
              PlDirection direction, gboolean is_entry)
{
  int turn = pl_station_turn (project, station, direction);

  /* Traffic may start from the side streets of the first signal, as at a T junction. */
  if (turn == PL_NONE)
    return is_entry;
  if (is_entry && pl_signal_host_turn (pl_project_signal (project, station.signal),
                                       station.legs[direction], turn) == PL_NONE)
    return TRUE;
  return pl_windows_of_route (project, plan, pl_project_timing_at (project, plan, station.signal),
                              station, direction)
             .count > 0;
}

gboolean
pl_band_can_run (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                 PlDirection direction, int first, int last)
{
  int entry = direction == PL_OUTBOUND ? first : last;

  for (int station = first; station <= last; station++)
    if (!lets_through (project, plan, pl_route_station (route, station), direction,
                       station == entry && first != last))
      return FALSE;
  return first <= last;
}

PlBand
pl_band_between (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                 PlDirection direction, int first, int last)
{
  PlTime cycle = pl_shared_cycle (project, plan, route, first, last);
  PlBand band = {.coordinated = cycle > 0, .cycle_s = pl_time_seconds (cycle)};

  if (!band.coordinated || !pl_band_can_run (project, plan, route, direction, first, last))
    return band;
  g_autofree Greens *greens = g_new (Greens, last - first + 1);
  double travel_s = 0;
  int count = 0;
  band.shortest_green_s = band.cycle_s;
  for (int i = 0; i <= last - first; i++) {
    int station = direction == PL_OUTBOUND ? first + i : last - i;
    if (i > 0)
      travel_s +=
          pl_route_travel_s (project, route, station - (direction == PL_OUTBOUND), direction);
    PlWindows windows =
        pl_windows_of_route (project, plan, timing_at (project, plan, route, station),
                             pl_route_station (route, station), direction);
    const PlWindow *longest = pl_windows_longest (&windows);
    if (!longest || longest->green >= windows.cycle)
      continue;
    greens[count++] = (Greens){windows, travel_s};
    band.shortest_green_s = MIN (band.shortest_green_s, pl_time_seconds (longest->green));
  }
  if (count == 0)
    band.width_s = band.cycle_s;
  /* The widest band's front touches the start of some green. */
  for (int i = 0; i < count; i++)
    for (int k = 0; k < greens[i].windows.count; k++)
      for (PlTime again = 0; again < cycle; again += greens[i].windows.cycle)
        try_departure (greens, count,
                       pl_time_seconds (greens[i].windows.at[k].start + again) - greens[i].travel_s,
                       &band);
  return band;
}

PlBand
pl_band_of_route (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                  PlDirection direction)
{
  return pl_band_between (project, plan, route, direction, 0, pl_route_n_stations (route) - 1);
}

gboolean
pl_route_has_bands (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                    const double least_s[PL_N_DIRECTIONS])
{
  for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
    if (least_s[direction] > 0 && pl_band_of_route (project, plan, route, direction).width_s <
                                      least_s[direction] - TOLERANCE_S)
      return FALSE;
  return TRUE;
}

double
pl_band_within_zones_s (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                        PlDirection direction)
{
  double narrowest_s = INFINITY;

  for (int station = 0; station < pl_route_n_stations (route); station++)
    if (pl_signal_needs_repair (project, plan, pl_route_station (route, station).signal))
      return NAN;
  for (int first = 0, end = 0; first < pl_route_n_stations (route); first = end) {
    end = pl_section_end (project, plan, route, first);
    if (!pl_stays_free (project, plan, pl_route_station (route, first).signal))
      narrowest_s = fmin (
          narrowest_s, pl_band_between (project, plan, route, direction, first, end - 1).width_s);
  }
  return isfinite (narrowest_s) ? narrowest_s : 0;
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
