/* What a plan achieves by route, by zone, and at the fixed neighbors. */
#include "render/tables/measure-tables.h"

#include "model/control/zones.h"
#include "model/network/listing.h"
#include "model/network/surroundings.h"
#include "model/street/routes.h"
#include "render/canvas/wording.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const PlRouteResult *
route_result (const PlEvaluation *evaluation, int route)
{
  return &g_array_index (evaluation->routes, PlRouteResult, route);
}

static double
band_s (const PlRouteResult *result, PlDirection direction)
{
  return result->bands[direction].coordinated ? result->bands[direction].width_s : NAN;
}

static void
add_route_row (const PlPairedTable *builder, const PlBeforeAfter *pair, int index,
               PlDirection direction)
{
  const PlProject *project = pair->project;
  const PlRoute *route = pl_project_route (project, index);
  const PlRouteResult *was = route_result (pl_before_after_earlier (pair), index);
  const PlRouteResult *is = route_result (pair->after_evaluation, index);
  const PlDirectionResult *before = &was->directions[direction],
                          *after = &is->directions[direction];

  pl_table_add_row (builder->table, PL_NONE);
  pl_table_add_text (builder->table, pl_route_label (project, route));
  pl_table_add_text (builder->table, pl_route_direction_label (project, route, direction));
  pl_table_add_number (builder->table, pl_route_n_stations (route), 0);
  pl_table_add_number (builder->table,
                       pl_route_length_m (project, route) / pl_units_length_m (project->units), 0);
  pl_paired_add_figures (builder, band_s (was, direction), band_s (is, direction), 1,
                         PL_MORE_IS_BETTER);
  pl_paired_add_figures (builder, before->travel_time_s, after->travel_time_s, 0,
                         PL_LESS_IS_BETTER);
  pl_paired_add_figures (builder, before->stops, after->stops, 1, PL_LESS_IS_BETTER);
  pl_paired_add_figures (builder, before->through.delay_s, after->through.delay_s, 1,
                         PL_LESS_IS_BETTER);
}

PlTable *
pl_table_of_routes (const PlBeforeAfter *pair)
{
  const PlProject *project = pair->project;
  PlPairedTable builder = pl_paired_start (pair, _ ("By route"));
  g_autofree char *length =
      g_strdup_printf (_ ("Length (%s)"), pl_units_length_name (project->units));

  pl_table_add_column (builder.table, NULL, _ ("Route"), FALSE);
  pl_table_add_column (builder.table, NULL, _ ("Direction"), FALSE);
  pl_table_add_column (builder.table, NULL, _ ("Signals"), TRUE);
  pl_table_add_column (builder.table, NULL, length, TRUE);
  pl_paired_add_column (&builder, _ ("Band (s)"));
  pl_paired_add_column (&builder, _ ("Travel time (s)"));
  pl_paired_add_column (&builder, _ ("Stops per trip"));
  pl_paired_add_column (&builder, _ ("Delay (s)"));
  for (int route = 0; route < pl_project_n_routes (project) && !pl_project_is_one_street (project);
       route++) {
    const PlDirectionResult *trips = route_result (pair->after_evaluation, route)->directions;
    /* A route that can be driven neither way keeps both rows, so that it is not missed. */
    for (PlDirection direction = 0; direction < PL_N_DIRECTIONS; direction++)
      if (pl_route_n_stations (pl_project_route (project, route)) > 1 &&
          (isfinite (trips[direction].travel_time_s) ||
           !isfinite (trips[pl_direction_opposite (direction)].travel_time_s)))
        add_route_row (&builder, pair, route, direction);
  }
  builder.table->note =
      g_strdup (_ ("A trip runs from the route’s first signal to its last. Delay is that of a "
                   "vehicle that follows the route, at one signal. A route has a band only if all "
                   "its signals share a cycle. Routes of one signal are left out."));
  return builder.table;
}

/* Sums over the signals of one zone of the later plan, under one of the two plans. */
typedef struct {
  PlCycleRange cycles; /* of the zones that they are in; 0 while none is coordinated */
  double flow_vph, delay_veh_h_per_h, stops_per_h;
  int n_signals, n_free;
} ZoneSums;

static ZoneSums *
sum_zones (const PlBeforeAfter *pair, const PlPlan *plan, const PlEvaluation *evaluation)
{
  ZoneSums *zones = g_new0 (ZoneSums, pair->after->zones->len + 1);
  g_autofree PlTime *cycles = g_new (PlTime, plan->zones->len + 1);

  for (int zone = 0; zone < (int) plan->zones->len; zone++)
    cycles[zone] = pl_zone_cycle (plan, zone);
  for (int signal = 0; signal < pl_project_n_signals (pair->project); signal++) {
    int controller = pl_project_signal (pair->project, signal)->controller;
    const PlTiming *timing = pl_plan_timing (plan, controller);
    const PlMeasures *measures = &g_array_index (evaluation->signals, PlSignalResult, signal).all;
    ZoneSums *sums = &zones[pl_zone_of (pair->after, controller)];
    sums->n_signals++;
    sums->n_free += timing->uncoordinated;
    sums->flow_vph += measures->flow_vph;
    sums->delay_veh_h_per_h += pl_measures_total_delay (measures);
    sums->stops_per_h += measures->flow_vph == 0 ? 0 : measures->flow_vph * measures->stops;
    if (timing->uncoordinated)
      continue;
    PlTime common = cycles[pl_zone_of (plan, controller)];
    PlTime cycle = pl_timing_runs_on (timing, common) ? common : timing->cycle;
    sums->cycles.least = sums->cycles.least ? MIN (sums->cycles.least, cycle) : cycle;
    sums->cycles.most = MAX (sums->cycles.most, cycle);
  }
  return zones;
}

