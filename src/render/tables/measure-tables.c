#include "render/tables/measure-tables.h"

#include "model/control/zones.h"
#include "model/network/listing.h"
#include "model/street/arterial.h"
#include "model/street/routes.h"
#include "model/street/titles.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

/* The least changes that are marked at one signal. */
#define LEAST_LOCAL_SHARE 0.05
#define LEAST_DELAY_S 3.0
#define LEAST_STOPS 0.1
#define LEAST_QUEUE_M 15.0
/* A v/c that stays under this has room to spare either way. */
#define BUSY_V_C 0.8

static gboolean
has_pedestrians (const PlBeforeAfter *pair)
{
  return pl_before_after_earlier (pair)->pedestrians.flow_per_h > 0 ||
         pair->after_evaluation->pedestrians.flow_per_h > 0;
}

static void
add_measure_columns (const PlPairedTable *builder)
{
  g_autofree char *queue =
      g_strdup_printf (_ ("Queue (%s)"), pl_units_length_name (builder->project->units));

  pl_table_add_column (builder->table, NULL, _ ("Flow (veh/h)"), TRUE);
  pl_paired_add_column (builder, _ ("v/c"));
  pl_paired_add_column (builder, _ ("Delay (s)"));
  pl_paired_add_column (builder, _ ("LOS"));
  pl_paired_add_column (builder, _ ("Stops"));
  pl_paired_add_column (builder, queue);
  pl_paired_add_column (builder, _ ("On green (%)"));
  builder->table->note = g_strdup (_ (
      "Flow is the peak rate. Delay and stops are per vehicle. Queue is the 95th-percentile back "
      "of queue. Where a row covers several lane groups, v/c and queue are those of the worst."));
}

/* One signal's figures scatter more than a street's, so a change under @least is not marked. */
static PlChange
add_local_figures (const PlPairedTable *builder, double before, double after, int decimals,
                   PlSense sense, double least)
{
  PlCell *cell = pl_paired_add_figures (builder, before, after, decimals, sense);

  if (fabs (after - before) < fmax (least, LEAST_LOCAL_SHARE * before))
    cell->change = PL_CHANGE_NONE;
  return cell->change;
}

static void
add_measures (const PlPairedTable *builder, const PlMeasures *before, const PlMeasures *after)
{
  double unit_m = pl_units_length_m (builder->project->units);

  pl_table_add_number (builder->table, after->flow_vph, 0);
  add_local_figures (builder, before->v_c, after->v_c, 2, PL_LESS_IS_BETTER,
                     fmax (before->v_c, after->v_c) < BUSY_V_C ? INFINITY : 0);
  PlChange change = add_local_figures (builder, before->delay_s, after->delay_s, 1,
                                       PL_LESS_IS_BETTER, LEAST_DELAY_S);
  pl_paired_add_grades (builder, before->los, after->los, change);
  add_local_figures (builder, before->stops, after->stops, 2, PL_LESS_IS_BETTER, LEAST_STOPS);
  add_local_figures (builder, before->queue_m / unit_m, after->queue_m / unit_m, 0,
                     PL_LESS_IS_BETTER, LEAST_QUEUE_M / unit_m);
  add_local_figures (builder, 100 * before->arrivals_on_green, 100 * after->arrivals_on_green, 0,
                     PL_MORE_IS_BETTER, 100 * LEAST_STOPS);
}

double
pl_shown_band_s (const PlEvaluation *evaluation, PlDirection direction)
{
  return evaluation && evaluation->bands[direction].coordinated
             ? evaluation->bands[direction].width_s
             : NAN;
}

static void
add_street_row (const PlPairedTable *builder, const char *title, double before, double after,
                int decimals, PlSense sense)
{
  pl_table_add_row (builder->table, PL_NONE);
  pl_table_add_text (builder->table, title);
  const PlCell *later = pl_paired_add_figures (builder, before, after, decimals, sense);
  if (!builder->paired)
    return;
  PlChange change = later->change;
  gboolean same = g_str_equal (later[-1].text, later->text);
  double percent = before > 0 ? 100 * (after - before) / before : NAN;
  PlCell *cell = pl_table_add_number (builder->table, same ? 0 * percent : percent, 1);
  if (change != PL_CHANGE_NONE && isfinite (percent))
    pl_cell_mark_change (cell, after > before, sense);
}

