#include "model/control/zones.h"

#include "model/street/links.h"

static PlZone *
zone_at (const PlPlan *plan, int controller)
{
  return &g_array_index (plan->zones, PlZone, pl_zone_of (plan, controller));
}

int
pl_zone_master (const PlPlan *plan, int controller)
{
  return zone_at (plan, controller)->master;
}

gboolean
pl_plan_has_master (const PlPlan *plan)
{
  for (guint zone = 0; zone < plan->zones->len; zone++)
    if (g_array_index (plan->zones, PlZone, zone).master != PL_NONE)
      return TRUE;
  return FALSE;
}

void
pl_zone_set_master (PlPlan *plan, int controller, gboolean is_master)
{
  if (is_master || pl_is_master (plan, controller))
    zone_at (plan, controller)->master = is_master ? controller : PL_NONE;
}

void
pl_zones_assign (PlPlan *plan, const int *zone_of)
{
  int count = (int) plan->zone_of->len;
  g_autofree int *numbers = g_new0 (int, count + plan->zones->len + 1); /* from 1, once met */
  GArray *zones = g_array_new (FALSE, FALSE, sizeof (PlZone));

  for (int controller = 0; controller < count; controller++) {
    int *number = &numbers[zone_of[controller]];
    if (!*number)
      *number = (int) g_array_append_vals (zones, &(PlZone){.master = PL_NONE}, 1)->len;
    PlZone *zone = &g_array_index (zones, PlZone, *number - 1);
    if (zone->master == PL_NONE && pl_is_master (plan, controller))
      zone->master = controller;
    g_array_index (plan->zone_of, int, controller) = *number - 1;
  }
  g_array_unref (plan->zones);
  plan->zones = zones;
}

gboolean
pl_zones_equal (const PlPlan *a, const PlPlan *b)
{
  gboolean same = a->zone_of->len == b->zone_of->len;

  for (int controller = 0; same && controller < (int) a->zone_of->len; controller++)
    same = pl_zone_of (a, controller) == pl_zone_of (b, controller) &&
           pl_zone_master (a, controller) == pl_zone_master (b, controller);
  return same;
}

void
pl_zones_add_controller (PlPlan *plan, int beside)
{
  int zone = beside == PL_NONE ? 0 : pl_zone_of (plan, beside);

  if (plan->zones->len == 0)
    g_array_append_vals (plan->zones, &(PlZone){.master = PL_NONE}, 1);
  g_array_append_val (plan->zone_of, zone);
}

void
pl_zones_remove_controller (PlPlan *plan, int controller)
{
  pl_zone_set_master (plan, controller, FALSE);
  for (guint zone = 0; zone < plan->zones->len; zone++)
    if (g_array_index (plan->zones, PlZone, zone).master > controller)
      g_array_index (plan->zones, PlZone, zone).master--;
  g_array_remove_index (plan->zone_of, controller);
  pl_zones_assign (plan, (const int *) plan->zone_of->data);
}

static int
controller_at (const PlProject *project, const PlRoute *route, int station)
{
  return pl_project_signal (project, pl_route_station (route, station).signal)->controller;
}

gboolean
pl_route_can_cut_before (const PlProject *project, const PlRoute *route, int station)
{
  g_autofree gboolean *runs_earlier = g_new0 (gboolean, pl_project_n_controllers (project));

  for (int earlier = 0; earlier < station; earlier++)
    runs_earlier[controller_at (project, route, earlier)] = TRUE;
  for (int later = station; later < pl_route_n_stations (route); later++)
    if (runs_earlier[controller_at (project, route, later)])
      return FALSE;
  return station > 0;
}

static int
zone_at_station (const PlProject *project, const PlPlan *plan, const PlRoute *route, int station)
{
  return pl_zone_of (plan, controller_at (project, route, station));
}

gboolean
pl_route_is_cut_before (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                        int station)
{
  return station > 0 &&
         zone_at_station (project, plan, route, station) !=
             zone_at_station (project, plan, route, station - 1) &&
         pl_route_can_cut_before (project, route, station);
}

static void
change_cut (const PlProject *project, PlPlan *plan, const PlRoute *route, int station, gboolean cut)
{
  g_autofree int *zone_of = g_memdup2 (plan->zone_of->data, plan->zone_of->len * sizeof (int));
  int zone = zone_at_station (project, plan, route, station);

  for (int later = station; cut && later < pl_route_n_stations (route) &&
                            zone_at_station (project, plan, route, later) == zone;
       later++)
    zone_of[controller_at (project, route, later)] = (int) plan->zones->len;
  for (int controller = 0; !cut && controller < pl_plan_n_controllers (plan); controller++)
    if (zone_of[controller] == zone)
      zone_of[controller] = zone_at_station (project, plan, route, station - 1);
  pl_zones_assign (plan, zone_of);
}

void
pl_route_set_cut_before (const PlProject *project, PlPlan *plan, const PlRoute *route, int station,
                         gboolean cut)
{
  if (pl_route_can_cut_before (project, route, station) &&
      !cut != !pl_route_is_cut_before (project, plan, route, station))
    change_cut (project, plan, route, station, cut);
}