static void
add_cycles (PlTable *table, PlCycleRange cycles)
{
  g_autofree char *range =
      g_strdup_printf ("%s–%s", pl_time_text (cycles.least).text, pl_time_text (cycles.most).text);

  if (cycles.least == cycles.most)
    pl_table_add_time_if (table, cycles.most > 0, cycles.most);
  else
    pl_table_add_text (table, range);
}

static void
add_zone_figures (const PlPairedTable *builder, const ZoneSums *before, const ZoneSums *after)
{
  if (builder->paired)
    add_cycles (builder->table, before->cycles);
  add_cycles (builder->table, after->cycles);
  pl_paired_add_figures (builder, before->n_free, after->n_free, 0, PL_NEITHER_IS_BETTER);
  pl_paired_add_figures (builder, 3600 * before->delay_veh_h_per_h / before->flow_vph,
                         3600 * after->delay_veh_h_per_h / after->flow_vph, 1, PL_LESS_IS_BETTER);
  pl_paired_add_figures (builder, before->stops_per_h / before->flow_vph,
                         after->stops_per_h / after->flow_vph, 2, PL_LESS_IS_BETTER);
  pl_paired_add_figures (builder, before->delay_veh_h_per_h, after->delay_veh_h_per_h, 1,
                         PL_LESS_IS_BETTER);
}

PlTable *
pl_table_of_zones (const PlBeforeAfter *pair)
{
  const PlProject *project = pair->project;
  const PlPlan *plan = pair->after;
  PlPairedTable builder = pl_paired_start (pair, _ ("By zone"));

  pl_table_add_column (builder.table, NULL, _ ("Zone"), TRUE);
  pl_table_add_column (builder.table, NULL, _ ("First signal"), FALSE);
  pl_table_add_column (builder.table, NULL, _ ("Master"), FALSE);
  pl_table_add_column (builder.table, NULL, _ ("Signals"), TRUE);
  pl_paired_add_column (&builder, _ ("Cycle (s)"));
  pl_paired_add_column (&builder, _ ("Running free"));
  pl_paired_add_column (&builder, _ ("Delay (s)"));
  pl_paired_add_column (&builder, _ ("Stops"));
  pl_paired_add_column (&builder, _ ("Total delay (veh·h/h)"));
  if (pl_project_is_one_street (project) && plan->zones->len < 2)
    return builder.table;
  g_autoptr (GArray) signals = pl_project_list_first_sharers (project);
  g_autofree int *numbers = pl_plan_number_zones (project, plan);
  g_autofree ZoneSums *before =
      sum_zones (pair, pair->before ? pair->before : plan, pl_before_after_earlier (pair));
  g_autofree ZoneSums *after = sum_zones (pair, plan, pair->after_evaluation);
  for (guint i = 0; i < signals->len; i++) {
    int signal = g_array_index (signals, int, i);
    int controller = pl_project_signal (project, signal)->controller;
    int zone = pl_zone_of (plan, controller), master = pl_zone_master (plan, controller);
    if (numbers[zone] <= pl_table_n_rows (builder.table))
      continue;
    pl_table_add_row (builder.table, PL_NONE);
    pl_table_add_number (builder.table, numbers[zone], 0);
    pl_table_add_text (builder.table, pl_signal_title (project, signal));
    pl_table_add_text (builder.table,
                       master == PL_NONE ? "–" : pl_controller_title (project, master));
    pl_table_add_number (builder.table, after[zone].n_signals, 0);
    add_zone_figures (&builder, &before[zone], &after[zone]);
  }
  builder.table->note = g_strdup_printf (
      _ ("The zones are those of “%s”. Delay and stops are per vehicle at one signal. The cycle is "
         "that of the coordinated signals, some of which may run half of it."),
      plan->name);
  return builder.table;
}

static void
add_neighbor_figures (const PlPairedTable *builder, const PlMeasures *before,
                      const PlMeasures *after)
{
  pl_table_add_number (builder->table, after->flow_vph, 0);
  pl_paired_add_figures (builder, before->delay_s, after->delay_s, 1, PL_LESS_IS_BETTER);
  pl_paired_add_figures (builder, pl_measures_total_delay (before), pl_measures_total_delay (after),
                         1, PL_LESS_IS_BETTER);
}

static const char *
step_text (const PlNeighborResult *neighbor)
{
  if (neighbor->beside == PL_NONE)
    return "–";
  return neighbor->in_step ? C_ ("choice", "Yes") : C_ ("choice", "No");
}