void
pl_table_add_cycle (PlTable *table, const PlProject *project, const PlPlan *plan)
{
  PlCycleRange range = plan ? pl_plan_cycles (project, plan) : (PlCycleRange){0};

  if (range.least == range.most)
    pl_table_add_time_if (table, plan != NULL, range.most);
  else
    pl_table_add_text (table, pl_plan_cycle_text (project, plan).text);
}

static void
add_cycle_row (const PlPairedTable *builder, const PlPlan *before, const PlPlan *after)
{
  const char *title = _ ("Cycle (s)");
  PlCycleRange was = pl_plan_cycles (builder->project, before);
  PlCycleRange is = pl_plan_cycles (builder->project, after);

  if (was.least == was.most && is.least == is.most) {
    add_street_row (builder, title, pl_time_seconds (was.most), pl_time_seconds (is.most), 1,
                    PL_NEITHER_IS_BETTER);
    return;
  }
  pl_table_add_row (builder->table, PL_NONE);
  pl_table_add_text (builder->table, title);
  if (builder->paired)
    pl_table_add_cycle (builder->table, builder->project, before);
  pl_table_add_cycle (builder->table, builder->project, after);
  if (builder->paired)
    pl_table_add_number (builder->table, NAN, 1);
}

static void
add_direction_rows (const PlPairedTable *builder, const PlEvaluation *before,
                    const PlEvaluation *after)
{
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    g_autofree char *title = g_strdup_printf (_ ("%s travel time (s)"),
                                              pl_direction_label (builder->project, direction));
    add_street_row (builder, title, before->directions[direction].travel_time_s,
                    after->directions[direction].travel_time_s, 0, PL_LESS_IS_BETTER);
  }
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    g_autofree char *title =
        g_strdup_printf (_ ("%s band (s)"), pl_direction_label (builder->project, direction));
    add_street_row (builder, title, pl_shown_band_s (before, direction),
                    pl_shown_band_s (after, direction), 1, PL_MORE_IS_BETTER);
  }
  add_street_row (builder, _ ("Band efficiency (%)"), 100 * pl_bands_efficiency (before->bands),
                  100 * pl_bands_efficiency (after->bands), 0, PL_MORE_IS_BETTER);
  add_street_row (builder, _ ("Band attainability (%)"),
                  100 * pl_bands_attainability (before->bands),
                  100 * pl_bands_attainability (after->bands), 0, PL_MORE_IS_BETTER);
}

PlTable *
pl_table_of_street (const PlBeforeAfter *pair)
{
  gboolean one_street = pl_project_is_one_street (pair->project);
  PlPairedTable builder =
      pl_paired_start (pair, one_street ? _ ("Whole street") : _ ("Whole network"));
  const PlEvaluation *before = pl_before_after_earlier (pair);
  const PlEvaluation *after = pair->after_evaluation;

  pl_table_add_column (builder.table, NULL, _ ("Measure"), FALSE);
  if (builder.paired)
    pl_table_add_column (builder.table, NULL, pair->before->name, TRUE);
  pl_table_add_column (builder.table, NULL, pair->after->name, TRUE);
  if (builder.paired)
    pl_table_add_column (builder.table, NULL, _ ("Change (%)"), TRUE);
  add_cycle_row (&builder, pair->before ? pair->before : pair->after, pair->after);
  add_street_row (&builder, _ ("Delay per vehicle at a signal (s)"), before->street.delay_s,
                  after->street.delay_s, 1, PL_LESS_IS_BETTER);
  add_street_row (&builder, _ ("Stops per vehicle at a signal"), before->street.stops,
                  after->street.stops, 2, PL_LESS_IS_BETTER);
  add_street_row (&builder, _ ("Total delay (vehicle-hours per hour)"), before->delay_veh_h_per_h,
                  after->delay_veh_h_per_h, 1, PL_LESS_IS_BETTER);
  if (has_pedestrians (pair))
    add_street_row (&builder, _ ("Wait per pedestrian at a crossing (s)"),
                    before->pedestrians.wait_s, after->pedestrians.wait_s, 1, PL_LESS_IS_BETTER);
  add_street_row (&builder, _ ("Arrivals on green (%)"), 100 * before->street.arrivals_on_green,
                  100 * after->street.arrivals_on_green, 0, PL_MORE_IS_BETTER);
  add_street_row (&builder, _ ("Highest v/c"), before->street.v_c, after->street.v_c, 2,
                  PL_LESS_IS_BETTER);
  if (one_street)
    add_direction_rows (&builder, before, after);
  builder.table->note = pl_neighbors_verdict (pair);
  return builder.table;
}

