#include "render/tables/timing-tables.h"

#include "model/control/periods.h"
#include "model/control/zones.h"
#include "model/network/listing.h"
#include "model/network/route-list.h"
#include "model/street/routes.h"
#include "model/street/titles.h"
#include "render/canvas/wording.h"
#include "timing/layout.h"
#include "timing/offsets.h"
#include "timing/orders.h"

#include <glib/gi18n-lib.h>

static const char *
left_text (const PlProject *project, const PlPlan *plan, const PlTiming *timing, int signal,
           int leg)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  PlLeftOrder order = pl_order_of_left (project, plan, timing, signal, leg);

  if (order != PL_LEFT_FIXED)
    return order == PL_LEFT_LEADS ? _ ("Leads") : _ ("Lags");
  if (pl_signal_host_turn (junction, leg, PL_TURN_LEFT) == PL_NONE)
    return "–";
  return pl_movement_phases (project, plan, signal, leg, PL_TURN_LEFT, PL_SERVICE_PROTECTED)
             ? _ ("Protected")
             : _ ("Permitted");
}

char *
pl_brief_lefts_text (const PlProject *project, const PlPlan *plan, PlStation station)
{
  const char *const words[] = {[PL_LEFT_FIXED] = "–",
                               [PL_LEFT_LEADS] = C_ ("left turn", "Lead"),
                               [PL_LEFT_LAGS] = C_ ("left turn", "Lag")};
  const PlTiming *timing = pl_project_timing_at (project, plan, station.signal);
  PlLeftOrder out =
      pl_order_of_left (project, plan, timing, station.signal, station.legs[PL_OUTBOUND]);
  PlLeftOrder in =
      pl_order_of_left (project, plan, timing, station.signal, station.legs[PL_INBOUND]);

  return out == in ? g_strdup (words[out]) : g_strdup_printf ("%s/%s", words[out], words[in]);
}

/* A table with all signals of a network, or with the stations of one route. */
typedef struct {
  PlTable *table;
  const PlProject *project;
  const PlPlan *plan;
  const PlRoute *route; /* NULL for all */
  PlPhaseSet phases;
  gboolean with_masters;
  const int *zone_numbers; /* NULL for no such column */
  gboolean with_cross_lefts;
} Sheet;

/* In a network a column does not tell the approach, so each cell does. */
static void
add_lefts (const Sheet *sheet, PlStation at)
{
  const PlProject *project = sheet->project;
  const PlTiming *timing = pl_project_timing_at (project, sheet->plan, at.signal);
  gboolean network = !pl_project_is_one_street (project);
  int pattern =
      network && pl_station_is_corner (at)
          ? PL_NONE
          : pl_order_pattern (project, sheet->plan, timing, at.signal, at.legs[PL_OUTBOUND]);

  pl_table_add_text (sheet->table, pattern == PL_NONE ? "–" : pl_pattern_name (pattern));
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    const char *order = left_text (project, sheet->plan, timing, at.signal, at.legs[direction]);
    g_autofree char *named =
        network && !g_str_equal (order, "–")
            ? g_strdup_printf ("%s: %s",
                               pl_movement_title (pl_project_signal (project, at.signal),
                                                  at.legs[direction], PL_TURN_LEFT)
                                   .text,
                               order)
            : NULL;
    pl_table_add_text (sheet->table, named ? named : order);
  }
}

/* The leads and lags of the lefts off the route; empty if none has an order. */
static char *
cross_lefts_text (const Sheet *sheet, PlStation at)
{
  const PlTiming *timing = pl_project_timing_at (sheet->project, sheet->plan, at.signal);
  GString *text = g_string_new (NULL);
  int counts[PL_LEFT_LAGS + 1] = {0};

  for (int side = PL_SIDE_RIGHT; side < PL_MAX_LEGS; side++) {
    int leg = pl_station_leg_on (at, side);
    PlLeftOrder order = pl_order_of_left (sheet->project, sheet->plan, timing, at.signal, leg);
    if (order == PL_LEFT_FIXED)
      continue;
    counts[order]++;
    g_string_append (text, text->len ? ", " : "");
    g_string_append_printf (
        text, order == PL_LEFT_LEADS ? _ ("%s leads") : _ ("%s lags"),
        pl_movement_title (pl_project_signal (sheet->project, at.signal), leg, PL_TURN_LEFT).text);
  }
  if (counts[PL_LEFT_LEADS] + counts[PL_LEFT_LAGS] == 2 && counts[PL_LEFT_LEADS] != 1)
    g_string_assign (text, counts[PL_LEFT_LEADS] ? _ ("Both lead") : _ ("Both lag"));
  return g_string_free (text, FALSE);
}

