#include "optimize/cuts.h"

#include "model/control/zones.h"
#include "model/street/routes.h"
#include "timing/minimums.h"
#include "timing/splits.h"

#include <glib/gi18n-lib.h>

/* After this long a platoon has spread too far to be worth a common cycle. */
#define FAR_APART_S 90.0
/* Before this, queues and platoons tie two signals together whatever cycles they would like. */
#define CLOSE_S 25.0
#define COMFORTABLE_SATURATION 0.9
#define WORTHWHILE_DIFFERENCE (25 * PL_SECOND)
#define SMALLEST_ZONE 2
#define CYCLE_STEP (5 * PL_SECOND)

/* The shortest cycle on which a controller is comfortable, within the project's range. */
static PlTime
wanted_cycle (const PlProject *project, const PlPlan *plan, int controller)
{
  PlTiming timing = *pl_plan_timing (plan, controller);
  PlSplitRules rules = pl_split_rules (project, plan, controller, &timing, NULL);
  g_autoptr (PlLoads) loads = pl_loads_new (project, plan, controller, &timing);
  PlTime shortest =
      MAX (pl_controller_min_cycle (project, plan, controller), project->settings.cycle_min);

  for (timing.cycle = shortest; timing.cycle < project->settings.cycle_max;
       timing.cycle += CYCLE_STEP)
    if (pl_splits_equalize (&rules, loads, &timing) &&
        pl_loads_saturation (loads, &timing) <= COMFORTABLE_SATURATION)
      return timing.cycle;
  return MAX (shortest, project->settings.cycle_max);
}

static PlTime
longest_of (const PlTime *wanted, int first, int end)
{
  PlTime longest = 0;

  for (int station = first; station < end; station++)
    longest = MAX (longest, wanted[station]);
  return longest;
}

/* The station in [@first, @end) before which a cut frees the most signals from the most cycle. */
static int
find_cut (const PlProject *project, const PlRoute *route, const PlTime *wanted, int first, int end)
{
  double most = 0;
  int best = PL_NONE;

  for (int cut = first + SMALLEST_ZONE; cut <= end - SMALLEST_ZONE; cut++) {
    PlTime before = longest_of (wanted, first, cut), after = longest_of (wanted, cut, end);
    double travel_s = pl_route_travel_s (project, route, cut - 1, PL_OUTBOUND);
    double worth =
        travel_s * (ABS (before - after) + 1) * (before < after ? cut - first : end - cut);
    if (worth > most && pl_route_can_cut_before (project, route, cut) &&
        (travel_s >= FAR_APART_S ||
         (travel_s >= CLOSE_S && ABS (before - after) >= WORTHWHILE_DIFFERENCE))) {
      most = worth;
      best = cut;
    }
  }
  return best;
}

static const PlSignal *
signal_at (const PlProject *project, const PlRoute *route, int station)
{
  return pl_project_signal (project, pl_route_station (route, station).signal);
}

static char *
explain_cut (const PlProject *project, const PlRoute *route, int station, PlTime before,
             PlTime after)
{
  const char *name = signal_at (project, route, station)->name;
  const char *previous = signal_at (project, route, station - 1)->name;

  if (ABS (before - after) < WORTHWHILE_DIFFERENCE)
    return g_strdup_printf (_ ("Platoons break up in the %.0f s from %s to %s"),
                            pl_route_travel_s (project, route, station - 1, PL_OUTBOUND), previous,
                            name);
  return g_strdup_printf (
      _ ("The signals up to %s need a cycle of about %s s, and those from %s on about %s s"),
      previous, pl_time_text (before).text, name, pl_time_text (after).text);
}

static void
clear_cut (gpointer cut)
{
  g_free (((PlCut *) cut)->reason);
}

GArray *
pl_cuts_suggest (const PlProject *project, const PlPlan *plan, const PlRoute *route)
{
  int n_stations = pl_route_n_stations (route);
  GArray *cuts = g_array_new (FALSE, FALSE, sizeof (PlCut));
  g_autofree PlTime *wanted = g_new0 (PlTime, n_stations + 1);

  g_array_set_clear_func (cuts, clear_cut);
  for (int station = 0; station < n_stations; station++)
    wanted[station] = wanted_cycle (project, plan, signal_at (project, route, station)->controller);
  /* Each zone in turn is cut for as long as that pays. */
  for (guint zone = 0; zone <= cuts->len;) {
    int first = zone > 0 ? g_array_index (cuts, PlCut, zone - 1).station : 0;
    int end = zone < cuts->len ? g_array_index (cuts, PlCut, zone).station : n_stations;
    PlCut cut = {find_cut (project, route, wanted, first, end), NULL};
    if (cut.station == PL_NONE) {
      zone++;
      continue;
    }
    cut.reason = explain_cut (project, route, cut.station, longest_of (wanted, first, cut.station),
                              longest_of (wanted, cut.station, end));
    g_array_insert_val (cuts, zone, cut);
  }
  return cuts;
}
