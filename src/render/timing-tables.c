#include "render/timing-tables.h"

#include "render/wording.h"
#include "timing/layout.h"
#include "timing/offsets.h"
#include "timing/orders.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
add_dash (PlTable *table)
{
  pl_table_add_number (table, NAN, 0);
}

static void
add_time_if_any (PlTable *table, PlTime time)
{
  if (time > 0)
    pl_table_add_time (table, time);
  else
    add_dash (table);
}

static const char *
left_text (const PlProject *project, const PlTiming *timing, int signal, int leg)
{
  const PlSignal *junction = pl_project_signal (project, signal);
  PlLeftOrder order = pl_order_of_left (project, timing, signal, leg);

  if (order != PL_LEFT_FIXED)
    return order == PL_LEFT_LEADS ? _ ("Leads") : _ ("Lags");
  if (pl_signal_host_turn (junction, leg, PL_TURN_LEFT) == PL_NONE)
    return "–";
  return junction->legs[leg].movements[PL_TURN_LEFT].protected_phases ? _ ("Protected")
                                                                      : _ ("Permitted");
}

static void
add_timing_row (PlTable *table, const PlProject *project, const PlPlan *plan, int signal,
                PlPhaseSet phases)
{
  int index = pl_project_signal (project, signal)->controller;
  const PlController *controller = pl_project_controller (project, index);
  const PlTiming *timing = pl_plan_timing (plan, index);
  int pattern = pl_order_pattern (project, timing, signal);
  g_autofree char *reference = pl_reference_text (controller);

  pl_table_add_row (table, signal);
  pl_table_add_text (table, pl_signal_title (project, signal));
  pl_table_add_number (
      table, pl_project_position_m (project, signal) / pl_units_length_m (project->units), 0);
  pl_table_add_time (table, timing->cycle);
  if (timing->uncoordinated)
    add_dash (table);
  else
    pl_table_add_time (table, pl_offset_get (project, plan, index));
  pl_table_add_text (table, timing->uncoordinated ? _ ("Runs free") : reference);
  pl_table_add_text (table, pattern == PL_NONE ? "–" : pl_pattern_name (pattern));
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_table_add_text (table, left_text (project, timing, signal, direction));
  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    add_time_if_any (table, pl_phase_set_has (controller->used, phase) ? timing->splits[phase] : 0);
}

PlTable *
pl_table_of_timing (const PlProject *project, const PlPlan *plan)
{
  PlTable *table = pl_table_new (_ ("Timing"));
  g_autofree char *distance =
      g_strdup_printf (_ ("Distance (%s)"), pl_units_length_name (project->units));
  PlPhaseSet phases = 0;

  for (int controller = 0; controller < pl_project_n_controllers (project); controller++)
    phases |= pl_project_controller (project, controller)->used;
  pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, distance, TRUE);
  pl_table_add_column (table, NULL, _ ("Cycle (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Offset (s)"), TRUE);
  pl_table_add_column (table, NULL, _ ("Reference"), FALSE);
  pl_table_add_column (table, _ ("Left turns"), _ ("Pattern"), FALSE);
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
    pl_table_add_column (table, _ ("Left turns"), pl_direction_label (project, direction), FALSE);
  for (int phase = 0; (phase = pl_phase_set_next (phases, phase));)
    pl_table_add_column (table, _ ("Split of phase (s)"), pl_number_fixed (phase, 0).text, TRUE);
  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    add_timing_row (table, project, plan, signal, phases);
  return table;
}

static void
append_movements (GString *text, const PlSignal *signal, int phase)
{
  gsize start = text->len;

  for (int permitted = 0; permitted <= 1; permitted++)
    for (int leg = 0; leg < PL_MAX_LEGS; leg++)
      for (int turn = 0; turn < PL_N_TURNS; turn++) {
        if (pl_signal_host_turn (signal, leg, turn) == PL_NONE)
          continue;
        const PlMovement *movement = pl_signal_ruling_movement (signal, leg, turn);
        gboolean is_protected = pl_phase_set_has (movement->protected_phases, phase);
        if (permitted ? !is_protected && pl_phase_set_has (movement->permitted_phases, phase)
                      : is_protected)
          g_string_append_printf (text, permitted ? "%s(%s)" : "%s%s", text->len > start ? " " : "",
                                  pl_signal_movement_name (signal, leg, turn).text);
      }
}

static char *
movements_text (const PlProject *project, int index, int phase)
{
  const PlController *controller = pl_project_controller (project, index);
  GString *text = g_string_new (NULL);
  gboolean any = FALSE, first = TRUE;

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    if (pl_project_signal (project, signal)->controller != index)
      continue;
    if (!first)
      g_string_append (text, " / ");
    gsize before = text->len;
    append_movements (text, pl_project_signal (project, signal), phase);
    any |= text->len > before;
    if (text->len == before)
      g_string_append (text, "–");
    first = FALSE;
  }
  if (!any && pl_phase_set_has (controller->pedestrian_phases, phase))
    g_string_assign (text, _ ("Pedestrians"));
  else if (!any && pl_phase_set_has (controller->hold_phases, phase))
    g_string_assign (text, _ ("All held"));
  return g_string_free (text, FALSE);
}

static const char *
recall_text (PlRecall recall)
{
  static const char *const titles[] = {
      [PL_RECALL_NONE] = NC_ ("recall", "None"),
      [PL_RECALL_MINIMUM] = NC_ ("recall", "Minimum"),
      [PL_RECALL_PEDESTRIAN] = NC_ ("recall", "Pedestrian"),
      [PL_RECALL_MAXIMUM] = NC_ ("recall", "Maximum"),
      [PL_RECALL_REST_IN_WALK] = NC_ ("recall", "Rest in walk"),
  };

  return g_dpgettext2 (GETTEXT_PACKAGE, "recall", titles[recall]);
}