static void
add_timing_row (const Sheet *sheet, PlStation at)
{
  PlTable *table = sheet->table;
  const PlProject *project = sheet->project;
  const PlPlan *plan = sheet->plan;
  int index = pl_project_signal (project, at.signal)->controller;
  const PlPhasing *phasing = pl_plan_phasing (plan, index);
  const PlTiming *timing = pl_plan_timing (plan, index);
  g_autofree char *reference = pl_reference_text (phasing);

  pl_table_add_row (table, at.signal);
  pl_table_add_text (table, pl_signal_title (project, at.signal));
  if (sheet->route) {
    pl_table_add_number (table,
                         pl_route_position_m (project, sheet->route,
                                              pl_route_find_signal (sheet->route, at.signal)) /
                             pl_units_length_m (project->units),
                         0);
  } else {
    int home = pl_project_route_through (project, at.signal, PL_NONE);
    pl_table_add_text (
        table, home == PL_NONE ? "–" : pl_route_label (project, pl_project_route (project, home)));
  }
  if (sheet->zone_numbers)
    pl_table_add_number (table, sheet->zone_numbers[pl_zone_of (plan, index)], 0);
  pl_table_add_time (table, timing->cycle);
  pl_table_add_time_if (table, !timing->uncoordinated, pl_offset_get (plan, index));
  pl_table_add_text (table, timing->uncoordinated ? _ ("Runs free") : reference);
  if (sheet->with_masters)
    pl_table_add_text (table, pl_offset_origin_text (project, plan, index));
  add_lefts (sheet, at);
  for (int phase = 0; (phase = pl_phase_set_next (sheet->phases, phase));)
    pl_table_add_time_if (table, pl_phase_set_has (phasing->used, phase), timing->splits[phase]);
  g_autofree char *cross_lefts = cross_lefts_text (sheet, at);
  if (sheet->with_cross_lefts)
    pl_table_add_text (table, *cross_lefts ? cross_lefts : "–");
}

static void
add_timing_columns (const Sheet *sheet)
{
  PlTable *table = sheet->table;
  const char *const directions[] = {_ ("Outbound"), _ ("Inbound")};
  g_autofree char *distance =
      g_strdup_printf (_ ("Distance (%s)"), pl_units_length_name (sheet->project->units));

  pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, sheet->route ? distance : _ ("Route"), sheet->route != NULL);
  if (sheet->zone_numbers)
    pl_table_add_column (table, NULL, _ ("Zone"), TRUE);
  pl_table_add_column (table, NULL, _ ("Cycle (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Offset (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Reference"), FALSE);
  if (sheet->with_masters)
    pl_table_add_column (table, NULL, _ ("Offset counts from"), FALSE);
  pl_table_add_column (table, _ ("Left turns"), _ ("Pattern"), FALSE);
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_table_add_column (table, _ ("Left turns"),
                         pl_project_is_one_street (sheet->project)
                             ? pl_direction_label (sheet->project, direction)
                             : directions[direction],
                         FALSE);
  for (int phase = 0; (phase = pl_phase_set_next (sheet->phases, phase));)
    pl_table_add_column (table, _ ("Split of phase (s)"), pl_number_fixed (phase, 0).text, TRUE);
  /* Last, so that scripts find the others where they were. */
  if (sheet->with_cross_lefts)
    pl_table_add_column (table, NULL, _ ("Cross-street lefts"), FALSE);
}

static PlTable *
new_timing_table (const PlProject *project, const PlPlan *plan, const PlRoute *route,
                  const char *title)
{
  g_autoptr (GArray) stations =
      route ? g_array_copy (route->stations) : pl_project_list_stations (project);
  g_autofree int *zone_numbers = plan->zones->len > 1 && !pl_project_is_one_street (project)
                                     ? pl_plan_number_zones (project, plan)
                                     : NULL;
  Sheet sheet = {pl_table_new (title),      project,      plan, route, 0,
                 pl_plan_has_master (plan), zone_numbers, FALSE};

  for (guint i = 0; i < stations->len; i++) {
    PlStation at = g_array_index (stations, PlStation, i);
    g_autofree char *cross_lefts = cross_lefts_text (&sheet, at);
    sheet.phases |= pl_project_phasing_at (project, plan, at.signal)->used;
    sheet.with_cross_lefts |= *cross_lefts != '\0';
  }
  add_timing_columns (&sheet);
  for (guint i = 0; i < stations->len; i++)
    add_timing_row (&sheet, g_array_index (stations, PlStation, i));
  pl_table_match_decimals (sheet.table);
  if (!route)
    sheet.table->note = g_strdup (_ ("Each signal is listed once, with the first route through it. "
                                     "The left turns and their pattern are those of that route."));
  return sheet.table;
}

