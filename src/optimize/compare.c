#include "optimize/compare.h"

#include "base/error.h"
#include "eval/measures/bands.h"
#include "model/control/zones.h"
#include "model/network/extract.h"
#include "optimize/band/street.h"
#include "optimize/core/cycles.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define TRADE_OFF_POINTS 6

/* One of several runs, reported as its part of one progress bar. */
typedef struct {
  const PlRequest *outer;
  int run;
  int n_runs;
  const char *title;
} Series;

static void
report_progress (double fraction, const char *stage, gpointer data)
{
  const Series *series = data;
  series->outer->progress ((series->run + fraction) / series->n_runs, series->title,
                           series->outer->user_data);
}

/* Appends the run's result to @results or, if it finds no plan, one that says why. */
static gboolean
run_one (const PlProject *project, const PlPlan *start, const PlRequest *wanted, Series *series,
         GPtrArray *results, GError **error)
{
  PlRequest request = *wanted;
  g_autoptr (GError) failure = NULL;

  request.progress = request.progress ? report_progress : NULL;
  request.preview = NULL;
  request.user_data = series;
  PlResult *result = pl_optimize (project, start, &request, &failure);
  if (!result && !g_error_matches (failure, PL_ERROR, PL_ERROR_NO_PLAN) &&
      !g_error_matches (failure, PL_ERROR, PL_ERROR_SOLVER)) {
    g_propagate_error (error, g_steal_pointer (&failure));
    return FALSE;
  }
  if (!result) {
    result = pl_result_new (wanted->settings.method);
    pl_warn (result->warnings, "%s", failure->message);
  }
  g_ptr_array_add (results, result);
  series->run++;
  return TRUE;
}

GPtrArray *
pl_compare (const PlProject *project, const PlPlan *start, const PlRequest *request, GError **error)
{
  g_autoptr (GPtrArray) results = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_result_free);
  Series series = {.outer = request, .n_runs = PL_N_METHODS};
  PlRequest varied = *request;

  for (varied.settings.method = 0; varied.settings.method < PL_N_METHODS;
       varied.settings.method++) {
    series.title = pl_method_title (varied.settings.method);
    if (!run_one (project, start, &varied, &series, results, error))
      return NULL;
  }
  return g_steal_pointer (&results);
}

/* The widest band that fits in every direction that traffic runs, over all cycles. */
static gboolean
find_widest_band_s (const PlProject *project, const PlPlan *start, const PlRequest *request,
                    double *widest_s, GError **error)
{
  PlRequest quiet = {.settings = request->settings,
                     .threads = request->threads,
                     .cancellable = request->cancellable};
  g_autoptr (PlTask) task = pl_task_new (project, start, &quiet, 0, NULL, error);
  g_autoptr (GPtrArray) candidates = task ? pl_cycles_list (task, FALSE, error) : NULL;

  *widest_s = 0;
  for (guint i = 0; candidates && i < candidates->len; i++) {
    const PlCandidateCycle *candidate = g_ptr_array_index (candidates, i);
    if (candidate->too_short)
      continue;
    g_autoptr (PlBandStreet) street = pl_band_street_new (task, candidate->options);
    const double widths[PL_N_DIRECTIONS] = {street->runs[PL_OUTBOUND], street->runs[PL_INBOUND]};
    double band_s = pl_band_street_widest (street, widths, 1) * pl_time_seconds (candidate->cycle);
    *widest_s = MAX (*widest_s, band_s);
  }
  return candidates != NULL;
}

/* A least band must fit in each section, and is asked for only in a direction that @runs in all. */
static gboolean
find_widest_in_zones_s (const PlProject *project, const PlPlan *start, const PlRequest *request,
                        double *widest_s, gboolean runs[PL_N_DIRECTIONS], GError **error)
{
  const PlRoute *route = pl_project_arterial (project);

  *widest_s = INFINITY;
  for (int first = 0, end = 0; first < pl_route_n_stations (route); first = end) {
    double own_s = 0;
    end = pl_section_end (project, start, route, first);
    if (pl_stays_free (project, start, pl_route_station (route, first).signal))
      continue;
    g_autoptr (PlProject) section = pl_project_extract_stretch (project, start, first, end);
    if (!find_widest_band_s (section, pl_project_current_plan (section), request, &own_s, error))
      return FALSE;
    *widest_s = MIN (*widest_s, own_s);
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
      runs[direction] &= pl_band_can_run (project, start, route, direction, first, end - 1);
  }
  if (!isfinite (*widest_s))
    *widest_s = 0;
  return TRUE;
}

GPtrArray *
pl_trade_off (const PlProject *project, const PlPlan *start, const PlRequest *request,
              GError **error)
{
  g_autoptr (GPtrArray) results = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_result_free);
  Series series = {request, 0, TRADE_OFF_POINTS, _ ("Trading delay for band")};
  const PlRoute *route = pl_project_arterial (project);
  gboolean runs[PL_N_DIRECTIONS] = {TRUE, TRUE};
  PlRequest varied = *request;
  double widest_s = 0, reached_s = -1;

  if (pl_route_n_stations (route) == 0) {
    pl_fail (error, PL_ERROR_VALUE, _ ("The street has no signals yet"));
    return NULL;
  }
  if (!find_widest_in_zones_s (project, start, request, &widest_s, runs, error))
    return NULL;
  varied.settings.method = PL_METHOD_AUTO;
  for (int point = 0; point < TRADE_OFF_POINTS; point++) {
    /* The last second is what rounding the offsets may cost. */
    double least_s = floor (MAX (widest_s - 1, 0) * point / (TRADE_OFF_POINTS - 1));
    if (least_s <= reached_s)
      continue;
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
      varied.min_band_s[direction] = runs[direction] ? least_s : 0;
    series.run = point;
    if (!run_one (project, start, &varied, &series, results, error))
      return NULL;
    const PlResult *result = g_ptr_array_index (results, results->len - 1);
    if (!result->plan) {
      g_ptr_array_remove_index (results, results->len - 1);
      continue;
    }
    reached_s = INFINITY;
    for (int direction = 0; direction < PL_N_DIRECTIONS; direction++)
      if (runs[direction])
        reached_s =
            fmin (reached_s, pl_band_within_zones_s (project, result->plan, route, direction));
  }
  return g_steal_pointer (&results);
}