PlTable *
pl_table_of_directions (const PlBeforeAfter *pair)
{
  PlPairedTable builder = pl_paired_start (pair, _ ("By direction"));
  double unit_mps = pl_units_speed_mps (pair->project->units);
  g_autofree char *speed =
      g_strdup_printf (_ ("Speed (%s)"), pl_units_speed_name (pair->project->units));

  pl_table_add_column (builder.table, NULL, _ ("Direction"), FALSE);
  pl_paired_add_column (&builder, _ ("Travel time (s)"));
  pl_paired_add_column (&builder, speed);
  pl_paired_add_column (&builder, _ ("Stops per trip"));
  pl_paired_add_column (&builder, _ ("Delay (s)"));
  pl_paired_add_column (&builder, _ ("LOS"));
  pl_paired_add_column (&builder, _ ("On green (%)"));
  pl_paired_add_column (&builder, _ ("Band (s)"));
  if (!pl_project_is_one_street (pair->project))
    return builder.table;
  for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++) {
    const PlDirectionResult *before = &pl_before_after_earlier (pair)->directions[direction];
    const PlDirectionResult *after = &pair->after_evaluation->directions[direction];
    g_autofree char *title = pl_direction_title (pair->project, direction);
    pl_table_add_row (builder.table, PL_NONE);
    pl_table_add_text (builder.table, title);
    pl_paired_add_figures (&builder, before->travel_time_s, after->travel_time_s, 0,
                           PL_LESS_IS_BETTER);
    pl_paired_add_figures (&builder, before->speed_mps / unit_mps, after->speed_mps / unit_mps, 1,
                           PL_MORE_IS_BETTER);
    pl_paired_add_figures (&builder, before->stops, after->stops, 1, PL_LESS_IS_BETTER);
    PlChange change = pl_paired_add_figures (&builder, before->through.delay_s,
                                             after->through.delay_s, 1, PL_LESS_IS_BETTER)
                          ->change;
    pl_paired_add_grades (&builder, before->through.los, after->through.los, change);
    pl_paired_add_figures (&builder, 100 * before->through.arrivals_on_green,
                           100 * after->through.arrivals_on_green, 0, PL_MORE_IS_BETTER);
    pl_paired_add_figures (&builder, pl_shown_band_s (pl_before_after_earlier (pair), direction),
                           pl_shown_band_s (pair->after_evaluation, direction), 1,
                           PL_MORE_IS_BETTER);
  }
  builder.table->note = g_strdup (_ ("A trip runs from the first signal to the last. Delay and LOS "
                                     "are those of a through vehicle at one signal."));
  return builder.table;
}

static const PlSignalResult *
signal_result (const PlEvaluation *evaluation, int signal)
{
  return &g_array_index (evaluation->signals, PlSignalResult, signal);
}

PlTable *
pl_table_of_signals (const PlBeforeAfter *pair)
{
  g_autoptr (GArray) stations = pl_project_list_stations (pair->project);
  PlPairedTable builder = pl_paired_start (pair, _ ("By signal"));
  gboolean with_waits = has_pedestrians (pair);

  pl_table_add_column (builder.table, NULL, _ ("Signal"), FALSE);
  add_measure_columns (&builder);
  if (with_waits)
    pl_paired_add_column (&builder, _ ("Ped. wait (s)"));
  for (guint i = 0; i < stations->len; i++) {
    int signal = g_array_index (stations, PlStation, i).signal;
    const PlSignalResult *before = signal_result (pl_before_after_earlier (pair), signal);
    const PlSignalResult *after = signal_result (pair->after_evaluation, signal);
    pl_table_add_row (builder.table, signal);
    pl_table_add_text (builder.table, pl_signal_title (pair->project, signal));
    add_measures (&builder, &before->all, &after->all);
    if (with_waits)
      add_local_figures (&builder, before->pedestrians.wait_s, after->pedestrians.wait_s, 1,
                         PL_LESS_IS_BETTER, LEAST_DELAY_S);
  }
  pl_table_add_row (builder.table, PL_NONE)->total = TRUE;
  pl_table_add_text (builder.table, _ ("All signals"));
  add_measures (&builder, &pl_before_after_earlier (pair)->street, &pair->after_evaluation->street);
  if (with_waits)
    pl_paired_add_figures (&builder, pl_before_after_earlier (pair)->pedestrians.wait_s,
                           pair->after_evaluation->pedestrians.wait_s, 1, PL_LESS_IS_BETTER);
  return builder.table;
}

