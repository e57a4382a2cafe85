#include "eval/links/greens.h"

#include "model/street/routes.h"
#include "timing/saturation.h"

static void
insert_green (PlGreens *greens, double start, double length)
{
  if (greens->count == PL_MAX_GREENS) {
    int shortest = 0;
    for (int i = 1; i < greens->count; i++)
      if (greens->lengths[i] < greens->lengths[shortest])
        shortest = i;
    if (length <= greens->lengths[shortest])
      return;
    for (greens->count--; shortest < greens->count; shortest++) {
      greens->starts[shortest] = greens->starts[shortest + 1];
      greens->lengths[shortest] = greens->lengths[shortest + 1];
    }
  }
  int at = greens->count++;
  for (; at > 0 && greens->starts[at - 1] > start; at--) {
    greens->starts[at] = greens->starts[at - 1];
    greens->lengths[at] = greens->lengths[at - 1];
  }
  greens->starts[at] = start;
  greens->lengths[at] = length;
}

PlGreens
pl_greens_find (const PlProject *project, const PlPlan *plan, const PlTiming *timing,
                PlStation station, PlDirection direction, PlTime cycle, PlGreenKind kind)
{
  const PlSignal *signal = pl_project_signal (project, station.signal);
  int leg = station.legs[direction];
  PlWindows windows = pl_windows_of_route (project, plan, timing, station, direction);
  PlGreens greens = {0};

  if (windows.count == 0)
    return greens;
  if (windows.at[0].green >= windows.cycle)
    return (PlGreens){1, {0}, {1}};
  int host = pl_signal_host_turn (signal, leg, pl_station_turn (project, station, direction));
  PlTime adjust = kind == PL_GREEN_EFFECTIVE
                      ? pl_drivers_lost_time_adjust (pl_drivers (project->settings.drivers),
                                                     &signal->legs[leg].movements[host])
                      : 0;
  /* The start-up loss delays every green alike, so it drops out of the offsets. */
  for (int i = 0; i < windows.count; i++)
    for (PlTime again = 0; again < cycle; again += windows.cycle)
      insert_green (&greens, (windows.at[i].start + again) / (double) cycle,
                    pl_effective_green_s (&windows.at[i], windows.cycle, adjust) /
                        pl_time_seconds (cycle));
  return greens;
}