static PlTable *
new_phase_table (const char *title, gboolean with_signals)
{
  PlTable *table = pl_table_new (title);

  if (with_signals)
    pl_table_add_column (table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (table, NULL, _ ("Phase"), TRUE);
  pl_table_add_column (table, NULL, _ ("Movements"), FALSE);
  pl_table_add_column (table, NULL, _ ("Ring"), TRUE);
  pl_table_add_column (table, _ ("Split"), _ ("s"), TRUE);
  pl_table_add_column (table, _ ("Split"), "%", TRUE);
  pl_table_add_column (table, _ ("Vehicles (s)"), _ ("Min. green"), TRUE);
  pl_table_add_column (table, _ ("Vehicles (s)"), _ ("Green"), TRUE);
  pl_table_add_column (table, _ ("Vehicles (s)"), _ ("Yellow"), TRUE);
  pl_table_add_column (table, _ ("Vehicles (s)"), _ ("All-red"), TRUE);
  pl_table_add_column (table, _ ("Pedestrians (s)"), _ ("Lead"), TRUE);
  pl_table_add_column (table, _ ("Pedestrians (s)"), _ ("Walk"), TRUE);
  pl_table_add_column (table, _ ("Pedestrians (s)"), _ ("Clear"), TRUE);
  pl_table_add_column (table, _ ("Local time (s)"), _ ("Start"), TRUE);
  pl_table_add_column (table, _ ("Local time (s)"), _ ("Force-off"), TRUE);
  pl_table_add_column (table, NULL, _ ("Recall"), FALSE);
  table->note = g_strdup (_ ("Movements in parentheses must yield. Local time counts from the "
                             "offset’s reference point; the force-off is the start of yellow."));
  return table;
}

static void
add_phase_rows (PlTable *table, const PlProject *project, const PlPlan *plan, int index,
                gboolean with_signals)
{
  const PlController *controller = pl_project_controller (project, index);
  const PlTiming *timing = pl_plan_timing (plan, index);
  int signal = pl_project_first_signal (project, index);
  PlTime zero = pl_offset_reference_point (controller, timing);
  PlLayout layout;

  pl_layout_compute (controller, timing, &layout);
  for (int number = 0; (number = pl_phase_set_next (controller->used, number));) {
    const PlPhase *phase = &controller->phases[number];
    PlTime clearance = phase->yellow + phase->all_red;
    g_autofree char *movements = movements_text (project, index, number);
    pl_table_add_row (table, signal);
    if (with_signals)
      pl_table_add_text (table, pl_signal_title (project, signal));
    pl_table_add_number (table, number, 0);
    pl_table_add_text (table, movements);
    pl_table_add_number (table, phase->ring, 0);
    pl_table_add_time (table, timing->splits[number]);
    pl_table_add_number (table, 100.0 * timing->splits[number] / timing->cycle, 1);
    pl_table_add_time (table, phase->min_green);
    pl_table_add_time (table, MAX (0, timing->splits[number] - clearance - phase->ped_lead));
    pl_table_add_number (table, pl_time_seconds (phase->yellow), 1);
    pl_table_add_number (table, pl_time_seconds (phase->all_red), 1);
    add_time_if_any (table, phase->ped_lead);
    add_time_if_any (table, phase->walk);
    add_time_if_any (table, phase->ped_clear);
    pl_table_add_time (table, pl_time_wrap (layout.starts[number] - zero, timing->cycle));
    pl_table_add_time (table, pl_time_wrap (layout.ends[number] - clearance - zero, timing->cycle));
    pl_table_add_text (table, recall_text (phase->recall));
  }
}

PlTable *
pl_table_of_phases (const PlProject *project, const PlPlan *plan, int controller)
{
  g_autoptr (GString) title = g_string_new (NULL);

  for (int signal = 0; signal < pl_project_n_signals (project); signal++)
    if (pl_project_signal (project, signal)->controller == controller)
      g_string_append_printf (title, "%s%s", title->len ? " / " : "",
                              pl_signal_title (project, signal));
  PlTable *table = new_phase_table (title->str, FALSE);
  add_phase_rows (table, project, plan, controller, FALSE);
  return table;
}

PlTable *
pl_table_of_all_phases (const PlProject *project, const PlPlan *plan)
{
  PlTable *table = new_phase_table (_ ("Phases"), TRUE);

  for (int signal = 0; signal < pl_project_n_signals (project); signal++) {
    int controller = pl_project_signal (project, signal)->controller;
    if (pl_project_first_signal (project, controller) == signal)
      add_phase_rows (table, project, plan, controller, TRUE);
  }
  return table;
}

static char *
days_text (guint days)
{
  GString *text = g_string_new (NULL);

  for (int day = 0; day < 7; day++) {
    /* The first of January 2024 was a Monday. */
    g_autoptr (GDateTime) date = g_date_time_new_utc (2024, 1, 1 + day, 0, 0, 0);
    g_autofree char *name = g_date_time_format (date, "%a");
    if (days & (1U << day))
      g_string_append_printf (text, "%s%s", text->len ? ", " : "", name);
  }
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
  for (int index = 0; index < (int) project->volume_sets->len; index++) {
    const PlVolumeSet *period = pl_project_volume_set (project, index);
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
  return table;
}