PlTable *
pl_table_of_approaches (const PlBeforeAfter *pair)
{
  g_autoptr (GArray) stations = pl_project_list_stations (pair->project);
  PlPairedTable builder = pl_paired_start (pair, _ ("By approach"));

  pl_table_add_column (builder.table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (builder.table, NULL, _ ("Approach"), FALSE);
  add_measure_columns (&builder);
  for (guint i = 0; i < stations->len; i++) {
    int signal = g_array_index (stations, PlStation, i).signal;
    for (int side = 0; side < PL_MAX_LEGS; side++) {
      int leg = pl_station_leg_on (g_array_index (stations, PlStation, i), side);
      const PlLeg *road = &pl_project_signal (pair->project, signal)->legs[leg];
      const PlMeasures *after = &signal_result (pair->after_evaluation, signal)->approaches[leg];
      if (!road->present || !(after->flow_vph > 0))
        continue;
      pl_table_add_row (builder.table, signal)->leg = leg;
      pl_table_add_text (builder.table, pl_signal_title (pair->project, signal));
      pl_table_add_text (builder.table, pl_approach_title (road->label));
      add_measures (&builder,
                    &signal_result (pl_before_after_earlier (pair), signal)->approaches[leg],
                    after);
    }
  }
  return builder.table;
}

char *
pl_group_name (const PlProject *project, const PlGroupResult *group)
{
  const PlSignal *signal = pl_project_signal (project, group->signal);

  if (!g_str_is_ascii (pl_turn_title (PL_TURN_THROUGH)))
    return pl_movements_title (signal, group->leg, group->turns);
  GString *name = g_string_new (signal->legs[group->leg].label);
  gsize label_length = name->len;

  for (int turn = 0; turn < PL_N_TURNS; turn++)
    if (group->turns & (1U << turn))
      g_string_append_printf (name, "%s%s", name->len > label_length ? "+" : "",
                              pl_turn_code (turn));
  return g_string_free (name, FALSE);
}

/* A row for each lane group that has a green after the change. */
static void
add_group_rows (const PlPairedTable *builder, const PlBeforeAfter *pair, int signal, int leg)
{
  for (PlTurn turn = 0; turn < PL_N_TURNS; turn++) {
    const PlGroupResult *after =
        pl_evaluation_group (pair->after_evaluation, pair->project, signal, leg, turn);
    if (!after || after->turn != turn)
      continue;
    const PlGroupResult *before =
        pl_evaluation_group (pl_before_after_earlier (pair), pair->project, signal, leg, turn);
    g_autofree char *name = pl_group_name (pair->project, after);
    PlRow *row = pl_table_add_row (builder->table, signal);
    row->leg = leg;
    row->turn = turn;
    pl_table_add_text (builder->table, pl_signal_title (pair->project, signal));
    pl_table_add_text (builder->table, name);
    pl_table_add_number (builder->table, after->lanes, 0);
    add_measures (builder, before ? &before->measures : &pl_no_measures, &after->measures);
  }
}

PlTable *
pl_table_of_movements (const PlBeforeAfter *pair)
{
  g_autoptr (GArray) stations = pl_project_list_stations (pair->project);
  PlPairedTable builder = pl_paired_start (pair, _ ("By movement"));

  pl_table_add_column (builder.table, NULL, _ ("Signal"), FALSE);
  pl_table_add_column (builder.table, NULL, _ ("Movement"), FALSE);
  pl_table_add_column (builder.table, NULL, _ ("Lanes"), TRUE);
  add_measure_columns (&builder);
  for (guint i = 0; i < stations->len; i++) {
    PlStation station = g_array_index (stations, PlStation, i);
    for (int side = 0; side < PL_MAX_LEGS; side++)
      add_group_rows (&builder, pair, station.signal, pl_station_leg_on (station, side));
  }
  return builder.table;
}