int
pl_route_find_parted_controller (const PlProject *project, const PlPlan *plan, const PlRoute *route)
{
  for (int station = 1; station < pl_route_n_stations (route); station++)
    if (zone_at_station (project, plan, route, station) !=
            zone_at_station (project, plan, route, station - 1) &&
        !pl_route_can_cut_before (project, route, station))
      return station;
  return PL_NONE;
}

void
pl_route_join_parted_zones (const PlProject *project, PlPlan *plan, const PlRoute *route)
{
  for (int station; (station = pl_route_find_parted_controller (project, plan, route)) != PL_NONE;)
    change_cut (project, plan, route, station, FALSE);
}

gboolean
pl_stays_free (const PlProject *project, const PlPlan *plan, int signal)
{
  const PlTiming *timing = pl_project_timing_at (project, plan, signal);

  return timing->uncoordinated && timing->locks == PL_KEEP_ALL;
}

static gboolean
starts_section (const PlProject *project, const PlPlan *plan, const PlRoute *route, int station)
{
  if (station == 0)
    return TRUE;
  if (pl_stays_free (project, plan, pl_route_station (route, station - 1).signal) ||
      pl_stays_free (project, plan, pl_route_station (route, station).signal))
    return pl_route_can_cut_before (project, route, station);
  return pl_route_is_cut_before (project, plan, route, station);
}

int
pl_section_first (const PlProject *project, const PlPlan *plan, const PlRoute *route, int station)
{
  while (!starts_section (project, plan, route, station))
    station--;
  return station;
}

int
pl_section_end (const PlProject *project, const PlPlan *plan, const PlRoute *route, int station)
{
  int end = station + 1;

  while (end < pl_route_n_stations (route) && !starts_section (project, plan, route, end))
    end++;
  return end;
}

/* Follows the links from @start through its zone, and marks the signals that it has @reached. */
static PlTime
explore_section (const PlProject *project, const PlPlan *plan, int start, int left_out,
                 gboolean *reached)
{
  int own = pl_project_signal (project, start)->controller;
  g_autofree gboolean *counted = g_new0 (gboolean, pl_project_n_controllers (project));
  g_autofree int *queue = g_new (int, pl_project_n_signals (project));
  g_autoptr (GArray) timings = g_array_new (FALSE, FALSE, sizeof (PlTiming));

  queue[0] = start;
  reached[start] = TRUE;
  for (int done = 0, queued = 1; done < queued; done++) {
    int controller = pl_project_signal (project, queue[done])->controller;
    if (controller != left_out && !counted[controller])
      g_array_append_vals (timings, pl_plan_timing (plan, controller), 1);
    counted[controller] = TRUE;
    for (int leg = 0; leg < PL_MAX_LEGS; leg++) {
      int next = pl_project_neighbor (project, queue[done], leg);
      if (next == PL_NONE || reached[next])
        continue;
      int other = pl_project_signal (project, next)->controller;
      if (pl_zone_of (plan, other) == pl_zone_of (plan, own) &&
          (other == own || !pl_stays_free (project, plan, next)))
        reached[queue[queued++] = next] = TRUE;
    }
  }
  return pl_timings_common_cycle (timings);
}

PlTime
pl_section_cycle (const PlProject *project, const PlPlan *plan, int signal, int left_out)
{
  if (pl_project_n_signals (project) == 0)
    return 0;
  g_autofree gboolean *reached = g_new0 (gboolean, pl_project_n_signals (project));

  return explore_section (project, plan, signal, left_out, reached);
}

/* Returns how many sections there are. */
static int
survey_sections (const PlProject *project, const PlPlan *plan, PlCycleRange *range)
{
  g_autofree gboolean *reached = g_new0 (gboolean, pl_project_n_signals (project));
  int count = 0;

  *range = (PlCycleRange){PL_MAX_CYCLE, 0};
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (!reached[signal] && !pl_stays_free (project, plan, signal)) {
      PlTime cycle = explore_section (project, plan, signal, PL_NONE, reached);
      *range = (PlCycleRange){MIN (range->least, cycle), MAX (range->most, cycle)};
      count++;
    }
  return count;
}

gboolean
pl_plan_has_sections (const PlProject *project, const PlPlan *plan)
{
  PlCycleRange unused;

  return survey_sections (project, plan, &unused) > 1;
}

PlCycleRange
pl_plan_cycles (const PlProject *project, const PlPlan *plan)
{
  PlCycleRange range;

  if (survey_sections (project, plan, &range) == 0)
    range.least = range.most = pl_plan_common_cycle (plan);
  return range;
}

PlText
pl_plan_cycle_text (const PlProject *project, const PlPlan *plan)
{
  PlCycleRange range = pl_plan_cycles (project, plan);
  PlText text;

  if (range.least == range.most)
    return pl_time_text (range.most);
  g_snprintf (text.text, sizeof text.text, "%s–%s", pl_time_text (range.least).text,
              pl_time_text (range.most).text);
  return text;
}
