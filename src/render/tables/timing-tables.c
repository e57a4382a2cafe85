#include "render/tables/timing-tables.h"

#include "model/control/zones.h"
#include "model/periods.h"
#include "model/street/routes.h"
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

static void
add_timing_row (PlTable *table, const PlProject *project, const PlPlan *plan, const PlRoute *route,
                int station, PlPhaseSet phases)
{
  PlStation at = pl_route_station (route, station);
  int signal = at.signal;
  int index = pl_project_signal (project, signal)->controller;
  const PlPhasing *phasing = pl_plan_phasing (plan, index);
  const PlTiming *timing = pl_plan_timing (plan, index);
  int pattern = pl_order_pattern (project, plan, timing, signal, at.legs[PL_OUTBOUND]);
  g_autofree char *reference = pl_reference_text (phasing);

  pl_table_add_row (table, signal);
  pl_table_add_text (table, pl_signal_title (project, signal));
  pl_table_add_number (
      table, pl_route_position_m (project, route, station) / pl_units_length_m (project->units), 0);
  pl_table_add_time (table, timing->cycle);
  pl_table_add_time_if (table, !timing->uncoordinated, pl_offset_get (plan, index));
  pl_table_add_text (table, timing->uncoordinated ? _ ("Runs free") : reference);
  if (pl_plan_has_master (plan))
    pl_table_add_text (table, pl_offset_origin_text (project, plan, index));
  pl_table_add_text (table, pattern == PL_NONE ? "–" : pl_pattern_name (pattern));
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_table_add_text (table, left_text (project, plan, timing, signal, at.legs[direction]));
  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    pl_table_add_time_if (table, pl_phase_set_has (phasing->used, phase), timing->splits[phase]);
}

static PlTable *
new_timing_table (const PlProject *project, const PlPlan *plan, const char *title)
{
  const PlRoute *route = pl_project_arterial (project);
  PlTable *table = pl_table_new (title);
  g_autofree char *distance =
      g_strdup_printf (_ ("Distance (%s)"), pl_units_length_name (project->units));
  PlPhaseSet phases = 0;

  for (int controller = 0; controller < pl_project_n_controllers (project); controller++)
    phases |= pl_plan_phasing (plan, controller)->used;
  pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, distance, TRUE);
  pl_table_add_column (table, NULL, _ ("Cycle (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Offset (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Reference"), FALSE);
  if (pl_plan_has_master (plan))
    pl_table_add_column (table, NULL, _ ("Offset counts from"), FALSE);
  pl_table_add_column (table, _ ("Left turns"), _ ("Pattern"), FALSE);
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_table_add_column (table, _ ("Left turns"), pl_direction_label (project, direction), FALSE);
  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    pl_table_add_column (table, _ ("Split of phase (s)"), pl_number_fixed (phase, 0).text, TRUE);
  for (int station = 0; station < pl_route_n_stations (route); station++)
    add_timing_row (table, project, plan, route, station, phases);
  pl_table_match_decimals (table);
  return table;
}

PlTable *
pl_table_of_timing (const PlProject *project, const PlPlan *plan)
{
  return new_timing_table (project, plan, _ ("Timing"));
}

PlTable *
pl_table_of_timing_before (const PlProject *project, const PlPlan *before)
{
  return new_timing_table (project, before, _ ("Timing before"));
}

PlTable *
pl_table_of_controllers (const PlProject *project, const PlPlan *plan)
{
  const PlRoute *route = pl_project_arterial (project);
  PlTable *table = pl_table_new (_ ("Controllers"));
  const char *const titles[] = {_ ("Signal"), _ ("Controller"), _ ("Offset counts from"),
                                _ ("Control"), _ ("Force-offs")};

  for (gsize column = 0; column < G_N_ELEMENTS (titles); column++)
    pl_table_add_column (table, NULL, titles[column], FALSE);
  for (int station = 0; station < pl_route_n_stations (route); station++) {
    int signal = pl_route_station (route, station).signal;
    int index = pl_project_signal (project, signal)->controller;
    const PlPhasing *phasing = pl_plan_phasing (plan, index);
    g_autofree char *force_offs = pl_force_offs_text (phasing, pl_plan_timing (plan, index));
    pl_table_add_row (table, signal);
    pl_table_add_text (table, pl_signal_title (project, signal));
    pl_table_add_text (table, pl_project_controller (project, index)->id);
    pl_table_add_text (table, pl_offset_origin_text (project, plan, index));
    pl_table_add_text (table, pl_control_text (phasing));
    pl_table_add_text (table, force_offs);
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