static void
add_neighbor_row (const PlPairedTable *builder, const PlNeighborResult *before,
                  const PlNeighborResult *after)
{
  PlTable *table = builder->table;

  pl_table_add_row (table, PL_NONE);
  pl_table_add_text (table, *after->name ? after->name : after->id);
  pl_table_add_text (table, after->id);
  pl_table_add_text (
      table, after->beside == PL_NONE ? "–" : pl_signal_title (builder->project, after->beside));
  if (after->cycle > 0)
    pl_table_add_time (table, after->cycle);
  else
    pl_table_add_text (table, _ ("Runs free"));
  if (builder->paired)
    pl_table_add_text (table, step_text (before));
  PlCell *cell = pl_table_add_text (table, step_text (after));
  if (before->in_step != after->in_step)
    pl_cell_mark_change (cell, after->in_step, PL_MORE_IS_BETTER);
  add_neighbor_figures (builder, &before->all, &after->all);
}

PlTable *
pl_table_of_neighbors (const PlBeforeAfter *pair)
{
  PlPairedTable builder = pl_paired_start (pair, _ ("Effect on the cross streets"));
  const PlEvaluation *before = pl_before_after_earlier (pair), *after = pair->after_evaluation;

  pl_table_add_column (builder.table, NULL, _ ("Neighbor"), FALSE);
  pl_table_add_column (builder.table, NULL, _ ("ID"), FALSE);
  pl_table_add_column (builder.table, NULL, _ ("Beside"), FALSE);
  pl_table_add_column (builder.table, NULL, _ ("Cycle (s)"), TRUE);
  pl_paired_add_column (&builder, _ ("In step"));
  pl_table_add_column (builder.table, NULL, _ ("Flow (veh/h)"), TRUE);
  pl_paired_add_column (&builder, _ ("Delay (s)"));
  pl_paired_add_column (&builder, _ ("Total delay (veh·h/h)"));
  if (after->neighbors->len == 0)
    return builder.table;
  /* Both plans meet the surroundings of one period. */
  for (guint i = 0; i < after->neighbors->len; i++)
    add_neighbor_row (&builder, &g_array_index (before->neighbors, PlNeighborResult, i),
                      &g_array_index (after->neighbors, PlNeighborResult, i));
  pl_table_add_row (builder.table, PL_NONE)->total = TRUE;
  pl_table_add_text (builder.table, _ ("All neighbors"));
  for (int column = 1; column < 5 + builder.paired; column++)
    pl_table_add_text (builder.table, "");
  add_neighbor_figures (&builder, &before->at_neighbors, &after->at_neighbors);
  builder.table->note =
      g_strdup (_ ("The neighbors are the next signals on the cross streets, and keep their "
                   "timing. One is in step while its cycle fits that of the signal beside it, so "
                   "that the platoons between them keep their times."));
  return builder.table;
}

/* "+1.2", "−3.4" or "0.0". */
static char *
signed_text (double change)
{
  PlText size = pl_number_fixed (fabs (change), 1);

  return g_strconcat (fabs (change) < 0.05 ? "" : change < 0 ? "−" : "+", size.text, NULL);
}

char *
pl_neighbors_verdict (const PlBeforeAfter *pair)
{
  const PlEvaluation *before = pair->before_evaluation, *after = pair->after_evaluation;

  if (!before || after->neighbors->len == 0)
    return NULL;
  double own = after->delay_veh_h_per_h - before->delay_veh_h_per_h;
  double around = pl_measures_total_delay (&after->at_neighbors) -
                  pl_measures_total_delay (&before->at_neighbors);
  if (!isfinite (own + around))
    return NULL;
  g_autofree char *own_text = signed_text (own);
  g_autofree char *around_text = signed_text (around);
  return g_strdup_printf (
      own + around < 0.05
          ? _ ("With the neighbors on the cross streets counted, the plan saves %s vehicle-hours "
               "per hour: delay changes by %s at its own signals and by %s at the neighbors.")
          : _ ("With the neighbors on the cross streets counted, the plan loses %s vehicle-hours "
               "per hour: delay changes by %s at its own signals and by %s at the neighbors."),
      pl_number_fixed (fabs (own + around), 1).text, own_text, around_text);
}

double
pl_delay_with_neighbors (const PlEvaluation *evaluation)
{
  return evaluation->neighbors->len == 0
             ? NAN
             : evaluation->delay_veh_h_per_h + pl_measures_total_delay (&evaluation->at_neighbors);
}

char *
pl_methods_note (const PlProject *project, const PlPlan *plan)
{
  g_autoptr (GString) note = g_string_new (NULL);

  if (!pl_project_is_one_street (project))
    g_string_printf (note,
                     _ ("“Automatic” (auto) and “Hill climb” time the whole network. The "
                        "others time only “%s”, with the rest held. Bands are that route’s; delay "
                        "and stops are the network’s."),
                     pl_route_label (project, pl_project_arterial (project)));
  if (pl_project_surroundings (project, plan))
    g_string_append_printf (note, "%s%s", note->len ? " " : "",
                            _ ("Only the total delay counts the neighbors on the cross streets."));
  return note->len ? g_strdup (note->str) : NULL;
}