static const PlRoute *
only_route (const PlProject *project)
{
  return pl_project_is_one_street (project) ? pl_project_arterial (project) : NULL;
}

PlTable *
pl_table_of_timing (const PlProject *project, const PlPlan *plan)
{
  return new_timing_table (project, plan, only_route (project), _ ("Timing"));
}

PlTable *
pl_table_of_timing_before (const PlProject *project, const PlPlan *before)
{
  return new_timing_table (project, before, only_route (project), _ ("Timing before"));
}

PlTable *
pl_table_of_route_timing (const PlProject *project, const PlPlan *plan, int route)
{
  return new_timing_table (project, plan, pl_project_route (project, route), _ ("Timing"));
}

PlTable *
pl_table_of_controllers (const PlProject *project, const PlPlan *plan)
{
  g_autoptr (GArray) stations = pl_project_list_stations (project);
  PlTable *table = pl_table_new (_ ("Controllers"));
  const char *const titles[] = {_ ("Signal"), _ ("Controller"), _ ("Offset counts from"),
                                _ ("Control"), _ ("Force-offs")};
  g_autofree int *zone_numbers =
      pl_project_is_one_street (project) ? NULL : pl_plan_number_zones (project, plan);

  for (gsize column = 0; column < G_N_ELEMENTS (titles); column++)
    pl_table_add_column (table, NULL, titles[column], FALSE);
  if (zone_numbers)
    pl_table_add_column (table, NULL, _ ("Zone"), TRUE);
  for (guint i = 0; i < stations->len; i++) {
    int signal = g_array_index (stations, PlStation, i).signal;
    int index = pl_project_signal (project, signal)->controller;
    const PlPhasing *phasing = pl_plan_phasing (plan, index);
    g_autofree char *force_offs = pl_force_offs_text (phasing, pl_plan_timing (plan, index));
    pl_table_add_row (table, signal);
    pl_table_add_text (table, pl_signal_title (project, signal));
    pl_table_add_text (table, pl_project_controller (project, index)->id);
    pl_table_add_text (table, pl_offset_origin_text (project, plan, index));
    pl_table_add_text (table, pl_control_text (phasing));
    pl_table_add_text (table, force_offs);
    if (zone_numbers)
      pl_table_add_number (table, zone_numbers[pl_zone_of (plan, index)], 0);
  }
  return table;
}

static char *
days_text (guint days)
{
  GString *text = g_string_new (NULL);

  for (int day = 0; day < 7; day++)
    if (days & (1U << day))
      g_string_append_printf (text, "%s%s", text->len ? ", " : "", pl_day_title (day));
  return g_string_free (text, FALSE);
}

PlTable *
pl_table_of_schedule (const PlProject *project)
{
  PlTable *table = pl_table_new (_ ("Schedule"));

  pl_table_add_column (table, NULL, _ ("Period"), FALSE);
  pl_table_add_column (table, NULL, _ ("Days"), FALSE);
  pl_table_add_column (table, NULL, C_ ("time of day", "From"), TRUE);
  pl_table_add_column (table, NULL, C_ ("time of day", "Until"), TRUE);
  for (int index = 0; index < (int) project->periods->len; index++) {
    const PlPeriod *period = pl_project_period (project, index);
    for (int i = 0; i < period->schedule.count; i++) {
      const PlSpan *span = &period->schedule.at[i];
      g_autofree char *days = days_text (span->days);
      pl_table_add_row (table, PL_NONE);
      pl_table_add_text (table, period->name);
      pl_table_add_text (table, days);
      pl_table_add_text (table, pl_minute_text (span->start_minute).text);
      pl_table_add_text (table, pl_minute_text (span->end_minute).text);
    }
  }
  table->note = pl_periods_describe_overlap (project);
  return table;
}
